import styles from "build:styles";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { linkTo, useCode } from "../files/links.ts";
import { useApp } from "../state/app.ts";
import { download } from "../controls/buttons.tsx";
import { analysisInfo, analysisNames } from "../core/catalogue.ts";
import { type AnalysisName, messageOf } from "../core/types.ts";
import { nameOf, type Scenario } from "../state/scenario.ts";
import { useAsync } from "../state/use-async.ts";
import type { Work } from "../state/work.ts";
import { imageOf, type Part, Report, sectionsOf } from "./document.tsx";

/** The verdict and the advice first, then each analysis in use in the order of the work. */
async function partsOf(
  work: Work,
  scenario: Scenario,
  signal: AbortSignal,
  onStep: (step: [AnalysisName, share: number]) => void,
): Promise<Part[]> {
  const first: AnalysisName[] = ["status", "advice"];
  const used = analysisNames().filter(
    (name) =>
      !first.includes(name) &&
      (scenario.analyses?.[name] || Object.values(scenario.links ?? {}).includes(name)),
  );
  const parts: Part[] = [];
  for (const [i, analysis] of [...first, ...used].entries()) {
    if (signal.aborted) break;
    if (analysis === "advice" && (parts[0]?.evaluation.result?.verdict ?? "unknown") === "unknown") continue;
    onStep([analysis, (i + 0.5) / (used.length + first.length)]);
    const evaluation = await work.calculator.complete(scenario, analysis, signal);
    const isUnstarted =
      ["missing", "no_data"].includes(evaluation.refusal?.code ?? "") &&
      evaluation.blocked.every(({ problem }) => problem.code === "missing");
    if (!isUnstarted)
      parts.push({
        analysis,
        evaluation,
        images: evaluation.view.figures
          .filter(({ id }) => id !== "gauge")
          .map((figure, i) => [figure, imageOf(figure, i)]),
      });
  }
  return parts;
}

function saveReport(name: string, article: Element): void {
  const page = document.implementation.createHTMLDocument(name);
  page.documentElement.lang = "en";
  page.head.insertAdjacentHTML(
    "afterbegin",
    `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">`,
  );
  page.head.append(Object.assign(page.createElement("style"), { textContent: styles }));
  page.body.appendChild(page.createElement("main")).append(page.importNode(article, true));
  download(`${name} report`, "html", `<!doctype html>\n${page.documentElement.outerHTML}`, "text/html");
}

function Sections({ parts }: { parts: Part[] }): VNode {
  const { omitted } = useApp();
  const sections = sectionsOf(parts);
  const keys = sections.map(([key]) => key);
  const isAny = keys.some((key) => !omitted.value.includes(key));
  const keep = (key: string, isKept: boolean): void =>
    void (omitted.value = isKept ? omitted.value.filter((other) => other !== key) : [...omitted.value, key]);
  return (
    <fieldset class="ticks">
      <legend>
        After the one-page brief{" "}
        <button type="button" class="quiet" onClick={() => (omitted.value = isAny ? keys : [])}>
          {isAny ? "Brief only" : "All sections"}
        </button>
      </legend>
      {sections.map(([key, title]) => (
        <label class="tick" key={key}>
          <input
            type="checkbox"
            checked={!omitted.value.includes(key)}
            onChange={(event) => keep(key, event.currentTarget.checked)}
          />
          {title}
        </label>
      ))}
    </fieldset>
  );
}

export function ReportScreen(): VNode {
  const app = useApp();
  const work = app.work.value;
  const scenario = work.scenario.value;
  const [step, setStep] = useState<[AnalysisName, number]>();
  const [isCancelled, setCancelled] = useState(false);
  const holder = useRef<HTMLDivElement>(null);
  const { example, seed, stock, distributions, links, tables, analyses } = scenario;
  const { value: parts, error } = useAsync(
    (signal) =>
      isCancelled
        ? undefined
        : partsOf(work, scenario, signal, setStep).finally(() => signal.aborted || setStep(undefined)),
    [example, seed, stock, distributions, links, tables, analyses, isCancelled],
  );
  const { value: code, error: noLink } = useCode(scenario);
  const isReady = parts !== undefined && step === undefined && (code !== undefined || noLink !== undefined);
  return (
    <div class="report-screen" aria-busy={!isReady && !isCancelled} ref={holder}>
      <div class="card report-tools">
        <textarea
          rows={2}
          aria-label="Notes"
          placeholder="Your notes: the sample, its area and season, anything that a reader should know."
          value={scenario.notes ?? ""}
          onInput={({ currentTarget }) =>
            work.change((now) => ({ ...now, notes: currentTarget.value || undefined }), "notes")
          }
        />
        {parts && <Sections parts={parts} />}
        <div class="chips">
          <button type="button" class="primary" disabled={!isReady} onClick={() => print()}>
            Print, or save as PDF
          </button>
          <button
            type="button"
            disabled={!isReady}
            onClick={() => saveReport(nameOf(scenario), holder.current!.querySelector("article")!)}
          >
            Save as HTML
          </button>
          {step && !isCancelled && <progress aria-label="Report" value={step[1]} />}
          {(step || isCancelled) && (
            <button type="button" onClick={() => setCancelled(!isCancelled)}>
              {isCancelled ? "Run again" : "Cancel"}
            </button>
          )}
          <span role="status">
            {isCancelled ? "Cancelled." : step && `Working out “${analysisInfo(step[0]).title}”…`}
          </span>
        </div>
        {error !== undefined && <p class="notice refusal">{messageOf(error)}</p>}
      </div>
      {isReady && (
        <Report scenario={scenario} parts={parts} omitted={app.omitted.value} link={code && linkTo(code)} />
      )}
    </div>
  );
}
