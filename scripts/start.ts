import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { buildPage, dist } from "./build-page.ts";
import { buildWasm } from "./build-wasm.ts";

buildWasm();
await buildPage();

const files = sirv(join(dist, "site"), { dev: true });
// The single file is served in place of the site's page, whose service worker would keep showing the last build.
const server = createServer((request, response) =>
  files(Object.assign(request, { url: request.url === "/" ? "/perrecruit.html" : request.url }), response),
);
const listen = (port: number): void => void server.listen(port, "127.0.0.1");
server.once("error", () => listen(0));
server.on("listening", () =>
  console.log(`PerRecruit is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`),
);
listen(Number(process.env.PORT ?? 8080));
