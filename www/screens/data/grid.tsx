/** A page of a table's rows, each cell of which can be corrected. */
import type { VNode } from "preact";
import { short } from "../../controls/numbers.ts";
import type { Preview } from "../../core/types.ts";

const PAGE_ROWS = 25;

interface Props {
  preview: Preview;
  first: number;
  onPage: (first: number) => void;
  onEdit: (row: number, column: number, text: string) => void;
}

export function Grid({ preview, first, onPage, onEdit }: Props): VNode {
  const written = preview.written as [string, number][];
  const isLast = first + PAGE_ROWS >= preview.row_count;
  const rows = isLast
    ? [...preview.rows, { number: preview.next_row, cells: written.map(() => "") }]
    : preview.rows;
  const page = (label: string, to: number, disabled: boolean): VNode => (
    <button type="button" disabled={disabled} onClick={() => onPage(to)}>
      {label}
    </button>
  );
  return (
    <>
      <div class="scroll" tabIndex={0} role="group" aria-label="Rows of the table">
        <table class="grid">
          <thead>
            <tr>
              <th scope="col">Row</th>
              {written.map(([name]) => (
                <th scope="col">{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ number, cells }) => (
              <tr key={number}>
                <th scope="row">{number === preview.next_row ? "New" : number}</th>
                {written.map(([name, place], i) => (
                  <td key={`${place} ${cells[i]}`}>
                    <input
                      aria-label={`${name}, row ${number}`}
                      defaultValue={cells[i]}
                      onChange={(event) => onEdit(number, place, event.currentTarget.value)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="pager">
        <span>
          Rows of data {short(first + 1)} to {short(first + preview.rows.length)} of{" "}
          {short(preview.row_count)}
        </span>
        {page("First", 0, first === 0)}
        {page("Previous", Math.max(0, first - PAGE_ROWS), first === 0)}
        {page("Next", first + PAGE_ROWS, isLast)}
        {page("Last", Math.floor((preview.row_count - 1) / PAGE_ROWS) * PAGE_ROWS, isLast)}
      </div>
    </>
  );
}
