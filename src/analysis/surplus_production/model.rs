//! A production model's parameters, and the stock that they give under the catches.

use super::series::{Index, Series};
use super::{Dynamics, FirstBiomass, Input, Model, Timing};
use crate::analysis::prelude::*;
use crate::biology::production::{Production, Year};
use crate::numeric::{exp, extent, ln};

/// Which of r, K and q take their own value in a period.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Differs {
    pub r: bool,
    pub k: bool,
    pub q: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    R,
    K,
    B1,
    Shape,
}

/// A parameter that is searched for: the logarithm of r, K or B₁/K, or the shape itself.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub kind: Kind,
    /// 0 for the ordinary years, and the period's number otherwise.
    pub regime: usize,
    pub bounds: (f64, f64),
}

/// Everything about a model but its data and its parameters' values.
#[derive(Clone)]
pub struct Structure {
    pub parameters: Vec<Parameter>,
    /// For the ordinary years and then each period.
    pub differs: Vec<Differs>,
    pub regime_of_year: Vec<usize>,
    pub dynamics: Dynamics,
    shape: f64,
    b1: f64,
}

impl Structure {
    pub fn new(input: &Input, series: &Series, periods: &[Differs]) -> Result<Self> {
        let (mut regime_of_year, largest) =
            (vec![0; series.years.len()], extent(series.catch.iter().copied()).1);
        for (i, period) in input.regimes.iter().enumerate() {
            let inside: Vec<usize> = (0..series.years.len())
                .filter(|&t| (period.from..=period.to).contains(&series.years[t]))
                .collect();
            if inside.is_empty() || inside.iter().any(|&t| regime_of_year[t] != 0) {
                refuse!(
                    "bad_period",
                    &format!("regimes.{i}.from"),
                    "A period must hold years of the series, and none of another period's."
                );
            }
            inside.into_iter().for_each(|t| regime_of_year[t] = i + 1);
        }
        if !regime_of_year.contains(&0) {
            refuse!("bad_period", "regimes", "Leave some years outside the periods, as the ordinary ones.");
        }
        // Beyond r = 2 the yearly difference equation oscillates of itself.
        let r = (ln(0.01), ln(if input.dynamics == Dynamics::Discrete { 2.0 } else { 4.0 }));
        let k = (ln(0.2 * largest), ln(1000.0 * largest));
        let mut parameters = vec![
            Parameter { kind: Kind::R, regime: 0, bounds: r },
            Parameter { kind: Kind::K, regime: 0, bounds: k },
        ];
        let mut add = |wanted: bool, kind, regime, bounds| {
            parameters.extend(wanted.then_some(Parameter { kind, regime, bounds }))
        };
        add(input.b1 == FirstBiomass::Estimated, Kind::B1, 0, (ln(0.02), ln(2.0)));
        add(input.model == Model::PellaTomlinson && input.shape.is_none(), Kind::Shape, 0, (-0.8, 8.0));
        for (differs, regime) in periods.iter().zip(1..) {
            add(differs.r, Kind::R, regime, r);
            add(differs.k, Kind::K, regime, k);
        }
        let b1 = match (input.b1, input.b1_over_k) {
            (FirstBiomass::Fixed, None) => {
                refuse!("missing", "b1_over_k", "A fixed first biomass needs its share of K.")
            }
            (FirstBiomass::Fixed, Some(share)) => share,
            _ => 1.0,
        };
        let shape = [1.0, 0.0, input.shape.unwrap_or(1.0)][input.model as usize];
        let differs = [Differs::default()].into_iter().chain(periods.iter().copied()).collect();
        Ok(Self { parameters, differs, regime_of_year, dynamics: input.dynamics, shape, b1 })
    }

    /// Where the parameter that applies in a regime stands among those searched for.
    pub fn place(&self, kind: Kind, regime: usize) -> Option<usize> {
        self.parameters.iter().rposition(|own| own.kind == kind && (own.regime == regime || own.regime == 0))
    }

