/** Finds or installs the compiler, the wasm tools and the programs that tests drive. */
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cache, root, settings } from "./settings.ts";
import { output, pathWith, run, which } from "./shell.ts";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_BIN = "/usr/bin";

const isDebianRoot = (): boolean =>
  process.getuid?.() === 0 &&
  existsSync("/etc/debian_version") &&
  readFileSync("/etc/debian_version", "utf8").startsWith("12");

function aptInstall(packages: string[]): void {
  const installed = (name: string): boolean =>
    output("dpkg-query", ["-W", "-f=${db:Status-Status}", name]) === "installed";
  if (packages.every(installed)) return;
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update", "-qq"], { env });
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], { env });
}

const targetFolder = (rustc: string): string | undefined =>
  output(rustc, ["--print", "target-libdir", "--target", WASM_TARGET]);

function hasTarget(rustc: string): boolean {
  const folder = targetFolder(rustc);
  return (
    folder !== undefined &&
    existsSync(folder) &&
    readdirSync(folder).some((name) => name.startsWith("libstd-"))
  );
}

function inScratchFolder(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "perrecruit-"));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Debian ships the standard library's source but no wasm32 build of it, so this makes one. */
function buildStandardLibrary(): void {
  const destination = targetFolder(join(DEBIAN_BIN, "rustc"));
  if (!destination) throw new Error("Debian's rustc is not installed.");
  inScratchFolder((cwd) => {
    const manifest =
      '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n[profile.release]\npanic = "abort"\n';
    writeFileSync(join(cwd, "Cargo.toml"), manifest);
    writeFileSync(join(cwd, "lib.rs"), "");
    run("cargo", ["build", "--release", "-Zbuild-std=std,panic_abort", "--target", WASM_TARGET], {
      cwd,
      env: {
        PATH: pathWith(DEBIAN_BIN),
        CARGO_TARGET_DIR: join(cwd, "target"),
        RUSTC_BOOTSTRAP: "1",
        RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
      },
    });
    const built = join(cwd, "target", WASM_TARGET, "release/deps");
    mkdirSync(destination, { recursive: true });
    for (const name of readdirSync(built)) {
      if (/\.(rlib|rmeta)$/.test(name) && !name.startsWith("libempty")) {
        copyFileSync(join(built, name), join(destination, name));
      }
    }
  });
}

function chooseRoute(): string {
  if (hasTarget("rustc")) return "path";
  return hasTarget(join(DEBIAN_BIN, "rustc")) || isDebianRoot() ? "debian" : "rustup";
}

/** Readies a compiler with the wasm32 target, and returns the folders to put first on PATH. */
function compiler(): string[] {
  const route = process.env.PERRECRUIT_TOOLCHAIN ?? chooseRoute();
  if (route === "debian") {
    if (isDebianRoot()) aptInstall(settings.debian.packages);
    if (!hasTarget(join(DEBIAN_BIN, "rustc"))) buildStandardLibrary();
    return [DEBIAN_BIN];
  }
  if (route === "rustup") run("rustup", ["target", "add", WASM_TARGET]);
  else if (route !== "path") throw new Error("PERRECRUIT_TOOLCHAIN must be path, debian or rustup.");
  return [];
}

/** Builds a tool once, unoptimised: that compiles far sooner and runs fast enough. */
function tool(name: keyof typeof settings.tools, crate: string, PATH: string): string {
  const version = settings.tools[name];
  const home = join(cache, `${name}-${version}`);
  if (!existsSync(join(home, "bin"))) {
    const quick = ["--debug", "--config", "profile.dev.debug=false"];
    run(
      "cargo",
      ["install", "--locked", ...quick, "--root", home, crate, "--version", version, "--bin", name],
      {
        env: { PATH },
      },
    );
  }
  return join(home, "bin");
}

/** A folder of its own, since this compiler may not be the one that makes the native build. */
function browserTarget(rustc: string): string {
  const folder = join(root, "target/browser");
  // Cargo does not notice a rebuilt standard library, and would fail on crates compiled against the old one.
  const stamp = join(folder, `std-${statSync(targetFolder(rustc) ?? root).mtimeMs}`);
  if (!existsSync(stamp)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(stamp, { recursive: true });
  }
  return folder;
}

/** The environment in which cargo and wasm-pack build for the browser. */
export function wasmEnvironment(): NodeJS.ProcessEnv {
  const first = compiler();
  const path = pathWith(...first);
  const tools = [tool("wasm-pack", "wasm-pack", path), tool("wasm-bindgen", "wasm-bindgen-cli", path)];
  return { PATH: pathWith(...tools, ...first), CARGO_TARGET_DIR: browserTarget(join(...first, "rustc")) };
}

const PROGRAMS = {
  chromium: {
    names: ["chromium", "chromium-browser", "google-chrome"],
    packages: ["chromium", "fonts-liberation"],
  },
  firefox: { names: ["firefox-esr", "firefox"], packages: ["firefox-esr"] },
  webkit: { names: ["WebKitWebDriver"], packages: ["webkit2gtk-driver"] },
  xvfb: { names: ["Xvfb"], packages: ["xvfb"] },
  jags: { names: ["jags"], packages: ["jags"] },
  rscript: { names: ["Rscript"], packages: ["r-base-core"] },
};

/** TMB is a package of R's, and compiles a model with the machine's C++ compiler. Elsewhere it is the user's to install. */
export function installTmb(): void {
  if (isDebianRoot()) aptInstall(["r-cran-tmb", "r-cran-rcppeigen", "r-base-dev"]);
}

/** The same Chromium with no window or controls of its own, whose start costs a second less in each test. */
export function lightChromium(): string {
  const name = "chromium-headless-shell";
  if (process.env.PERRECRUIT_CHROMIUM) return findProgram("chromium");
  if (!which(name) && isDebianRoot()) aptInstall([name, "fonts-liberation"]);
  return which(name) ?? findProgram("chromium");
}

/** The path of a program that the tests or the benchmark drive, installed first where that is possible. */
export function findProgram(name: keyof typeof PROGRAMS): string {
  const setting = `PERRECRUIT_${name.toUpperCase()}`;
  const { names, packages } = PROGRAMS[name];
  const find = (): string | undefined => process.env[setting] ?? which(...names);
  if (!find() && isDebianRoot()) aptInstall(packages);
  const path = find();
  if (!path) throw new Error(`Install ${names[0]}, or set ${setting} to its path.`);
  return path;
}
