import type { ComponentChildren, VNode } from "preact";
import type { Remark, View } from "../core/types.ts";

export function Remarks({ remarks }: { remarks: Remark[] }): VNode | null {
  if (remarks.length === 0) return null;
  return (
    <dl class="remarks">
      {remarks.map(({ id, label, text }) => (
        <div key={id} data-remark={id}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  view: View;
  /** The verdict, once it is that of the present inputs. Until then the words are dimmed. */
  verdict: unknown;
  /** What stands between the finding and the remarks on it. */
  children?: ComponentChildren;
}

/** A verdict or advice: its headline, what was found, and the remarks on that. */
export function Lead({ view: { lead, summary }, verdict, children }: Props): VNode | null {
  if (!lead) return null;
  return (
    <div class={`verdict${verdict ? "" : " dimmed"}`} data-verdict={verdict}>
      <div class="lead" data-tone={verdict ? lead.tone : undefined}>
        <h2>{lead.headline}</h2>
        <p class="sentence">{summary}</p>
      </div>
      {children}
      <Remarks remarks={lead.remarks} />
    </div>
  );
}
