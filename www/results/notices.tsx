/** Refusals, warnings and progress. */
import type { VNode } from "preact";
import { useForm } from "../controls/form.ts";
import { analysisInfo } from "../core/catalogue.ts";
import {
  type AnalysisName,
  type Choice,
  type Common,
  type Json,
  messageOf,
  type Problem,
} from "../core/types.ts";
import { description } from "../core/wasm.ts";
import { withInput } from "../state/inputs.ts";

interface NoticeProps {
  problem: Problem;
  kind: "refusal" | "warning";
  lead?: string;
  onChoose?: (choice: Choice) => void;
}

export function Notice({ problem, kind, lead, onChoose }: NoticeProps): VNode {
  return (
    <div class={`notice ${kind}`} role={kind === "refusal" ? "alert" : undefined} data-code={problem.code}>
      <p>
        {lead && <strong>{lead} </strong>}
        {messageOf(problem)}
      </p>
      {onChoose && problem.choices && (
        <div class="chips">
          {problem.choices.map((choice) => (
            <button type="button" onClick={() => onChoose(choice)}>
              {choice.label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

export const blockedLead = (quantity: string, source: string): string =>
  `No ${description.quantities.find(({ name }) => name === quantity)?.label} from “${analysisInfo(source).title}”.`;

/** Brings the input at fault into view, since it may be far down the form. */
function ShowField(): VNode {
  const show = ({ currentTarget }: Event): void => {
    const fault = (currentTarget as Element)
      .closest(".workspace, .embed")
      ?.querySelector<HTMLElement>("[aria-invalid=true], .error");
    fault?.scrollIntoView({ block: "center" });
    fault?.focus({ preventScroll: true });
  };
  return (
    <button type="button" class="quiet show-field" onClick={show}>
      Go to the input
    </button>
  );
}

/** What stops the analysis, or one that feeds it. */
export function Refusals(): VNode {
  const form = useForm();
  const { evaluation, crash } = form.watcher.shown.value;
  const answer = (analysis: string) => (choice: Choice) =>
    form.work.change((scenario) =>
      withInput(scenario, analysis as AnalysisName, choice.field, choice.value as Json, form.fed),
    );
  const blocked = evaluation?.blocked ?? [];
  // One cause often blocks several links, and a value that is missing for that cause needs no second notice.
  const causes = blocked.filter(
    ({ problem }, i) => blocked.findIndex((other) => other.problem.message === problem.message) === i,
  );
  const refusal =
    blocked.some(({ problem }) => problem.code !== "missing") && form.refusal?.code === "missing"
      ? undefined
      : form.refusal;
  return (
    <div class="refusals">
      {crash && <Notice kind="refusal" problem={{ code: "crash", field: "", message: crash }} />}
      {refusal && (
        <Notice
          kind={["missing", "no_data"].includes(refusal.code) ? "warning" : "refusal"}
          problem={refusal}
          onChoose={answer(form.analysis)}
        />
      )}
      {refusal && !refusal.choices && refusal.field !== "data" && <ShowField />}
      {causes.map(({ quantity, source, problem }) => (
        <Notice
          kind="warning"
          lead={blockedLead(quantity, source)}
          problem={problem}
          onChoose={answer(source)}
        />
      ))}
    </div>
  );
}

export function Warnings({ folded = false }: { folded?: boolean }): VNode | null {
  const form = useForm();
  const warnings = (form.watcher.shown.value.evaluation?.result as Common | null | undefined)?.warnings ?? [];
  if (warnings.length === 0) return null;
  const choose = ({ field, value }: Choice): void => form.set(field, value as Json);
  const notices = warnings.map((problem) => (
    <Notice kind="warning" problem={problem} onChoose={folded ? undefined : choose} />
  ));
  if (!folded) return <div class="warnings">{notices}</div>;
  return (
    <details>
      <summary>Warnings: {warnings.length}</summary>
      {notices}
    </details>
  );
}

export function Progress(): VNode | null {
  const { watcher } = useForm();
  if (watcher.shown.value.cancelled) {
    return (
      <div class="progress">
        <span>Cancelled, so there are no intervals or probabilities.</span>
        <button type="button" onClick={watcher.restart}>
          Run again
        </button>
      </div>
    );
  }
  if (watcher.progress.value === undefined) return null;
  return (
    <div class="progress running">
      <progress aria-label="Simulation" value={watcher.progress.value} />
      <button type="button" onClick={watcher.cancel}>
        Cancel
      </button>
    </div>
  );
}
