/** The file's size, and the time to its first figure beside the time that webR takes to start. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { root } from "../scripts/settings.ts";
import { run } from "../scripts/shell.ts";
import { median, type Row, short } from "./support.ts";

const FILE = join(root, "dist/perrecruit.html");

/** About the least time in which a user reads the first screen or finds a file. */
export const READING_MS = 3000;

/** A new window of Chromium keeps one core busy with its own controls for about half of this. */
const WINDOW_MS = 2000;

/** Opens the file from disk, and returns the time from the start of navigation to the first figure. */
export async function open(page: Page): Promise<number> {
  await page.goto(pathToFileURL(FILE).href);
  // Playwright's own waiting would load a large script into the page while it starts.
  return page.evaluate(
    () =>
      new Promise<number>((resolve) =>
        new PerformanceObserver((marks) =>
          marks.getEntriesByName("first-figure").forEach((mark) => resolve(mark.startTime)),
        ).observe({ type: "mark", buffered: true }),
      ),
  );
}

export async function start(browser: Browser, address: string): Promise<Row[]> {
  run("npm", ["install", "--prefer-offline", "--loglevel=error", "--silent"], { cwd: join(root, "bench") });
  const inNewProfile = (measure: (page: Page) => Promise<number>, pause = 0): Promise<number> =>
    median(5, async () => {
      const page = await browser.newPage();
      await page.waitForTimeout(pause);
      return measure(page).finally(() => page.close());
    });
  const own = await inNewProfile(open);
  const again = await inNewProfile(async (page) => {
    await open(page);
    await page.waitForTimeout(READING_MS);
    await page.goto("about:blank");
    return open(page);
  });
  const startWebR = async (page: Page): Promise<number> => {
    await page.goto(address);
    return page.evaluate(async (baseUrl) => {
      const began = performance.now();
      const { WebR } = await import(`${baseUrl}webr.js`);
      const r = new WebR({ baseUrl });
      await r.init();
      await r.evalRNumber("1 + 1");
      return performance.now() - began;
    }, `${address}bench/node_modules/webr/dist/`);
  };
  const webR = await inNewProfile(startWebR);
  const [ownLater, webRLater] = [
    await inNewProfile(open, WINDOW_MS),
    await inNewProfile(startWebR, WINDOW_MS),
  ];
  const first = (work: string, own: number, webR: number): Row => ({
    work,
    measured: `${short(own)} ms; webR ${short(webR)} ms; ${short(own / webR)} of it`,
    target: "0.25 of it",
    met: own <= 0.25 * webR,
  });
  const bytes = readFileSync(FILE);
  return [
    first("Opening the file to the first figure, in a window that is still starting", own, webR),
    first("The same in a window that has started", ownLater, webRLater),
    {
      work: "Opening it again",
      measured: `${short(again)} ms; ${short(again / webR)} of webR's start`,
      target: "0.15 of it",
      met: again <= 0.15 * webR,
    },
    {
      work: "dist/perrecruit.html",
      measured: `${(bytes.length / 1e6).toFixed(3)} MB`,
      target: "2 MB",
      met: bytes.length <= 2e6,
    },
  ];
}
