/** Writes the TypeScript types of the core, and the npm package in pkg/. */
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import typescript from "typescript";
import { generated } from "./build-wasm.ts";
import { bundle } from "./bundle.ts";
import { inputSchema, mapSchema, type Schemas } from "./schemas.ts";
import { crate, root } from "./settings.ts";

/** A title would become a type's name, so it joins the comment. */
function untitled({ title, ...schema }: JSONSchema): JSONSchema {
  const label = title && `${title}${schema["x-unit"] ? ` (${schema["x-unit"]})` : ""}.`;
  const description = [label, schema.description].filter(Boolean).join(" ");
  return { ...schema, ...(description && { description }) };
}

export async function writeTypes(schemas: Schemas): Promise<void> {
  const names = Object.keys(schemas.results);
  const byName = (schemaOf: (name: string) => JSONSchema): JSONSchema => ({
    type: "object",
    required: names,
    properties: Object.fromEntries(names.map((name) => [name, mapSchema(schemaOf(name), untitled)])),
  });
  const definitions = {
    ...schemas.definitions,
    Inputs: byName((name) => inputSchema(schemas, name)),
    Results: byName((name) => schemas.results[name]!),
  };
  const options = {
    bannerComment: "/** Generated from the Rust types. */",
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
    unreachableDefinitions: true,
  };
  writeFileSync(
    join(generated, "types.ts"),
    await compile({ type: "object", definitions }, "Generated", options),
  );
}

export async function buildPackage(): Promise<void> {
  const folder = join(root, "pkg");
  const entry = "www/package/index.ts";
  const declarations = typescript.transpileDeclaration(
    readFileSync(join(root, entry), "utf8"),
    {},
  ).outputText;
  const manifest = {
    name: "perrecruit",
    version: crate.version,
    description: crate.description,
    license: "MIT",
    type: "module",
    types: "./index.d.ts",
    exports: {
      ".": { types: "./index.d.ts", default: "./index.js" },
      "./per-recruit.js": "./per-recruit.js",
    },
  };
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  writeFileSync(join(folder, "index.js"), await bundle(entry, { format: "esm", minify: false }));
  writeFileSync(join(folder, "index.d.ts"), declarations.replace("../generated/types.ts", "./types.js"));
  const copies = {
    "types.d.ts": join(generated, "types.ts"),
    "per-recruit.js": join(root, "dist/site/per-recruit.js"),
    LICENSE: join(root, "LICENSE"),
    "NOTICES.txt": join(root, "dist/site/NOTICES.txt"),
    "README.md": join(root, "docs/api.md"),
  };
  for (const [name, source] of Object.entries(copies)) copyFileSync(source, join(folder, name));
}
