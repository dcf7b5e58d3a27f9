/** The core on the page's own thread, for what must be immediate: drawing, links and typed numbers. */
import makeGlue from "build:glue";
import packed from "build:core";
import { unpack } from "./packed.ts";
import { type AnalysisName, type Description, isProblem, type MethodHelp } from "./types.ts";

export type Core = ReturnType<typeof makeGlue>;

export let compiled: WebAssembly.Module;
export let description: Description;
export let methods: Record<AnalysisName, MethodHelp>;
let current: Core;
let spare: Core | undefined;
let started: Promise<void> | undefined;

export async function instantiate(): Promise<Core> {
  const glue = makeGlue();
  await glue.default({ module_or_path: compiled });
  return glue;
}

async function load(): Promise<void> {
  const bytes = await unpack(packed.text);
  const compiling = WebAssembly.compile(new Uint8Array(bytes, 0, packed.wasmLength));
  ({ description, methods } = JSON.parse(new TextDecoder().decode(new Uint8Array(bytes, packed.wasmLength))));
  compiled = await compiling;
  [current, spare] = await Promise.all([instantiate(), instantiate()]);
}

/** Compiles the module, once however many figures a page embeds. */
export const start = (): Promise<void> => (started ??= load());

/** Calls the core. A trap leaves its memory in doubt, so a spare instance takes over and the call is made again. */
export function core<T>(call: (core: Core) => T): T {
  try {
    return call(current);
  } catch (error) {
    if (isProblem(error) || !spare) throw error;
    [current, spare] = [spare, undefined];
    void instantiate().then((fresh) => (spare = fresh));
    return call(current);
  }
}
