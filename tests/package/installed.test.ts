/** The npm package and the command line, each installed outside the checkout. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { crate, root } from "../../scripts/settings.ts";

const INPUT = JSON.stringify({
  growth: { linf: 52.9, k: 0.098, t0: -2.67 },
  winf: 5610,
  m: 0.19,
  age_recruit: 2.8,
  age_capture: 2.8,
  f: [0.4],
});
/** Beverton and Holt's four terms for that input. */
const YIELD =
  0.4 *
  5610 *
  [1, -3, 3, -1].reduce(
    (sum, omega, n) => sum + (omega * Math.exp(-n * 0.098 * 5.47)) / (0.59 + n * 0.098),
    0,
  );

const scratch = mkdtempSync(join(tmpdir(), "perrecruit-install-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd: string, command: string, args: string[], input = "") =>
  execFileSync(command, args, { cwd, input, encoding: "utf8", stdio: "pipe" });
const tool = (name: string) => join(root, "node_modules/.bin", name);
const isTheYield = (value: unknown) => assert.ok(Math.abs(Number(value) - YIELD) < 1e-9, String(value));

function newApp(name: string) {
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  run(app, "npm", [
    "install",
    "--offline",
    "--no-audit",
    `./${run(app, "npm", ["pack", "--silent", join(root, "pkg")]).trim()}`,
  ]);
  return app;
}

test("a program written against each release still compiles and runs", () => {
  const [app, frozen] = [newApp("frozen"), join(root, "tests/frozen")];
  const programs = readdirSync(frozen).filter((name) => name.startsWith("program-"));
  assert.ok(programs.includes(`program-${crate.version}.ts`), "This release has no frozen program.");
  programs.forEach((name) => cpSync(join(frozen, name), join(app, name)));
  run(app, tool("tsc"), ["--strict", "--module", "nodenext", ...programs]);
  programs.forEach((name) => run(app, process.execPath, [name.replace(/ts$/, "js")]));
});

test("the npm package has types, and works in Node and in a bundler", () => {
  const app = newApp("app");
  const source = `import { calc, type Problem } from "perrecruit";
    const grams: number = calc("yield-per-recruit", ${INPUT}).yield[0];
    const z: number = calc("catch-curve", { first_age: 1, method: "regression" }, "age,n\\n1,40\\n2,20\\n3,10").z;
    const faults = [NaN, "old"].map((age_max) => {
      // @ts-expect-error longevity is a number
      try { return calc("natural-mortality", { age_max }); } catch (error) { return error instanceof Error && (error as unknown as Problem).field; }
    });
    console.log(JSON.stringify([grams, z, faults]));`;
  writeFileSync(join(app, "main.ts"), source);
  run(app, tool("tsc"), ["--strict", "--module", "nodenext", "main.ts"]);
  run(app, tool("esbuild"), ["main.ts", "--bundle", "--platform=browser", "--outfile=bundle.js"]);
  for (const file of ["main.js", "bundle.js"]) {
    const [grams, z, faults] = JSON.parse(run(app, process.execPath, [file]));
    isTheYield(grams);
    assert.ok(Math.abs(z - Math.LN2) < 1e-12);
    assert.deepEqual(faults, ["age_max", "age_max"]);
  }
});

function install(name: string, source: string[]) {
  // The dependencies are those that Rust's unit tests compiled.
  run(scratch, "cargo", [
    "install",
    "--locked",
    "--debug",
    "--root",
    join(scratch, name),
    "--target-dir",
    join(root, "target"),
    ...source,
  ]);
  isTheYield(
    JSON.parse(
      run(
        scratch,
        join(scratch, name, "bin/perrecruit"),
        ["calc", "yield-per-recruit", "--input", "-"],
        INPUT,
      ),
    ).yield[0],
  );
}

test("the command line installs from cargo package's output", () => {
  run(root, "cargo", ["package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", scratch]);
  run(scratch, "tar", ["-xzf", `package/perrecruit-${crate.version}.crate`]);
  install("from-crate", ["--path", `perrecruit-${crate.version}`]);
});

test("the command line installs from a git URL", () => {
  // A repository of the files as they stand, so that uncommitted changes are tested too.
  const repository = join(scratch, "repository");
  const deleted = run(root, "git", ["ls-files", "--deleted"]).split("\n");
  for (const file of run(root, "git", ["ls-files", "--cached", "--others", "--exclude-standard"]).split(
    "\n",
  )) {
    if (!deleted.includes(file)) cpSync(join(root, file), join(repository, file));
  }
  run(repository, "git", ["init", "--quiet"]);
  run(repository, "git", ["add", "."]);
  run(repository, "git", [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--quiet",
    "--message",
    "Snapshot",
  ]);
  install("from-git", ["--git", pathToFileURL(repository).href, "perrecruit"]);
});
