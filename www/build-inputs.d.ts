/** Modules that scripts/bundle.ts makes up as it bundles. */

declare module "build:glue" {
  /** A new copy of wasm-bindgen's glue, with no instance behind it yet. */
  export default function makeGlue(): typeof import("./generated/glue.js");
}

declare module "build:wasm" {
  /** The module's bytes, packed and in base64. */
  const text: string;
  export default text;
}

declare module "build:worker" {
  const source: string;
  export default source;
}

declare module "build:styles" {
  const css: string;
  export default css;
}

declare module "build:formulas" {
  /** MathML, by analysis. */
  const formulas: Record<string, string[]>;
  export default formulas;
}

declare module "build:plain-wasm" {
  /** The module's bytes in base64. */
  const text: string;
  export default text;
}

declare module "build:notices" {
  /** The licences of all that is in the page, packed. */
  const text: string;
  export default text;
}
