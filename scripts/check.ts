/** A quick check for use while working. It builds no wasm and opens no browser. */
import { existsSync } from "node:fs";
import { wasmFile } from "./build-wasm.ts";
import { formatting, step, typescript } from "./checks.ts";
import { run } from "./shell.ts";

/** Parts of the names of the Rust tests that try thousands of cases. */
const SLOW = ["cover", "every_choice", "hardening::", "plausible::"];

if (!existsSync(wasmFile))
  throw new Error("The page's types come from the core. Run `npm run build` once first.");
step("Formatting", formatting);
step("TypeScript's linter and types", typescript);
step("Rust tests, less the slow ones", () =>
  run("cargo", [
    "test",
    "--locked",
    "--quiet",
    "--lib",
    "--test",
    "core",
    "--",
    ...SLOW.flatMap((name) => ["--skip", name]),
  ]),
);
