/** Undoes the packing of scripts/pack.ts. */
import { XzReadableStream } from "xz-decompress";
import { fromBase64 } from "./base64.ts";

export const unpack = (text: string): Promise<ArrayBuffer> =>
  new Response(new XzReadableStream(new Response(fromBase64(text)).body!)).arrayBuffer();
