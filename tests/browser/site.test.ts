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
        assert.equal(await page.evaluate(() => navigator.serviceWorker.controller !== null), true),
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

for (const redirects of [true, false])
  pageTest(
    `opened without its final slash, on a host that ${redirects ? "redirects" : "does not"}, it then works offline`,
    async (page) => {
      cpSync(join(root, "dist/site"), join(scratch, "slashless/fish"), { recursive: true });
      const files = sirv(join(scratch, "slashless"), { dev: true });
      const server = createServer((request, response) =>
        redirects && request.url === "/fish"
          ? response.writeHead(301, { Location: "/fish/" }).end()
          : files(request, response),
      );
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/fish`;
      try {
        await start(page, redirects ? `${address}/` : address);
        await until(async () =>
          assert.equal(
            await page.evaluate(
              async () => (await navigator.serviceWorker.getRegistration("/fish/"))?.active?.state,
            ),
            "activated",
          ),
        );
      } finally {
        server.closeAllConnections();
        server.close();
      }
      const again = await page.context().newPage();
      await start(again, redirects ? address : page.url());
      await shows(again, "F0.1", 0.153);
    },
    { offline: false },
  );

test("the site has the icons that home screens take", () => {
  const site = (name: string) => readFileSync(join(root, "dist/site", name));
  const { icons } = JSON.parse(String(site("manifest.webmanifest")));
  const apple = /apple-touch-icon" href="([^"]+)"/.exec(String(site("index.html")))![1];
  const pngs = [apple, ...icons.map(({ src }: { src: string }) => src)].filter((name) =>
    name.endsWith(".png"),
  );
  assert.deepEqual(
    pngs.map((name) => site(name).readUInt32BE(16)),
    [180, 192, 512],
  );
});

pageTest(
  "the site, the package and the single file carry the notices of the libraries in them",
  async (page) => {
    const [notices, packaged] = ["dist/site", "pkg"].map((folder) =>
      readFileSync(join(root, folder, "NOTICES.txt"), "utf8"),
    );
    assert.equal(notices, packaged);
    for (const name of [
      "calamine",
      "encoding_rs",
      "nalgebra",
      "plotters",
      "zlib-rs",
      "preact",
      "idb-keyval",
      "xz-decompress",
    ])
      assert.match(notices, new RegExp(`^${name} \\d`, "m"));
    assert.ok(
      /WHATWG/.test(notices) && /Apache License/.test(notices) && !/^(clap|proptest) /m.test(notices),
    );
    await start(page);
    await page.getByRole("button", { name: "About PerRecruit" }).click();
    await says(page.locator("dialog"), /Version \d+\.\d+.*How to cite it/s);
    await until(async () => assert.equal(await page.getByLabel("Licence notices").inputValue(), notices));
  },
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
        new RegExp(
          `^('none'|'sha256-.*'|'wasm-unsafe-eval'|'unsafe-eval'|'unsafe-inline'|data:|blob:${allowed})$`,
        ),
      );
    }
  }
});
