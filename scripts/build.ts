import { checkBrowsers } from "./browsers.ts";
import { buildPackage, writeTypes } from "./build-package.ts";
import { buildPage } from "./build-page.ts";
import { buildWasm } from "./build-wasm.ts";
import { readSchemas } from "./schemas.ts";

buildWasm();
await writeTypes(readSchemas());
checkBrowsers();
await buildPage();
await buildPackage();
console.log("Built dist/perrecruit.html, dist/site/, pkg/ and target/release/perrecruit.");
