/** Undoes the packing of scripts/pack.ts. */
import { XzReadableStream } from "xz-decompress";
import { fromLetters } from "./letters.ts";

export const unpack = (text: string): Promise<ArrayBuffer> =>
  new Response(new XzReadableStream(new Response(fromLetters(text)).body!)).arrayBuffer();
