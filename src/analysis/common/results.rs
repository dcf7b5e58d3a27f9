//! Shapes that several results share.

use crate::numeric::distributions::Z_95;
use crate::numeric::summary::{Interval, Spread, column};
use crate::numeric::{exp, finite};
use schemars::JsonSchema;
use serde::Serialize;

/// A value with its standard error and 95% interval. Those are null where the data cannot give them.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
pub struct Estimate {
    pub value: f64,
    pub se: Option<f64>,
    pub lower: Option<f64>,
    pub upper: Option<f64>,
}

impl Estimate {
    /// An interval of `multiple` standard errors on either side.
    pub fn new(value: f64, se: f64, multiple: f64) -> Self {
        let (lower, upper) = (finite(value - multiple * se), finite(value + multiple * se));
        Self { value, se: finite(se), lower, upper }
    }

    /// A value whose logarithm has this standard error.
    pub fn lognormal(value: f64, log_se: f64) -> Self {
        let [lower, upper] = [-Z_95, Z_95].map(|z| Some(value * exp(z * log_se)));
        Self { value, se: Some(value * log_se), lower, upper }
    }

    pub fn within(value: f64, interval: Option<Interval>) -> Self {
        Self {
            value,
            se: None,
            lower: interval.map(|ends| ends.lower),
            upper: interval.map(|ends| ends.upper),
        }
    }

    pub fn alone(value: f64) -> Self {
        Self { value, se: None, lower: None, upper: None }
    }
}

#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Points {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Points {
    /// At most 2,000 of the points that count, evenly through the list: all that a figure can show.
    pub fn thinned(x: &[f64], y: &[f64], counts: &[f64]) -> Self {
        let counted = || (0..x.len()).filter(|&i| counts[i] > 0.0 && x[i].is_finite() && y[i].is_finite());
        let (x, y) = counted().step_by(counted().count().div_ceil(2000).max(1)).map(|i| (x[i], y[i])).unzip();
        Self { x, y }
    }

    /// A function at evenly spaced points, less any where it has no value.
    pub fn of(from: f64, to: f64, f: &dyn Fn(f64) -> f64) -> Self {
        let (x, y) = crate::numeric::spaced(from, to, 101)
            .into_iter()
            .filter_map(|x| Some((x, finite(f(x))?)))
            .unzip();
        Self { x, y }
    }
}

/// A median line with the percentiles on either side of it.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Bands {
    pub lower: Vec<f64>,
    pub median: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Bands {
    pub fn new(columns: &mut dyn Iterator<Item = Vec<f64>>, level: f64) -> Self {
        let mut bands = Self::default();
        for spread in columns.map(|draws| Spread::of(draws, level)) {
            bands.lower.push(spread.lower);
            bands.median.push(spread.median);
            bands.upper.push(spread.upper);
        }
        bands
    }

    /// Summarises a run of columns of the replicates.
    pub fn of(rows: &[Vec<f64>], first: usize, count: usize, level: f64) -> Self {
        Self::new(&mut (first..first + count).map(|place| column(rows, place)), level)
    }
}
