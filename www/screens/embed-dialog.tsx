import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { CopyButton, download } from "../controls/buttons.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { useForm } from "../controls/form.ts";
import { analysisInfo, schemaAt } from "../core/catalogue.ts";
import { type AnalysisName, type Figure, messageOf, type Schema } from "../core/types.ts";
import { pageText, programText } from "../files/copy.ts";
import { isOnDisk, pageAddress, useCode } from "../files/links.ts";

/** The inputs that are one number or one choice, and so can be handed to a learner. */
function movable(analysis: AnalysisName): string[] {
  const paths = (schema: Schema, path: string[]): string[] => {
    const type = schema.type ?? schema.anyOf?.[0]?.type;
    if (schema.properties)
      return (schema["x-order"] ?? []).flatMap((key) => paths(schema.properties![key]!, [...path, key]));
    return type === "number" || type === "integer" || schema.enum ? [path.join(".")] : [];
  };
  return paths(analysisInfo(analysis).input as Schema, []).filter(
    (path) => !/^(seed|steps|growth_fit|growth_sample|oldest_fish|production|effort_m)\b/.test(path),
  );
}

export function EmbedDialog({ figure, onClose }: { figure: Figure; onClose: () => void }): VNode {
  const form = useForm();
  const [controls, setControls] = useState<string[]>([]);
  const [kind, setKind] = useState("element");
  const { value: code = "", error } = useCode(form.work.scenario.value);
  const page = isOnDisk() ? "perrecruit.html" : pageAddress();
  const script = isOnDisk() ? "per-recruit.js" : new URL("per-recruit.js", page).href;
  const fragment =
    `s=${code}&embed=${form.analysis}&figure=${figure.id}&controls=${controls.join(",")}`.replaceAll(
      "&",
      "&amp;",
    );
  // Browsers let a frame open a file on disk only if the frame keeps its origin.
  const sandbox = `allow-scripts allow-popups allow-popups-to-escape-sandbox${isOnDisk() ? " allow-same-origin" : ""}`;
  const snippet =
    kind === "element"
      ? `<script src="${script}"></script>\n<per-recruit analysis="${form.analysis}" figure="${figure.id}" controls="${controls.join(" ")}" scenario="${code}"></per-recruit>`
      : `<iframe title="${analysisInfo(form.analysis).title}" style="width: 100%; height: ${520 + 64 * controls.length}px; border: 0" sandbox="${sandbox}" src="${page}#${fragment}"></iframe>`;
  const paths = movable(form.analysis);
  const isSet = (path: string): boolean =>
    form.get(path) !== undefined || schemaAt(form.analysis, path)?.["x-slider"] !== undefined;
  return (
    <Dialog title={`Embed “${figure.title}”`} onClose={onClose}>
      <fieldset class="ticks">
        <legend>Inputs that the learner may move</legend>
        {[...paths.filter(isSet), ...paths.filter((path) => !isSet(path))].map((path) => (
          <label class="tick" key={path}>
            <input
              type="checkbox"
              checked={controls.includes(path)}
              onChange={(event) =>
                setControls(
                  event.currentTarget.checked
                    ? [...controls, path]
                    : controls.filter((other) => other !== path),
                )
              }
            />
            {schemaAt(form.analysis, path)?.title}
          </label>
        ))}
      </fieldset>
      <div class="pills" role="group" aria-label="Kind of snippet">
        {["element", "iframe"].map((own) => (
          <button type="button" aria-pressed={kind === own} onClick={() => setKind(own)}>
            As an {own}
          </button>
        ))}
      </div>
      {error === undefined ? (
        <textarea readOnly rows={5} aria-label="Snippet" value={code && snippet} />
      ) : (
        <p class="notice warning">{messageOf(error)}</p>
      )}
      <div class="chips">
        <CopyButton kind="primary" text={() => snippet}>
          Copy snippet
        </CopyButton>
        <button type="button" onClick={() => download("per-recruit", "js", programText(), "text/javascript")}>
          Save per-recruit.js
        </button>
        <button type="button" onClick={() => download("perrecruit", "html", pageText(), "text/html")}>
          Save perrecruit.html
        </button>
      </div>
      <p class="aside">
        For a course on disk, put both files in the folder with your page. An embedded figure never touches
        the learner's saved work.
      </p>
    </Dialog>
  );
}
