/** The report's first page, which stands alone. */
import type { VNode } from "preact";
import type { Evaluation } from "../core/types.ts";
import { messageOf } from "../core/types.ts";
import { svgOf } from "../results/exports.ts";
import { Lead } from "../results/lead.tsx";
import { Options } from "../results/options.tsx";

export const addressOf = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

function NoVerdict({ status }: { status?: Evaluation }): VNode {
  const problem =
    status?.blocked.find(({ problem }) => problem.code !== "missing")?.problem ?? status?.refusal;
  return (
    <p class="notice">
      There is no verdict on the stock.{" "}
      {problem ? messageOf(problem) : "That needs total mortality, or catch and effort."}
    </p>
  );
}

export function Brief({ status, advice }: { status?: Evaluation; advice?: Evaluation }): VNode {
  if (!status?.view.lead) return <NoVerdict status={status} />;
  const gauge = status.view.figures.find(({ id }) => id === "gauge");
  const options = advice?.view.tables.find(({ id }) => id === "options");
  return (
    <>
      <Lead view={status.view} verdict={status.result?.verdict}>
        {gauge && (
          <figure class="wide">
            <img src={addressOf(svgOf(gauge, 660, 120))} alt={`${gauge.x.title}. ${gauge.caption}`} />
            <figcaption class="aside">{gauge.caption}</figcaption>
          </figure>
        )}
      </Lead>
      {advice?.refusal && <p class="notice warning">There is no advice. {messageOf(advice.refusal)}</p>}
      {advice?.view.lead && options && (
        <div class="whole">
          <h3>{advice.view.lead.headline}</h3>
          <p>{advice.view.summary}</p>
          <Options table={options} />
          <p class="aside">{advice.view.lead.remarks.find(({ id }) => id === "caveat")?.text}</p>
        </div>
      )}
    </>
  );
}
