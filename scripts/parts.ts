/** The packed parts that the page and per-recruit.js both carry. */
import { readFileSync } from "node:fs";
import temml from "temml";
import { MARK } from "../www/core/language.ts";
import { toLetters } from "../www/core/letters.ts";
import { CODE, DATA, type Parts } from "../www/core/parts.ts";
import type { MethodHelp } from "../www/core/types.ts";
import { methods, references } from "../www/help/methods.ts";
import { wasmFile } from "./build-wasm.ts";
import { shipped } from "./catalogues/shipped.ts";
import { notices } from "./notices.ts";
import { pack } from "./pack.ts";
import { readSchemas } from "./schemas.ts";

function typeset(): Record<string, MethodHelp> {
  const mathml = (tex: string): string =>
    temml.renderToString(tex, { displayMode: true, throwOnError: true });
  const entries = Object.entries(methods).map(([name, own]) => [
    name,
    {
      does: MARK + own.does,
      assumes: MARK + own.assumes,
      misleads: MARK + own.misleads,
      formulas: own.formulas.map(mathml),
      sources: own.sources.map((key) => references[key]),
    },
  ]);
  return Object.fromEntries(entries);
}

/** The module, and after it what the page needs to know of its analyses. */
export function core(): { bytes: Buffer; wasmLength: number } {
  const wasm = readFileSync(wasmFile);
  const beside = JSON.stringify({ description: readSchemas("--marked").description, methods: typeset() });
  return { bytes: Buffer.concat([wasm, Buffer.from(beside)]), wasmLength: wasm.length };
}

/** Where a module's section of data begins. Code and data are so unlike that they pack no worse apart. */
function dataStart(wasm: Buffer): number {
  const [header, dataSection] = [8, 11];
  let place = header;
  while (place < wasm.length && wasm[place] !== dataSection) {
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size |= (wasm[++place]! & 127) << shift;
      more = wasm[place]! > 127;
    }
    place += 1 + size;
  }
  return place;
}

export async function packedParts(): Promise<Parts> {
  const { hashes, texts } = shipped();
  const { bytes } = core();
  const [code, data] = [bytes.subarray(0, dataStart(bytes)), bytes.subarray(dataStart(bytes))];
  const plain = Object.entries({ [CODE]: code, [DATA]: data, notices: notices(), ...texts });
  return {
    ...Object.fromEntries(await Promise.all(plain.map(async ([name, own]) => [name, await pack(own)]))),
    hashes: toLetters(new Uint8Array(Uint32Array.from(hashes).buffer)),
  };
}
