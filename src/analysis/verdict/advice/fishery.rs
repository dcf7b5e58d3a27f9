//! What a rule does to one of the stocks that the data allow, by either route to the verdict.

use super::{Rule, YEARS};
use crate::analysis::common::step::Fished;
use crate::analysis::verdict::status::{Basis, Draw, Reference, Route};
use crate::biology::growth::VonBertalanffy;
use crate::biology::size_limit::{Cohort, Fishing};

/// An F this small stands for none, and still has a catch to compare with.
const LEAST_F: f64 = 1e-7;

/// Where a rule leads.
#[derive(Clone, Copy)]
pub struct LongRun {
    /// As a share of today's.
    pub catch: f64,
    pub spr: Option<f64>,
    pub b_over_bmsy: Option<f64>,
    /// Whether fishing is then within the verdict's limit.
    pub meets: bool,
}

pub trait Fishery {
    /// The long run under the rule's effort and discard survival, for each of these minimum sizes.
    fn long_runs(&self, rule: Rule, sizes: &[Option<f64>]) -> Vec<LongRun>;

    /// The catch in each year to come, as a share of today's.
    fn catches(&self, rule: Rule) -> Vec<f64>;

    fn long_run(&self, rule: Rule) -> LongRun {
        self.long_runs(rule, &[rule.minimum_length])[0]
    }
}

struct Aged {
    cohort: Cohort,
    growth: VonBertalanffy,
    f: f64,
    ratio: f64,
    /// The SPR to keep, if that is the limit and not F0.1.
    spr_limit: Option<f64>,
    landed: f64,
    /// With no fishing; none without maturity.
    spawning: Option<f64>,
}

impl Aged {
    /// A few fish of any stock grow past its mean L∞, so no size shuts the fishery altogether.
    fn age_at(&self, size: Option<f64>) -> f64 {
        size.map_or(f64::NEG_INFINITY, |size| self.growth.age(size.min(0.99 * self.growth.linf)))
    }
}

impl Fishery for Aged {
    fn long_runs(&self, rule: Rule, sizes: &[Option<f64>]) -> Vec<LongRun> {
        const STEP: f64 = 1e-4;
        let (f, at) =
            ((self.f * rule.effort).max(LEAST_F), |f: f64| self.cohort.by_size(f, rule.discard_survival));
        let needs_slope = self.spr_limit.is_none() && sizes.iter().any(Option::is_some);
        let (own, for_slope) = (at(f), needs_slope.then(|| [at(f + STEP), at(LEAST_F)]));
        let long_run = |size: &Option<f64>| {
            let (age, gives) = (self.age_at(*size), own.kept_from(self.age_at(*size)));
            let spr = self.spawning.map(|unfished| gives.spawning / unfished);
            let meets = match (size, &for_slope) {
                // The limit stays where the verdict found it.
                (None, _) => self.ratio * rule.effort <= 1.0,
                (_, Some([harder, lightest])) => {
                    (harder.kept_from(age).landed - gives.landed) / STEP
                        >= 0.1 * lightest.kept_from(age).landed / LEAST_F
                }
                _ => spr >= self.spr_limit,
            };
            let catch = if rule.effort > 0.0 { gives.landed / self.landed } else { 0.0 };
            LongRun { catch, spr, b_over_bmsy: None, meets }
        };
        sizes.iter().map(long_run).collect()
    }

    fn catches(&self, rule: Rule) -> Vec<f64> {
        let today =
            Fishing { f: self.f, kept_from: f64::NEG_INFINITY, discard_survival: rule.discard_survival };
        let after = Fishing { f: self.f * rule.effort, kept_from: self.age_at(rule.minimum_length), ..today };
        self.cohort.landings(today, after, YEARS).into_iter().map(|landed| landed / self.landed).collect()
    }
}

impl Fishery for Fished {
    fn long_runs(&self, rule: Rule, sizes: &[Option<f64>]) -> Vec<LongRun> {
        let (f, biomass) = (self.f * rule.effort, self.stock.steady_biomass(self.f * rule.effort));
        let (b_over_bmsy, meets) = (Some(biomass / self.stock.bmsy()), f <= self.stock.fmsy());
        vec![LongRun { catch: f * biomass / self.catch, spr: None, b_over_bmsy, meets }; sizes.len()]
    }

    fn catches(&self, rule: Rule) -> Vec<f64> {
        let (f, mut biomass) = (self.f * rule.effort, self.biomass);
        let live = |_| {
            let year = if self.is_stepped {
                self.stock.step(biomass, f * biomass)
            } else {
                self.stock.flow(biomass, f)
            };
            biomass = year.end.max(1e-9 * self.stock.k);
            (1.0 - year.shortfall) * f * year.mean / self.catch
        };
        (0..YEARS).map(live).collect()
    }
}

/// The fishery of one draw, if it has a catch today. `fineness` is that of its steps of age.
pub fn of(basis: &Basis, draw: &Draw, fineness: f64) -> Option<Box<dyn Fishery>> {
    let Route::Fish(chain) = &basis.route else {
        return Some(Box::new(draw.stock.fished.filter(|fished| fished.catch > 0.0)?));
    };
    let (life, f) = (chain.life(&draw.stock).ok()?, draw.f.max(LEAST_F));
    let cohort = Cohort::new(&life, f, fineness);
    let [unfished, today] = [0.0, f].map(|f| cohort.by_size(f, 0.0).kept_from(f64::NEG_INFINITY));
    let fishery = Aged {
        cohort,
        growth: life.body.growth,
        f,
        ratio: draw.ratio,
        spr_limit: (basis.input.reference == Reference::FSpr).then_some(basis.input.spr_target),
        landed: Some(today.landed).filter(|landed| landed.is_normal())?,
        spawning: Some(unfished.spawning).filter(|spawning| spawning.is_normal()),
    };
    Some(Box::new(fishery))
}
