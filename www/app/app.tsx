/** The whole calculator. */
import { type ComponentChildren, render, type VNode } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { analysisInfo, isAnalysis } from "../core/catalogue.ts";
import { examples } from "../examples/index.ts";
import { Lessons } from "../screens/lessons.tsx";
import { ReportScreen } from "../report/screen.tsx";
import { Notice } from "../results/notices.tsx";
import { DarkContext } from "../results/plot.tsx";
import { AnalysisScreen } from "../screens/analysis.tsx";
import { DataScreen } from "../screens/data/index.tsx";
import { screenOf } from "../screens/index.ts";
import { MeasureScreen } from "../screens/measure/index.tsx";
import { nameOf } from "../state/scenario.ts";
import { Footer } from "./about.tsx";
import { Header } from "./header.tsx";
import { LeaveDialog } from "./leave-dialog.tsx";
import { Navigation } from "./navigation.tsx";
import { arrive, keepAddress, keepSaving } from "./keeping.ts";
import { openFile } from "../files/opening.ts";
import { App, AppContext, useApp } from "../state/app.ts";
import { dark, followTheme } from "./theme.ts";
import { warmUp } from "./warm-up.ts";

function Banners(): VNode {
  const { message, doing, saving, compared } = useApp();
  return (
    <div class="banners" role="status">
      {saving.value === "failed" && (
        <p class="notice warning">
          Your work is not being saved: this browser's storage is blocked or full. To keep it, use Share.
        </p>
      )}
      {doing.value && <p class="notice">{doing.value}</p>}
      {message.value && (
        <div class="dismissable">
          <Notice {...message.value} />
          <button type="button" class="quiet" onClick={() => (message.value = undefined)}>
            Dismiss
          </button>
        </div>
      )}
      {compared.value.length > 0 && (
        <div class="dismissable">
          <p class="notice">
            Comparing with {compared.value.map(({ scenario }) => nameOf(scenario)).join("; ")}.
          </p>
          <button type="button" class="quiet" onClick={() => (compared.value = [])}>
            Stop comparing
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
      This screen could not be shown. Your work is safe.{" "}
      <button type="button" onClick={retry}>
        Try again
      </button>
    </p>
  );
}

function Screen(): VNode {
  const view = useApp().view.value;
  const panel = screenOf(view)?.panels.find(({ analysis }) => analysis === view);
  const Plain = { data: DataScreen, measure: MeasureScreen, report: ReportScreen }[view as string] ?? Lessons;
  return <Guard key={view}>{panel ? <AnalysisScreen panel={panel} /> : <Plain />}</Guard>;
}

function Page({ app }: { app: App }): VNode {
  return (
    <AppContext.Provider value={app}>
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
    const [file, view] = [event.dataTransfer?.files[0], app.view.value];
    if (!file) return;
    event.preventDefault();
    void openFile(app, file, isAnalysis(view) && analysisInfo(view).columns.length > 0 ? view : undefined);
  });
}

export async function mount(root: HTMLElement): Promise<void> {
  warmUp();
  const app = new App(examples[0]!.scenario);
  followTheme();
  await arrive(app, true);
  root.textContent = "";
  render(<Page app={app} />, root);
  keepSaving(app);
  keepAddress(app);
  listen(app);
}
