import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { root } from "../../scripts/settings.ts";
import { lightChromium } from "../../scripts/setup.ts";

export const PAGE = pathToFileURL(join(root, "dist/perrecruit.html")).href;
export const PHONE = {
  viewport: { width: 360, height: 740 },
  hasTouch: true,
  isMobile: true,
  deviceScaleFactor: 3,
};
export const LAUNCH = { executablePath: lightChromium() };

/** Simulated: the catch halves from each age to the next, so Z is ln 2. */
export const CATCH =
  "Age\tNumber\n1\t300\n2\t4096\n" +
  [2048, 1024, 512, 256, 128, 64, 32, 16, 8, 4].map((n, i) => `${i + 3}\t${n}\n`).join("") +
  "13+\t4\n";

export const scratch = mkdtempSync(join(tmpdir(), "perrecruit-test-"));
let browser: Browser | undefined;

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

export const example = (name: string) =>
  JSON.parse(readFileSync(join(root, "www/examples", `${name}.json`), "utf8"));

export function scratchFile(name: string, content: string | Buffer) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** A test in a fresh, offline profile, which fails on any console error or any request to a host. */
export function pageTest(
  name: string,
  body: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
) {
  test(name, { timeout: 300_000 }, async () => {
    browser ??= await chromium.launch(LAUNCH);
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      offline: true,
      ...options,
    });
    context.setDefaultTimeout(Number(process.env.PATIENCE ?? 40_000));
    const faults: string[] = [];
    const allowed =
      options.offline === false
        ? /^(blob:|data:|http:\/\/127\.0\.0\.1)/
        : /^(blob:|data:|file:.*(\.html|per-recruit\.js))/;
    context.on(
      "request",
      (request) => allowed.test(request.url()) || faults.push(`request: ${request.url()}`),
    );
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/**
 * Retries until the check passes. Give any `assert.ok` in it a message: without one, each failure parses the test's
 * compiled source, which can take many seconds.
 */
export async function until(check: () => Promise<unknown>, limit = Number(process.env.PATIENCE ?? 40_000)) {
  for (const end = Date.now() + limit; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export async function settled(page: Page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 60))));
  await until(async () => assert.equal(await page.locator("[aria-busy=true], .doing").count(), 0), 120_000);
}

export async function start(page: Page, address = PAGE) {
  await page.goto(address);
  await page.locator(".workspace").waitFor();
  await settled(page);
}

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });
export const field = (within: Page | Locator, name: string) => within.locator(`[name="${name}"]`);

/** Goes to one of the four steps, or to a topic in the menu of methods and then to one of its analyses. */
export async function go(page: Page, step: string, substep?: string) {
  const steps = page.locator("nav.steps");
  if (!["Data", "Status", "What to do", "Report"].includes(step)) await button(steps, "Methods").click();
  await button(steps, step).click();
  if (substep) await button(page.locator("nav.substeps"), substep).click();
  await settled(page);
}

export async function openExample(page: Page, name: string) {
  await button(page, "Open").click();
  await page.getByRole("list", { name: "Worked examples" }).getByRole("button", { name }).first().click();
  await settled(page);
}

/** Pastes the catch at age, and takes the opening example's values along as if they were its stock's. */
export async function pasteBesideExample(page: Page) {
  await field(page, "winf").fill("5611");
  await field(page, "winf").fill("5610");
  await go(page, "Total mortality");
  await page.getByLabel("Type or paste a table").fill(CATCH);
  await button(page, "Bring those values here").click();
}

export async function openLink(page: Page, link: string) {
  await button(page, "Open").click();
  await page.getByLabel("Open a link or code").fill(link);
  await button(page, "Open link").click();
}

export async function headline(within: Page | Locator, label: string) {
  const text = await within
    .locator(`.headlines div:has(> dt:text-is("${label}")) .value`)
    .first()
    .innerText({ timeout: 1000 });
  return parseFloat(text.replace("−", "-").replaceAll("\u202f", ""));
}

export const shows = (within: Page | Locator, label: string, value: number, tolerance = 0.005) =>
  until(async () => {
    const shown = await headline(within, label);
    assert.ok(Math.abs(shown - value) <= tolerance * Math.abs(value), `${label} is ${shown}, not ${value}`);
  });

export const says = (place: Locator, pattern: RegExp) =>
  until(async () => assert.match((await place.allInnerTexts()).join("\n"), pattern));

/** Drops files together, each as its name and then its text. */
export async function drop(page: Page, ...files: string[]) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (let i = 0; i < files.length; i += 2) transfer.items.add(new File([files[i + 1]!], files[i]!));
    return transfer;
  }, files);
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function downloaded(page: Page, click: Locator, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), click.click()]);
  await download.saveAs(join(scratch, name));
  return join(scratch, name);
}

export async function sharedLink(page: Page) {
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await button(page, "Close").click();
  return link;
}

export const picture = (within: Page | Locator) =>
  within
    .locator("canvas")
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
