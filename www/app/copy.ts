/** The calculator's own text, for the copies of itself that it hands out. */
import type { Scenario } from "../state/scenario.ts";

export const SAVED_WORK_ID = "saved-work";
export const PROGRAM_ID = "program";

/** The one script that is the whole product, and that defines the element too. */
export const programText = (): string => document.getElementById(PROGRAM_ID)?.textContent ?? "";

let pristine: HTMLElement;

/** Takes note of the page as it was loaded, before anything is drawn in it. */
export function rememberPage(): void {
  pristine = document.documentElement.cloneNode(true) as HTMLElement;
}

/** The whole calculator as one file, with a scenario in it if one is given. */
export function pageText(scenario?: Scenario): string {
  const page = pristine.cloneNode(true) as HTMLElement;
  // A copy has no folder of files beside it, as an installed site has.
  for (const element of page.querySelectorAll(`#${SAVED_WORK_ID}, [data-site]`)) element.remove();
  if (scenario) {
    const carrier = Object.assign(document.createElement("script"), {
      id: SAVED_WORK_ID,
      type: "application/json",
    });
    // With no "<" in it, no name or note can close the element.
    carrier.textContent = JSON.stringify(scenario).replaceAll("<", "\\u003c");
    page.querySelector("head")!.append(carrier);
  }
  return `<!doctype html>\n${page.outerHTML}`;
}
