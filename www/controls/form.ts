/** What every control of one analysis shares. */
import { computed, type ReadonlySignal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { AnalysisName, Choice, Json, JsonObject, Preview, Problem } from "../core/types.ts";
import { answered } from "../state/answers.ts";
import type { Watcher } from "../state/evaluation.ts";
import { feederOf, valueOf, withInput } from "../state/inputs.ts";
import type { Work } from "../state/work.ts";

export class Form {
  private watched = new Map<string, ReadonlySignal<unknown>>();

  constructor(
    readonly work: Work,
    readonly analysis: AnalysisName,
    readonly watcher: Watcher,
    /** The analysis's table, once it has been read. */
    readonly preview?: Preview,
  ) {}

  /** Gives what `read` does. A control that asks is rebuilt only when that changes, and not at each step of another's slider. */
  private watch<T>(name: string, read: () => T): T {
    if (!this.watched.has(name)) this.watched.set(name, computed(read));
    return this.watched.get(name)!.value as T;
  }

  /** The stock as the links last filled it. */
  get fed(): JsonObject | undefined {
    return this.watcher.shown.value.evaluation?.stock as JsonObject | undefined;
  }

  get refusal(): Problem | undefined {
    return this.watch("refusal", () => this.watcher.shown.value.evaluation?.refusal ?? undefined);
  }

  get(path: string): Json | undefined {
    return this.watch(`value ${path}`, () =>
      valueOf(this.work.scenario.value, this.analysis, path, this.fed),
    );
  }

  /** The analysis that feeds this input, if one does. */
  feederOf(path: string): AnalysisName | undefined {
    return this.watch(`feeder ${path}`, () => feederOf(this.work.scenario.value, this.analysis, path));
  }

  set(path: string, value: Json | undefined): void {
    this.setAll({ [path]: value });
  }

  setAll(values: Record<string, Json | undefined>): void {
    const entries = Object.entries(values);
    this.work.change(
      (scenario) =>
        entries.reduce(
          (next, [path, value]) => withInput(next, this.analysis, path, value, this.fed),
          scenario,
        ),
      Object.keys(values).join(),
    );
  }

  /** Takes up an answer to a question that this analysis asks, or one that feeds it. */
  answer(choice: Pick<Choice, "field" | "value">, analysis: string = this.analysis): void {
    this.work.change((scenario) => answered(scenario, analysis as AnalysisName, choice, this.fed));
  }

  /** The refusal, if it is about this input or a part of it. */
  problemAt(path: string): Problem | undefined {
    const field = this.refusal?.field;
    return field === path || field?.startsWith(`${path}.`) ? this.refusal : undefined;
  }
}

export const FormContext = createContext<Form | undefined>(undefined);

export const useForm = (): Form => useContext(FormContext)!;
