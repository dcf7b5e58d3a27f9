/** How the page and per-recruit.js each hold the packed parts. Their letters need no escape in either. */

export type Parts = Record<string, string>;

/** The name of the page's script among its parts, and the id of its element once it runs. */
export const PROGRAM = "program";

/** The core is two parts, which can be unpacked side by side: the module's code, and all that follows it. */
export const [CODE, DATA] = ["code", "data"];

/** The program's element brings the code, if the loader has begun to unpack it. */
export type ProgramElement = HTMLScriptElement & { code?: Promise<ArrayBuffer | null> };

/** The name of the device's store of the unpacked core, and of the note of its digest. */
export const KEPT = "perrecruit-unpacked";

/** The id of the script that declares `XZ`. */
export const DECODER = "decoder";

export const asElements = (parts: Parts): string =>
  Object.entries(parts)
    .map(([name, text]) => `<script type="text/plain" data-part="${name}">${text}</script>`)
    .join("\n");

export const partIn = (page: ParentNode, name: string): string =>
  page.querySelector<HTMLScriptElement>(`script[data-part="${name}"]`)!.text;

export const partsIn = (page: ParentNode): Parts =>
  Object.fromEntries(
    [...page.querySelectorAll<HTMLScriptElement>("script[data-part]")].map((own) => [
      own.dataset.part,
      own.text,
    ]),
  );

/** The same as one script, for a page that is not ours. It declares nothing there. */
export const asOneScript = (decoder: string, program: string, parts: Parts): string =>
  `(()=>{const PARTS=${JSON.stringify({ ...parts, [PROGRAM]: undefined })};\n${decoder}${program}})();\n`;
