//! A year of continuous fishing for any shape. By Bernoulli's equation, the gap ((K/B)^p − 1) / p moves exponentially
//! towards its equilibrium.

use super::Production;
use crate::numeric::quadrature::nodes;
use crate::numeric::{exp, exp_ratio, exp_ratio_slope, ln, log_ratio};

/// The share of K at which a collapse stops, so that its powers and logarithms stay finite.
const GONE: f64 = 1e-12;

/// The slopes of log biomass by the logs of the first biomass, r and K, by the shape, and by F.
pub type Slopes = [f64; 5];

pub struct Path {
    stock: Production,
    f: f64,
    first_gap: f64,
    first_gap_by_shape: f64,
}

impl Path {
    pub fn new(stock: &Production, start: f64, f: f64) -> Self {
        let log = ln(stock.k / start);
        let ratio = exp_ratio(stock.shape * log);
        let first_gap_by_shape = log * log * exp_ratio_slope(stock.shape * log, ratio);
        Self { stock: *stock, f, first_gap: log * ratio, first_gap_by_shape }
    }

    #[inline]
    pub fn at(&self, time: f64) -> (f64, Slopes) {
        let Self { stock: Production { r, k, shape }, f, first_gap, first_gap_by_shape } = *self;
        let rate = r - shape * f;
        let ratio = exp_ratio(-rate * time);
        let (elapsed, push) = (time * ratio, f - rate * first_gap);
        let gap = first_gap + push * elapsed;
        let (bend, power) = (shape * gap, 1.0 + shape * gap);
        let log = log_ratio(bend);
        let biomass = k * exp(-gap * log);
        if biomass.is_nan() || biomass < GONE * k {
            return (GONE * k, [0.0, 0.0, 1.0, 0.0, 0.0]);
        }
        let gap_by_rate = -first_gap * elapsed - push * time * time * exp_ratio_slope(-rate * time, ratio);
        let (kept, by_gap) = (1.0 - rate * elapsed, -1.0 / power);
        let by_start = -by_gap * kept * (1.0 + shape * first_gap);
        let log_slope = if bend.abs() < 1e-5 { 2.0 * bend / 3.0 - 0.5 } else { (-by_gap - log) / bend };
        let slopes = [
            by_start,
            by_gap * gap_by_rate * r,
            1.0 - by_start,
            by_gap * (kept * first_gap_by_shape - f * gap_by_rate) - gap * gap * log_slope,
            by_gap * (elapsed - shape * gap_by_rate),
        ];
        (biomass, slopes)
    }

    /// The year's mean biomass, and the slopes of its logarithm.
    #[inline]
    pub fn mean(&self) -> (f64, Slopes) {
        let (mut mean, mut sums) = (0.0, [0.0; 5]);
        for (time, weight) in nodes(0.0, 1.0) {
            let (biomass, slopes) = self.at(time);
            mean += weight * biomass;
            sums.iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += weight * biomass * slope);
        }
        (mean, sums.map(|sum| sum / mean))
    }
}
