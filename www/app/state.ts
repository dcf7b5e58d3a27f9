/** The state of the whole calculator, around the scenario in hand. */
import { batch, signal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Choice, Problem } from "../core/types.ts";
import type { ViewName } from "../screens/index.ts";
import type { Scenario } from "../state/scenario.ts";
import type { Saved } from "../state/storage.ts";
import { Work } from "../state/work.ts";

/** A message across the top of the page, with any choices that it offers. */
export interface Message {
  problem: Problem;
  kind: "refusal" | "warning";
  onChoose?: (choice: Choice) => void;
}

export interface Place {
  view: ViewName;
  figure?: string;
}

export class App {
  readonly work;
  readonly view = signal<ViewName>("yield-per-recruit");
  readonly figure = signal<string | undefined>(undefined);
  /** The table that the Data screen shows. */
  readonly table = signal<string | undefined>(undefined);
  readonly message = signal<Message | undefined>(undefined);
  /** What a slow step is doing, while it lasts. */
  readonly doing = signal<string | undefined>(undefined);
  readonly compared = signal<{ id: string; scenario: Scenario }[]>([]);
  /** Where the work stands in the browser's storage. It has no place there until it is first changed. */
  readonly saved = signal<Saved | undefined>(undefined);
  readonly saving = signal<"idle" | "busy" | "failed">("idle");

  constructor(scenario: Scenario) {
    this.work = signal(new Work(scenario));
  }

  /** Turns to another scenario. The one in hand stays where it was saved. */
  open(scenario: Scenario, place?: Place, saved?: Saved): void {
    const before = this.work.peek();
    batch(() => {
      [this.work.value, this.saved.value, this.message.value] = [new Work(scenario), saved, undefined];
      if (place) this.go(place.view, place.figure);
    });
    before.calculator.close();
    // With nowhere to save it, the earlier work would be lost, so it becomes the step to undo to.
    if (this.saving.peek() === "failed" && before.past.peek().length > 0)
      this.work.peek().past.value = [...before.past.peek(), before.scenario.peek()];
  }

  go(view: ViewName, figure?: string): void {
    batch(() => ([this.view.value, this.figure.value] = [view, figure]));
  }

  say(text: string, kind: Message["kind"] = "warning"): void {
    this.message.value = { problem: { code: "message", field: "", message: text }, kind };
  }

  isUntouchedExample(): boolean {
    const work = this.work.peek();
    return work.scenario.peek().example !== undefined && work.past.peek().length === 0 && !this.saved.peek();
  }
}

export const AppContext = createContext<App | undefined>(undefined);

export const useApp = (): App => useContext(AppContext)!;
