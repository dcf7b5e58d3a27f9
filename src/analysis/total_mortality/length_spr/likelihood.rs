//! The multinomial likelihood of a tally, with normal priors on its parameters.

use crate::numeric::least_squares::{Residuals, gauss_newton};
use crate::numeric::ln;
use std::cell::RefCell;

pub struct Multinomial<'a> {
    /// The share of the fish in each class, as measured and under given parameters.
    pub seen: &'a [f64],
    pub expected: &'a dyn Fn(&[f64]) -> Vec<f64>,
    pub fish: f64,
    /// The share of the fish that may be of any length at all.
    pub strays: f64,
    /// The mean and standard deviation of each parameter.
    pub priors: &'a [(f64, f64)],
}

impl Multinomial<'_> {
    /// The seen and expected shares of each class that has fish.
    fn classes(&self, parameters: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        let stray = self.strays / self.seen.len() as f64;
        let pairs = self.seen.iter().zip((self.expected)(parameters));
        pairs.filter(|pair| *pair.0 > 0.0).map(move |(seen, expected)| (*seen, expected + stray))
    }

    fn deviates(&self, parameters: &[f64]) -> impl Iterator<Item = f64> {
        parameters.iter().zip(self.priors).map(|(value, (mean, sd))| (value - mean) / sd)
    }

    /// The negative logarithm of the likelihood times the priors.
    pub fn cost(&self, parameters: &[f64]) -> f64 {
        let deviance: f64 = self.classes(parameters).map(|(seen, expected)| seen * ln(seen / expected)).sum();
        self.fish * deviance + 0.5 * self.deviates(parameters).map(|z| z * z).sum::<f64>()
    }

    /// A point at or beside the optimum. Each step takes a quarter of the evaluations that one of Newton's does.
    pub fn approach(&self, start: &[f64]) -> Option<Vec<f64>> {
        Some(gauss_newton(&Deviances { of: self, last: RefCell::default() }, start)?.parameters)
    }
}

/// Residuals whose squares add up to twice the cost, and a constant.
struct Deviances<'a> {
    of: &'a Multinomial<'a>,
    /// The last residuals, which are always those of the point whose slopes are asked for next.
    last: RefCell<Vec<f64>>,
}

impl Deviances<'_> {
    fn write(&self, parameters: &[f64], out: &mut [f64]) {
        let (fish, mut unseen) = (self.of.fish, 1.0 + 2.0 * self.of.strays);
        let residual = |(seen, expected): (f64, f64)| {
            unseen -= expected;
            (2.0 * fish * (seen * ln(seen / expected) - seen + expected))
                .abs()
                .sqrt()
                .copysign(expected - seen)
        };
        let residuals = self.of.deviates(parameters).chain(self.of.classes(parameters).map(residual));
        out[1..].iter_mut().zip(residuals).for_each(|(place, value)| *place = value);
        out[0] = (2.0 * fish * unseen).sqrt();
    }
}

impl Residuals for Deviances<'_> {
    fn count(&self) -> usize {
        1 + self.of.priors.len() + self.of.seen.iter().filter(|seen| **seen > 0.0).count()
    }

    fn residuals(&self, parameters: &[f64], out: &mut [f64]) {
        self.write(parameters, out);
        self.last.replace(out.into());
    }

    fn jacobian(&self, parameters: &[f64], out: &mut [f64]) {
        const NUDGE: f64 = 1e-6;
        for (place, column) in out.chunks_mut(self.count()).enumerate() {
            let mut moved = parameters.to_vec();
            moved[place] += NUDGE;
            self.write(&moved, column);
            column
                .iter_mut()
                .zip(&*self.last.borrow())
                .for_each(|(slope, here)| *slope = (*slope - here) / NUDGE);
        }
    }
}
