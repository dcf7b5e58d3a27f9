/** The work that is timed. All of its data are simulated. */
import { scatter, uniform } from "../scripts/random.ts";

export interface Work {
  /** Its name in baseline.R. */
  name: string;
  title: string;
  /** How many times faster than R it should be. */
  target: number;
  analysis: string;
  input: object;
  table?: string;
  /** Where the result has the numbers that baseline.R prints. */
  answers: string[];
}

export function fishTable(count: number): string {
  const fish = (): string => {
    const age = 1 + Math.floor(20 * uniform() ** 1.5);
    return `${age},${(60 * (1 - Math.exp(-0.18 * (age + 0.5))) * scatter(0.08)).toFixed(1)}\n`;
  };
  return `age,length (cm)\n${Array.from({ length: count }, fish).join("")}`;
}

/** A stock with r = 0.5 and K = 10,000, fished down and then let recover. */
function catchSeries(): string {
  let biomass = 10_000;
  const year = (_: unknown, t: number): string => {
    const [seen, taken] = [biomass, biomass * (0.05 + 0.4 * Math.sin((Math.PI * t) / 24) ** 2)];
    biomass += 0.5 * biomass * (1 - biomass / 10_000) - taken;
    return `${1990 + t},${taken.toFixed(0)},${(0.001 * seen * scatter(0.12)).toFixed(3)}\n`;
  };
  return `year,catch,cpue\n${Array.from({ length: 24 }, year).join("")}`;
}

const skyEmperor = {
  growth: {
    linf: { distribution: "normal", mean: 53.6, cv: 0.08 },
    k: { distribution: "lognormal", mean: 0.128, cv: 0.17 },
    t0: 0,
  },
  m: { estimator: "pauly_length" },
  temperature: 27,
  length_capture: 22.8,
  length_maturity: { distribution: "lognormal", mean: 27.6, cv: 0.05 },
  recruitment: { steepness: { distribution: "uniform", min: 0.8, max: 0.95 }, cv: 0.25 },
  seed: 1,
};

const series = catchSeries();

export const WORK: Work[] = [
  ...["continuous", "discrete"].map((dynamics) => ({
    name: dynamics,
    title: `1,000 bootstrap fits of a Schaefer model, 24 years, ${dynamics}`,
    target: 100,
    analysis: "surplus-production",
    input: { dynamics, bootstrap: 1000, seed: 1 },
    table: series,
    answers: ["bootstrap.intervals.msy.lower", "bootstrap.intervals.msy.upper"],
  })),
  {
    name: "growth",
    title: "1,000 bootstrap fits of a growth curve, 400 fish",
    target: 50,
    analysis: "growth",
    input: { bootstrap: 1000, seed: 1 },
    table: fishTable(400),
    answers: ["bootstrap.interval.linf.lower", "bootstrap.interval.linf.upper"],
  },
  {
    name: "draws",
    title: "10,000 draws, five reference points each",
    target: 50,
    analysis: "uncertainty",
    input: { ...skyEmperor, spr_target: 0.2, draws: 10_000 },
    answers: ["f01", "f_spr", "f_ssb", "fmsy"].map((point) => `results.${point}.median`),
  },
  {
    name: "transient",
    title: "Transient reference point, 3,000 draws, 20 years",
    target: 10,
    analysis: "projection",
    input: { ...skyEmperor, draws: 3000, years: 20 },
    answers: ["transient_f"],
  },
];
