/** The scenario being worked on, with its history. */
import { signal } from "@preact/signals";
import { Calculator } from "../core/calculator.ts";
import type { Scenario } from "./scenario.ts";

const MOST_UNDO = 200;
/** Changes to one input this close together undo as one. */
const MERGE_MS = 1200;

/** Adding a table and putting it to work are one step, however long the reading takes. */
export const NEW_TABLE = "new table";

export class Work {
  readonly scenario;
  readonly past = signal<Scenario[]>([]);
  readonly future = signal<Scenario[]>([]);
  /** Tells this work from any other, in this visit or another. */
  readonly token = Math.random().toString(36);
  readonly calculator = new Calculator();
  private last = { input: "", time: 0 };

  constructor(scenario: Scenario) {
    this.scenario = signal(scenario);
  }

  /** Makes a change. `input` names what was changed, so that a drag or a typed number is one step. */
  change(edit: (scenario: Scenario) => Scenario, input = ""): void {
    const [before, time] = [this.scenario.peek(), Date.now()];
    const after = edit(before);
    if (after === before) return;
    if (
      input === "" ||
      input !== this.last.input ||
      (time - this.last.time > MERGE_MS && input !== NEW_TABLE)
    ) {
      this.past.value = [...this.past.peek().slice(1 - MOST_UNDO), before];
    }
    if (this.future.peek().length > 0) this.future.value = [];
    this.last = { input, time };
    this.scenario.value = after;
  }

  /** Ends the present step, so that the next change is one of its own. */
  endStep(): void {
    this.last.input = "";
  }

  undo = (): void => this.move(this.past, this.future);
  redo = (): void => this.move(this.future, this.past);

  private move(from: typeof this.past, to: typeof this.past): void {
    const scenario = from.value.at(-1);
    if (!scenario) return;
    [from.value, to.value] = [from.value.slice(0, -1), [...to.value, this.scenario.value]];
    this.endStep();
    this.scenario.value = scenario;
  }
}
