/** The scenario document, and reading and writing it by path without changing the original. */
import { replaced } from "../core/lists.ts";
import type { AnalysisName, Json, JsonObject } from "../core/types.ts";

export interface SavedTable {
  name?: string;
  text?: string;
  simulated?: boolean;
  reading?: JsonObject;
  notes?: string[];
}

/** As docs/scenario.schema.json, except that inputs may be half typed. */
export interface Scenario {
  format: string;
  version: number;
  name?: string;
  notes?: string;
  example?: string;
  seed?: number;
  stock?: JsonObject;
  distributions?: Record<string, JsonObject>;
  links?: Record<string, string>;
  tables?: Record<string, SavedTable>;
  analyses?: Partial<Record<AnalysisName, { table?: string; input?: JsonObject }>>;
}

export type Path = readonly string[];

export const nameOf = (scenario: Scenario): string => scenario.name?.trim() || "Untitled";

export function getAt(root: unknown, path: Path): Json | undefined {
  const step = (value: unknown, key: string): unknown =>
    typeof value === "object" && value !== null && Object.prototype.hasOwnProperty.call(value, key)
      ? (value as JsonObject)[key]
      : undefined;
  return (path.reduce(step, root) ?? undefined) as Json | undefined;
}

/** A copy with one value set, or removed if it is undefined. An object that is left empty goes too. */
export function setAt<T>(root: T, path: Path, value: unknown): T {
  const write = (node: unknown, [key, ...rest]: Path): unknown => {
    if (key === undefined) return value;
    const inner = write(getAt(node, [key]), rest);
    if (Array.isArray(node)) return replaced(node, Number(key), inner ?? {});
    const entries = Object.entries({ ...(typeof node === "object" ? node : {}), [key]: inner }).filter(
      ([, kept]) => kept !== undefined,
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return write(root, path) as T;
}

/** Sets several values, by dotted paths. */
export const patched = (scenario: Scenario, changes: Record<string, unknown>): Scenario =>
  Object.entries(changes).reduce((next, [path, value]) => setAt(next, path.split("."), value), scenario);

export function withoutText(scenario: Scenario): Scenario {
  return Object.keys(scenario.tables ?? {}).reduce(
    (next, key) => setAt(next, ["tables", key, "text"], ""),
    scenario,
  );
}

/** Whether two scenarios give the same results. */
export function calculatesAlike(a: Scenario, b: Scenario): boolean {
  const parts = ["example", "seed", "stock", "distributions", "links", "tables", "analyses"] as const;
  return parts.every((part) => a[part] === b[part]);
}

/** The seed is the command line's, so that a table gives the same chances in both. */
export const blankScenario = (name?: string): Scenario => ({
  format: "perrecruit-scenario",
  version: 1,
  ...(name && { name }),
  seed: 1,
  links: { m: "natural-mortality" },
});

export const textSize = (scenario: Scenario): number =>
  Object.values(scenario.tables ?? {}).reduce((sum, { text }) => sum + (text?.length ?? 0), 0);
