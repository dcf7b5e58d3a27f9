/** The table behind one analysis: which it is, its text if that is short, and which of its rows count. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { adopt, openFile } from "../../app/opening.ts";
import { useApp } from "../../app/state.ts";
import { FileButton } from "../../controls/buttons.tsx";
import { useForm } from "../../controls/form.ts";
import { choiceOf, Select } from "../../controls/inputs.tsx";
import { short } from "../../controls/numbers.ts";
import type { Common, JsonObject } from "../../core/types.ts";
import { description } from "../../core/wasm.ts";
import { setAt } from "../../state/scenario.ts";
import { feeding, reading, withTable } from "../../state/tables.ts";
import { NEW_TABLE } from "../../state/work.ts";

/** A longer table is edited on the Data screen, a page at a time. */
const MOST_TYPED = 6000;

function Filters(): VNode | null {
  const form = useForm();
  const [opened, setOpened] = useState(false);
  const kept = (form.get("where") ?? {}) as JsonObject;
  const isMeasure = (roles: string[]): boolean =>
    roles.some((role) => !["sex", "year", "maturity"].includes(role));
  const columns =
    form.preview?.columns.filter(
      ({ name, values, roles }) => name in kept || (values && values.length > 1 && !isMeasure(roles)),
    ) ?? [];
  const names = new Set([...columns.map(({ name }) => name), ...Object.keys(kept)]);
  if (names.size === 0) return null;
  const said = Object.entries(kept).map(([name, values]) => `${name} is ${[values].flat().join(" or ")}`);
  return (
    <details open={opened} onToggle={(event) => setOpened(event.currentTarget.open)}>
      <summary>Rows: {said.length > 0 ? said.join("; ") : "all"}</summary>
      {[...names].map((name) => {
        const chosen = [kept[name] ?? []].flat().map(String);
        const toggle = (value: string): void => {
          const next = chosen.includes(value)
            ? chosen.filter((other) => other !== value)
            : [...chosen, value];
          form.set(`where.${name}`, next.length > 0 ? next : undefined);
        };
        return (
          <div class="chips" role="group" aria-label={`Keep rows by ${name}`}>
            <span>{name}</span>
            {[...new Set([...(columns.find((column) => column.name === name)?.values ?? []), ...chosen])].map(
              (value) => (
                <button type="button" aria-pressed={chosen.includes(value)} onClick={() => toggle(value)}>
                  {value}
                </button>
              ),
            )}
          </div>
        );
      })}
    </details>
  );
}

function ColumnsUsed(): VNode | null {
  const app = useApp();
  const { watcher, work, analysis } = useForm();
  const data = (watcher.shown.value.evaluation?.result as Common | null | undefined)?.data;
  const label = (role: string): string => description.roles.find(([own]) => own === role)![1] as string;
  const show = (): void => {
    app.table.value = work.scenario.value.analyses?.[analysis]?.table;
    app.go("data");
  };
  return (
    <p class="aside">
      {data &&
        `${short(data.rows_used)} rows; ${data.columns.map(({ role, name }) => `${label(role)} from “${name}”`).join(", ")}. `}
      <button type="button" class="quiet" onClick={show}>
        Check the table
      </button>
    </p>
  );
}

export function DataBox({ sample }: { sample?: string }): VNode {
  const [app, { work, analysis }] = [useApp(), useForm()];
  const { tables = {}, analyses } = work.scenario.value;
  const key = analyses?.[analysis]?.table;
  const table = key === undefined ? undefined : tables[key];
  const isTyped = table !== undefined && !table.simulated && (table.text?.length ?? 0) <= MOST_TYPED;
  const type = (event: InputEvent): void => {
    const text = (event.target as HTMLTextAreaElement).value;
    if (isTyped)
      return work.change((scenario) => setAt(scenario, ["tables", key!, "text"], text), "table text");
    const wasUntouched = app.isUntouchedExample();
    const [next, added] = withTable(work.scenario.value, { name: "Typed or pasted table", text });
    work.change(() => feeding(next, analysis, added), NEW_TABLE);
    if (text.trim().includes("\n")) void adopt(app, added, { analysis, wasUntouched });
  };
  const options = Object.entries(tables).map(([own, { name }]): [string, string] => [own, name ?? own]);
  const choose = (chosen: unknown): void =>
    work.change((scenario) =>
      chosen
        ? reading(scenario, analysis, String(chosen))
        : setAt(scenario, ["analyses", analysis], undefined),
    );
  return (
    <section class={`data-box${table ? "" : " wanted"}`}>
      <div class="section-head">
        <h2>Data</h2>
        <FileButton kind="quiet" onFile={(file) => void openFile(app, file, analysis)}>
          Choose a file
        </FileButton>
      </div>
      {options.length > 0 && (
        <Select name="table" schema={choiceOf("Table", options)} empty="None" value={key} onChange={choose} />
      )}
      <textarea
        aria-label="Type or paste a table"
        rows={table && !isTyped ? 2 : 7}
        wrap="off"
        spellcheck={false}
        placeholder={
          table && !isTyped ? "Paste another table here." : `Type or paste a table, such as:\n\n${sample}`
        }
        value={isTyped ? table.text : ""}
        onInput={type}
      />
      {table && <ColumnsUsed />}
      <Filters />
    </section>
  );
}
