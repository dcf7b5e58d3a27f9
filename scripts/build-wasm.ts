import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { crateFolders } from "./notices.ts";
import { digest } from "./pack.ts";
import { root, settings } from "./settings.ts";
import { wasmEnvironment } from "./setup.ts";
import { run } from "./shell.ts";

/** The module, its JavaScript glue and the glue's types, which the page and the npm package are both made from. */
export const generated: string = join(root, "www/generated");
export const wasmFile: string = join(generated, "core.wasm");

/** Runs wasm-opt, unless the last build gave the same version of it the same module and flags. */
function optimise(module: string): void {
  const [flags, stamp] = [settings.build["wasm-opt"], join(generated, "core.stamp")];
  const sources = [module, join(root, "node_modules/binaryen/package.json")].map((file) =>
    digest(readFileSync(file)),
  );
  const made = (): string => [...sources, ...flags, digest(readFileSync(wasmFile))].join(" ");
  if ([stamp, wasmFile].every(existsSync) && readFileSync(stamp, "utf8") === made()) return;
  run(join(root, "node_modules/.bin/wasm-opt"), [...flags, module, "-o", wasmFile]);
  writeFileSync(stamp, made());
}

export function buildWasm(): void {
  const { target, profile, rustflags } = settings.build;
  // Messages of panics name their source files, and should not name the builder's folders.
  const unnamed = [...new Set(crateFolders().map(dirname))].map((folder) => `--remap-path-prefix=${folder}=`);
  const env = { ...wasmEnvironment(), CARGO_ENCODED_RUSTFLAGS: [...rustflags, ...unnamed].join("\x1f") };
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
  optimise(join(generated, "glue_bg.wasm"));
}
