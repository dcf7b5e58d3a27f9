/** Runs the analyses of one scenario on the workers. */
import { isFishery, type Scenario, textSize, withoutText, withParts } from "./scenario.ts";
import { spoken } from "../core/language.ts";
import { lastOf } from "../core/lists.ts";
import type { Appended } from "../core/service.ts";
import { type Call, live, Stopped, type Thread, threads } from "../core/thread.ts";
import type {
  AnalysisName,
  Evaluation,
  Overview,
  Parts,
  Preview,
  Roster,
  StockRow,
  Started,
} from "../core/types.ts";

/** A share of a long run takes about this long, so that a keystroke or a cancel never waits for more. */
const SHARE_MS = 40;
/** Tables larger than this stay on one worker, since each worker would need its own copy. */
const MOST_SHARED_TEXT = 4_000_000;

let sessions = 0;

/** An answer that was sought before its screen was built. Only the next question can take it. */
let foreseen: { question: unknown[]; answer: Promise<Evaluation> } | undefined;

const bare = (scenario: Scenario): string => JSON.stringify(withoutText(scenario));

export class Calculator {
  private id = ++sessions;
  private open = new AbortController();

  /** The results that it keeps hold sentences, so it has one language for good. */
  constructor(readonly language = spoken()) {}

  /** Brings a worker's copies of the tables up to date, then runs the job there. */
  private on<T>(
    thread: Thread,
    scenario: Scenario,
    job: (call: Call) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    return thread.run(
      async (call) => {
        const held = thread.tables.get(this.id) ?? new Map<string, string>();
        thread.tables.set(this.id, held);
        // A species' scenario has only some of its fishery's tables, so the others stay.
        for (const [key, { text = "" }] of Object.entries(scenario.tables ?? {})) {
          if (text === held.get(key)) continue;
          await call("load", this.id, key, text);
          held.set(key, text);
        }
        return job(call);
      },
      signal ? [this.open.signal, signal] : [this.open.signal],
      this.language,
    );
  }

  /** The point estimates or, given every replicate, the full result. */
  async evaluate(
    scenario: Scenario,
    analysis: AnalysisName,
    replicates?: Float64Array,
    signal?: AbortSignal,
  ): Promise<Evaluation> {
    const [early, question] = [foreseen, [scenario, analysis, replicates, this.language]];
    foreseen = undefined;
    if (early?.question.every((part, i) => part === question[i])) return early.answer;
    const text = bare(scenario);
    return JSON.parse(
      await this.on(live, scenario, (call) => call("evaluate", this.id, text, analysis, replicates), signal),
    ) as Evaluation;
  }

  /** Starts on the point estimates that a screen is about to ask for. */
  foresee(scenario: Scenario, analysis: AnalysisName): void {
    const answer = this.evaluate(scenario, analysis);
    answer.catch(() => undefined);
    foreseen = { question: [scenario, analysis, undefined, this.language], answer };
  }

  /** The point estimates, kept out of the way of the worker that answers each keystroke where that can be done. */
  async glance(scenario: Scenario, analysis: AnalysisName, signal: AbortSignal): Promise<Evaluation> {
    const thread = textSize(scenario) > MOST_SHARED_TEXT ? live : lastOf(threads)!;
    const text = bare(scenario);
    if (signal.aborted) throw new Stopped();
    const job = (call: Call): Promise<string> => call("evaluate", this.id, text, analysis);
    return JSON.parse(
      await this.on(thread, scenario, job, thread === live ? undefined : signal),
    ) as Evaluation;
  }

  /** Runs an analysis for nothing, in short jobs, on a worker that no keystroke waits for. */
  async rehearse(scenario: Scenario, analysis: AnalysisName, count: number): Promise<void> {
    const [thread, text] = [lastOf(threads)!, bare(scenario)];
    if (thread === live) return;
    const rows = await this.on(thread, scenario, (call) =>
      call("replicates", this.id, text, analysis, 0, count),
    );
    await this.on(thread, scenario, (call) => call("evaluate", this.id, text, analysis, rows));
  }

  /** The workers that may each hold a copy of the scenario's tables. */
  threadsFor(scenario: Scenario): Thread[] {
    return textSize(scenario) > MOST_SHARED_TEXT ? [live] : threads;
  }

