/** Sets up, then runs every check. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatting, step, testsIn, tool, typescript } from "./checks.ts";
import { root } from "./settings.ts";
import { findProgram, lightChromium } from "./setup.ts";

const nativeLog = join(root, "target/test-native.log");

step("Build", () => tool("tsx", "scripts/build.ts"));
step("Formatting", formatting);
step("Generated docs are current", () => tool("tsx", "scripts/docs.ts", "--check"));
step("Translations are whole", () => tool("tsx", "scripts/catalogues.ts", "--check"));

const log = openSync(nativeLog, "w");
const native = spawn(process.execPath, ["--import", "tsx", "scripts/test-native.ts"], {
  cwd: root,
  stdio: ["ignore", log, log],
});
const ended = once(native, "exit");
try {
  step("ESLint and types", typescript);
  step("Browser tests", () => {
    lightChromium();
    findProgram("firefox");
    testsIn("browser", 2);
  });
} finally {
  console.log("\nWaiting for the tests that need no browser.");
  const [status] = await ended;
  console.log(readFileSync(nativeLog, "utf8"));
  if (status !== 0) process.exitCode = 1;
}
