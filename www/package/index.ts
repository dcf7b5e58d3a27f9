/** The npm package. The module's bytes are inside it, so it needs no loader, plugin or fetch. */
import packed from "build:plain-wasm";
import { fromBase64 } from "../core/base64.ts";
import * as glue from "../generated/glue.js";
import type { Common, Inputs, Problem, Results } from "../generated/types.ts";

let isStarted = false;

function core(): typeof glue {
  if (!isStarted) {
    glue.initSync({ module: fromBase64(packed) });
    isStarted = true;
  }
  return glue;
}

/** Runs one analysis. `data` is a table's text, or a file's bytes. Refused input throws an Error with a Problem's fields. */
export function calc<Name extends keyof Results>(
  analysis: Name,
  input: Inputs[Name],
  data?: string | Uint8Array | ArrayBuffer,
): Results[Name] & Common {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data && new Uint8Array(data);
  return core().calc(analysis, input ?? {}, bytes) as Results[Name] & Common;
}

export interface ScenarioResults {
  name: string;
  results: { [Name in keyof Results]?: Results[Name] & Common };
  refusals: { [Name in keyof Results]?: Problem };
}

/** Runs every analysis of a scenario, given as a document, its JSON text, a link or a code. */
export function run(scenario: string | object): ScenarioResults {
  return core().run(typeof scenario === "string" ? scenario : JSON.stringify(scenario)) as ScenarioResults;
}

export type { Common, Inputs, Problem, Results };
