import assert from "node:assert/strict";
import {
  button,
  CATCH,
  field,
  go,
  headline,
  pageTest,
  pasteBesideExample,
  PHONE,
  picture,
  says,
  settled,
  shows,
  start,
  until,
} from "./support.ts";

pageTest("paste catch at age, read Z, pick an M and see F on the yield curve", async (page) => {
  await start(page);
  assert.equal(await page.evaluate(() => performance.getEntriesByName("first-figure").length), 1);
  await pasteBesideExample(page);
  await shows(page, "Total mortality, Z", Math.LN2);
  await says(page.locator(".inherited"), /values from the worked example/);
  await go(page, "Natural mortality");
  await button(page, "Use only Hamel and Cope").click();
  await go(page, "Yield per recruit");
  await shows(page, "Your F", Math.LN2 - 5.4 / 20);
  await says(page.locator(".sentence"), /Your F of 0\.423 is .* times F0\.1/);

  // A fed value says where it comes from, and gives way to a typed one.
  assert.equal(await page.getByLabel("Source of total mortality").inputValue(), "catch-curve");
  await field(page, "z").fill("0,5");
  await shows(page, "Your F", 0.23);
  assert.equal(await page.getByLabel("Source of total mortality").inputValue(), "");
});

pageTest("Shotton's figures are one click apart, with both ways of counting", async (page) => {
  await start(page);
  await shows(page, "F0.1", 0.153);
  const pictures = new Set([await picture(page)]);
  for (const name of ["Figure 2", "Figure 3", "Figure 3, counted his way"]) {
    await button(page, name).click();
    await settled(page);
    pictures.add(await picture(page));
    if (name === "Figure 2") await says(page.locator(".sentence"), /no Fmax/);
  }
  assert.equal(pictures.size, 4);
  await says(page.locator(".warnings"), /overstates the gain/);
});

pageTest("an invalid input says why, keeps its text and leaves the figure visibly stale", async (page) => {
  await start(page);
  for (const [name, text, why] of [
    ["m", "-1", /at least 0\.001/],
    ["m", "abc", /not a number/],
    ["winf", "5,610", /two ways/],
    ["length_capture", "60", /never reach 60 cm/],
  ] as const) {
    const before = await field(page, name).inputValue();
    await field(page, name).fill(text);
    await says(page.locator(`.field:has([name="${name}"]) .error`), why);
    await says(page.locator(".stale-label"), /Out of date/);
    assert.equal(await field(page, name).inputValue(), text);
    assert.ok(await button(page, "PNG").isDisabled());
    await field(page, name).fill(before);
    await page.locator(".stale").waitFor({ state: "detached" });
  }
});

pageTest("figures follow a slider, show values under the pointer, and take a click or drag", async (page) => {
  await start(page);
  await page.getByLabel("Natural mortality, M (per year), slider").fill("0.24");
  await shows(page, "F0.1", 0.203);
  await button(page, "F and size").click();
  const box = (await page.locator("canvas").boundingBox())!;
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  await shows(page, "Your F", 0.48, 0.1);
  assert.ok(Math.abs(Number(await field(page, "length_capture").inputValue()) - 35) < 3);
  await settled(page);
  await page.mouse.move(box.x + box.width / 2 + 2, box.y + box.height / 2);
  await says(page.locator(".tip"), /You\s+Fishing mortality/);

  await go(page, "Total mortality");
  await page.getByLabel("Type or paste a table").fill(CATCH);
  await shows(page, "First age", 3);
  const curve = (await page.locator("canvas").boundingBox())!;
  await page.mouse.move(curve.x + 0.25 * curve.width, curve.y + 200);
  await page.mouse.down();
  await page.mouse.move(curve.x + 0.52 * curve.width, curve.y + 200, { steps: 4 });
  await page.mouse.up();
  await shows(page, "First age", 7);
});

pageTest("estimators can be left out, and a published value added", async (page) => {
  await start(page);
  await go(page, "Natural mortality");
  await says(page.locator(".estimators"), /Pauly, length\s+needs the temperature/);
  const before = await headline(page, "Combined M");
  await page.getByRole("checkbox", { name: "Taylor" }).uncheck();
  await until(async () => assert.ok((await headline(page, "Combined M")) > before, "M rises"));
  const pooled = await headline(page, "Combined M");
  await button(page, "Add to Your own values").click();
  await field(page, "own.0.m").fill("0.5");
  // The new value has the error of M from longevity, and growth has its own.
  const share = 0.31 ** -2 / (2 * 0.31 ** -2 + 0.85 ** -2);
  const combined = pooled ** (1 - share) * 0.5 ** share;
  await shows(page, "Combined M", combined);
  await button(page, "Use the combined M").click();
  await go(page, "Yield per recruit");
  assert.ok(Math.abs(Number(await field(page, "m").inputValue()) - combined) < 0.002);
});

pageTest(
  "on a phone the figure is sharp, stays in view and answers a finger",
  async (page) => {
    await start(page);
    const canvas = page.locator("canvas");
    assert.equal(await canvas.evaluate((own: HTMLCanvasElement) => own.width / own.clientWidth), 3);
    await canvas.tap({ position: { x: 200, y: 60 } });
    await says(page.locator(".tip"), /Yield per recruit/);
    const slider = page.getByLabel("Growth rate, K (per year), slider");
    await slider.evaluate((own) => own.scrollIntoView({ block: "end" }));
    const before = await picture(page);
    await slider.tap();
    await until(async () => assert.notEqual(await picture(page), before));
    const [figure, control] = [(await canvas.boundingBox())!, (await slider.boundingBox())!];
    assert.ok(figure.y >= 0 && figure.y + figure.height <= control.y);
  },
  PHONE,
);

pageTest(
  "a finger drags the figure in a browser that reports no movement",
  async (page) => {
    await page.addInitScript(
      `for (const name of ["movementX", "movementY"]) Object.defineProperty(MouseEvent.prototype, name, { value: undefined });`,
    );
    await start(page);
    await page.locator("canvas").scrollIntoViewIfNeeded();
    const [box, session] = [
      (await page.locator("canvas").boundingBox())!,
      await page.context().newCDPSession(page),
    ];
    const touch = (type: "touchStart" | "touchMove", share: number) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [{ x: box.x + share * box.width, y: box.y + 80 }],
      });
    await touch("touchStart", 0.3);
    for (const share of [0.4, 0.5, 0.56]) await touch("touchMove", share);
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await shows(page, "Your F", 0.5, 0.1);
  },
  PHONE,
);
