/** The steps, their screens, and the way on. */
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { analysisInfo } from "../core/catalogue.ts";
import { screenOf, screens } from "../screens/index.ts";
import type { Panel } from "../screens/panel.ts";
import { useApp } from "../state/app.ts";
import type { ViewName } from "../state/places.ts";
import { type Guide, nextAfter, useGuide } from "./guide.ts";

function Tabs({
  label,
  kind,
  tabs,
}: {
  label: string;
  kind: string;
  tabs: [title: string, view: ViewName, isCurrent: boolean, isDone?: boolean][];
}): VNode {
  const app = useApp();
  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    const current = bar.current!.querySelector<HTMLElement>("[aria-current]");
    bar.current!.scrollLeft =
      (current?.offsetLeft ?? 0) - (bar.current!.clientWidth - (current?.offsetWidth ?? 0)) / 2;
  }, [app.view.value]);
  return (
    <nav class={kind} aria-label={label} ref={bar}>
      {tabs.map(([title, view, isCurrent, isDone]) => (
        <button
          type="button"
          key={title}
          aria-current={isCurrent ? "page" : undefined}
          data-step={isDone === undefined ? undefined : isDone ? "done" : "needs"}
          title={isDone === undefined ? undefined : isDone ? "Done" : "Needs something"}
          onClick={() => isCurrent || app.go(view)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}

/** The line keeps its room while it is empty, so that the screen under it holds still. */
function NextStep({ guide }: { guide: Guide | undefined }): VNode {
  const app = useApp();
  const next = guide && nextAfter(app.view.value, guide);
  return (
    <aside class="next" aria-label="Next step">
      {next && (
        <>
          <p title={next.text}>
            <strong>Next:</strong> {next.text}
          </p>
          <button type="button" class="quiet" onClick={() => app.go(next.view)}>
            {next.label} →
          </button>
        </>
      )}
    </aside>
  );
}

export function Navigation(): VNode {
  const app = useApp();
  const guide = useGuide(app);
  const isDone = (views: ViewName[]): boolean | undefined =>
    views.map((own) => guide?.isDone[own]).find((state) => state !== undefined);
  const [view, { analyses, links }] = [app.view.value, app.work.value.scenario.peek()];
  const current = screenOf(view)!;
  // A screen opens on the analysis that gives Z or growth, or else on the first that the scenario uses.
  const first = (views: ViewName[]): ViewName =>
    views.find((own) => own === "status") ??
    views.find((own) => own === links?.z) ??
    views.find((own) => own === links?.growth) ??
    views.find((own) => own in (analyses ?? {})) ??
    views[0]!;
  const tabOf = ({ analysis, family }: Panel): string => family ?? analysisInfo(analysis).title;
  const under = (tab: string): ViewName[] =>
    current.panels.filter((panel) => tabOf(panel) === tab).map(({ analysis }) => analysis);
  const tabs = [...new Set(current.panels.map(tabOf))];
  const kin = tabs.map(under).find((views) => views.includes(view)) ?? [];
  return (
    <>
      <Tabs
        label="Steps"
        kind="steps"
        tabs={screens.map((screen) => [
          screen.title,
          first(screen.views),
          screen === current,
          isDone(screen.views),
        ])}
      />
      {tabs.length > 1 && (
        <Tabs
          label={current.title}
          kind="substeps"
          tabs={tabs.map((tab) => [tab, first(under(tab)), under(tab).includes(view)])}
        />
      )}
      {!app.isExample() && !["measure", "report", "lessons"].includes(view) && <NextStep guide={guide} />}
      {kin.length > 1 && (
        <nav class="pills methods" aria-label="Method">
          {kin.map((own) => (
            <button type="button" key={own} aria-pressed={own === view} onClick={() => app.go(own)}>
              {analysisInfo(own).title}
            </button>
          ))}
        </nav>
      )}
    </>
  );
}
