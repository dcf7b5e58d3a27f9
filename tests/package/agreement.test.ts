/** The wasm against the native build, and the scenarios against their JSON Schema. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Ajv } from "ajv";
import { calc, run } from "../../pkg/index.js";
import { program, root } from "../../scripts/settings.ts";

const reference = join(root, "../shared/reference");
const filesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .map((name) => join(folder, name));
const read = (file: string) => JSON.parse(readFileSync(file, "utf8"));
const frozen = filesIn(join(root, "tests/frozen")).filter((file) => !/backup-[^/]*$/.test(file));
const scenarios = [...filesIn(join(root, "www/examples")), ...frozen];
const native = (args: string[], input = "") =>
  spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });

function agree(wasm: unknown, other: unknown, path: string) {
  if (typeof wasm === "number" && typeof other === "number")
    return assert.ok(Math.abs(wasm - other) <= 1e-10 * Math.abs(other), `${path}: ${wasm} and ${other}`);
  if (typeof wasm !== "object" || !wasm || !other) return assert.equal(wasm, other, path);
  assert.deepEqual(Object.keys(wasm).sort(), Object.keys(other).sort(), path);
  for (const key of Object.keys(wasm)) agree(wasm[key], other[key], `${path}.${key}`);
}

test(
  "the reference cases run through the wasm, and it agrees with the native build",
  { skip: !existsSync(reference) && "../shared is not here" },
  () => {
    for (const { id, analysis, input, data, expect = {}, tolerance } of filesIn(
      join(reference, "cases"),
    ).flatMap(read)) {
      const file = data && join(reference, data);
      const { status, stdout, stderr } = native(
        ["calc", analysis, "--input", "-", ...(file ? ["--data", file] : [])],
        JSON.stringify(input),
      );
      const inWasm = () => calc(analysis, input, file && readFileSync(file));
      if (status !== 0) {
        assert.throws(inWasm, (error: Error) => stderr.includes(error.message), id);
        continue;
      }
      const result = inWasm();
      agree(result, JSON.parse(stdout), id);
      for (const [path, wanted] of Object.entries(expect)) {
        const got = [path.split(".").reduce((value, key) => value[key], result)].flat();
        [wanted]
          .flat()
          .forEach((want, i) =>
            assert.ok(
              want === null ? got[i] === null : Math.abs(got[i] - want) <= tolerance * Math.abs(want) + 1e-9,
              `${id}: ${path}`,
            ),
          );
      }
    }
  },
);

test("every worked example runs, alike in both builds", () => {
  for (const file of scenarios) {
    const results = run(read(file));
    assert.deepEqual(results.refusals, {});
    agree(results, JSON.parse(native(["run", file]).stdout), file);
  }
});

test("the JSON Schema takes every worked example, and refuses a wrong value", () => {
  const validate = new Ajv({ strict: false }).compile(read(join(root, "docs/scenario.schema.json")));
  for (const file of scenarios)
    assert.ok(validate(read(file)), `${file}: ${JSON.stringify(validate.errors)}`);
  assert.ok(!validate({ ...read(scenarios[0]), stock: { m: -1 } }));
  assert.ok(!validate({ ...read(scenarios[0]), analyses: { growth: { input: { model: "linear" } } } }));
});
