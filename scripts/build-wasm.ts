import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { root, settings } from "./settings.ts";
import { wasmEnvironment } from "./setup.ts";
import { run } from "./shell.ts";

/** The module, its JavaScript glue and the glue's types, which the page and the npm package are both made from. */
export const generated: string = join(root, "www/generated");
export const wasmFile: string = join(generated, "core.wasm");

export function buildWasm(): void {
  const { target, profile, rustflags, "wasm-opt": optimise } = settings.build;
  const env = { ...wasmEnvironment(), RUSTFLAGS: rustflags.join(" ") };
  mkdirSync(generated, { recursive: true });
  const output = ["--out-dir", generated, "--out-name", "glue", "--no-pack"];
  run(
    "wasm-pack",
    [
      "--quiet",
      "build",
      "browser",
      "--mode",
      "no-install",
      "--target",
      target,
      "--profile",
      profile,
      ...output,
      "--",
      "--locked",
    ],
    { env },
  );
  run(join(root, "node_modules/.bin/wasm-opt"), [
    ...optimise,
    join(generated, "glue_bg.wasm"),
    "-o",
    wasmFile,
  ]);
}
