/** The whole program of the worker that unpacks one part. It follows the decoder, and answers with no bytes if it fails. */
import { unpackLetters } from "./packed.ts";

onmessage = ({ data }: MessageEvent<string>) =>
  unpackLetters(data).then(
    (bytes) => postMessage({ bytes }, { transfer: [bytes] }),
    () => postMessage({ bytes: null }),
  );
