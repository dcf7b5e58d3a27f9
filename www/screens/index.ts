/** The screens, in the order of the work. */
import type { ViewName } from "../state/places.ts";
import { panels as growth } from "./growth.tsx";
import { panels as naturalMortality } from "./natural-mortality.tsx";
import type { Panel } from "./panel.ts";
import { panels as production } from "./production.tsx";
import { panels as risk } from "./risk.tsx";
import { panels as status } from "./status.tsx";
import { panels as totalMortality } from "./total-mortality.tsx";
import { panels as yieldPerRecruit } from "./yield-per-recruit.tsx";

export interface Screen {
  title: string;
  views: ViewName[];
  panels: Panel[];
}

const screen = (title: string, panels: Panel[]): Screen => ({
  title,
  panels,
  views: panels.map(({ analysis }) => analysis),
});

export const screens: Screen[] = [
  { title: "Data", views: ["data", "measure"], panels: [] },
  screen("Growth", growth),
  screen("Natural mortality", naturalMortality),
  screen("Total mortality", totalMortality),
  screen("Yield per recruit", yieldPerRecruit),
  screen("Risk", risk),
  screen("Production", production),
  screen("Status", status),
  { title: "Report", views: ["report"], panels: [] },
  { title: "Lessons", views: ["lessons"], panels: [] },
];

export const screenOf = (view: string | null): Screen | undefined =>
  screens.find(({ views }) => views.includes(view as ViewName));
