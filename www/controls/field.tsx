/** One input of an analysis, as whatever control its declaration calls for. */
import type { VNode } from "preact";
import { analysisInfo, schemaAt } from "../core/catalogue.ts";
import { t } from "../core/language.ts";
import type { Json, Schema } from "../core/types.ts";
import { Distribution } from "./distribution.tsx";
import { type Form, useForm } from "./form.ts";
import { choiceOf, Control, type ControlProps, Select } from "./inputs.tsx";

/** Sliders whose useful range depends on the stock. */
function sliderFor(form: Form, path: string): [number, number] | undefined {
  const linf = form.get("growth.linf");
  if (/^(length_capture|minimum_length)$/.test(path) && typeof linf === "number")
    return [0.1 * linf, 0.9 * linf];
  return undefined;
}

export function controlProps(form: Form, path: string, schema: Schema): ControlProps {
  const feeder = form.feederOf(path);
  // A record that is missing altogether is reported on its first member.
  const [record = ""] = path.split(".");
  const isFirst = path === `${record}.${schemaAt(form.analysis, record)?.["x-order"]?.[0]}`;
  const problem =
    form.problemAt(path) ?? (isFirst && form.refusal?.field === record ? form.refusal : undefined);
  const from = feeder && analysisInfo(feeder).title;
  return {
    schema,
    name: path,
    value: form.get(path),
    from,
    error: problem?.message,
    onChange: (value) => form.set(path, value),
  };
}

function Members({ path, schema }: { path: string; schema: Schema }): VNode {
  return (
    <>
      {schema["x-order"]?.map((key) => (
        <Field path={`${path}.${key}`} />
      ))}
    </>
  );
}

function Records({ path, schema }: { path: string; schema: Schema }): VNode {
  const form = useForm();
  const items = [form.get(path) ?? []].flat();
  const setItems = (next: Json[]): void => form.set(path, next.length > 0 ? next : undefined);
  return (
    <div class="records" role="group" aria-label={schema.title}>
      {schema.description && <p class="aside">{schema.description}</p>}
      {items.map((_, i) => (
        <div class="record" key={`${i} of ${items.length}`}>
          <Members path={`${path}.${i}`} schema={schema.items!} />
          <button
            type="button"
            class="quiet"
            aria-label={t("Remove item {number} of {list}", { number: i + 1, list: schema.title ?? "" })}
            onClick={() => setItems(items.filter((_, other) => other !== i))}
          >
            {t("Remove")}
          </button>
        </div>
      ))}
      {form.refusal?.field === path && <p class="error">{form.refusal.message}</p>}
      <button
        type="button"
        aria-label={t("Add to {list}", { list: schema.title ?? "" })}
        disabled={items.length >= schema.maxItems!}
        onClick={() => setItems([...items, {}])}
      >
        {t("Add")}
      </button>
    </div>
  );
}

/** A choice among the columns of the analysis's table that have few enough values to group by. */
function ColumnChoice(props: ControlProps): VNode {
  const columns = useForm().preview?.columns.filter(({ values }) => values && values.length > 1) ?? [];
  const names = new Set([...columns.map(({ name }) => name), ...(props.value ? [String(props.value)] : [])]);
  return (
    <Select
      {...props}
      schema={choiceOf(
        props.schema.title,
        [...names].map((name) => [name, name]),
        { description: props.schema.description },
      )}
      empty={t("no column|None")}
    />
  );
}

/** `more` adds to the field's declaration, as a slider does that only one screen needs. */
export function Field({ path, more }: { path: string; more?: Schema }): VNode {
  const form = useForm();
  const declared = schemaAt(form.analysis, path);
  if (!declared) return <p class="error">{t("This analysis has no input called {name}.", { name: path })}</p>;
  if (declared.items?.properties) return <Records path={path} schema={declared} />;
  if (declared.properties && path.includes(".")) {
    return (
      <details open={form.get(path) !== undefined}>
        <summary>{declared.title}</summary>
        <Members path={path} schema={declared} />
      </details>
    );
  }
  if (declared.properties) return <Members path={path} schema={declared} />;
  const slider = sliderFor(form, path);
  const props = controlProps(form, path, {
    ...declared,
    ...declared.anyOf?.[0],
    ...(slider && { "x-slider": slider }),
    ...more,
  });
  if (path === "group_by") return <ColumnChoice {...props} />;
  if (declared.anyOf?.[1]?.properties?.distribution)
    return <Distribution path={path} declared={declared} central={props} />;
  return <Control {...props} />;
}
