import type { VNode } from "preact";
import type { Table } from "../core/types.ts";

/** The options of advice. On a narrow screen each row becomes a card, so that none of it is out of sight. */
export function Options({ table: { title, columns, rows, stamp } }: { table: Table }): VNode {
  const shown = columns.map((_, i) => i).filter((i) => i > 0 && rows.some((row) => row[i] !== null));
  return (
    <>
      <table class="options">
        <caption class="unseen">{title}</caption>
        <thead>
          <tr>
            {[0, ...shown].map((i) => (
              <th scope="col">{columns[i]}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              <th scope="row">{row[0]}</th>
              {shown.map((i) => {
                const [value, range] = String(row[i] ?? "").split(/ (?=\()/);
                return (
                  <td data-label={columns[i]}>
                    <span>
                      {value} {range && <span class="aside">{range}</span>}
                    </span>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="aside">Brackets hold 95% of the range. {stamp && `${stamp}.`}</p>
    </>
  );
}
