/** A worker's whole program. Its first message is the compiled module, and each later one is a call. */
import makeGlue from "build:glue";
import { type Method, perform, Service } from "./service.ts";
import { isProblem, type Problem } from "./types.ts";

export type Reply = { received: true } | { value: unknown } | { problem: Problem } | { crashed: true };

const reply = (message: Reply): void => postMessage(message);
let service: Service;

onmessage = ({ data }: MessageEvent<WebAssembly.Module | [Method, unknown[]]>) => {
  if (!Array.isArray(data)) {
    const glue = makeGlue();
    glue.initSync({ module: data });
    service = new Service(glue);
    return;
  }
  reply({ received: true });
  try {
    reply({ value: perform(service, data[0] as Method, data[1] as unknown[]) });
  } catch (error) {
    reply(isProblem(error) ? { problem: { ...error, message: error.message } } : { crashed: true });
  }
};
