import type { VNode } from "preact";
import type { View } from "../core/types.ts";
import { Remarks } from "./lead.tsx";

/** The few numbers that matter, and what they mean. */
export function Summary({ view }: { view: View }): VNode {
  return (
    <>
      <dl class="headlines">
        {view.headlines.map(({ label, value, detail }) => (
          <div>
            <dt>{label}</dt>
            <dd class={value.length > 12 ? "value long" : "value"}>{value}</dd>
            <dd class="aside">{detail}</dd>
          </div>
        ))}
      </dl>
      {view.summary && (
        <p class="sentence">
          {view.lead && <strong>{view.lead.headline}. </strong>}
          {view.summary}
        </p>
      )}
      {view.lead && <Remarks remarks={view.lead.remarks} />}
    </>
  );
}
