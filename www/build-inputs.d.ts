/** Modules that scripts/bundle.ts makes up as it bundles. */

declare module "build:glue" {
  /** A new copy of wasm-bindgen's glue, with no instance behind it yet. */
  export default function makeGlue(): typeof import("./generated/glue.js");
}

declare module "build:core" {
  /** Of the core's two parts together: the module's bytes, and then the JSON of its description and of the methods. */
  const core: { digest: string; wasmLength: number };
  export default core;
}

declare module "build:worker" {
  const source: string;
  export default source;
}

declare module "build:unpacker" {
  const source: string;
  export default source;
}

declare module "build:styles" {
  const css: string;
  export default css;
}

declare module "build:plain-wasm" {
  /** The module's bytes in base64. */
  const text: string;
  export default text;
}

declare module "build:first-words" {
  /** The translations of www/core/support.ts. */
  const languages: typeof import("build:plain-languages").default;
  export default languages;
}

declare module "build:plain-languages" {
  const languages: { hashes: number[]; texts: Record<string, string> };
  export default languages;
}