    pub fn is_schaefer(&self) -> bool {
        self.shape == 1.0 && self.place(Kind::Shape, 0).is_none()
    }

    fn value(&self, vector: &[f64], kind: Kind, regime: usize) -> Option<f64> {
        let place = self.place(kind, regime)?;
        let (low, high) = self.parameters[place].bounds;
        Some(vector[place].max(low).min(high))
    }

    pub fn production(&self, vector: &[f64], regime: usize) -> Production {
        let [r, k] = [Kind::R, Kind::K].map(|kind| self.value(vector, kind, regime).map_or(f64::NAN, exp));
        Production { r, k, shape: self.value(vector, Kind::Shape, 0).unwrap_or(self.shape) }
    }

    pub fn b1_over_k(&self, vector: &[f64]) -> f64 {
        self.value(vector, Kind::B1, 0).map_or(self.b1, exp)
    }

    /// The regime whose catchability applies in a year.
    #[inline]
    pub fn q_regime(&self, year: usize) -> usize {
        Some(self.regime_of_year[year]).filter(|regime| self.differs[*regime].q).unwrap_or(0)
    }

    /// A year under a given catch.
    pub fn year(&self, stock: &Production, start: f64, catch: f64) -> Year {
        if self.dynamics == Dynamics::Discrete {
            stock.step(start, catch)
        } else {
            stock.flow_for_catch(start, catch)
        }
    }

    pub fn trajectory(&self, vector: &[f64], catch: &[f64]) -> Vec<Year> {
        let mut regime = self.regime_of_year[0];
        let mut stock = self.production(vector, regime);
        let mut biomass = self.b1_over_k(vector) * stock.k;
        let next = |(catch, own): (&f64, &usize)| {
            if *own != regime {
                (regime, stock) = (*own, self.production(vector, *own));
            }
            let year = self.year(&stock, biomass, *catch);
            biomass = year.end;
            year
        };
        catch.iter().zip(&self.regime_of_year).map(next).collect()
    }

    /// The parameters at a bound.
    pub fn on_bounds(&self, vector: &[f64]) -> Vec<Parameter> {
        let is_near = |(own, value): &(&Parameter, &f64)| {
            **value < own.bounds.0 + 0.01 || **value > own.bounds.1 - 0.01
        };
        self.parameters.iter().zip(vector).filter(is_near).map(|(own, _)| *own).collect()
    }

    /// Writes an index's residuals (observed less fitted, in logs), and returns its log catchability in each regime.
    pub fn index_residuals(&self, index: &Index, years: &[Year], out: &mut [f64]) -> Vec<f64> {
        for (residual, (t, log)) in out.iter_mut().zip(&index.logs) {
            *residual = log - ln(index.timing.biomass(&years[*t]));
        }
        self.centre(index, out)
    }

    /// Takes from an index's values their mean over the years that share a catchability, and returns those means.
    pub fn centre(&self, index: &Index, out: &mut [f64]) -> Vec<f64> {
        let mut sums = vec![(0.0, 0.0); self.differs.len()];
        for (residual, (t, _)) in out.iter().zip(&index.logs) {
            let sum = &mut sums[self.q_regime(*t)];
            *sum = (sum.0 + *residual, sum.1 + 1.0);
        }
        let means: Vec<f64> = sums.into_iter().map(|(sum, count)| sum / count).collect();
        out.iter_mut().zip(&index.logs).for_each(|(residual, (t, _))| *residual -= means[self.q_regime(*t)]);
        means
    }

    /// The parameters searched for, and the catchabilities found in closed form.
    pub fn estimated(&self, series: &Series) -> usize {
        let has = |index: &Index, regime: usize| index.logs.iter().any(|(t, _)| self.q_regime(*t) == regime);
        self.parameters.len()
            + series
                .indices
                .iter()
                .map(|index| (0..self.differs.len()).filter(|regime| has(index, *regime)).count())
                .sum::<usize>()
    }
}

impl Timing {
    pub fn biomass(self, year: &Year) -> f64 {
        [year.start, year.mean, year.end][self as usize]
    }
}
