/** Where each input of an analysis lives in the scenario, and what setting it does. */
import { analysisInfo, quantityOf, readingOption, schemaAt, sourcesOf } from "../core/catalogue.ts";
import type { AnalysisName, Json, JsonObject } from "../core/types.ts";
import { description } from "../core/wasm.ts";
import { getAt, type Path, type Scenario, setAt } from "./scenario.ts";

/** Setting one of a pair of alternatives clears the other. */
function rivals(key: string): string[] {
  const [, measure, what] = /^(age|length)_(capture|maturity)/.exec(key) ?? [];
  const other = `${measure === "age" ? "length" : "age"}_${what}`;
  return what ? [other, `${other}_95`] : [];
}

/** The path in the scenario: among the stock's values, the table's reading options, or the analysis's own inputs. */
export function homeOf(scenario: Scenario, analysis: AnalysisName, path: string): Path {
  const [first = "", ...rest] = path.split(".");
  // A column's name may hold points of its own.
  const inner = first === "where" ? [rest.join(".")] : rest;
  const own = ["analyses", analysis, "input", first];
  const [stockKey, table] = [schemaAt(analysis, first)?.["x-stock"], scenario.analyses?.[analysis]?.table];
  if (getAt(scenario, own) !== undefined || first === "where") return [...own, ...inner];
  const base = analysisInfo(analysis).extends as AnalysisName | null;
  if (base && schemaAt(base, first)) return homeOf(scenario, base, path);
  if (stockKey === "seed") return ["seed"];
  if (stockKey) return ["stock", stockKey, ...inner];
  return table && readingOption(first) ? ["tables", table, "reading", first, ...inner] : [...own, ...inner];
}

/** The analysis that feeds this input, if one does. */
export function feederOf(scenario: Scenario, analysis: AnalysisName, path: string): AnalysisName | undefined {
  const [part, key] = homeOf(scenario, analysis, path);
  const quantity = part === "stock" ? quantityOf(key) : undefined;
  const source = quantity && scenario.links?.[quantity.name];
  return quantity && sourcesOf(quantity.name, analysis).some(({ name }) => name === source)
    ? (source as AnalysisName)
    : undefined;
}

/** An input's value. `fed` is the stock as the links last filled it. */
export function valueOf(
  scenario: Scenario,
  analysis: AnalysisName,
  path: string,
  fed?: JsonObject,
): Json | undefined {
  const home = homeOf(scenario, analysis, path);
  return feederOf(scenario, analysis, path) ? getAt(fed, home.slice(1)) : getAt(scenario, home);
}

const rounded = (value: Json | undefined): Json | undefined =>
  value === undefined
    ? value
    : (JSON.parse(
        JSON.stringify(value, (_, part) => (typeof part === "number" ? Number(part.toPrecision(4)) : part)),
      ) as Json);

/** Ends a link, keeping the values that it last gave as typed ones. */
export function unlinked(scenario: Scenario, quantity: string, fed?: JsonObject): Scenario {
  const { keys, of_fit } = description.quantities.find(({ name }) => name === quantity)!;
  const keep = (next: Scenario, key: string): Scenario =>
    setAt(next, ["stock", key], of_fit.includes(key) ? undefined : rounded(getAt(fed, [key])));
  const gave = keys.some((key) => getAt(fed, [key]) !== undefined);
  return setAt(gave ? keys.reduce(keep, scenario) : scenario, ["links", quantity], undefined);
}

/** Lists an analysis among those that the scenario runs and reports. */
export const listed = (scenario: Scenario, analysis: AnalysisName): Scenario =>
  scenario.analyses?.[analysis] ? scenario : setAt(scenario, ["analyses", analysis], {});

export function withInput(
  scenario: Scenario,
  analysis: AnalysisName,
  path: string,
  value: Json | undefined,
  fed?: JsonObject,
): Scenario {
  const home = homeOf(scenario, analysis, path);
  let next = scenario;
  if (home[0] === "stock") {
    if (feederOf(scenario, analysis, path)) next = unlinked(next, quantityOf(home[1])!.name, fed);
    for (const rival of value === undefined ? [] : rivals(home[1]!))
      next = setAt(next, ["stock", rival], undefined);
  }
  return listed(setAt(next, home, value ?? undefined), analysis);
}
