//! A cohort's life cut into steps and gathered into years of age: the model behind seasons and projections.

use super::{Life, PerRecruit, Standing};
use crate::biology::interval::Decay;
use crate::biology::ogive::Ogive;
use crate::numeric::exp;

/// Older fish are pooled in a plus group.
const MOST_YEARS: f64 = 200.0;

/// Months from `first` to `last`, counted from 0 and wrapping over the new year.
#[derive(Clone, Copy, Debug)]
pub struct Season {
    pub first: usize,
    pub last: usize,
}

impl Season {
    pub fn is_all_year(self) -> bool {
        (self.last + 1) % 12 == self.first
    }

    /// What a yearly rate is multiplied by in this month when all of it falls inside the season.
    fn intensity(self, month: usize) -> f64 {
        let since_start = |month: usize| (month + 12 - self.first) % 12;
        if since_start(month) <= since_start(self.last) {
            12.0 / (since_start(self.last) + 1) as f64
        } else {
            0.0
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Calendar {
    /// Quarter years, split at knife edges, with weight rising through each: within 0.5% of the exact integrals.
    Continuous,
    /// Weight, maturity and selection hold their mid-year values through each year.
    Yearly,
    /// The same by month. Fish are born as the spawning season opens, and spawning biomass is its mean over the season.
    Monthly { spawning: Season, fishing: Season },
}

struct Step {
    spawning: f64,
    weights: (f64, f64),
    ends_year: bool,
}

/// Steps in a row that are alike in length and in fishing, and so share one exponential.
struct Run {
    /// The place of its first step.
    first: usize,
    duration: f64,
    /// F in these steps, for a yearly F of 1.
    fishing: f64,
}

/// One year of age, for each fish alive at its start.
#[derive(Clone, Copy, Debug)]
pub struct Year {
    pub survival: f64,
    pub standing: Standing,
}

pub struct YearClasses {
    m: f64,
    steps: Vec<Step>,
    runs: Vec<Run>,
    ages: usize,
    /// Whether the last year is a plus group, and not the end of life.
    pub open: bool,
}

/// The times since recruitment at which steps end, up to `span`. Each of `edges` splits its step in two.
fn ends(span: f64, per_year: f64, edges: impl Iterator<Item = f64>) -> Vec<f64> {
    let count = (span * per_year).ceil() as usize;
    let mut times = Vec::with_capacity(count + 2);
    times.extend((1..count).map(|i| i as f64 / per_year));
    times.push(span);
    for time in edges {
        let place = times.partition_point(|own| *own < time);
        if time > 0.0 && times.get(place).is_some_and(|next| *next > time) {
            times.insert(place, time);
        }
    }
    times
}

impl YearClasses {
    pub fn new(life: &Life, calendar: Calendar) -> Self {
        let growth = &life.body.growth;
        let ogives = || life.maturity.into_iter().chain([life.capture]);
        let latest = ogives().fold(growth.t0, |age, ogive| age.max(ogive.age_50(growth))) - life.age_recruit;
        let peak = life.body.critical_age(life.m) - life.age_recruit;
        let span = (latest.max(peak) + 7.0 / life.m).ceil().clamp(2.0, MOST_YEARS);
        let open = life.age_recruit + span <= life.age_max;
        let span = span.min(life.age_max - life.age_recruit);
        let per_year = match calendar {
            Calendar::Continuous => (6.0 * growth.k.max(life.m)).ceil().clamp(4.0, 48.0),
            Calendar::Yearly => 1.0,
            Calendar::Monthly { .. } => 12.0,
        };
        let splits = |ogive: &Ogive| matches!((calendar, ogive), (Calendar::Continuous, Ogive::KnifeEdge(_)));
        // From a step past the last knife edge, whole years differ only in weight.
        let varied = if span.fract() == 0.0 && ogives().all(|ogive| splits(&ogive)) {
            (latest + 1.0 / per_year).ceil().max(1.0).min(span)
        } else {
            span
        };
        let steps = Vec::with_capacity((span * per_year) as usize + 3);
        let mut classes = Self { m: life.m, steps, runs: Vec::with_capacity(8), ages: 0, open };
        let edges = ogives().filter(splits).map(|edge| edge.age_50(growth) - life.age_recruit);
        classes.add_steps(life, calendar, per_year, &ends(varied, per_year, edges));
        classes.add_plain_years(life, per_year, (span - varied) as usize);
        classes
    }

    fn add_steps(&mut self, life: &Life, calendar: Calendar, per_year: f64, ends: &[f64]) {
        let growth = &life.body.growth;
        let (mut start, mut start_weight) = (0.0, life.body.weight(life.age_recruit));
        // The share of L∞ still to grow falls by one factor in each whole step.
        let to_grow = |time: f64| exp(-growth.k * (life.age_recruit + time - growth.t0));
        let (mut left, factor) = (to_grow(0.0), exp(-growth.k / per_year));
        for (place, &end) in ends.iter().enumerate() {
            let middle = life.age_recruit + 0.5 * (start + end);
            // Whole steps get exactly the same duration, so that they make one run.
            let whole = ((end - start) * per_year - 1.0).abs() < 1e-9;
            let duration = if whole { 1.0 / per_year } else { end - start };
            left = if whole && left < 1.0 { left * factor } else { to_grow(end) };
            let weights = match calendar {
                Calendar::Continuous => (start_weight, life.body.weight_at_share((1.0 - left).max(0.0))),
                _ => (life.body.weight(middle), life.body.weight(middle)),
            };
            let in_season = match calendar {
                Calendar::Monthly { spawning, fishing } => {
                    let month = spawning.first + (12.0 * middle) as usize;
                    (fishing.intensity(month), spawning.intensity(month))
                }
                _ => (1.0, 1.0),
            };
            let fishing = in_season.0 * life.capture.share(growth, middle);
            if self.runs.last().is_none_or(|run| (run.duration, run.fishing) != (duration, fishing)) {
                self.runs.push(Run { first: place, duration, fishing });
            }
            let spawning = in_season.1 * life.maturity.map_or(0.0, |ogive| ogive.share(growth, middle));
            let ends_year = end.fract() == 0.0 || place + 1 == ends.len();
            self.steps.push(Step { spawning, weights, ends_year });
            self.ages += usize::from(ends_year);
            (start, start_weight) = (end, weights.1);
        }
    }

    /// Carries on the last step's fishing and spawning.
    fn add_plain_years(&mut self, life: &Life, per_year: f64, years: usize) {
        let Some(&Step { spawning, weights: (_, mut weight), .. }) = self.steps.last() else { return };
        let (growth, first, per_year) = (&life.body.growth, self.steps.len(), per_year as usize);
        let mut left = exp(-growth.k * (life.age_recruit + self.ages as f64 - growth.t0));
        let factor = exp(-growth.k / per_year as f64);
        self.steps.extend((0..years * per_year).map(|_| {
            left *= factor;
            let start = std::mem::replace(&mut weight, life.body.weight_at_share(1.0 - left));
            Step { spawning, weights: (start, weight), ends_year: false }
        }));
        (1..=years).for_each(|year| self.steps[first + year * per_year - 1].ends_year = true);
        self.ages += years;
    }

    pub fn ages(&self) -> usize {
        self.ages
    }

    /// Calls `each` with the years of age in turn.
    #[inline(always)]
    pub fn for_each_year(&self, f: f64, mut each: impl FnMut(Year)) {
        let fresh = Year { survival: 1.0, standing: Standing::default() };
        let mut year = fresh;
        for (place, run) in self.runs.iter().enumerate() {
            let decay = Decay::new(self.m + f * run.fishing, run.duration);
            let end = self.runs.get(place + 1).map_or(self.steps.len(), |next| next.first);
            for step in &self.steps[run.first..end] {
                let total = decay.linear_biomass(step.weights.0, step.weights.1);
                let standing = Standing {
                    fishable: total * run.fishing,
                    fishable_number: decay.time_alive * run.fishing,
                    spawning: total * step.spawning,
                    total,
                };
                year.standing = year.standing.plus(&standing, year.survival);
                year.survival *= decay.survival;
                if step.ends_year {
                    each(std::mem::replace(&mut year, fresh));
                }
            }
        }
    }
}

impl PerRecruit for YearClasses {
    fn standing(&self, f: f64) -> Standing {
        let (mut sum, mut alive, mut last) = (Standing::default(), 1.0, None);
        self.for_each_year(f, |year| {
            sum = sum.plus(&year.standing, alive);
            alive *= year.survival;
            last = Some(year);
        });
        last.filter(|_| self.open).map_or(sum, |year| sum.plus(&year.standing, alive / (1.0 - year.survival)))
    }
}
