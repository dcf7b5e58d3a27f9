import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import sirv from "sirv";
import { root } from "../../scripts/settings.ts";
import { field, pageTest, says, scratch, shows, start, until } from "./support.ts";

pageTest(
  "the site installs from a sub-path, updates without losing work, and then works offline",
  async (page) => {
    const folder = join(scratch, "host/courses/fish");
    cpSync(join(root, "dist/site"), folder, { recursive: true });
    const server = createServer(sirv(join(scratch, "host"), { dev: true }));
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/courses/fish/`;
    const stop = () => (server.closeAllConnections(), server.close());
    try {
      await start(page, address);
      await until(async () =>
        assert.ok(await page.evaluate(() => navigator.serviceWorker.controller !== null)),
      );
      const { installabilityErrors } = await (
        await page.context().newCDPSession(page)
      ).send("Page.getInstallabilityErrors");
      assert.deepEqual(
        installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
        [],
      );
      await field(page, "m").fill("0.24");
      await says(page.locator(".save-state"), /^Saved$/);

      const change = (name: string, from: string | RegExp, to: string) =>
        writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replace(from, to));
      change("index.html", "<title>PerRecruit", "<title>Newer");
      change("service-worker.js", /"[\w+/]{43}="/, '"newer"');
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await until(async () =>
        assert.deepEqual(await page.evaluate(() => caches.keys()), [`perrecruit ${address} newer`]),
      );
      stop();
      await start(page, `${address}index.html`);
      assert.equal(await page.title(), "Newer");
      await shows(page, "F0.1", 0.203);
    } finally {
      stop();
    }
  },
  { offline: false },
);

test("neither page's policy allows an outside request", () => {
  for (const [file, allowed] of [
    ["perrecruit.html", ""],
    ["site/index.html", "|'self'"],
  ]) {
    const policy = /Content-Security-Policy" content="([^"]+)"/.exec(
      readFileSync(join(root, "dist", file), "utf8"),
    )![1];
    assert.match(policy, /^default-src 'none';.*form-action 'none'/);
    for (const source of policy.split("; ").flatMap((rule) => rule.split(" ").slice(1))) {
      assert.match(
        source,
        new RegExp(`^('none'|'sha256-.*'|'wasm-unsafe-eval'|'unsafe-inline'|data:|blob:${allowed})$`),
      );
    }
  }
});
