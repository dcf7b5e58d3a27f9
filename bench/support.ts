/** What the parts of the benchmark share. */
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { root } from "../scripts/settings.ts";

export interface Row {
  work: string;
  measured: string;
  target: string;
  met: boolean;
}

export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))]!;

export const short = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en");

/** The median of several runs. */
export async function median(runs: number, measure: () => number | Promise<number>): Promise<number> {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return quantile(values, 0.5);
}

/** The median of up to 15 times, in milliseconds: as many as are begun within ten seconds. */
export async function typical(measure: () => number | Promise<number>): Promise<number> {
  const values = [];
  for (const end = performance.now() + 10_000; values.length < 15 && performance.now() < end;)
    values.push(await measure());
  return quantile(values, 0.5);
}

/** Serves the checkout to this machine alone, isolated so that the browser's clock is fine and webR has its shared memory. */
export async function serve(): Promise<string> {
  const files = sirv(root, { dev: true });
  const server = createServer((request, response) => {
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    if (request.url === "/") response.setHeader("Content-Type", "text/html").end("<!doctype html>");
    else files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve).unref());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
