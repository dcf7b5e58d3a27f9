/** Unpacks a part on a worker, while the page's own thread starts the program. */
import source from "build:unpacker";
import { partText } from "./packed.ts";
import { DECODER } from "./parts.ts";

/** After this long the page does the work itself. */
const PATIENCE_MS = 10_000;

/** Starts the worker, and gives the way to hand it its part. That resolves to null wherever the worker fails. */
export function startUnpacker(): (name: string) => Promise<ArrayBuffer | null> {
  try {
    const program = new Blob([document.getElementById(DECODER)!.textContent, source], {
      type: "text/javascript",
    });
    const worker = new Worker(URL.createObjectURL(program));
    const answer = new Promise<ArrayBuffer | null>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data.bytes);
      worker.onerror = (event) => (event.preventDefault(), resolve(null));
      setTimeout(resolve, PATIENCE_MS, null);
    });
    return (name) => (worker.postMessage(partText(name)), answer.finally(() => worker.terminate()));
  } catch {
    return async () => null;
  }
}
