import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { root } from "../../scripts/settings.ts";
import {
  button,
  CATCH,
  downloaded,
  drop,
  field,
  go,
  openExample,
  PAGE,
  pageTest,
  says,
  sharedLink,
  shows,
  start,
  until,
} from "./support.ts";

const saved = (page: Page) => says(page.locator(".save-state"), /^Saved$/);
const rename = async (page: Page, name: string) => {
  await page.getByLabel("Name of the scenario").fill(name);
  await saved(page);
};
const named = (page: Page, name: string) =>
  until(async () => assert.equal(await page.getByLabel("Name of the scenario").inputValue(), name));

/** Room for small things only. */
const NEARLY_FULL = `{ const put = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = function (value, key) {
    if (typeof value === "string" && value.length > 1e5) throw new DOMException("", "QuotaExceededError");
    return put.call(this, value, key);
  }; }`;
const LARGE = `age\n${"3\n4\n3\n5\n".repeat(30_000)}`;

async function withUnsavedTable(page: Page) {
  await page.addInitScript(NEARLY_FULL);
  await start(page);
  await button(page, "Type a stock's values").click();
  await rename(page, "Mine");
  await drop(page, "large.csv", LARGE);
  await says(page.locator(".save-state"), /Not saving/);
}

pageTest("work that storage has no room for is asked about before it is replaced", async (page) => {
  await withUnsavedTable(page);
  await openExample(page, "Yellowfin");
  await button(page, "Stay here").click();
  await named(page, "Mine");
  await says(page.locator(".save-state"), /Not saving/);
  await openExample(page, "Yellowfin");
  const file = await downloaded(page, button(page, "Save a file and go on"), "unsaved.json");
  assert.equal(JSON.parse(readFileSync(file, "utf8")).tables.table1.text.length, LARGE.length);
  await page.locator("[data-analysis=age-schedule]").waitFor();
  assert.equal(await page.locator(".save-state").innerText(), "");
});

pageTest("it is asked about before the page closes too, and its loss is told afterwards", async (page) => {
  await withUnsavedTable(page);
  await until(async () => assert.ok(await page.evaluate(() => history.state?.isLost), "the loss is noted"));
  const asked: string[] = [];
  page.on("dialog", (dialog) => (asked.push(dialog.type()), void dialog.accept()));
  await page.reload();
  await says(page.locator(".banners"), /could not be saved/);
  await rename(page, "Saved now");
  await page.reload();
  assert.deepEqual(asked, ["beforeunload"]);
});

pageTest(
  "a saved copy points to later work, whether that was done in it or where it came from",
  async (page) => {
    await start(page);
    await rename(page, "First");
    await button(page, "Share").click();
    const copy = pathToFileURL(
      await downloaded(page, button(page, "Save a copy with my work"), "first.html"),
    ).href;
    await button(page, "Close").click();
    const tab = await page.context().newPage();
    await start(tab, copy);
    assert.equal(await tab.locator("[data-code=later_work]").count(), 0);
    for (const [where, name] of [
      [tab, "Changed in the copy"],
      [page, "Changed at the source"],
    ] as const) {
      await rename(where, name);
      const again = await page.context().newPage();
      await start(again, copy);
      await named(again, "First");
      await button(again, "Open the later work").click();
      await named(again, name);
    }
  },
);

pageTest("one file backs up every scenario, and restores them without overwriting any", async (page) => {
  await page.addInitScript(`navigator.storage.persist = async () => (window.wasAsked = true)`);
  await start(page);
  await rename(page, "Typed");
  assert.ok(await page.evaluate("window.wasAsked"));
  await drop(page, "catch.tsv", CATCH);
  await named(page, "catch");
  await saved(page);
  await button(page, "Open").click();
  const backup = readFileSync(
    await downloaded(page, button(page, "Back up all to one file"), "all.json"),
    "utf8",
  );

  const other = await page.context().browser()!.newPage();
  await start(other);
  await field(other, "m").fill("0.3");
  await rename(other, "Typed");
  for (const [text, outcome] of [
    [backup, /restored: 2\. Already here: 0/],
    [backup, /restored: 0\. Already here: 2/],
    [backup.slice(0, -9), /cut off or damaged/],
    [backup.replace('"version":1', '"version":2'), /newer PerRecruit/],
    [backup.replace("\n]}", ",null,7]}"), /Already here: 2.*Scenario 3 was not restored.*Scenario 4/],
    [readFileSync(join(root, "tests/frozen/backup-version-1.json"), "utf8"), /restored: 1\./],
  ] as const) {
    await drop(other, "all.json", text);
    await says(other.locator(".banners"), outcome);
  }
  await button(other, "Open").click();
  const list = other.getByRole("list", { name: "Saved scenarios" });
  await until(async () => assert.equal(await list.getByRole("listitem").count(), 4));
  await list.getByRole("button", { name: "catch" }).first().click();
  await go(other, "Total mortality");
  await shows(other, "Total mortality, Z", Math.LN2);
  await other.close();
});

pageTest("a link that mail has escaped and wrapped opens on its own screen", async (page) => {
  await start(page);
  await field(page, "m").fill("0.24");
  const fragment = (await sharedLink(page)).split("#")[1];
  const escaped = encodeURIComponent(`${fragment.slice(0, 50)}\r\n ${fragment.slice(50)}&figure=biomass`);
  const stranger = await page.context().browser()!.newPage();
  await start(stranger, `${PAGE}#${escaped}`);
  await shows(stranger, "F0.1", 0.203);
  await says(stranger.locator(".figure-card [aria-pressed=true]"), /^Biomass$/);
  await stranger.close();
});
