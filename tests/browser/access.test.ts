import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import {
  button,
  CATCH,
  field,
  go,
  openExample,
  pageTest,
  PHONE,
  says,
  settled,
  shows,
  start,
} from "./support.ts";

const TOUR = {
  "Sky emperor (simulated)": [
    "Data",
    "Growth",
    "Natural mortality",
    "Total mortality",
    "Status",
    "What to do",
  ],
  "A reef fishery": ["Status", "Report", "What to do"],
  "Sky emperor: risk": ["Risk", "Report"],
  "Reef fish by length": ["Growth", "Total mortality"],
  "Bream through the years": ["Total mortality", "Status"],
  Yellowfin: ["Yield per recruit"],
  "Alfonsino: catch and effort": ["Production", "Lessons"],
};

async function audit(page: Page, where: string) {
  await settled(page);
  const found = await page.evaluate(
    `axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], resultTypes: ["violations"] })
      .then(({ violations }) => violations.map(({ id, nodes }) => id + ": " + nodes[0].html.slice(0, 150) + nodes[0].failureSummary))`,
  );
  assert.deepEqual(found, [], where);
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= document.documentElement.clientWidth),
    `${where} scrolls sideways`,
  );
}

for (const [name, options] of Object.entries({
  "by day on a wide screen": {},
  "by night at 360 px": { ...PHONE, colorScheme: "dark" as const },
})) {
  pageTest(
    `no screen breaks WCAG 2.2 AA ${name}`,
    async (page) => {
      await start(page);
      await page.evaluate(axe.source);
      await field(page, "m").fill("x");
      await audit(page, "an invalid input");
      await field(page, "m").fill("0.2");
      for (const dialog of ["Open", "Share", "Embed"]) {
        await button(page, dialog).click();
        await audit(page, dialog);
        await page.keyboard.press("Escape");
      }
      for (const [example, steps] of Object.entries(TOUR)) {
        await openExample(page, example);
        for (const step of steps) {
          await go(page, step);
          const substeps = await page.locator("nav.substeps button").allInnerTexts();
          for (const substep of substeps.length > 0 ? substeps : [undefined]) {
            if (substep) await button(page.locator("nav.substeps"), substep).click();
            await settled(page);
            await page.evaluate(() =>
              document
                .querySelectorAll<HTMLDetailsElement>(".inputs > details, .help")
                .forEach((folded) => (folded.open = true)),
            );
            await page.evaluate(() => scrollTo(0, 0));
            await audit(page, `${step} ${substep ?? ""}`);
          }
        }
      }
    },
    options,
  );
}

pageTest("the main path needs only a keyboard, and each figure has its numbers as a table", async (page) => {
  await start(page);
  const tabTo = async (name: string) => {
    for (let presses = 0; presses < 200; presses++) {
      await page.keyboard.press("Tab");
      const focus = await page.evaluate(
        () => document.activeElement!.getAttribute("aria-label") ?? document.activeElement!.textContent,
      );
      if (focus === name) return;
    }
    assert.fail(`Tab never reaches ${name}`);
  };
  const press = async (name: string) => {
    await tabTo(name);
    await page.keyboard.press("Enter");
    await settled(page);
  };
  await press("Methods");
  await press("Total mortality");
  await tabTo("Type or paste a table");
  await page.keyboard.insertText(CATCH);
  await shows(page, "Total mortality, Z", Math.LN2);
  await press("Methods");
  await press("Yield per recruit");
  for (const [name, value] of Object.entries({ "growth.linf": "53", "growth.k": "0.1", m: "0.19" })) {
    while ((await page.evaluate(() => document.activeElement!.getAttribute("name"))) !== name)
      await page.keyboard.press("Tab");
    await page.keyboard.type(value);
  }
  await tabTo("Natural mortality, M (per year), slider");
  await page.keyboard.press("ArrowRight");
  await shows(page, "Your F", Math.LN2 - 0.2);
  await press("Numbers in the figure");
  await says(page.locator(".more table"), /Series\s+Fishing mortality.*M = 0\.2\s+0\s+0/s);
  await press("Night");
  assert.deepEqual(
    await page
      .locator("canvas")
      .evaluate((canvas: HTMLCanvasElement) => [...canvas.getContext("2d")!.getImageData(3, 3, 1, 1).data]),
    [22, 29, 36, 255],
  );
});
