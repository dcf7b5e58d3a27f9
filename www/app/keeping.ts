/** Keeps the work in the browser's storage and in the address, and finds it again. */
import { effect } from "@preact/signals";
import { messageOf } from "../core/types.ts";
import { core } from "../core/wasm.ts";
import { type Scenario, textSize } from "../state/scenario.ts";
import { listSaved, loadSaved, save, type Saved } from "../state/storage.ts";
import type { Work } from "../state/work.ts";
import { SAVED_WORK_ID } from "./copy.ts";
import { placeFor, placeIn } from "./opening.ts";
import type { App } from "./state.ts";

/** Tables with more text than this stay out of the address. */
const MOST_ADDRESS_TEXT = 150_000;
const ADDRESS_DELAY_MS = 250;

export const openText = (text: string): Scenario => core((wasm) => wasm.openScenario(text)) as Scenario;

/** Saves each change as it is made. One write is in flight at a time, and the latest change follows it. */
export function keepSaving(app: App): void {
  const chains = new WeakMap<Work, { last: Saved | undefined; queue: Promise<void> }>();
  effect(() => {
    const work = app.work.value;
    const scenario = work.scenario.value;
    const chain = chains.get(work);
    if (!chain) return void chains.set(work, { last: app.saved.peek(), queue: Promise.resolve() });
    if (app.saving.peek() === "idle") app.saving.value = "busy";
    chain.queue = chain.queue.then(async () => {
      if (scenario !== work.scenario.peek()) return;
      try {
        const before = chain.last;
        chain.last = await save(scenario, before);
        app.saving.value = scenario === work.scenario.peek() ? "idle" : "busy";
        if (work !== app.work.peek()) return;
        app.saved.value = chain.last;
        if (before && before.id !== chain.last.id)
          app.say(
            "This scenario was changed or deleted elsewhere, so your version is now saved as a separate one. Both are under Open.",
          );
      } catch {
        app.saving.value = "failed";
      }
    });
  });
  void listSaved().catch(() => (app.saving.value = "failed"));
}

/** What the browser's history keeps beside each address. */
interface Entry {
  /** The saved scenario. */
  id?: string;
  /** The work in hand, so that Back among its screens changes nothing but the screen. */
  work?: string;
}

function setAddress(entry: Entry, fragment: string, isNewScreen: boolean): void {
  try {
    history[isNewScreen ? "pushState" : "replaceState"](entry, "", fragment);
  } catch {
    // A sandboxed frame has no address of its own, and browsers limit how often one may change.
  }
}

export function keepAddress(app: App): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: { id?: string; time: number } = { time: -Infinity };
  // With nothing saved, or a save that failed, the address is the better record.
  const savedId = (): string | undefined => (app.saving.value === "failed" ? undefined : app.saved.value?.id);
  const write = (): void => {
    const scenario = app.work.peek().scenario.peek();
    const code =
      textSize(scenario) <= MOST_ADDRESS_TEXT
        ? core((wasm) => wasm.encodeScenario(JSON.stringify(scenario)))
        : undefined;
    const parts = Object.entries({ s: code, view: app.view.peek(), figure: app.figure.peek() }).filter(
      ([, value]) => value,
    );
    const id = savedId();
    const isNewScreen = (placeIn(location.hash)?.view ?? app.view.peek()) !== app.view.peek();
    setAddress(
      { id, work: app.work.peek().token },
      `#${parts.map((part) => part.join("=")).join("&")}`,
      isNewScreen,
    );
    last = { id, time: performance.now() };
  };
  effect(() => {
    void [app.work.value.scenario.value, app.view.value, app.figure.value];
    const id = savedId();
    // A reload finds saved work by its id, so only a new id and unsaved work need the address in a hurry.
    const due = id !== last.id ? 0 : (id === undefined ? last.time : performance.now()) + ADDRESS_DELAY_MS;
    clearTimeout(timer);
    timer = setTimeout(write, due - performance.now());
  });
  addEventListener("hashchange", () => (clearTimeout(timer), void arrive(app, false).then(write)));
}

/** Opens a saved scenario, and says whether there was one. */
export async function openSaved(app: App, id: string | undefined, link = ""): Promise<boolean> {
  const saved = id === undefined ? undefined : await loadSaved(id).catch(() => undefined);
  if (saved) app.open(saved.scenario, placeIn(link) ?? placeFor(saved.scenario), saved);
  return saved !== undefined;
}

/** Opens what the address calls for: this tab's own work, a link, a saved copy's scenario, or the latest work. */
export async function arrive(app: App, isFirst: boolean): Promise<void> {
  const link = location.hash;
  const [entry, place] = [history.state as Entry | null, placeIn(link)];
  if (place && entry?.work === app.work.peek().token) return app.go(place.view, place.figure);
  if (await openSaved(app, entry?.id, link)) return;
  const carried = isFirst ? document.getElementById(SAVED_WORK_ID)?.textContent : undefined;
  let failure: unknown;
  for (const text of [/[#&]s=/.test(link) ? link : undefined, carried]) {
    try {
      if (!text) continue;
      const scenario = openText(text);
      app.open(scenario, place ?? placeFor(scenario));
      return void (failure && app.say(messageOf(failure), "refusal"));
    } catch (error) {
      failure = error;
    }
  }
  if (isFirst) await openSaved(app, (await listSaved().catch(() => []))[0]?.id, link);
  if (place && !failure) app.go(place.view, place.figure);
  if (failure) app.say(messageOf(failure), "refusal");
}
