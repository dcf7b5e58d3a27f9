/** The whole calculator. */
import { effect } from "@preact/signals";
import { type ComponentChildren, type FunctionComponent, render, type VNode } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { analysisInfo, isAnalysis } from "../core/catalogue.ts";
import { messageOf } from "../core/types.ts";
import { examples, scenarioOf } from "../examples/index.ts";
import { Lessons } from "../screens/lessons.tsx";
import { FisheryReport } from "../report/fishery.tsx";
import { ReportScreen } from "../report/screen.tsx";
import { Notice } from "../results/notices.tsx";
import { DarkContext } from "../results/plot.tsx";
import { AnalysisScreen } from "../screens/analysis.tsx";
import { DataScreen } from "../screens/data/index.tsx";
import { FisheryScreen } from "../screens/fishery/index.tsx";
import { SpeciesBar } from "../screens/fishery/species-bar.tsx";
import { panelOf } from "../screens/index.ts";
import { MeasureScreen } from "../screens/measure/index.tsx";
import type { ViewName } from "../state/places.ts";
import { nameOf } from "../state/scenario.ts";
import { Footer } from "./about.tsx";
import { Header } from "./header.tsx";
import { language } from "./language.tsx";
import { LeaveDialog } from "./leave-dialog.tsx";
import { Navigation } from "./navigation.tsx";
import { arrive, keepAddress, keepSaving } from "./keeping.ts";
import { openFile } from "../files/opening.ts";
import { App, AppContext, useApp } from "../state/app.ts";
import { dark, followTheme } from "./theme.ts";
import { warmUp } from "./warm-up.ts";
import { t } from "../core/language.ts";

function Banners(): VNode {
  const { message, doing, saving, compared } = useApp();
  return (
    <div class="banners" role="status">
      {saving.value === "failed" && (
        <p class="notice warning">
          {t(
            "Your work is not being saved: this browser's storage is blocked or full. To keep it, use Share.",
          )}
        </p>
      )}
      {doing.value && <p class="notice doing">{doing.value}</p>}
      {message.value && (
        <div class="dismissable">
          <Notice {...message.value} />
          <button type="button" class="quiet" onClick={() => (message.value = undefined)}>
            {t("Dismiss")}
          </button>
        </div>
      )}
      {compared.value.length > 0 && (
        <div class="dismissable">
          <p class="notice">
            {t("Comparing with {scenarios}.", {
              scenarios: compared.value.map(({ scenario }) => nameOf(scenario)).join("; "),
            })}
          </p>
          <button type="button" class="quiet" onClick={() => (compared.value = [])}>
            {t("Stop comparing")}
          </button>
        </div>
      )}
    </div>
  );
}

/** A screen that fails must leave the header working, so that the work can still be undone or saved. */
function Guard({ children }: { children: ComponentChildren }): VNode {
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  if (!error) return <>{children}</>;
  return (
    <p class="notice refusal" role="alert">
      {t("This screen could not be shown. Your work is safe.")}{" "}
      <button type="button" onClick={retry}>
        {t("Try again")}
      </button>
    </p>
  );
}

/** The screens of a whole fishery, each with the one that stands in where there is only a stock. */
const OF_FISHERY: Partial<Record<ViewName, [FunctionComponent, ViewName]>> = {
  fishery: [FisheryScreen, "status"],
  "fishery-report": [FisheryReport, "report"],
};
const PLAIN: Partial<Record<ViewName, FunctionComponent>> = {
  data: DataScreen,
  measure: MeasureScreen,
  lessons: Lessons,
};

function Screen(): VNode {
  const app = useApp();
  const work = app.work.value;
  const [Plain, [Whole, view = app.view.value] = []] = [PLAIN[app.view.value], OF_FISHERY[app.view.value]];
  if (Plain)
    return (
      <Guard key={view}>
        <Plain />
      </Guard>
    );
  if (work.failure.value !== undefined)
    return (
      <p class="notice refusal" role="alert">
        {messageOf(work.failure.value)}
      </p>
    );
  if (work.isWaiting)
    return (
      <p class="empty" aria-busy="true">
        {t("Reading…")}
      </p>
    );
  const [panel, roster] = [panelOf(view), work.fishery.value?.roster];
  if (Whole && roster)
    return (
      <Guard key={app.view.value}>
        <Whole />
      </Guard>
    );
  // Nothing that was drawn for one species stays in view under another's name.
  return (
    <>
      <SpeciesBar />
      <Guard key={`${view} ${roster?.in_hand}`}>
        {panel ? <AnalysisScreen panel={panel} /> : <ReportScreen />}
      </Guard>
    </>
  );
}

function Page({ app }: { app: App }): VNode {
  return (
    <AppContext.Provider value={app} key={language.value.code}>
      <DarkContext.Provider value={dark.value}>
        <Header />
        <Navigation />
        <main>
          <Banners />
          <Screen />
        </main>
        <Footer />
        <LeaveDialog />
      </DarkContext.Provider>
    </AppContext.Provider>
  );
}

function listen(app: App): void {
  addEventListener("keydown", (event) => {
    const key =
      (event.ctrlKey || event.metaKey) && !document.querySelector("dialog[open]")
        ? event.key.toLowerCase()
        : "";
    if ((key !== "z" && key !== "y") || (event.target as Element).closest(".grid, per-recruit")) return;
    event.preventDefault();
    (key === "y" || event.shiftKey ? app.work.value.redo : app.work.value.undo)();
  });
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => {
    const [files, view] = [[...(event.dataTransfer?.files ?? [])], app.view.value];
    if (files.length > 0) event.preventDefault();
    for (const file of files)
      void openFile(app, file, isAnalysis(view) && analysisInfo(view).columns.length > 0 ? view : undefined);
  });
}

export async function mount(root: HTMLElement): Promise<void> {
  const opening = scenarioOf(examples[0]!);
  warmUp(opening);
  const app = new App(opening);
  followTheme();
  await arrive(app, true);
  root.textContent = "";
  render(<Page app={app} />, root);
  effect(() => void root.classList.toggle("at-measure", app.view.value === "measure"));
  keepSaving(app);
  keepAddress(app);
  listen(app);
}
