import type { VNode } from "preact";
import { Field } from "../controls/field.tsx";
import { useForm } from "../controls/form.ts";
import { schemaAt } from "../core/catalogue.ts";
import type { Json, Results } from "../core/types.ts";

/** The user's own options, a line to each, under the table that compares them. */
export function Proposals(): VNode {
  const form = useForm();
  const items = [form.get("options") ?? []].flat();
  const put = (next: Json[]): void => form.set("options", next.length > 0 ? next : undefined);
  const result = form.watcher.shown.value.lastResult as Results["advice"] | undefined;
  const isSeries = result?.options[0]?.b_over_bmsy != null;
  const survival = {
    default: form.get("discard_survival") ?? schemaAt("advice", "discard_survival")!.default,
  };
  return (
    <div class="proposals" role="group" aria-label="Your options">
      {items.map((_, i) => (
        <div class="proposal" role="group" aria-label={`Option ${i + 1}`} key={`${i} of ${items.length}`}>
          <Field path={`options.${i}.effort_percent`} />
          {(!isSeries || form.get(`options.${i}.minimum_length`)) && (
            <Field path={`options.${i}.minimum_length`} />
          )}
          {!isSeries && <Field path={`options.${i}.discard_survival`} more={survival} />}
          <button type="button" class="quiet" onClick={() => put(items.filter((_, other) => other !== i))}>
            Remove
          </button>
        </div>
      ))}
      <button
        type="button"
        disabled={items.length >= schemaAt("advice", "options")!.maxItems!}
        onClick={() => put([...items, {}])}
      >
        Add an option of your own
      </button>
    </div>
  );
}
