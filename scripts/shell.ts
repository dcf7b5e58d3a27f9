import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root } from "./settings.ts";

export interface Options {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Runs a program with its output shown, and throws if it fails. */
export function run(command: string, args: string[], { cwd = root, env }: Options = {}): void {
  const { status, error } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: "inherit",
  });
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? `exit ${status}`}`);
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(
  command: string,
  args: string[],
  { cwd = root, env }: Options = {},
): string | undefined {
  const { status, stdout } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** The first of these programs that is on PATH. */
export function which(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export const pathWith = (...folders: string[]): string => [...folders, process.env.PATH].join(delimiter);
