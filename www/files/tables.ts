/** Puts a new table to work in the scenario. */
import { lastOf } from "../core/lists.ts";
import { live } from "../core/thread.ts";
import type { AnalysisName, JsonObject } from "../core/types.ts";
import type { App } from "../state/app.ts";
import { blankScenario, nameOf, type SavedTable, type Scenario, setAt } from "../state/scenario.ts";
import { fedFrom, feeding, routed, withTable } from "../state/tables.ts";
import { NEW_TABLE } from "../state/work.ts";

/** No yearly series is longer. */
const MOST_SERIES_TEXT = 200_000;

interface Arrival {
  /** The analysis on whose screen the table was given. */
  analysis?: AnalysisName;
  /** Inputs that an ASPIC file sets. */
  settings?: JsonObject;
}

function offer(app: App, code: string, message: string, label: string, onChoose: () => void): void {
  const choices = [{ label, field: "", value: null }];
  app.message.value = { kind: "warning", problem: { code, field: "data", message, choices }, onChoose };
}

/** Starts a clean scenario in place of a worked example. The user may have typed their own stock's values over its. */
export function leaveExample(app: App): void {
  if (!app.isExample()) return;
  const [left, wasUntouched] = [app.work.peek().scenario.peek(), app.isUntouchedExample()];
  app.leaveExample();
  if (wasUntouched || !left.stock) return;
  const bring = (): void => {
    app.message.value = undefined;
    app.work.peek().change((own) => {
      const m = left.stock?.m !== undefined && !left.links?.m ? undefined : own.links?.m;
      const [example, stock] = [left.example, { ...left.stock, ...own.stock }];
      const capture =
        (stock.length_capture ?? stock.age_capture) === undefined ? own.links?.capture : undefined;
      const brought = { ...own, example, stock, distributions: left.distributions };
      return setAt(setAt(brought, ["links", "m"], m), ["links", "capture"], capture);
    });
  };
  const message = `Your data start a scenario of their own, with none of the values of “${nameOf(left)}”.`;
  offer(app, "left_example", message, "Bring those values here", bring);
}

/** Sets a table that has just been added on its route. */
export async function adopt(app: App, key: string, { analysis, settings = {} }: Arrival): Promise<void> {
  const work = app.work.peek();
  const preview = await work.calculator.preview(work.scenario.peek(), key).catch(() => undefined);
  const plan = await work.calculator.plan(work.scenario.peek(), key);
  const table = work.scenario.peek().tables?.[key];
  if (!preview || !table || work !== app.work.peek()) return;
  const name = table.name?.replace(/\.\w+$/, "");
  const start = (scenario: Scenario, own: string): Scenario => {
    // The route has the last word, so that a table gives one verdict whichever screen it is dropped on.
    const fed = routed(analysis ? feeding(scenario, analysis, own) : scenario, own, plan);
    return Object.entries(settings).reduce(
      (so, [input, value]) => setAt(so, ["analyses", "surplus-production", "input", input], value),
      scenario.name ? fed : { ...fed, name },
    );
  };
  work.change((scenario) => start(scenario, key), NEW_TABLE);
  work.endStep();
  const scenario = work.scenario.peek();
  if (Object.keys(scenario.tables ?? {}).length < 2) return;
  const kept = [
    ...fedFrom(scenario, (other) => other !== key),
    ...(scenario.stock ? ["the values typed so far"] : []),
  ];
  const message =
    kept.length > 0
      ? `This table joins the scenario's others, and is used together with: ${kept.join("; ")}. Is it of another stock?`
      : "This table joins the scenario's others. Is it of another stock?";
  const moveOut = async (): Promise<void> => {
    if (work.scenario.peek() === scenario) work.undo();
    if (await app.turnTo(blankScenario()))
      app.work.peek().change((blank) => start(...withTable(blank, table)));
    else work.redo();
  };
  offer(app, "second_table", message, "Start a new scenario with it", () => void moveOut());
}

/** Joins a table to the scenario's other, if the two are the catches and the indices of one series. */
export async function joinedToOther(app: App, table: SavedTable): Promise<boolean> {
  const work = app.work.peek();
  const others = Object.entries(work.scenario.peek().tables ?? {}).filter(([, { simulated }]) => !simulated);
  const [key, other] = lastOf(others) ?? [];
  if (!key || !other?.text || !table.text || other.text.length + table.text.length > MOST_SERIES_TEXT)
    return false;
  const [first, second] = [other.text, table.text];
  const text = await live.run((call) => call("join", first, second)).catch(() => undefined);
  if (text === undefined || work !== app.work.peek()) return false;
  const notes = [
    ...(other.notes ?? []),
    ...(table.notes ?? []),
    `${other.name} and ${table.name} were joined by year.`,
  ];
  // What was said of its columns was said of one table alone.
  work.change((scenario) =>
    setAt(scenario, ["tables", key], {
      name: `${other.name} with ${table.name}`,
      text,
      notes: notes.slice(-20),
    }),
  );
  app.table.value = key;
  return true;
}

export async function addText(
  app: App,
  table: SavedTable,
  analysis?: AnalysisName,
  settings?: JsonObject,
): Promise<void> {
  leaveExample(app);
  const work = app.work.peek();
  if (Object.keys(work.scenario.peek().tables ?? {}).length >= 30)
    return app.say("A scenario holds at most 30 tables. Remove one first.", "refusal");
  const [next, key] = withTable(work.scenario.peek(), table);
  work.change(() => (analysis ? feeding(next, analysis, key) : next), NEW_TABLE);
  app.table.value = key;
  await adopt(app, key, { analysis, settings });
}
