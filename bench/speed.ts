/** The wasm on one thread, beside R and the native build. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { program, root } from "../scripts/settings.ts";
import { findProgram } from "../scripts/setup.ts";
import { output } from "../scripts/shell.ts";
import { median, type Row, short } from "./support.ts";
import { WORK, type Work } from "./work.ts";

/** R and the wasm draw different random numbers, so their answers differ by sampling error. */
const AGREEMENT = 0.03;
const RUNS = 15;
const WARM_UP_MS = 2000;
const folder = join(root, "target/bench");

interface Timed {
  time: number;
  answers: number[];
}

function written(name: string, text: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function succeed(command: string, args: string[]): string {
  const text = output(command, args);
  if (text === undefined) throw new Error(`${command} ${args.join(" ")} failed.`);
  return text;
}

const processTime = (args: string[]): Promise<number> =>
  median(RUNS, () => {
    const began = performance.now();
    succeed(program, args);
    return performance.now() - began;
  });

async function inWasm(browser: Browser, address: string, work: Work): Promise<Timed & { first: number }> {
  const page = await browser.newPage();
  await page.goto(address);
  const once = (): Promise<Timed> =>
    page.evaluate(
      async ([module, { analysis, input, table, answers }]) => {
        const { calc } = await import(module);
        // Loads the module, which the time to the first figure accounts for.
        calc("natural-mortality", { age_max: 10 });
        const began = performance.now();
        const result = calc(analysis, input, table);
        const time = performance.now() - began;
        return { time, answers: answers.map((path) => path.split(".").reduce((at, key) => at[key], result)) };
      },
      ["/pkg/index.js", work] as const,
    );
  const { time: first, answers } = await once();
  // The browser optimises the wasm as it runs.
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) await once();
  const time = await median(RUNS, async () => (await once()).time);
  await page.close();
  return { first, time, answers };
}

export async function speed(browser: Browser, address: string): Promise<Row[]> {
  const [rows, ratios]: [Row[], number[]] = [[], []];
  for (const work of WORK) {
    const table = work.table ? [written(`${work.name}.csv`, work.table)] : [];
    const input = written(`${work.name}.json`, JSON.stringify(work.input));
    const { first, time: wasm, answers } = await inWasm(browser, address, work);
    const args = ["calc", work.analysis, "--input", input, ...table.flatMap((file) => ["--data", file])];
    ratios.push(wasm / ((await processTime(args)) - (await processTime(["--version"]))));
    const r = await median(3, () => {
      const printed = succeed(findProgram("rscript"), ["bench/baseline.R", work.name, ...table]);
      const [seconds = NaN, ...expected] = printed.split(" ").map(Number);
      if (!answers.every((answer, i) => Math.abs(answer / expected[i]! - 1) < AGREEMENT))
        throw new Error(`${work.title}: the wasm gives ${answers}, and R ${expected}.`);
      return 1000 * seconds;
    });
    rows.push({
      work: work.title,
      measured: `${short(wasm)} ms (first run ${short(first)}); R ${short(r)} ms; ${short(r / wasm)} times`,
      target: `${work.target} times`,
      met: r / wasm >= work.target,
    });
  }
  const native = {
    work: "The wasm's time over the native build's, for each of the above",
    measured: ratios.map((ratio) => ratio.toFixed(2)).join(", "),
    target: "1.5",
    met: Math.max(...ratios) <= 1.5,
  };
  return [...rows, native];
}
