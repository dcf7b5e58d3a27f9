/** Packs bytes as text for the page. www/core/packed.ts undoes it. */
import lzma from "lzma-native";

/** xz packs the module a quarter smaller than gzip. */
export async function pack(bytes: Buffer | string): Promise<string> {
  return (await new Promise<Buffer>((done) => lzma.compress(bytes, 6, done))).toString("base64");
}
