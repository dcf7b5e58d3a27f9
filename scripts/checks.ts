/** The checks that the quick command and the whole test share. */
import { join } from "node:path";
import { root } from "./settings.ts";
import { run } from "./shell.ts";

export const tool = (name: string, ...args: string[]): void =>
  run(join(root, "node_modules/.bin", name), args);

export function step(title: string, work: () => void): void {
  console.log(`\n== ${title}`);
  work();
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
