//! Straight lines by weighted least squares, and generalised linear models with one predictor.

use super::distributions::t_95;
use super::{exp, logistic};

/// A point and its weight.
pub type Weighted = (f64, f64, f64);

/// A fitted line, held as its height at the mean x, where height and slope are uncorrelated.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub slope: f64,
    pub mean_x: f64,
    pub mean_y: f64,
    weight: f64,
    sxx: f64,
    syy: f64,
    /// The residual variance, or 1 for a generalised linear model.
    pub variance: f64,
    pub df: f64,
}

impl Line {
    /// Fits points whose weights are precisions. Points of no weight do not count.
    pub fn fit(points: &[Weighted]) -> Option<Self> {
        Self::fit_counted(points, points.iter().filter(|point| point.2 > 0.0).count() as f64)
    }

    /// Fits points whose weights are numbers of observations.
    pub fn fit_frequencies(points: &[Weighted]) -> Option<Self> {
        Self::fit_counted(points, points.iter().map(|point| point.2).sum())
    }

    fn fit_counted(points: &[Weighted], count: f64) -> Option<Self> {
        let sum =
            |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|&(x, y, w)| w * term(x, y)).sum::<f64>();
        let weight = sum(&|_, _| 1.0);
        let (mean_x, mean_y) = (sum(&|x, _| x) / weight, sum(&|_, y| y) / weight);
        let sxx = sum(&|x, _| (x - mean_x).powi(2));
        let syy = sum(&|_, y| (y - mean_y).powi(2));
        let slope = sum(&|x, y| (x - mean_x) * (y - mean_y)) / sxx;
        let df = count - 2.0;
        let variance = sum(&|x, y| (y - mean_y - slope * (x - mean_x)).powi(2)) / df;
        let spread = sxx > 1e-24 * weight * mean_x * mean_x;
        (spread && slope.is_finite()).then_some(Self {
            slope,
            mean_x,
            mean_y,
            weight,
            sxx,
            syy,
            variance,
            df,
        })
    }

    pub fn at(&self, x: f64) -> f64 {
        self.mean_y + self.slope * (x - self.mean_x)
    }

    /// The x at which the line reaches `y`.
    pub fn inverse(&self, y: f64) -> f64 {
        self.mean_x + (y - self.mean_y) / self.slope
    }

    pub fn slope_se(&self) -> f64 {
        (self.variance / self.sxx).sqrt()
    }

    /// The standard error of the line's height at `x`.
    pub fn se_at(&self, x: f64) -> f64 {
        (self.variance * (1.0 / self.weight + (x - self.mean_x).powi(2) / self.sxx)).sqrt()
    }

    pub fn r_squared(&self) -> f64 {
        if self.syy > 0.0 { (self.slope * self.slope * self.sxx / self.syy).min(1.0) } else { 0.0 }
    }

    /// The multiple of a standard error that gives a 95% interval.
    pub fn t(&self) -> f64 {
        t_95(self.df)
    }
}

/// Iteratively reweighted least squares for a canonical link. `moments` gives the mean and variance at a predictor.
fn reweighted(points: &[Weighted], start: f64, moments: fn(f64) -> (f64, f64)) -> Option<Line> {
    let mut line: Option<Line> = None;
    let mut working = points.to_vec();
    for _ in 0..100 {
        for (work, &(x, y, weight)) in working.iter_mut().zip(points) {
            let predictor = line.map_or(start, |line| line.at(x));
            let (mean, variance) = moments(predictor);
            let variance = variance.max(1e-100);
            *work = (x, predictor + (y - mean) / variance, weight * variance);
        }
        let next = Line { variance: 1.0, ..Line::fit(&working)? };
        let settled = |last: Line| points.iter().all(|p| (next.at(p.0) - last.at(p.0)).abs() < 1e-8);
        if line.is_some_and(settled) {
            return Some(next);
        }
        line = Some(next);
    }
    None
}

/// Logistic regression of shares on x, each weighted by its number of trials. The line is on the logit scale.
pub fn logistic_regression(points: &[Weighted]) -> Option<Line> {
    reweighted(points, 0.0, |x| (logistic(x), logistic(x) * logistic(-x)))
}

/// Poisson regression of counts on x. The line is on the log scale.
pub fn poisson_regression(points: &[Weighted]) -> Option<Line> {
    let (_, most) = super::extent(points.iter().map(|point| point.1));
    reweighted(points, super::ln(most), |x| (exp(x), exp(x)))
}
