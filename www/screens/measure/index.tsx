/** The measuring screen: lengths tapped in on deck, their histogram, and the verdict once there are fish enough. */
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { lastOf } from "../../core/lists.ts";
import { addText } from "../../files/tables.ts";
import { useApp } from "../../state/app.ts";
import type { Figure } from "../../core/types.ts";
import { Notice } from "../../results/notices.tsx";
import { Plot } from "../../results/plot.tsx";
import { getAt, setAt } from "../../state/scenario.ts";
import { withoutTable } from "../../state/tables.ts";
import { useAsync } from "../../state/use-async.ts";
import { Keypad } from "./keypad.tsx";
import {
  emptyLog,
  logIn,
  type Marks,
  rowsOf,
  today,
  type Unit,
  unitOf,
  withFish,
  withoutLast,
} from "./log.ts";
import { Species, Verdict } from "./verdict.tsx";

/** With fewer, the core withholds the verdict. */
const FEWEST_FISH = 50;
/** The series' style for black ink. */
const INK = 100;

function withMaturity(figure: Figure, length: number): Figure {
  const line = { ...figure.layers[0]!, name: "Maturity", labelled: true, style: INK, x: [length], y: [] };
  return { ...figure, layers: [...figure.layers, { ...line, mark: "vertical" }] };
}

export function MeasureScreen(): VNode {
  const app = useApp();
  const work = app.work.value;
  const [chosenUnit, setUnit] = useState<Unit>("cm");
  const scenario = work.scenario.value;
  const key = logIn(scenario);
  const table = key === undefined ? undefined : scenario.tables![key];
  const [unit, rows] = [unitOf(table?.text ?? "") ?? chosenUnit, rowsOf(table?.text ?? "")];
  const overview = useAsync(() => (key ? work.calculator.overview(scenario, key) : undefined), [table]).value;
  const maturity = getAt(scenario, ["stock", "length_maturity"]);
  const figure = useMemo(
    () =>
      overview?.figure && typeof maturity === "number"
        ? withMaturity(overview.figure, maturity * (unit === "mm" ? 10 : 1))
        : overview?.figure,
    [overview, maturity],
  );
  const rewrite = (change: (text: string) => string): boolean => {
    const own = logIn(app.work.peek().scenario.peek());
    if (own === undefined) return false;
    app.work.peek().change((now) => {
      const text = change(now.tables![own]!.text!);
      return rowsOf(text).length > 0 ? setAt(now, ["tables", own, "text"], text) : withoutTable(now, own);
    });
    return true;
  };
  const add = (length: string, marks: Marks): void => {
    if (rewrite((text) => withFish(text, length, marks))) return;
    app.leaveExample(`Measured from ${today()}`);
    void addText(app, { name: "Measured fish", text: withFish(emptyLog(unit), length, marks) });
  };
  const units = (
    <select aria-label="Unit" value={unit} onChange={(event) => setUnit(event.currentTarget.value as Unit)}>
      <option>cm</option>
      <option>mm</option>
    </select>
  );
  const ofToday = rows.filter(([date]) => date === today()).length;
  return (
    <div class="workspace measure">
      <div class="board">
        <p class="tally" role="status">
          {ofToday < rows.length
            ? `${rows.length} fish, ${ofToday} of them on ${today()}.`
            : `${rows.length} fish on ${today()}.`}{" "}
          {rows.length < FEWEST_FISH && `A verdict needs ${FEWEST_FISH}.`}
        </p>
        <div class="growing">
          {overview?.question && (
            <Notice
              kind="refusal"
              problem={overview.question}
              onChoose={({ field, value }) =>
                work.change((now) => setAt(now, ["tables", key!, "reading", ...field.split(".")], value))
              }
            />
          )}
          {figure && <Plot figure={figure} height={() => 150} />}
          {!table && (
            <p class="aside">
              Tap a length, then Save. Each fish is kept at once, and a later day adds to the same table.
            </p>
          )}
        </div>
        <Keypad
          unit={table ? unit : units}
          last={lastOf(rows)?.[1]}
          onFish={add}
          onUndo={() => rewrite(withoutLast)}
        />
      </div>
      <div class="card">
        {rows.length >= FEWEST_FISH && <Verdict />}
        {!scenario.example && <Species />}
        <button type="button" class="quiet" onClick={() => ((app.table.value = key), app.go("data"))}>
          See the table
        </button>
      </div>
    </div>
  );
}
