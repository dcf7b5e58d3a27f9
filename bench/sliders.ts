/** How the page answers a slider, how it behaves during a long run, and whether it leaks. */
import type { Browser, Page } from "playwright-core";
import { memoryInUse, watchMemory } from "./memory.ts";
import { open, READING_MS } from "./start.ts";
import { quantile, type Row, short } from "./support.ts";

const FRAME_MS = 1000 / 60;

/** Moves M's slider to and fro, and returns the time from each step to the redrawn figure. */
function slide(page: Page, steps: number, isPaced: boolean): Promise<number[]> {
  return page.locator('.field:has([name="m"]) input[type=range]').evaluate(
    async (slider: HTMLInputElement, { steps, isPaced }) => {
      const times = [];
      for (let step = 0; step < steps; step++) {
        if (isPaced) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const drawn = new Promise((resolve) => addEventListener("figure-drawn", resolve, { once: true }));
        const began = performance.now();
        slider.valueAsNumber = 0.1 + 0.01 * (step % 40);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await drawn;
        times.push(performance.now() - began);
      }
      return times;
    },
    { steps, isPaced },
  );
}

const press = (page: Page, name: string | RegExp): Promise<void> =>
  page.getByRole("button", { name }).first().click();

async function steps(page: Page, figure: string): Promise<Row> {
  await page.waitForTimeout(500);
  const times = await slide(page, 400, true);
  const [middle, high] = [quantile(times, 0.5), quantile(times, 0.95)];
  return {
    work: `A slider step to the redrawn ${figure}`,
    measured: `${short(middle)} ms; 95% within ${short(high)} ms`,
    target: "16.7 ms",
    met: high <= FRAME_MS,
  };
}

async function longRun(page: Page): Promise<Row> {
  await press(page, /^Open$/);
  await press(page, "Sky emperor: risk");
  await page.locator('[name="draws"]').fill("100000");
  await page.getByRole("progressbar").waitFor();
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    ).observe({
      type: "longtask",
    });
    return durations;
  });
  await page.getByRole("progressbar").waitFor({ state: "hidden" });
  await page.waitForTimeout(500);
  const long = await tasks.jsonValue();
  return {
    work: "Tasks over 50 ms during 100,000 draws",
    measured: long.length ? `${long.length}, the longest ${short(Math.max(...long))} ms` : "none",
    target: "none",
    met: long.length === 0,
  };
}

async function leak(page: Page): Promise<Row> {
  await slide(page, 2000, false);
  const before = await memoryInUse(page);
  await slide(page, 10_000, false);
  const after = await memoryInUse(page);
  return {
    work: "Memory before and after 10,000 slider steps",
    measured: `${short(before)} and ${short(after)} MB`,
    target: "no growth",
    met: after < 1.02 * before,
  };
}

export async function sliders(browser: Browser): Promise<Row[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await watchMemory(page);
  await open(page);
  await page.waitForTimeout(READING_MS);
  const rows = [await steps(page, "yield curve"), await leak(page)];
  await press(page, "F and size");
  rows.splice(1, 0, await steps(page, "contours"));
  rows.push(await longRun(page));
  await page.close();
  return rows;
}
