/** Bundles the page's scripts, with the modules that www/build-inputs.d.ts declares. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { TARGETS } from "./browsers.ts";
import { generated, wasmFile } from "./build-wasm.ts";
import { shipped } from "./catalogues/shipped.ts";
import { digest } from "./pack.ts";
import { core } from "./parts.ts";
import { root } from "./settings.ts";

const asModule = (value: unknown): string => `export default ${JSON.stringify(value)};`;

const madeUp: Record<string, () => Promise<string> | string> = {
  // wasm-bindgen's glue holds one instance for good. Inside a function, it can hold a new one after a trap.
  glue: async () =>
    `export default function makeGlue() { ${await bundle(join(generated, "glue.js"), { globalName: "glue" })}; return glue; }`,
  core: () => {
    const { bytes, wasmLength } = core();
    return asModule({ digest: digest(bytes), wasmLength });
  },
  "first-words": () => asModule(shipped(({ file }) => file === "www/core/support.ts")),
  "plain-languages": () => asModule(shipped(({ file }) => file.startsWith("src/"))),
  "plain-wasm": () => asModule(readFileSync(wasmFile).toString("base64")),
  worker: async () => asModule(await bundle("www/core/worker.ts")),
  unpacker: async () => asModule(await bundle("www/core/unpacker.ts")),
  styles: async () => asModule(await bundle("www/styles/index.css")),
};

const buildInputs: Plugin = {
  name: "build-inputs",
  setup(builder) {
    builder.onResolve({ filter: /^build:/ }, ({ path }) => ({
      path: path.slice("build:".length),
      namespace: "build",
    }));
    builder.onLoad({ filter: /./, namespace: "build" }, async ({ path }) => ({
      contents: await madeUp[path]!(),
    }));
    // The glue can fetch its module from beside itself. It is always handed one, and a bundler must not go looking.
    builder.onLoad({ filter: /glue\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/new URL\([^)]*import\.meta\.url\)/, "undefined"),
    }));
  },
};

export async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    target: TARGETS,
    plugins: [buildInputs],
    logLevel: "warning",
    ...options,
    write: false,
  });
  return outputFiles[0]!.text;
}
