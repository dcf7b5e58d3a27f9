/** Keeps one analysis's result up to date with the scenario: the point estimates at once, then the simulation. */
import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { Stopped } from "../core/thread.ts";
import { type AnalysisName, type Evaluation, messageOf, type View } from "../core/types.ts";
import { calculatesAlike, type Scenario } from "./scenario.ts";
import type { Work } from "./work.ts";

/** A simulation waits this long after a change, in case another follows. */
const SETTLE_MS = 120;
/** A first fit that takes this long shows that it is at work, and can be cancelled. */
const LONG_MS = 700;

export interface Shown {
  evaluation?: Evaluation;
  /** The latest view that had something to draw. */
  view?: View;
  /** The latest result, which outlasts a refusal so that controls built from it stay. */
  lastResult?: object;
  /** Whether that view belongs to earlier inputs. */
  stale: boolean;
  /** Whether the answer for the present inputs is still to come. */
  busy: boolean;
  cancelled?: boolean;
  crash?: string;
}

export class Watcher {
  readonly shown = signal<Shown>({ stale: false, busy: true });
  /** The share of the simulation that is done, while one runs. NaN during a first fit that is slow. */
  readonly progress = signal<number | undefined>(undefined);
  private asked: Scenario | undefined;
  private waiting = false;
  private run = new AbortController();

  constructor(
    private work: Work,
    private analysis: AnalysisName,
  ) {}

  watch(): () => void {
    const stop = this.work.scenario.subscribe(() => void this.follow());
    return () => (stop(), this.run.abort());
  }

  cancel = (): void => {
    this.run.abort();
    this.progress.value = undefined;
    this.shown.value = { ...this.shown.peek(), busy: false, cancelled: true };
  };

  restart = (): void => {
    this.asked = undefined;
    void this.follow();
  };

  private show(evaluation: Evaluation): void {
    const isDrawn =
      evaluation.view.figures.length > 0 || (!evaluation.refusal && evaluation.replicates === 0);
    const last = this.shown.peek().view;
    // A verdict from the estimate alone may be overturned by its bootstrap, so it is not shown meanwhile.
    const isPending = evaluation.view.lead !== null && evaluation.replicates > 0;
    const view = isPending || (!isDrawn && last?.figures.length) ? last : evaluation.view;
    this.shown.value = {
      evaluation,
      view,
      lastResult: evaluation.result ?? this.shown.peek().lastResult,
      stale: view !== evaluation.view,
      busy: evaluation.replicates > 0,
    };
    this.progress.value = evaluation.replicates > 0 ? 0 : undefined;
  }

  /** One request is in flight at a time. Changes made meanwhile are answered together when it returns. */
  private async follow(): Promise<void> {
    const scenario = this.work.scenario.peek();
    if (this.waiting || (this.asked && calculatesAlike(this.asked, scenario))) return;
    this.run.abort();
    const { signal } = (this.run = new AbortController());
    const isChange = this.asked !== undefined;
    [this.asked, this.waiting] = [scenario, true];
    // A slow answer must not leave the old one looking current.
    const slow = setTimeout(
      () => (this.shown.value = { ...this.shown.peek(), stale: true, busy: true, cancelled: false }),
      150,
    );
    const long = setTimeout(() => signal.aborted || (this.progress.value = NaN), LONG_MS);
    try {
      const first = await this.work.calculator
        .evaluate(scenario, this.analysis, undefined, signal)
        .finally(() => {
          clearTimeout(slow);
          clearTimeout(long);
          this.waiting = false;
          if (!signal.aborted) queueMicrotask(() => void this.follow());
        });
      this.show(first);
      // A run that a later one has replaced is aborted too, and must not cancel that one.
      if (signal.aborted && this.run.signal === signal && first.replicates > 0) return this.cancel();
      if (first.replicates === 0) return;
      if (isChange) await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      const report = (share: number): void => void (signal.aborted || (this.progress.value = share));
      const full = await this.work.calculator.simulate(
        scenario,
        this.analysis,
        first.replicates,
        signal,
        report,
      );
      if (full && !signal.aborted) this.show(full);
    } catch (error) {
      if (error instanceof Stopped) return;
      this.progress.value = undefined;
      this.shown.value = { ...this.shown.peek(), stale: true, busy: false, crash: messageOf(error) };
    }
  }
}

export function useWatcher(work: Work, analysis: AnalysisName): Watcher {
  const watcher = useMemo(() => new Watcher(work, analysis), [work, analysis]);
  useLayoutEffect(() => watcher.watch(), [watcher]);
  return watcher;
}
