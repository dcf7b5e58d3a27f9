//! What an analysis hands back besides its numbers.

use crate::analysis::common::step::Step;
use crate::input::choice;
use crate::json::Object;
use crate::numeric::random::Stream;
use crate::problem::{Problem, Result};
use std::collections::BTreeMap;
use std::rc::Rc;

choice! {
    /// A part of the stock's values that one analysis can feed to others.
    pub enum Quantity {
        Growth = "growth" "growth",
        Weight = "weight" "weight at length",
        Maturity = "maturity" "maturity",
        EffortM = "effort_m" "M from effort",
        M = "m" "natural mortality",
        Z = "z" "total mortality",
        Capture = "capture" "first capture",
        Production = "production" "surplus production",
    }
}

/// What a warning does to a verdict that rests on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    /// There is no verdict.
    Withholds,
    /// The step's resamples are wider for it, and the verdict adds this sentence.
    Widens(&'static str),
}

/// A warning that a verdict must heed.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// The quantity that it bears on; all of them if none is named.
    pub quantity: Option<Quantity>,
    pub effect: Effect,
    pub problem: Problem,
}

#[derive(Clone, Default)]
pub struct Notes {
    pub warnings: Vec<Problem>,
    pub doubts: Vec<Doubt>,
    /// The fit, ready to be repeated on a resample.
    pub step: Option<Rc<dyn Step>>,
    /// What the fit rests on, in whole sentences.
    pub sample: Option<String>,
    /// Why each value that is null is so, by its path in the result.
    pub undefined: BTreeMap<String, String>,
    /// Values for the stock, in cm, g and years, or why there are none.
    pub offers: Vec<(Quantity, Result<Object>)>,
}

impl Notes {
    pub fn warn(&mut self, code: &'static str, field: &str, message: impl Into<String>) {
        self.warnings.push(*Problem::new(code, field, message));
    }

    pub fn doubt(&mut self, quantity: impl Into<Option<Quantity>>, effect: Effect, problem: Problem) {
        self.warnings.push(problem.clone());
        self.doubts.push(Doubt { quantity: quantity.into(), effect, problem });
    }

    /// Warns that this quantity cannot bear a verdict.
    pub fn withhold(
        &mut self,
        quantity: Quantity,
        code: &'static str,
        field: &str,
        message: impl Into<String>,
    ) {
        self.doubt(quantity, Effect::Withholds, *Problem::new(code, field, message));
    }

    pub fn rests_on(&mut self, sample: &crate::sample::Sample) {
        self.sample = Some(crate::analysis::common::sampled::of_fish(sample));
    }

    pub fn keep(&mut self, step: impl Step + 'static) {
        self.step = Some(Rc::new(step));
    }

    /// Passes a value on, noting the reason if there is none.
    pub fn explain<T>(&mut self, path: &str, value: Option<T>, reason: &str) -> Option<T> {
        if value.is_none() {
            self.undefined.insert(path.into(), reason.into());
        }
        value
    }

    /// A part of the result that may fail without the whole failing.
    pub fn attempt<T>(&mut self, path: &str, result: Result<T>) -> Option<T> {
        result.map_err(|problem| self.undefined.insert(path.into(), problem.message)).ok()
    }

    pub fn offer(&mut self, quantity: Quantity, values: Result<Object>) {
        self.offers.push((quantity, values));
    }

    pub fn offered(&self, quantity: Quantity) -> Result<Object> {
        self.offers
            .iter()
            .find(|offer| offer.0 == quantity)
            .map_or_else(|| Ok(Object::new()), |offer| offer.1.clone())
    }

    /// Counts the replicates that failed, warns if they are many, and says whether enough are left to summarise.
    pub fn count_failures(&mut self, rows: &[Vec<f64>], field: &str) -> (usize, bool) {
        let failed = rows.iter().filter(|row| row.is_empty()).count();
        let enough = rows.len() - failed >= 20;
        if !enough {
            self.warn(
                "few_replicates",
                field,
                "Fewer than 20 replicates gave an answer, so there are no intervals.",
            );
        } else if failed * 20 > rows.len() {
            let message = format!(
                "{failed} of {} replicates gave no answer. The intervals leave them out, and so are too narrow.",
                rows.len()
            );
            self.warn("failed_replicates", field, message);
        }
        (failed, enough)
    }
}

/// How many replicates a simulation takes, and from what seed.
#[derive(Clone, Copy, Debug)]
pub struct Replicates {
    pub count: usize,
    pub seed: usize,
}

/// The slow part of an analysis. Replicates do not depend on each other, so any number of workers can share them.
pub trait Simulation<O> {
    /// The numbers from one replicate; none if it failed.
    fn replicate(&self, index: usize, stream: &mut Stream) -> Vec<f64>;

    /// Adds the summaries of all the replicates to the result.
    fn finish(&self, rows: &[Vec<f64>], output: &mut O, notes: &mut Notes) -> Result<()>;
}

/// The point estimates, and the simulation that remains to be run.
pub struct Outcome<O> {
    pub output: O,
    pub simulation: Option<(Replicates, Box<dyn Simulation<O>>)>,
}

impl<O> Outcome<O> {
    pub fn done(output: O) -> Result<Self> {
        Ok(Self { output, simulation: None })
    }

    pub fn then(output: O, replicates: Replicates, simulation: impl Simulation<O> + 'static) -> Result<Self> {
        let simulation: Box<dyn Simulation<O>> = Box::new(simulation);
        Ok(Self { output, simulation: (replicates.count > 0).then_some((replicates, simulation)) })
    }
}
