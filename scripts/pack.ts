/** Packs bytes as text for the page. www/core/packed.ts undoes it. */
import lzma from "lzma-native";
import { toLetters } from "../www/core/letters.ts";

/** xz packs the module a quarter smaller than gzip. */
export async function pack(bytes: Buffer | string): Promise<string> {
  return toLetters(await new Promise<Buffer>((done) => lzma.compress(bytes, 6, done)));
}
