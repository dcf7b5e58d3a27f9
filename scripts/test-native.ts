/** The checks and tests that need no browser. The browser's run beside them. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { step, testsIn } from "./checks.ts";
import { program, root } from "./settings.ts";
import { WASM_TARGET, wasmEnvironment } from "./setup.ts";
import { output, run } from "./shell.ts";

const strictly = ["--locked", "--quiet", "--", "-D", "warnings"];
const reference = join(root, "../shared/reference/check");
/** The files of field cases that pass whole. */
const fieldCases = ["verdicts", "files", "lengths", "series", "trust", "years", "tonnes", "sheets"].map(
  (name) => join(root, `../shared/field/cases/${name}.json`),
);

/** Compiles tests/core, itself unoptimised, against the library that the build made. Returns the program's path. */
function coreTests(): string {
  const build = ["rustc", "--locked", "--quiet", "--release", "--test", "core"];
  const unoptimised = ["--", "-Copt-level=0"];
  run("cargo", [...build, ...unoptimised]);
  const made = output("cargo", [...build, "--message-format=json", ...unoptimised])!.split("\n");
  return made.map((line) => JSON.parse(line)).find(({ target }) => target?.name === "core").executable;
}

// Nothing here is compiled twice in one run, so what makes a second time quicker is only a cost.
process.env.CARGO_INCREMENTAL = "0";
step("Rust's unit tests", () => run("cargo", ["test", "--locked", "--quiet", "--lib", "--profile", "dev"]));
step("Package tests", () => testsIn("package"));
step("Reference and field cases", () => {
  if (!existsSync(reference)) return console.log("Skipped: ../shared is not here.");
  run(reference, [program]);
  run(reference, [program, ...fieldCases]);
});
step("Clippy", () => {
  run("cargo", ["clippy", "--all-targets", ...strictly]);
  run("cargo", ["clippy", "--workspace", "--lib", "--target", WASM_TARGET, ...strictly], {
    env: wasmEnvironment(),
  });
});
// These come last because they can use every core once the browser has finished.
step("Rust tests of the release build", () => {
  run("cargo", ["test", "--locked", "--quiet", "--doc", "--release"]);
  run(coreTests(), ["--quiet"]);
});
