/** The one script. In its own page it is the calculator, or one embedded figure; in any other it defines the element. */
import styles from "build:styles";
import { mount } from "./app/app.tsx";
import { PROGRAM_ID, rememberPage } from "./app/copy.ts";
import { pageAddress } from "./app/links.ts";
import { live } from "./core/thread.ts";
import { start } from "./core/wasm.ts";
import { defineElement, NO_WASM } from "./embed/element.tsx";

function showEmbedded(root: HTMLElement, parameters: URLSearchParams): void {
  const element = document.createElement("per-recruit");
  const attributes = {
    scenario: "s",
    analysis: "embed",
    figure: "figure",
    controls: "controls",
    theme: "theme",
  };
  for (const [attribute, parameter] of Object.entries(attributes))
    element.setAttribute(attribute, parameters.get(parameter) ?? "");
  const main = document.createElement("main");
  main.append(element);
  root.replaceChildren(main);
  root.className = "framed";
}

async function showPage(root: HTMLElement): Promise<void> {
  rememberPage();
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));
  defineElement(pageAddress());
  const parameters = new URLSearchParams(location.hash.slice(1));
  if (parameters.has("embed")) return showEmbedded(root, parameters);
  try {
    await start();
  } catch {
    root.querySelector("p")!.textContent = NO_WASM;
    return;
  }
  live.wake();
  await mount(root);
  // Only the installable site has a manifest, and a worker that keeps it for use offline.
  if (document.querySelector("link[rel=manifest]"))
    await navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
}

const script = document.currentScript as HTMLScriptElement | null;
if (script?.id === PROGRAM_ID) void showPage(document.getElementById("perrecruit")!);
else defineElement(script?.src ? new URL("perrecruit.html", script.src).href : "perrecruit.html");
