/** Packs bytes as text for the page. www/core/packed.ts undoes it. */
import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import lzma, { type LzmaOptions } from "lzma-native";
import { toLetters } from "../www/core/letters.ts";

export const digest = (bytes: Buffer | string): string => createHash("sha256").update(bytes).digest("base64");

/** `lc` is the number of bits of the last byte by which the next is guessed. Nothing here is aligned, so `pb` is 0. */
function xz(bytes: Buffer | string, lc: number): Promise<Buffer> {
  // The mode and match finder of xz's usual preset, by their numbers in liblzma.
  const options = { lc, pb: 0, mode: 2, mf: 20 };
  const filters = [{ id: "LZMA_FILTER_LZMA2", options }];
  const stream = lzma.createStream("streamEncoder", { filters } as LzmaOptions);
  stream.end(bytes);
  return buffer(stream);
}

/** xz packs the module a quarter smaller than gzip. */
export async function pack(bytes: Buffer | string): Promise<string> {
  const [one, other] = await Promise.all([xz(bytes, 3), xz(bytes, 4)]);
  return toLetters(one.length <= other.length ? one : other);
}