  /** Every replicate, in short jobs on these workers. Resolves to nothing once `signal` cancels it. */
  private async replicates(
    scenario: Scenario,
    [analysis, count]: [AnalysisName, number],
    workers: Thread[],
    signal?: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<Float64Array | undefined> {
    const text = bare(scenario);
    const shares: Float64Array[] = [];
    let [next, done] = [0, 0];
    const work = async (thread: Thread): Promise<void> => {
      for (let size = 4; next < count && !signal?.aborted;) {
        const [place, from, to, began] = [
          shares.push(new Float64Array()) - 1,
          next,
          Math.min(next + size, count),
          performance.now(),
        ];
        next = to;
        // A worker other than the live one may still be on its own first fit, which is worth ending.
        const job = (call: Call): Promise<Float64Array> =>
          call("replicates", this.id, text, analysis, from, to);
        shares[place] = await this.on(thread, scenario, job, thread === live ? undefined : signal);
        size = Math.ceil(size * Math.min(SHARE_MS / (performance.now() - began), 8));
        onProgress?.((done += to - from) / count);
      }
    };
    await Promise.all(workers.map(work)).catch((error: unknown) => {
      if (!signal?.aborted) throw error;
    });
    if (signal?.aborted) return undefined;
    const all = new Float64Array(shares.reduce((sum, share) => sum + share.length, 0));
    shares.reduce((offset, share) => (all.set(share, offset), offset + share.length), 0);
    return all;
  }

  /** Runs the replicates on all the workers. Resolves to nothing once `signal` cancels it. */
  async simulate(
    scenario: Scenario,
    analysis: AnalysisName,
    count: number,
    signal?: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<Evaluation | undefined> {
    const all = await this.replicates(
      scenario,
      [analysis, count],
      this.threadsFor(scenario),
      signal,
      onProgress,
    );
    return all && this.evaluate(scenario, analysis, all);
  }

  /** One species' row of its fishery's table, all worked out on one worker. */
  async row(
    fishery: Scenario,
    species: string,
    thread: Thread,
    signal: AbortSignal,
  ): Promise<StockRow | undefined> {
    const stock = await this.stockOf(fishery, species, fishery, thread);
    const row = (all?: Float64Array): Promise<Started> =>
      this.on(thread, stock, (call) => call("row", this.id, bare(stock), species, all));
    const first = await row();
    if (first.replicates === 0) return first.row;
    const all = await this.replicates(stock, ["status", first.replicates], [thread], signal);
    return all && (await row(all)).row;
  }

  roster(fishery: Scenario): Promise<Roster> {
    return this.on(live, fishery, (call) => call("roster", this.id, bare(fishery)));
  }

  /** The ordinary scenario of one species. The parts that equal those of `earlier` stay the same objects. */
  async stockOf(fishery: Scenario, species: string, earlier = fishery, thread = live): Promise<Scenario> {
    return withParts(
      fishery,
      await this.on(thread, fishery, (call) => call("stockOf", this.id, bare(fishery), species)),
      earlier,
    );
  }

  /** What a scenario becomes when its tables have changed, or a species is first named. */
  async follow(before: Scenario, after: Scenario, named?: string): Promise<Parts> {
    const survey = isFishery(before)
      ? ""
      : await this.on(live, before, (call) => call("survey", this.id, bare(before)));
    return this.on(live, after, (call) => call("follow", this.id, bare(after), survey, named));
  }

  /** A table with another's new fish after its own; nothing if the two are of different kinds. */
  append(scenario: Scenario, key: string, text: string): Promise<Appended | null> {
    const reading = scenario.tables?.[key]?.reading ?? {};
    return this.on(live, scenario, (call) => call("append", this.id, key, reading, text)).catch(() => null);
  }

  /** The full result, simulation and all. */
  async complete(scenario: Scenario, analysis: AnalysisName, signal?: AbortSignal): Promise<Evaluation> {
    const first = await this.evaluate(scenario, analysis, undefined, signal);
    return (
      (first.replicates > 0 && (await this.simulate(scenario, analysis, first.replicates, signal))) || first
    );
  }

  preview(scenario: Scenario, key: string, first = 0): Promise<Preview> {
    return this.on(live, scenario, (call) =>
      call("preview", this.id, key, scenario.tables?.[key]?.reading ?? {}, first),
    );
  }

  overview(scenario: Scenario, key: string): Promise<Overview> {
    return this.on(live, scenario, (call) =>
      call("overview", this.id, key, scenario.tables?.[key]?.reading ?? {}),
    );
  }

  /** A table's text with one cell changed. */
  edit(scenario: Scenario, key: string, row: number, column: number, text: string): Promise<string> {
    return this.on(live, scenario, (call) => call("edit", this.id, key, row, column, text));
  }

  /** Stops its work, and frees the workers' copies of the tables and results. */
  close(): void {
    this.open.abort();
    this.open = new AbortController();
    for (const thread of threads)
      void thread.run(async (call) => thread.tables.delete(this.id) && call("close", this.id));
  }
}
