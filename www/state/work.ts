/** The scenario being worked on, with its history. */
import { signal } from "@preact/signals";
import { Calculator } from "./calculator.ts";
import { settled } from "./answers.ts";
import { lastOf } from "../core/lists.ts";
import type { Scenario } from "./scenario.ts";
import { routed } from "./tables.ts";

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
  /** The scenario as the user has it apart from the browser's storage: as it was opened, or last saved to a file. */
  elsewhere: Scenario;
  /** The saved copy of the calculator that it came in, if it did. */
  origin: string | undefined;
  private routing = Promise.resolve();
  private last = { input: "", time: 0 };

  constructor(scenario: Scenario) {
    this.scenario = signal(scenario.analyses?.status?.input ? settled(scenario) : scenario);
    this.elsewhere = this.scenario.peek();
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
    if (after.tables !== before.tables) this.routing = this.routing.then(() => this.reroute(before, after));
  }

  /** When a table comes to be read otherwise, its route follows, as part of the same step. */
  private async reroute(before: Scenario, after: Scenario): Promise<void> {
    for (const [key, { text, reading }] of Object.entries(after.tables ?? {})) {
      const old = before.tables?.[key];
      if (!old || (old.text === text && old.reading === reading)) continue;
      const [was, plan] = [await this.calculator.plan(before, key), await this.calculator.plan(after, key)];
      if (
        JSON.stringify(was) !== JSON.stringify(plan) &&
        this.future.peek().length === 0 &&
        this.scenario.peek().tables?.[key]
      )
        this.scenario.value = routed(this.scenario.peek(), key, plan, was);
    }
  }

  /** Ends the present step, so that the next change is one of its own. */
  endStep(): void {
    this.last.input = "";
  }

  undo = (): void => this.move(this.past, this.future);
  redo = (): void => this.move(this.future, this.past);

  private move(from: typeof this.past, to: typeof this.past): void {
    const scenario = lastOf(from.value);
    if (!scenario) return;
    [from.value, to.value] = [from.value.slice(0, -1), [...to.value, this.scenario.value]];
    this.endStep();
    this.scenario.value = scenario;
  }
}
