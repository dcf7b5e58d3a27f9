//! Projections with variable recruitment, and the transient SSB reference point.

use super::inputs::{DRAWS, UncertainStock, YEARS};
use super::stock_draws::{Draw, Impossible, Sampler};
use super::uncertainty::Scale;
use crate::analysis::common::stock;
use crate::analysis::prelude::*;
use crate::biology::per_recruit::reference::{F_LIMIT, Solver};
use crate::biology::per_recruit::year_classes::YearClasses;
use crate::biology::population::Population;
use crate::biology::recruitment::Recruitment;
use crate::biology::spawners::Spawners;
use crate::numeric::solve::rough_fall_to_one;
use crate::numeric::summary::{Sorted, column};
use crate::numeric::{finite, spaced};

/// The yearly bands rest on this many of the draws.
const DRAWS_FOR_BANDS: usize = 1000;

record! {
    pub struct Input {
        ..stock: UncertainStock,
        f: Option<f64> = stock::fishing(phrase!("Fishing mortality to project, F").0).help("Empty means F0.1.").slider(0.0, 1.5),
        f_start: Option<f64> = stock::fishing(phrase!("F before the projection").0).help("The stock starts at equilibrium under this. Empty means the same F."),
        years: usize = YEARS,
        risk: f64 = stock::share(phrase!("Accepted risk").0).help("The chance of falling below the limit in any year, for the transient reference point.").default("0.1"),
        scale: Scale = Field::new("Scale", "Yield is then a share of the unfished fishable biomass.").default("\"relative\""),
        draws: usize = DRAWS.default("3000"),
    }
}

/// Medians with 95% bands, by year from 1. Absolute values are tonnes.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Paths {
    pub ssb: Bands,
    pub r#yield: Bands,
    pub fishable: Bands,
    pub total: Bands,
    /// The chance that SSB is below its limit in at least one year.
    pub probability_below: f64,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Output {
    /// The F that was projected.
    pub f: f64,
    /// The F at which the chance of SSB falling below its limit in any year equals the accepted risk.
    pub transient_f: Option<f64>,
    /// That chance against F.
    pub risk_curve: Points,
    pub paths: Option<Paths>,
    pub draws: usize,
    pub impossible: Vec<Impossible>,
}

/// A draw with its own run of strong and weak year classes.
pub struct Future {
    pub draw: Draw,
    pub classes: YearClasses,
    pub recruitment: Recruitment,
}

impl Future {
    pub fn new(sampler: &Sampler, stream: &mut Stream) -> std::result::Result<Self, Vec<f64>> {
        let draw = sampler.draw(stream)?;
        Ok(Self {
            classes: YearClasses::new(&draw.life, sampler.calendar),
            recruitment: draw.recruitment.unwrap_or(Recruitment::Constant),
            draw,
        })
    }

    pub fn population(&self) -> Population<'_> {
        Population::new(&self.classes, self.recruitment)
    }

    /// The strengths of the cohorts in the population, and of those of the years to come.
    pub fn strengths(&self, years: usize, stream: &mut Stream) -> [Vec<f64>; 2] {
        [self.classes.ages(), years].map(|count| stream.multipliers(self.draw.recruitment_log_sd, count))
    }
}

/// The stock at its means, if it has all that a projection needs.
pub fn central_stock(stock: &UncertainStock, notes: &mut Notes) -> Result<(Sampler, Draw)> {
    let sampler = Sampler::new(stock)?;
    let central = sampler.central(notes)?;
    if central.recruitment.is_none() {
        refuse!(
            "missing",
            "recruitment.steepness",
            "A projection needs a stock-recruit curve. A steepness of 1 keeps recruitment level."
        );
    }
    if stock.recruitment.as_ref().is_some_and(|given| given.cv.is_none()) {
        notes.warn(
            Bearing::Nothing,
            "no_variation",
            "recruitment.cv",
            tr!("No CV of recruitment is given, so all year classes are alike and the risk is understated."),
        );
    }
    if central.life.m > 2.0 || central.life.age_recruit > 1.5 {
        notes.warn(Bearing::Nothing, "coarse_steps", "age_recruit", tr!("Projections add recruits once a year, from the spawners of the year before. That suits this stock poorly."));
    }
    Ok((sampler, central))
}

pub fn central_f01(central: &Draw) -> Result<f64> {
    Solver::new(&*central.model, central.life.m)
        .f_slope(0.1)
        .ok_or_else(|| Problem::new("missing", "f", tr!("This stock has no F0.1. Give an F.")))
}

struct Study {
    input: Input,
    sampler: Sampler,
    f: f64,
}

