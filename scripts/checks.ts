/** The checks that the quick command and the whole test share. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./settings.ts";
import { run } from "./shell.ts";

export const tool = (name: string, ...args: string[]): void =>
  run(join(root, "node_modules/.bin", name), args);

export function step(title: string, work: () => void): void {
  console.log(`\n== ${title}`);
  const began = performance.now();
  work();
  console.log(`${title}: ${Math.round((performance.now() - began) / 1000)} s`);
}

export function formatting(): void {
  run("cargo", ["fmt", "--all", "--check"]);
  run("cargo", ["fmt", "--check", "--manifest-path", "fuzz/Cargo.toml"]);
  tool("prettier", "--check", "--cache", "--log-level", "warn", ".");
}

export function typescript(): void {
  tool("eslint", "--cache", "--cache-location", "node_modules/.cache/eslint/", ".");
  tool("tsc");
}

export function testsIn(folder: string, atOnce = 1): void {
  const names = readdirSync(join(root, "tests", folder)).filter((name) => name.endsWith(".test.ts"));
  const files = names.map((name) => join("tests", folder, name));
  tool("tsx", "--test", `--test-concurrency=${atOnce}`, "--test-reporter=spec", ...files);
}
