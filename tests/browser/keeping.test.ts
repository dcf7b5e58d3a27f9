import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { run } from "../../pkg/index.js";
import { root } from "../../scripts/settings.ts";
import {
  button,
  downloaded,
  drop,
  field,
  go,
  LAUNCH,
  openExample,
  openLink,
  PAGE,
  pageTest,
  pasteBesideExample,
  picture,
  says,
  scratch,
  settled,
  sharedLink,
  shows,
  start,
  until,
} from "./support.ts";

const MARKUP = '=1+1</script><img src=x onerror="throw 1">';

const saved = (page: Page) => says(page.locator(".save-state"), /^Saved$/);

/** The address follows the work a moment later. */
const addressHolds = (page: Page, m: number) =>
  until(async () => assert.equal(run(page.url()).results["yield-per-recruit"]?.m, m));

async function work(page: Page, name: string, m: string) {
  await page.getByLabel("Name of the scenario").fill(name);
  await field(page, "m").fill(m);
  await settled(page);
}

pageTest("work survives a reload, half-typed values and all, and the address reopens it", async (page) => {
  await start(page);
  await work(page, "Mine", "0.24");
  await field(page, "winf").fill("56x");
  await saved(page);
  await until(async () =>
    assert.ok(await page.evaluate(() => history.state?.id), "the address has the saved id"),
  );
  await page.reload();
  await until(async () => assert.equal(await field(page, "winf").inputValue(), "56x"));
  await field(page, "winf").fill("5610");
  await saved(page);
  await addressHolds(page, 0.24);
  assert.ok(/#s=1\./.test(page.url()) && page.url().length - PAGE.length < 400);
  const stranger = await page.context().browser()!.newPage();
  await start(stranger, page.url());
  await shows(stranger, "F0.1", 0.203);
  await stranger.close();
});

test("work survives a crash of the tab", { timeout: 120_000 }, async () => {
  const context = await chromium.launchPersistentContext(join(scratch, "profile"), LAUNCH);
  try {
    const page = await context.newPage();
    await start(page);
    await work(page, "Mine", "0.24");
    await saved(page);
    const session = await context.newCDPSession(page);
    await Promise.all([
      page.waitForEvent("crash"),
      Promise.race([session.send("Page.crash").catch(() => {}), page.waitForEvent("crash")]),
    ]);
    const again = await context.newPage();
    await start(again);
    await shows(again, "F0.1", 0.203);
  } finally {
    await context.close();
  }
});

pageTest("two tabs that change one scenario both keep their work", async (first) => {
  await start(first);
  await work(first, "Shared", "0.2");
  await saved(first);
  const second = await first.context().newPage();
  await start(second);
  await work(second, "From the second", "0.14");
  await saved(second);
  await work(first, "From the first", "0.24");
  await says(first.locator(".banners"), /saved as a separate one/);
  await button(first, "Open").click();
  await says(first.getByRole("list", { name: "Saved scenarios" }), /From the first.*From the second/s);
  await first.getByRole("button", { name: "From the second" }).click();
  await shows(first, "F0.1", 0.109);
});

pageTest("an example or a link never overwrites work, and a bad link leaves it open", async (page) => {
  await start(page);
  await work(page, "Mine", "0.24");
  const link = await sharedLink(page);
  for (const [bad, why] of [
    [link.slice(0, 60), /cut off or damaged/],
    [link.replace("s=1.", "s=3."), /newer PerRecruit/],
    ["hello", /not a PerRecruit link/],
  ] as const) {
    await openLink(page, bad);
    await says(page.locator("dialog .error"), why);
    await button(page, "Close").click();
  }
  await page.evaluate((hash) => (location.hash = hash), link.slice(link.indexOf("#"), 60));
  await says(page.locator(".banners"), /cut off or damaged/);
  await shows(page, "F0.1", 0.203);
  await openExample(page, "Yellowfin");
  await openLink(page, readFileSync(join(root, "tests/frozen/version-1.link"), "utf8"));
  await page.getByText("The numbers and figures behind it").click();
  await shows(page, "Fishing mortality, F", Math.LN2 - 0.19);
  await button(page, "Open").click();
  await page.getByRole("button", { name: "Mine" }).click();
  await go(page, "Yield per recruit");
  await shows(page, "F0.1", 0.203);
});

const BLOCKS = {
  blocked: `for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });`,
  full: `IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); };`,
};
for (const [state, script] of Object.entries(BLOCKS)) {
  pageTest(`with storage ${state} the page goes on, and says that it is not saving`, async (page) => {
    await page.addInitScript(script);
    await start(page);
    await work(page, "Mine", "0.24");
    await says(page.locator(".banners"), /not being saved/);
    await addressHolds(page, 0.24);
    await page.reload();
    await shows(page, "F0.1", 0.203);
  });
}

pageTest("undo, redo and Back", async (page) => {
  await start(page);
  await field(page, "m").pressSequentially("5");
  await field(page, "length_capture").fill("35");
  await button(page, "Undo").click();
  await page.keyboard.press("Control+z");
  await shows(page, "F0.1", 0.153);
  assert.equal(await field(page, "m").inputValue(), "0.19");
  await button(page, "Redo").click();
  await button(page, "Redo").click();
  await until(async () => assert.match(page.url(), /view=yield/));
  await go(page, "Growth");
  await until(async () => assert.match(page.url(), /view=growth/));
  await page.goBack();
  assert.equal(await field(page, "length_capture").inputValue(), "35");
  assert.ok(await button(page, "Undo").isEnabled());
});

pageTest("two scenarios share one figure", async (page) => {
  await start(page);
  await work(page, "Mine", "0.3");
  await button(page, "Open").click();
  await page.getByLabel("Compare with the example Alfonsino", { exact: true }).check();
  await button(page, "Close").click();
  await says(page.locator(".caption"), /by scenario/);
  const svg = readFileSync(await downloaded(page, button(page, "SVG"), "both.svg"), "utf8");
  assert.ok(svg.includes("Mine") && svg.includes("Alfonsino"));
});

pageTest("a saved copy and a scenario file reopen offline, and names stay text", async (page) => {
  await start(page);
  await pasteBesideExample(page);
  await page.getByLabel("Name of the scenario").fill(MARKUP);
  await button(page, "Share").click();
  const copy = await downloaded(page, button(page, "Save a copy with my work"), "copy.html");
  const file = await downloaded(page, button(page, "Save the scenario file"), "work.json");
  await button(page, "Close").click();
  await work(page, "Later work", "0.3");

  await start(page, pathToFileURL(copy).href);
  assert.equal(await page.getByLabel("Name of the scenario").inputValue(), MARKUP);
  await go(page, "Total mortality");
  await shows(page, "Total mortality, Z", Math.LN2);
  await openExample(page, "Yellowfin");
  await drop(page, "work.json", readFileSync(file, "utf8"));
  await button(page, "They suit my stock").click();
  await page.getByText("The numbers and figures behind it").click();
  await shows(page, "Fishing mortality, F", Math.LN2 - 0.19);
});

pageTest(
  "figures and tables export, with no markup and no formula",
  async (page) => {
    await start(page);
    await go(page, "Natural mortality");
    await button(page, "Add to Your own values").click();
    await field(page, "own.0.name").fill(MARKUP);
    const before = await picture(page);
    await field(page, "own.0.m").fill("0.123456789");
    await until(async () => assert.notEqual(await picture(page), before));
    await settled(page);
    const png = readFileSync(await downloaded(page, button(page, "PNG"), "m.png"));
    assert.ok(png.subarray(1, 4).toString() === "PNG" && png.readUInt32BE(16) >= 2000);
    const perMetre = png.readUInt32BE(png.indexOf("pHYs") + 4);
    assert.equal(Math.round((100 * png.readUInt32BE(16)) / perMetre), 17);
    const width = await page.evaluate(
      async (bytes) => (await createImageBitmap(new Blob([new Uint8Array(bytes)]))).width,
      [...png],
    );
    assert.equal(width, png.readUInt32BE(16));
    const svg = readFileSync(await downloaded(page, button(page, "SVG"), "m.svg"), "utf8");
    assert.equal(
      await page.evaluate(
        (text) =>
          new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("parsererror, img, script")
            .length,
        svg,
      ),
      0,
    );
    await page.getByText("Estimates of M", { exact: true }).click();
    assert.match(
      readFileSync(await downloaded(page, button(page, "CSV"), "m.csv"), "utf8"),
      /"'=1\+1.*,0\.123456789,/,
    );
    await button(page, "Copy").click();
    await button(page, "Copied").waitFor();
    assert.match(
      await page.evaluate(() => navigator.clipboard.readText()),
      /"Hamel and Cope"\t"Longevity"\t0\.27/,
    );
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("the core is unpacked once, and a kept copy that was altered is not run", async (page) => {
  // The last byte is the closing brace of the core's description, so the page cannot start without it.
  const lastKept = (replacement?: number) =>
    page.evaluate(
      (replacement) =>
        new Promise((resolve) => {
          const opening = indexedDB.open("perrecruit-unpacked");
          opening.onsuccess = () => {
            const objects = opening.result.transaction("core", "readwrite").objectStore("core");
            const reading = objects.get("bytes");
            reading.onsuccess = () => {
              const bytes = new Uint8Array(reading.result);
              if (replacement) objects.put(bytes.fill(replacement, -1).buffer, "bytes");
              objects.transaction.oncomplete = () => resolve(String.fromCharCode(bytes.at(-1)!));
            };
          };
        }),
      replacement,
    );
  // Only the parts of the core come to half a megabyte.
  await page.addInitScript(`{ const { arrayBuffer } = Response.prototype; self.isUnpacked = false;
    Response.prototype.arrayBuffer = async function () {
      const bytes = await arrayBuffer.call(this);
      return (self.isUnpacked ||= bytes.byteLength > 5e5), bytes;
    }; }`);
  const unpacks = async () => {
    await page.goto("about:blank");
    await start(page);
    return page.evaluate<boolean>("isUnpacked");
  };
  assert.equal(await unpacks(), true);
  await page.waitForFunction(() => localStorage.getItem("perrecruit-unpacked"));
  assert.equal(await unpacks(), false);
  assert.equal(await lastKept(63), "?");
  assert.equal(await unpacks(), true);
  await until(async () => assert.equal(await lastKept(), "}"));
});
