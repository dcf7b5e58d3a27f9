import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "smol-toml";

interface Settings {
  tools: { "wasm-pack": string; "wasm-bindgen": string };
  build: { target: string; profile: string; rustflags: string[]; "wasm-opt": string[] };
  debian: { packages: string[] };
}

export const root: string = fileURLToPath(new URL("..", import.meta.url));

const readToml = (name: string): unknown => parse(readFileSync(join(root, name), "utf8"));

export const settings = readToml("wasm-pack.toml") as Settings;

export const crate = (readToml("Cargo.toml") as { package: { version: string; description: string } })
  .package;

/** Where built tools are kept, outside the checkout so that every clone shares them. */
export const cache: string =
  process.env.PERRECRUIT_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "perrecruit");

/** The command line, as `cargo build --release` leaves it. */
export const program: string = join(root, "target/release/perrecruit");
