/** One table: what was understood of it, where to go with it, its columns and its rows. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useApp } from "../../state/app.ts";
import { analysisInfo, analysisNames } from "../../core/catalogue.ts";
import {
  type AnalysisName,
  type Choice,
  type JsonObject,
  messageOf,
  type Preview,
} from "../../core/types.ts";
import { setAt } from "../../state/scenario.ts";
import { reading, suits } from "../../state/tables.ts";
import { useAsync } from "../../state/use-async.ts";
import { Columns } from "./columns.tsx";
import { Filters } from "./filters.tsx";
import { Grid, PAGE_ROWS } from "./grid.tsx";
import { Mixtures } from "./mixtures.tsx";
import { Understood } from "./understood.tsx";

/** The analyses that the table's columns allow. */
function Uses({ tableKey, preview }: { tableKey: string; preview: Preview }): VNode | null {
  const app = useApp();
  const work = app.work.value;
  const isReading = (analysis: AnalysisName): boolean =>
    work.scenario.value.analyses?.[analysis]?.table === tableKey;
  const canGroup = preview.columns.some(
    ({ values, roles }) => values && values.length > 1 && roles.every((role) => role === "sex"),
  );
  const suited = analysisNames().filter(
    (analysis) => suits(analysis, preview) && (analysis !== "compare-groups" || canGroup),
  );
  const turnTo = (analysis: AnalysisName): void => {
    if (!isReading(analysis)) work.change((scenario) => reading(scenario, analysis, tableKey));
    app.go(analysis);
  };
  if (suited.length === 0) return null;
  return (
    <div class="chips" role="group" aria-label="Analyses of this table">
      <span>Go on to</span>
      {suited.map((analysis) => (
        <button type="button" onClick={() => turnTo(analysis)}>
          {analysisInfo(analysis).title}
        </button>
      ))}
      <button type="button" onClick={() => app.go("status")}>
        Status
      </button>
    </div>
  );
}

export function TableView({ tableKey }: { tableKey: string }): VNode {
  const work = useApp().work.value;
  const table = work.scenario.value.tables![tableKey]!;
  const [first, setFirst] = useState(0);
  const [edits] = useState({ queue: Promise.resolve() });
  const [failure, setFailure] = useState<unknown>();
  const { value: preview, error = failure } = useAsync(
    () => work.calculator.preview(work.scenario.value, tableKey, first),
    [table, first],
  );
  const overview = useAsync(() => work.calculator.overview(work.scenario.value, tableKey), [table]).value;
  const answer = ({ field, value }: Choice): void => {
    const path = field.startsWith("where.") ? ["where", field.slice("where.".length)] : field.split(".");
    put("reading", setAt(table.reading, path, value));
  };
  const put = (part: string, value: unknown): void =>
    work.change((scenario) => setAt(scenario, ["tables", tableKey, part], value));
  // Each edit is made to the text that the one before it left.
  const inTurn = (job: () => Promise<void>): void =>
    void (edits.queue = edits.queue.then(job).catch(setFailure));
  const write = async (row: number, cells: [number, string][]): Promise<void> => {
    for (const [column, text] of cells)
      put("text", await work.calculator.edit(work.scenario.peek(), tableKey, row, column, text));
  };
  const edit = (row: number, column: number, text: string): void =>
    inTurn(() => write(row, [[column, text]]));
  const add = (cells: [number, string][]): void =>
    inTurn(async () => {
      const { next_row, row_count } = await work.calculator.preview(work.scenario.peek(), tableKey);
      await write(next_row, cells);
      setFirst(row_count - (row_count % PAGE_ROWS));
    });
  const skipped = (preview?.skipped ?? []) as [number, string][];
  return (
    <div class="results" aria-busy={!(preview && overview) && !error}>
      <div class="card">
        {error !== undefined && (
          <p class="notice refusal" role="alert">
            {messageOf(error)}
          </p>
        )}
        {error !== undefined && (table.text?.length ?? 0) < 200_000 && (
          <textarea
            aria-label="The table's text"
            rows={12}
            wrap="off"
            value={table.text}
            onChange={(event) => put("text", event.currentTarget.value)}
          />
        )}
        {!preview && !error && <p class="empty">Reading…</p>}
        {preview && (
          <>
            <h2>
              {table.name}
              {table.simulated && <span class="tag">Simulated data</span>}
            </h2>
            <Mixtures work={work} tableKey={tableKey} preview={preview} />
            {overview && <Understood overview={overview} notes={table.notes ?? []} onChoose={answer} />}
            <Uses tableKey={tableKey} preview={preview} />
            {preview.columns.length > 0 && <h3>What the columns mean</h3>}
            <Columns
              preview={preview}
              reading={table.reading ?? {}}
              onChange={(next) => put("reading", next)}
            />
            <Filters
              preview={preview}
              kept={(table.reading?.where ?? {}) as JsonObject}
              onChange={(column, values) => put("reading", setAt(table.reading, ["where", column], values))}
            />
            <h3>What was read</h3>
            <p class="aside">
              {preview.header_row ? `The header is row ${preview.header_row}. ` : "There is no header. "}
              {skipped.map(([row, why]) => `Row ${row} is left out. ${why} `)}
              Type in a cell to correct it.
            </p>
            <Grid preview={preview} first={first} onPage={setFirst} onEdit={edit} onAdd={add} />
          </>
        )}
      </div>
    </div>
  );
}
