/** Putting a table to work: which analyses read it, and what they then feed. */
import { analysisInfo } from "../core/catalogue.ts";
import type { AnalysisName, Preview, Role } from "../core/types.ts";
import { description } from "../core/wasm.ts";
import { listed } from "./inputs.ts";
import { getAt, type SavedTable, type Scenario, setAt } from "./scenario.ts";

/** The analyses that a new table starts if it has their columns. The rest read it when the user turns to them. */
const FIRST_STEPS: AnalysisName[] = [
  "growth",
  "length-weight",
  "maturity",
  "catch-curve",
  "surplus-production",
];

export function withTable(scenario: Scenario, table: SavedTable): [Scenario, string] {
  let number = 1;
  while (scenario.tables?.[`table${number}`]) number++;
  return [setAt(scenario, ["tables", `table${number}`], table), `table${number}`];
}

export function withoutTable(scenario: Scenario, key: string): Scenario {
  let next = setAt(scenario, ["tables", key], undefined);
  for (const [name, setup] of Object.entries(scenario.analyses ?? {})) {
    if (setup.table !== key) continue;
    next = setAt(next, ["analyses", name, "table"], undefined);
    for (const [quantity, source] of Object.entries(scenario.links ?? {})) {
      if (source === name) next = setAt(next, ["links", quantity], undefined);
    }
  }
  return next;
}

export const rolesIn = (preview: Preview): Role[] => preview.columns.flatMap(({ roles }) => roles);

export function suits(analysis: AnalysisName, preview: Preview): boolean {
  const { columns } = analysisInfo(analysis);
  return columns.length > 0 && columns.every((role) => role === "group" || rolesIn(preview).includes(role));
}

/** Has an analysis read a table. Settings made for another table's rows and ages do not carry over. */
export function reading(scenario: Scenario, analysis: AnalysisName, key: string): Scenario {
  const before = scenario.analyses?.[analysis];
  const particular = [
    "where",
    "columns",
    "group_by",
    "first_age",
    "last_age",
    "plus_age",
    "oldest_age",
    "effort",
    "regimes",
    "first_year",
    "last_year",
    "share_effort",
  ];
  const input = Object.entries(before?.input ?? {}).filter(
    ([name]) => !before?.table || before.table === key || !particular.includes(name),
  );
  // Status groups the catch curve's table, so its grouping goes with the old table too.
  const ungrouped =
    analysis === "catch-curve" && before?.table && before.table !== key && scenario.analyses?.status
      ? listed(setAt(scenario, ["analyses", "status", "input", "group_by"], undefined), "status")
      : scenario;
  return setAt(ungrouped, ["analyses", analysis], {
    table: key,
    ...(input.length > 0 && { input: Object.fromEntries(input) }),
  });
}

/** Has an analysis read a table and feed the stock. A size at first capture that is already typed stays. */
export function feeding(scenario: Scenario, analysis: AnalysisName, key: string): Scenario {
  let next = reading(scenario, analysis, key);
  for (const { name, keys } of description.quantities) {
    const isKept =
      name === "effort_m" ||
      (name === "capture" && keys.some((own) => getAt(scenario, ["stock", own]) !== undefined));
    if (analysisInfo(analysis).feeds.includes(name) && !isKept) next = setAt(next, ["links", name], analysis);
  }
  return next;
}

/** Starts the first steps that a new table suits, and returns their names. */
export function adopted(scenario: Scenario, key: string, preview: Preview): [Scenario, AnalysisName[]] {
  const steps = FIRST_STEPS.filter((analysis) => suits(analysis, preview));
  // A year and a catch beside an age or length are a catch at age, not a yearly series.
  const isSample = rolesIn(preview).some((role) => role === "age" || role === "length");
  const started = steps.filter((analysis) => analysis !== "surplus-production" || !isSample);
  if (isSample && !started.includes("catch-curve")) started.push("length-catch-curve");
  const next = started.reduce((so, analysis) => feeding(so, analysis, key), scenario);
  return [started.length > 0 ? listed(next, "status") : next, started];
}

/** The quantities that are fed from these tables, by their labels. */
export function fedFrom(scenario: Scenario, isAmong: (key: string) => boolean): string[] {
  const tableOf = (quantity: string): string | undefined =>
    scenario.analyses?.[scenario.links?.[quantity] as AnalysisName]?.table;
  return description.quantities
    .filter(({ name }) => tableOf(name) !== undefined && isAmong(tableOf(name)!))
    .map(({ label }) => label);
}
