//! The production model as a least-squares problem on the log indices, conditioned on catch.

use super::Dynamics;
use super::model::{Kind, Structure};
use super::series::Series;
use crate::biology::production::{Sensitivity, Year};
use crate::numeric::least_squares::{Residuals, differences};
use std::cell::{Ref, RefCell};

/// How hard the fit is pushed back from a bound, and from a catch that the stock could not give.
const STIFFNESS: f64 = 20.0;

pub struct Objective<'a> {
    structure: &'a Structure,
    series: &'a Series,
    held: Option<(usize, f64)>,
    /// The last parameters and their years. A solver asks for the slopes where it has just had the residuals.
    last: RefCell<(Vec<f64>, Vec<Year>)>,
}

impl<'a> Objective<'a> {
    pub fn new(structure: &'a Structure, series: &'a Series) -> Self {
        Self { structure, series, held: None, last: RefCell::default() }
    }

    /// With one parameter held at a value, for a profile.
    pub fn holding(self, place: usize, value: f64) -> Self {
        Self { held: Some((place, value)), ..self }
    }

    fn years(&self, vector: &[f64]) -> Ref<'_, [Year]> {
        if self.last.borrow().0 != vector {
            self.last.replace((vector.into(), self.structure.trajectory(vector, &self.series.catch)));
        }
        Ref::map(self.last.borrow(), |last| &last.1[..])
    }

    fn vector(&self, given: &[f64]) -> Vec<f64> {
        let mut vector = given.to_vec();
        self.held.inspect(|(place, value)| vector[*place] = *value);
        vector
    }

    /// The slopes by one parameter of each year's log start, mean and end, and of the whole shortfall.
    fn log_slopes(&self, place: usize, years: &[Sensitivity]) -> (Vec<[f64; 3]>, f64) {
        let is = |kind, regime| f64::from(u8::from(self.structure.place(kind, regime) == Some(place)));
        let (mut regime, mut shortfall) = (self.structure.regime_of_year[0], 0.0);
        let mut by = [
            is(Kind::B1, 0) + is(Kind::K, regime),
            is(Kind::R, regime),
            is(Kind::K, regime),
            is(Kind::Shape, 0),
        ];
        let next = |(year, own): (&Sensitivity, &usize)| {
            if *own != regime {
                (regime, by) = (*own, [by[0], is(Kind::R, *own), is(Kind::K, *own), by[3]]);
            }
            let through = |own: [f64; 4]| own[0] * by[0] + own[1] * by[1] + own[2] * by[2] + own[3] * by[3];
            let slopes = [by[0], through(year.mean), through(year.end)];
            shortfall += through(year.shortfall);
            by[0] = slopes[2];
            slopes
        };
        (years.iter().zip(&self.structure.regime_of_year).map(next).collect(), shortfall)
    }

    /// Each year's sensitivity, unless a yearly step could not give its catch.
    fn sensitivities(&self, vector: &[f64], years: &[Year]) -> Option<Vec<Sensitivity>> {
        let (structure, is_schaefer) = (self.structure, self.structure.is_schaefer());
        let stocks: Vec<_> =
            (0..structure.differs.len()).map(|regime| structure.production(vector, regime)).collect();
        let sensitivity = |(year, regime): (&Year, &usize)| match (structure.dynamics, year.shortfall == 0.0)
        {
            (Dynamics::Continuous, true) if is_schaefer => stocks[*regime].schaefer_sensitivity(year),
            (Dynamics::Continuous, _) => stocks[*regime].flow_sensitivity(year),
            (Dynamics::Discrete, _) => stocks[*regime].step_sensitivity(year),
        };
        let is_smooth =
            structure.dynamics == Dynamics::Continuous || years.iter().all(|year| year.shortfall == 0.0);
        is_smooth.then(|| years.iter().zip(&structure.regime_of_year).map(sensitivity).collect())
    }

    fn write_residuals(&self, vector: &[f64], years: &[Year], out: &mut [f64]) {
        let mut rest = out;
        for index in &self.series.indices {
            let (own, after) = rest.split_at_mut(index.logs.len());
            self.structure.index_residuals(index, years, own);
            own.iter_mut().for_each(|residual| *residual *= index.weight.sqrt());
            rest = after;
        }
        rest[0] = STIFFNESS * years.iter().map(|year| year.shortfall).sum::<f64>();
        for ((penalty, parameter), value) in rest[1..].iter_mut().zip(&self.structure.parameters).zip(vector)
        {
            *penalty =
                STIFFNESS * ((parameter.bounds.0 - value).max(0.0) + (value - parameter.bounds.1).max(0.0));
        }
    }

    fn write_jacobian(&self, vector: &[f64], out: &mut [f64]) {
        let years = self.sensitivities(vector, &self.years(vector));
        let Some(years) = years else { return differences(self, vector, out) };
        out.fill(0.0);
        for (place, mut column) in out.chunks_mut(self.count()).enumerate() {
            if self.held.is_some_and(|(held, _)| held == place) {
                continue;
            }
            // Beyond its bound a parameter moves only its penalty.
            let (low, high) = self.structure.parameters[place].bounds;
            if !(low..=high).contains(&vector[place]) {
                column[self.series.observations() + 1 + place] = STIFFNESS.copysign(vector[place] - low);
                continue;
            }
            let (slopes, shortfall) = self.log_slopes(place, &years);
            column[self.series.observations()] = STIFFNESS * shortfall;
            for index in &self.series.indices {
                let own;
                (own, column) = column.split_at_mut(index.logs.len());
                own.iter_mut().zip(&index.logs).for_each(|(slope, (t, _))| {
                    *slope = -slopes[*t][index.timing as usize] * index.weight.sqrt()
                });
                self.structure.centre(index, own);
            }
        }
    }

    /// The sum of squares of the indices alone, without the penalties.
    pub fn rss(&self, vector: &[f64]) -> f64 {
        let mut residuals = vec![0.0; self.count()];
        self.residuals(vector, &mut residuals);
        residuals[..self.series.observations()].iter().map(|residual| residual * residual).sum()
    }
}

impl Residuals for Objective<'_> {
    fn count(&self) -> usize {
        self.series.observations() + 1 + self.structure.parameters.len()
    }

    fn residuals(&self, given: &[f64], out: &mut [f64]) {
        let vector = self.vector(given);
        self.write_residuals(&vector, &self.years(&vector), out);
    }

    fn jacobian(&self, given: &[f64], out: &mut [f64]) {
        self.write_jacobian(&self.vector(given), out);
    }
}
