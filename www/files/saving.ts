/** The work in hand as a file. Once it is in one, leaving the page loses nothing. */
import { download } from "../controls/buttons.tsx";
import type { App } from "../state/app.ts";
import { nameOf } from "../state/scenario.ts";
import { pageText } from "./copy.ts";

export function saveScenarioFile(app: App): void {
  const work = app.work.peek();
  const scenario = (work.elsewhere = work.scenario.peek());
  download(nameOf(scenario), "perrecruit.json", JSON.stringify(scenario, null, 2), "application/json");
}

export function saveCopy(app: App): void {
  const work = app.work.peek();
  const scenario = (work.elsewhere = work.scenario.peek());
  download(nameOf(scenario), "html", pageText(scenario, app.saved.peek()?.id), "text/html");
}
