import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { program } from "../../scripts/settings.ts";
import {
  button,
  CATCH,
  downloaded,
  field,
  go,
  openExample,
  PAGE,
  pageTest,
  picture,
  says,
  settled,
  sharedLink,
  shows,
  start,
  until,
} from "./support.ts";

pageTest("the yellowfin example gives Table 3, and follows a size limit", async (page) => {
  await start(page);
  await openExample(page, "Yellowfin");
  await shows(page, "Yield per recruit", 5150);
  await says(page.locator(".more table"), /Case 7\s+All fleets\s+47[12]0\s+−8\.[34]\d\s+32\.2/);
  await page.getByText("Numbers in the figure").click();
  await says(page.locator(".more table"), /discarded dead/);
  await field(page, "minimum_length").fill("100");
  await says(page.locator(".sentence"), /less than at present effort/);
});

pageTest("the sky emperor's risk, with progress and cancel", async (page) => {
  await start(page);
  await openExample(page, "Sky emperor: risk");
  await shows(page, "FMSY", 0.41, 0.05);
  await button(page, "Transient point").click();
  await shows(page, "Transient reference point", 0.26, 0.02 / 0.26);
  await button(page, "Without parameter uncertainty").click();
  await shows(page, "Transient reference point", 0.31, 0.02 / 0.31);
  await field(page, "years").fill("100");
  await field(page, "draws").fill("100000");
  await until(async () =>
    assert.ok(
      Number(await page.getByRole("progressbar").getAttribute("value", { timeout: 500 })) > 0,
      "it advances",
    ),
  );
  await button(page, "Cancel").click();
  await says(page.locator(".progress"), /Cancelled/);
  await says(page.locator(".stale-label"), /Out of date/);
  await field(page, "years").fill("20");
  await field(page, "draws").fill("500");
  await settled(page);
  await shows(page, "Transient reference point", 0.31, 0.02 / 0.31);
});

pageTest("a link gives the same numbers on one worker, on five and on the command line", async (page) => {
  await start(page);
  await openExample(page, "Sky emperor: risk");
  await field(page, "seed").fill("4000000000");
  const link = await sharedLink(page);
  const expected = JSON.parse(execFileSync(program, ["run", link], { encoding: "utf8" })).results.uncertainty
    .results.fmsy.percentiles;
  for (const count of [1, 5]) {
    const reader = await page.context().newPage();
    await reader.addInitScript(
      `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${count} })`,
    );
    await start(reader, PAGE + link.slice(link.indexOf("#")));
    assert.equal(reader.workers().length, count);
    const rows = readFileSync(
      await downloaded(reader, button(reader, "CSV"), "percentiles.csv"),
      "utf8",
    ).split("\n");
    assert.deepEqual(
      rows
        .find((row) => row.startsWith('"FMSY"'))!
        .split(",")
        .slice(3, 12)
        .map(Number),
      expected,
    );
    await reader.close();
  }
});

const DEATHS = {
  "stops without a word": "self.close()",
  traps: `postMessage = ((post) => (reply) => post("value" in reply ? { crashed: true } : reply))(postMessage.bind(self))`,
};
for (const [death, script] of Object.entries(DEATHS)) {
  pageTest(`when a worker ${death}, the page recovers with the work intact`, async (page) => {
    await start(page);
    await go(page, "Total mortality");
    await page.getByLabel("Type or paste a table").fill(CATCH);
    await shows(page, "Total mortality, Z", Math.LN2);
    await settled(page);
    await page.workers()[0].evaluate(`setTimeout(() => { ${script} })`);
    await field(page, "m").fill("0.3");
    await shows(page, "F = Z − M", Math.LN2 - 0.3);
  });
}

pageTest("when the wasm traps as it draws, a new instance takes over", async (page) => {
  await start(page);
  const before = await picture(page);
  await field(page, "m").fill("0.3");
  await until(async () => assert.notEqual(await picture(page), before));
  await page.evaluate(`{
    const { prototype } = CanvasRenderingContext2D, { stroke } = prototype;
    prototype.stroke = () => { prototype.stroke = stroke; throw new WebAssembly.RuntimeError("unreachable"); };
  }`);
  await field(page, "m").fill("0.19");
  await until(async () => assert.equal(await picture(page), before));
});

pageTest("where workers are forbidden, the page does the work itself", async (page) => {
  await page.addInitScript(
    `window.Worker = class { constructor() { throw new DOMException("", "SecurityError"); } }`,
  );
  await start(page);
  await shows(page, "F0.1", 0.153);
});

pageTest(
  "a worker unpacks the core's code, and the page does so itself if that worker fails",
  async (page) => {
    // Nothing else that is unpacked comes to two megabytes.
    await page.addInitScript(`{ const { arrayBuffer } = Response.prototype; self.isOwnWork = false;
    Response.prototype.arrayBuffer = async function () {
      const bytes = await arrayBuffer.call(this);
      return (self.isOwnWork ||= bytes.byteLength > 2e6), bytes;
    };
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      postMessage.call(this, typeof message === "string" && location.search ? "damaged" + message : message);
    };
    try { localStorage.clear(); } catch {} }`);
    for (const search of ["", "?damaged"]) {
      await start(page, PAGE + search);
      await shows(page, "F0.1", 0.153);
      assert.equal(await page.evaluate("isOwnWork"), search !== "");
    }
  },
);

pageTest("a browser without WebAssembly gets a sentence", async (page) => {
  await page.addInitScript("delete window.WebAssembly");
  await page.goto(PAGE);
  await says(page.locator("body"), /needs WebAssembly/);
});
