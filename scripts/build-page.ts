/** Writes dist/perrecruit.html and dist/site/. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { asElements, asOneScript, DECODER, type Parts, PROGRAM } from "../www/core/parts.ts";
import { bundle } from "./bundle.ts";
import { notices } from "./notices.ts";
import { digest, pack } from "./pack.ts";
import { packedParts } from "./parts.ts";
import { crate, root } from "./settings.ts";

export const dist: string = join(root, "dist");

const siteFile = (name: string): string => readFileSync(join(root, "www/site", name), "utf8");

const SITE_LINKS = `<link data-site rel="manifest" href="manifest.webmanifest">
<link data-site rel="apple-touch-icon" href="icon-180.png">
`;

/** Home screens take no SVG: 180 pixels for Apple's, and 192 and 512 for Android's. */
async function icons(): Promise<Record<string, Uint8Array>> {
  await initWasm(readFileSync(join(root, "node_modules/@resvg/resvg-wasm/index_bg.wasm")));
  const png = (value: number): Uint8Array =>
    new Resvg(siteFile("icon.svg"), { fitTo: { mode: "width", value } }).render().asPng();
  return Object.fromEntries([180, 192, 512].map((size) => [`icon-${size}.png`, png(size)]));
}

interface Content {
  decoder: string;
  loader: string;
  program: string;
  parts: Parts;
}

/**
 * The policy names no host. The site may load only its own manifest, icons and service worker.
 * www/main.ts withdraws 'unsafe-eval' in the browsers that run WebAssembly without it.
 */
function page({ decoder, loader, program, parts }: Content, isSite: boolean): string {
  const own = isSite ? " 'self'" : "";
  const digests = [decoder, loader, program].map((script) => `'sha256-${digest(script)}'`);
  const policy = [
    "default-src 'none'",
    `script-src ${digests.join(" ")} 'wasm-unsafe-eval' 'unsafe-eval'`,
    "style-src 'unsafe-inline'",
    `img-src data:${own}`,
    `worker-src blob:${own}`,
    // Safari reads this in its place before 15.5.
    `child-src blob:${own}`,
    ...(isSite ? ["manifest-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="${crate.description}">
<title>PerRecruit</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(siteFile("icon.svg").trim())}">
${isSite ? SITE_LINKS : ""}</head>
<body>
<div id="perrecruit"><p class="starting">PerRecruit is starting. If this stays, the browser has JavaScript turned off or is too old.</p></div>
<script id="${DECODER}">${decoder}</script>
<script>${loader}</script>
${asElements(parts)}
</body>
</html>
`;
}

export async function buildPage(): Promise<void> {
  const decoder = await bundle("www/decoder.ts", { globalName: "XZ" });
  const [loader, program] = [await bundle("www/loader.ts"), await bundle("www/main.ts")];
  if (/<\/script|<!--/i.test(decoder + loader + program))
    throw new Error("A script holds text that would end its own element.");
  const content = {
    decoder,
    loader,
    program,
    parts: { [PROGRAM]: await pack(program), ...(await packedParts()) },
  };
  const index = page(content, true);
  const kept = {
    "per-recruit.js": asOneScript(decoder, program, content.parts),
    "manifest.webmanifest": siteFile("manifest.webmanifest"),
    "icon.svg": siteFile("icon.svg"),
    "NOTICES.txt": notices(),
    ...(await icons()),
  };
  const define = {
    BUILD: JSON.stringify(digest(index + Object.values(kept).join())),
    FILES: JSON.stringify(["./", ...Object.keys(kept)]),
  };
  const site = {
    ...kept,
    "index.html": index,
    "perrecruit.html": page(content, false),
    "service-worker.js": await bundle("www/site/service-worker.ts", { define }),
  };
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(join(dist, "site"), { recursive: true });
  writeFileSync(join(dist, "perrecruit.html"), site["perrecruit.html"]);
  for (const [name, text] of Object.entries(site)) writeFileSync(join(dist, "site", name), text);
}
