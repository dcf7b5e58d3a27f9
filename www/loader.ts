/** Unpacks main.ts in its own page and runs it, or says why it cannot. It stands before the parts, to start early. */
import packed from "build:core";
import { startUnpacker } from "./core/aside.ts";
import { sayFirst } from "./core/first-words.ts";
import { unpackText } from "./core/packed.ts";
import { CODE, KEPT, PROGRAM, type ProgramElement } from "./core/parts.ts";
import { whyNotStarted } from "./core/support.ts";
import { firstCode } from "./state/language.ts";
import { remembered } from "./state/preferences.ts";

const unpackAside = remembered(KEPT) === packed.digest ? undefined : startUnpacker();

async function run(): Promise<void> {
  const code = unpackAside?.(CODE);
  // The page's policy names this text by its digest.
  const own = { id: PROGRAM, text: await unpackText(PROGRAM), code };
  document.body.append(Object.assign(document.createElement("script"), own) satisfies ProgramElement);
}

addEventListener("DOMContentLoaded", () =>
  run().catch(() => sayFirst(document.querySelector(".starting")!, firstCode(), whyNotStarted)),
);
