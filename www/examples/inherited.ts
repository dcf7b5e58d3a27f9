/** Once a table of the user's own is in, what is left of a worked example is a trap unless it is named. */
import { stockSchema } from "../core/catalogue.ts";
import { type Scenario, setAt } from "../state/scenario.ts";
import { fedFrom, withoutTable } from "../state/tables.ts";
import { exampleOf } from "./index.ts";

function leftOver(scenario: Scenario): { values: string[]; tables: string[] } {
  const [original, tables] = [exampleOf(scenario)?.scenario, Object.entries(scenario.tables ?? {})];
  if (!original || tables.every(([, { simulated }]) => simulated)) return { values: [], tables: [] };
  const isUnchanged = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) === JSON.stringify(scenario.stock?.[key]);
  return {
    values: Object.entries(original.stock ?? {})
      .filter(isUnchanged)
      .map(([key]) => key),
    tables: tables.filter(([key]) => original.tables?.[key]).map(([key]) => key),
  };
}

/** The names of what still comes from the example, in one phrase; empty if nothing does. */
export function inheritedFrom(scenario: Scenario): string {
  const { values, tables } = leftOver(scenario);
  return [
    ...values.map((key) => stockSchema(key)?.title),
    ...fedFrom(scenario, (key) => tables.includes(key)),
  ].join("; ");
}

export function withoutInherited(scenario: Scenario): Scenario {
  const { values, tables } = leftOver(scenario);
  const cleared = values.reduce(
    (next, key) => setAt(next, ["stock", key], undefined),
    tables.reduce(withoutTable, scenario),
  );
  return cleared.stock?.m === undefined ? setAt(cleared, ["links", "m"], "natural-mortality") : cleared;
}
