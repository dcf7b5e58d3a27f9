import type { VNode } from "preact";
import { Field } from "../controls/field.tsx";
import { useForm } from "../controls/form.ts";
import type { Panel } from "./panel.ts";
import { adding, capture, comparedWithM, folded, growth, maturity, weight } from "./shared.tsx";

function Compared(): VNode {
  const paths = { capture: ["compare_lengths"], none: [] }[String(useForm().get("compare"))] ?? [
    "m_low",
    "m_high",
  ];
  return (
    <>
      {paths.map((path) => (
        <Field key={path} path={path} />
      ))}
    </>
  );
}

export const panels: Panel[] = [
  {
    analysis: "yield-per-recruit",
    sections: [
      comparedWithM,
      { title: "Fishing", source: "z", items: ["z", "f_current"] },
      capture,
      { title: "Curves", items: ["compare", <Compared />, "count_from", "age_recruit"] },
      growth,
      weight,
      adding(maturity, "spr_target"),
      { title: "Options", folded: true, items: ["age_max", "f_limit", "f"] },
    ],
  },
  {
    analysis: "age-schedule",
    sections: [
      {
        title: "Effort and size limits",
        items: [
          "multiplier",
          "minimum_length",
          "maximum_length",
          "discard_survival",
          "undersized_below_length",
        ],
      },
      { title: "Limits by age", folded: true, items: ["minimum_age", "maximum_age", "undersized_below_age"] },
      { title: "Intervals of age", items: ["ages", "age_from", "age_to", "age_step", "within_interval"] },
      { title: "Fleets", items: ["fleets"] },
      adding(comparedWithM, "m_at_age"),
      folded(growth),
      folded(adding(weight, "weights")),
      folded(adding(maturity, "spr_target")),
      { title: "Other cases", folded: true, items: ["cases"] },
    ],
  },
];
