/** The packed parts of the product, by name. This undoes scripts/pack.ts. */
import { fromLetters } from "./letters.ts";
import { partIn, type Parts } from "./parts.ts";

/** www/decoder.ts, which has run already. */
declare const XZ: typeof import("xz-decompress");
/** per-recruit.js carries its parts under this name. The page has them in elements, which load sooner than script. */
declare const PARTS: Parts | undefined;

export const partText = (name: string): string =>
  typeof PARTS === "object" ? PARTS[name]! : partIn(document, name);

export const unpackLetters = async (letters: string): Promise<ArrayBuffer> =>
  new Response(new XZ.XzReadableStream(new Response(fromLetters(letters)).body!)).arrayBuffer();

export const unpack = (name: string): Promise<ArrayBuffer> => unpackLetters(partText(name));

export const unpackText = async (name: string): Promise<string> =>
  new TextDecoder().decode(await unpack(name));
