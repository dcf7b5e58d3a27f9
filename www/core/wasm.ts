/** The core on the page's own thread, for what must be immediate: drawing, links and typed numbers. */
import makeGlue from "build:glue";
import packed from "build:core";
import { type Language, MARK, spoken, translated } from "./language.ts";
import { teach } from "./teach.ts";
import { unpack } from "./packed.ts";
import { CODE, DATA, type ProgramElement } from "./parts.ts";
import { type AnalysisName, type Description, isProblem, type MethodHelp } from "./types.ts";

export type Core = ReturnType<typeof makeGlue>;

export let compiled: WebAssembly.Module;
let current: Core;
let spare: Core | undefined;
let started: Promise<void> | undefined;

interface Described {
  description: Description;
  methods: Record<AnalysisName, MethodHelp>;
}

let markedText: string;
const described = new Map<Language, Described>();

/** Translates each marked text in place, which is many times quicker than a reviver of JSON. */
function worded<T extends object>(within: T): T {
  for (const key in within) {
    const value = within[key];
    if (typeof value === "string" && value[0] === MARK)
      within[key] = translated(value.slice(1)) as typeof value;
    else if (typeof value === "object" && value) worded(value);
  }
  return within;
}

function inUse(): Described {
  if (!described.has(spoken())) described.set(spoken(), worded(JSON.parse(markedText)));
  return described.get(spoken())!;
}

/** What the core says of itself and of its methods, each read in the language in use. */
export const description = new Proxy({} as Description, {
  get: (_, key: keyof Description) => inUse().description[key],
});
export const methods = new Proxy({} as Described["methods"], {
  get: (_, name: AnalysisName) => inUse().methods[name],
});

export async function instantiate(): Promise<Core> {
  const glue = makeGlue();
  await glue.default({ module_or_path: compiled });
  return glue;
}

/** Gives the bytes that have this SHA-256 digest, by unpacking them or some quicker way. */
export type Unpacker = (digest: string, unpack: () => Promise<ArrayBuffer>) => Promise<ArrayBuffer>;

async function unpackCore(begun: ProgramElement["code"]): Promise<ArrayBuffer> {
  const data = new Uint8Array(await unpack(DATA));
  const code = new Uint8Array((await begun) ?? (await unpack(CODE)));
  const whole = new Uint8Array(code.length + data.length);
  whole.set(code);
  whole.set(data, code.length);
  return whole.buffer;
}

async function load(unpacker: Unpacker, begun: ProgramElement["code"]): Promise<void> {
  const bytes = await unpacker(packed.digest, () => unpackCore(begun));
  const compiling = WebAssembly.compile(new Uint8Array(bytes, 0, packed.wasmLength));
  markedText = new TextDecoder().decode(new Uint8Array(bytes, packed.wasmLength));
  compiled = await compiling;
  [current, spare] = await Promise.all([instantiate(), instantiate()]);
}

/** Compiles the module, once however many figures a page embeds. */
export const start = (
  unpacker: Unpacker = (_, unpack) => unpack(),
  begun?: ProgramElement["code"],
): Promise<void> => (started ??= load(unpacker, begun));

/** Calls the core. A trap leaves its memory in doubt, so a spare instance takes over and the call is made again. */
export function core<T>(call: (core: Core) => T): T {
  const attempt = (): T => {
    teach(current, spoken().catalogue);
    return call(current);
  };
  try {
    return attempt();
  } catch (error) {
    if (isProblem(error) || !spare) throw error;
    [current, spare] = [spare, undefined];
    void instantiate().then((fresh) => (spare = fresh));
    return attempt();
  }
}
