/** The first run of an analysis in the page, beside a warm one. */
import type { Browser, Page } from "playwright-core";
import { open, READING_MS } from "./start.ts";
import { median, type Row, short } from "./support.ts";
import { WORK, type Work } from "./work.ts";

const TIMED = ["continuous", "discrete", "growth", "draws", "transient", "spr"];

/** Goes before a worker's code, and adds to each answer the time that it took. */
const IN_WORKER = `{
  const post = postMessage;
  let since;
  postMessage = (reply) => {
    if (reply.received) since = performance.now();
    post({ ...reply, took: performance.now() - since });
  };
};`;

/** Adds up the workers' own time, so that the page's pauses and drawing do not hide a slow first run. */
const CLOCK = `{
  self.working = 0;
  self.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [${JSON.stringify(IN_WORKER)}, ...parts] : parts, options);
    }
  };
  self.Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.addEventListener("message", ({ data }) => (self.working += data.took));
    }
  };
}`;

/** Opens the work as a scenario file, and returns the workers' time until its full result is shown. */
async function runOnce(page: Page, { analysis, input, table }: Work): Promise<number> {
  const scenario = {
    format: "perrecruit-scenario",
    version: 1,
    // As an example it has no guide, whose own run would count too.
    example: "benchmark",
    ...(table && { tables: { fish: { text: table, simulated: true } } }),
    analyses: { [analysis]: { input, ...(table && { table: "fish" }) } },
  };
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "scenario.json"));
    return transfer;
  }, JSON.stringify(scenario));
  await page.evaluate(
    `self.drawn = new Promise((resolve) => addEventListener("figure-drawn", resolve)); self.working = 0`,
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.evaluate("self.drawn.then(() => {})");
  const isDone = `self.working > 0 && document.querySelector("[data-analysis=${analysis}] [aria-busy=false]") !== null`;
  while (!(await page.evaluate(isDone))) await page.waitForTimeout(200);
  await page.waitForTimeout(200);
  return page.evaluate<number>("self.working");
}

export async function firstRun(browser: Browser): Promise<Row[]> {
  const rows = [];
  for (const work of WORK.filter(({ name }) => TIMED.includes(name))) {
    const warm: number[] = [];
    const first = await median(3, async () => {
      const page = await browser.newPage();
      await page.addInitScript(CLOCK);
      await open(page);
      await page.waitForTimeout(READING_MS);
      const time = await runOnce(page, work);
      for (let run = 0; warm.length < 5; run++) {
        const again = await runOnce(page, work);
        if (run >= 3) warm.push(again);
      }
      await page.close();
      return time;
    });
    const usual = await median(warm.length, () => warm.pop()!);
    rows.push({
      work: `First run in the page: ${work.title}`,
      measured: `${short(first)} ms; warm ${short(usual)} ms; ${short(first / usual)} times`,
      target: "2 times",
      met: first <= 2 * usual,
    });
  }
  return rows;
}
