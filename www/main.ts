/** The program. In its own page it is the calculator, or one embedded figure; in any other it defines the element. */
import styles from "build:styles";
import { mount } from "./app/app.tsx";
import { turnToLanguage } from "./app/language.tsx";
import { rememberPage } from "./files/copy.ts";
import { pageAddress } from "./files/links.ts";
import { live } from "./core/thread.ts";
import { start } from "./core/wasm.ts";
import { sayFirst } from "./core/first-words.ts";
import { PROGRAM, type ProgramElement } from "./core/parts.ts";
import { whileStarting, whyNotStarted } from "./core/support.ts";
import { defineElement } from "./embed/element.tsx";
import { firstCode } from "./state/language.ts";
import { listSaved } from "./state/storage.ts";
import { keptOrUnpacked } from "./state/unpacked.ts";
import { install } from "./site/install.ts";

function showEmbedded(root: HTMLElement, parameters: URLSearchParams): void {
  const element = document.createElement("per-recruit");
  const attributes = {
    lesson: "lesson",
    scenario: "s",
    analysis: "embed",
    figure: "figure",
    controls: "controls",
    theme: "theme",
  };
  element.lang = document.documentElement.lang = firstCode();
  for (const [attribute, parameter] of Object.entries(attributes))
    element.setAttribute(attribute, parameters.get(parameter) ?? "");
  const main = document.createElement("main");
  main.append(element);
  root.replaceChildren(main);
  root.className = "framed";
}

/**
 * Before Safari 16 and Chrome 97, only 'unsafe-eval' lets WebAssembly run, so the page's policy has it.
 * A browser with toSorted is newer than those, and takes a second policy that withdraws it.
 */
function forbidEval(): void {
  if (!("toSorted" in Array.prototype)) return;
  const content = "script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob: 'self'";
  document.head.append(
    Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content }),
  );
}

async function showPage(root: HTMLElement, program: ProgramElement): Promise<void> {
  rememberPage();
  forbidEval();
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));
  defineElement(pageAddress());
  const parameters = new URLSearchParams(location.hash.slice(1));
  if (parameters.has("embed")) {
    // The element says so itself if the core does not start.
    start(undefined, program.code).catch(() => undefined);
    return showEmbedded(root, parameters);
  }
  // The storage opens and the first worker starts while the module is unpacked.
  live.wake();
  listSaved().catch(() => undefined);
  const [notice, code] = [root.querySelector("p")!, firstCode()];
  sayFirst(notice, code, whileStarting);
  try {
    await Promise.all([start(keptOrUnpacked, program.code), turnToLanguage(code)]);
  } catch {
    return sayFirst(notice, code, whyNotStarted);
  }
  await mount(root);
  install();
}

const script = document.currentScript as ProgramElement | null;
if (script?.id === PROGRAM) void showPage(document.getElementById("perrecruit")!, script);
else defineElement(script?.src ? new URL("perrecruit.html", script.src).href : "perrecruit.html");