impl Simulation<Output> for Study {
    /// The F above which this future breaks the limit, then its lowest SSB and yearly path under the chosen F.
    fn replicate(&self, index: usize, stream: &mut Stream) -> Vec<f64> {
        let future = match Future::new(&self.sampler, stream) {
            Ok(future) => future,
            Err(blame) => return blame,
        };
        let [present, coming] = future.strengths(self.input.years, stream);
        let limit = self.input.stock.ssb_target;
        let mut spawners = Spawners::new(&future.classes, future.recruitment);
        let mut over_limit = |f: f64| spawners.lowest(f, &present, &coming) / limit;
        let steady = Solver::new(&*future.draw.model, future.draw.life.m)
            .for_guesses()
            .f_ssb(future.recruitment, limit);
        let critical = rough_fall_to_one(0.85 * steady.unwrap_or(F_LIMIT), F_LIMIT, &mut over_limit);
        let mut row =
            vec![critical.unwrap_or_else(|| if over_limit(0.0) > 1.0 { f64::INFINITY } else { 0.0 }), 0.0];
        // From equilibrium at the projected F, the critical F already tells whether the limit is broken.
        if index >= DRAWS_FOR_BANDS && self.input.f_start.is_none() {
            row[1] = f64::from(u8::from(self.f > row[0]));
            return row;
        }
        let mut population = future.population();
        row.reserve(4 * coming.len());
        population.settle(self.input.f_start.unwrap_or(self.f), &present);
        population.set_f(self.f);
        let all = population.unfished;
        let units = match future.draw.to_tonnes().filter(|_| self.input.scale == Scale::Absolute) {
            Some(tonnes) => [tonnes; 4],
            None => [all.spawning, all.fishable, all.fishable, all.total].map(|unfished| 1.0 / unfished),
        };
        for strength in coming {
            let now = population.standing();
            row.extend(
                [now.spawning, self.f * now.fishable, now.fishable, now.total]
                    .iter()
                    .zip(units)
                    .map(|(amount, unit)| amount * unit),
            );
            row[1] = row[1].max(f64::from(u8::from(population.advance(strength) < limit)));
        }
        row.truncate(if index < DRAWS_FOR_BANDS { row.len() } else { 2 });
        row
    }

    fn finish(&self, rows: &[Vec<f64>], output: &mut Output, notes: &mut Notes) -> Result<()> {
        let (rows, impossible) = Sampler::possible(rows, notes)?;
        let critical = Sorted::column(&rows, 0);
        let transient = finite(critical.quantile(self.input.risk));
        output.transient_f =
            notes.explain("transient_f", transient, tr!("No F brings the risk up to this level."));
        if transient == Some(0.0) {
            notes.warn(
                Bearing::Nothing,
                "limit_unreachable",
                "ssb_target",
                tr!("Even with no fishing, SSB falls below the limit more often than the accepted risk."),
            );
        }
        let end = finite(critical.quantile(0.98))
            .unwrap_or(0.0)
            .max(2.0 * transient.unwrap_or(1.0))
            .max(1.1 * self.f)
            .max(0.01);
        let f = spaced(0.0, end, 81);
        output.risk_curve = Points {
            y: f.iter()
                .map(|f| critical.0.partition_point(|own| own <= f) as f64 / rows.len() as f64)
                .collect(),
            x: f,
        };
        let with_paths: Vec<&[f64]> = rows.iter().copied().filter(|row| row.len() > 2).collect();
        let bands = |part: usize| {
            Bands::new(&mut (0..self.input.years).map(|year| column(&with_paths, 2 + 4 * year + part)), 0.95)
        };
        let probability_below = Sorted::column(&rows, 1).share(|fell| fell > 0.0);
        let paths = || Paths {
            ssb: bands(0),
            r#yield: bands(1),
            fishable: bands(2),
            total: bands(3),
            probability_below,
        };
        output.paths = notes.explain(
            "paths",
            (!with_paths.is_empty()).then(paths),
            tr!("None of the first 1,000 draws was possible."),
        );
        (output.draws, output.impossible) = (rows.len(), impossible);
        Ok(())
    }
}

pub fn run(input: &Input, _: &dyn Data, notes: &mut Notes) -> Result<Outcome<Output>> {
    let (sampler, central) = central_stock(&input.stock, notes)?;
    if input.scale == Scale::Absolute && central.r0.is_none() {
        refuse!("missing", "recruitment.r0", "Tonnes need the unfished recruits or biomass.");
    }
    let f = input.f.map_or_else(|| central_f01(&central), Ok)?;
    let output = Output {
        f,
        transient_f: None,
        risk_curve: Points::default(),
        paths: None,
        draws: 0,
        impossible: vec![],
    };
    Outcome::then(
        output,
        Replicates { count: input.draws, seed: input.stock.seed },
        Study { input: input.clone(), sampler, f },
    )
}
