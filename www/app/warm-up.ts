/**
 * A browser compiles each function of the core when it is first called, and optimises it once it has run a while.
 * The workers share that code, so worked examples that run while the user reads make the user's own first run quick.
 */
import type { AnalysisName } from "../core/types.ts";
import { examples } from "../examples/index.ts";
import { Calculator } from "../state/calculator.ts";
import { type Scenario, setAt } from "../state/scenario.ts";

const DELAY_MS = 400;

/** An example, one of its analyses, and how many replicates to run. The likeliest to be wanted come first. */
const REHEARSALS: [string, AnalysisName, number][] = [
  ["sky-emperor", "growth", 600],
  ["sky-emperor", "status", 200],
  ["reef-lengths", "status", 60],
  ["alfonsino-production", "surplus-production", 200],
  ["sky-emperor-risk", "uncertainty", 2000],
  ["sky-emperor-risk", "projection", 1000],
];

const scenarioOf = (id: string): Scenario =>
  examples.find(({ scenario }) => scenario.example === id)!.scenario;

async function rehearse(calculator: Calculator): Promise<void> {
  for (const [id, analysis, count] of REHEARSALS) {
    // Periods would multiply the work, and bring no other code into it.
    const plain = setAt(scenarioOf(id), ["analyses", "surplus-production", "input", "regimes"], undefined);
    await calculator.rehearse(analysis === "surplus-production" ? plain : scenarioOf(id), analysis, count);
  }
}

/** Starts the first worker on the opening example while the page is built, and rehearses the rest once it is drawn. */
export function warmUp(opening: Scenario): void {
  const calculator = new Calculator();
  calculator.foresee(opening, examples[0]!.place.view as AnalysisName);
  const later = (): void =>
    void rehearse(calculator)
      .catch(() => undefined)
      .finally(() => calculator.close());
  setTimeout(later, DELAY_MS);
}
