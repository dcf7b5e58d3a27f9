//! Seeded random streams. Each replicate has a stream of its own, so the order of the work cannot change a result.

use super::{exp, ln1p, quick_exp};
use rand::{RngExt, SeedableRng};
use rand_distr::{Distribution, Poisson, StandardNormal};
use rand_pcg::Pcg32;

pub struct Stream(Pcg32);

impl Stream {
    pub fn new(seed: u32, index: u32) -> Self {
        Self(Pcg32::seed_from_u64(u64::from(seed) << 32 | u64::from(index)))
    }

    /// A seed for further streams.
    pub fn seed(&mut self) -> u32 {
        self.0.random()
    }

    pub fn uniform(&mut self) -> f64 {
        self.0.random()
    }

    pub fn normal(&mut self) -> f64 {
        StandardNormal.sample(&mut self.0)
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.0.random_range(0..count as u32) as usize
    }

    /// A lognormal multiplier with mean 1.
    pub fn multiplier(&mut self, log_sd: f64) -> f64 {
        exp(log_sd * (self.normal() - 0.5 * log_sd))
    }

    /// A run of them, each to four figures or more unless it is all but zero.
    pub fn multipliers(&mut self, log_sd: f64, count: usize) -> Vec<f64> {
        let mut values: Vec<f64> = (0..count).map(|_| self.normal()).collect();
        values.iter_mut().for_each(|value| *value = quick_exp(log_sd * (*value - 0.5 * log_sd)));
        values
    }

    /// A value about `median`, lognormal with this CV.
    pub fn about(&mut self, median: f64, cv: f64) -> f64 {
        median * exp(log_sd(cv) * self.normal())
    }

    pub fn poisson(&mut self, mean: f64) -> f64 {
        Poisson::new(mean).map_or(0.0, |poisson| poisson.sample(&mut self.0))
    }
}

/// The standard deviation of the logarithm of a lognormal variable with this CV.
pub fn log_sd(cv: f64) -> f64 {
    ln1p(cv * cv).sqrt()
}

/// A new seed from the operating system or the browser.
pub fn fresh_seed() -> Option<u32> {
    getrandom::u32().ok()
}
