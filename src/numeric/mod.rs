//! Thin seams over the solver and statistics crates. Elementary functions come from `libm`, so that the
//! browser and the command line agree.

pub mod distributions;
pub mod evolution;
pub mod hamiltonian;
pub mod jet;
pub mod least_squares;
pub mod newton;
pub mod quadrature;
pub mod quasi_newton;
pub mod random;
pub mod regression;
pub mod solve;
pub mod summary;
pub mod weights;

pub use libm::{exp, expm1, log as ln, log1p as ln1p, log10, pow};

/// `count` evenly spaced values, both ends included.
pub fn spaced(from: f64, to: f64, count: usize) -> Vec<f64> {
    (0..count).map(|i| from + (to - from) * i as f64 / (count.max(2) - 1) as f64).collect()
}

/// The smallest and largest of the values, or infinities if there are none.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| (low.min(x), high.max(x)))
}

/// e^x with no branch, for inner loops. It has eight figures from −3 to 3, and four from −8 to 8.
#[inline(always)]
pub fn quick_exp(x: f64) -> f64 {
    // Taylor's series for e^(x/8), in halves that can be worked out side by side.
    let (y, square) = (0.125 * x, 0.015_625 * x * x);
    let low = 1.0 + y + square * (0.5 + y * (1.0 / 6.0));
    let high = 1.0 / 24.0
        + y * (1.0 / 120.0)
        + square * (1.0 / 720.0 + y * (1.0 / 5040.0) + square * (1.0 / 40320.0));
    let eighth = low + square * square * high;
    let half = (eighth * eighth) * (eighth * eighth);
    half * half
}

/// e^(−x) for x ≥ 0, to within 1e-8, for inner loops. It is smooth, so differences of it are too.
#[inline(always)]
pub fn decay(x: f64) -> f64 {
    1.0 / quick_exp(x)
}

/// ln(1 + x) from 0 to 1, to within 1e-8, for inner loops.
#[inline(always)]
pub fn quick_ln1p(x: f64) -> f64 {
    // It is twice the inverse hyperbolic tangent of x / (2 + x).
    let s = x / (2.0 + x);
    let (u, v) = (s * s, (s * s) * (s * s));
    let high = 1.0 / 9.0 + u * (1.0 / 11.0) + v * (1.0 / 13.0 + u * (1.0 / 15.0));
    2.0 * s * (1.0 + u * (1.0 / 3.0) + v * (0.2 + u * (1.0 / 7.0)) + v * v * high)
}

/// (e^x − 1) / x, which is 1 at x = 0.
pub fn exp_ratio(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { expm1(x) / x }
}

/// The slope of `exp_ratio`, given its value at x.
pub fn exp_ratio_slope(x: f64, ratio: f64) -> f64 {
    if x.abs() < 1e-5 { 0.5 + x / 3.0 } else { ratio + (1.0 - ratio) / x }
}

/// ln(1 + x) / x, which is 1 at x = 0.
pub fn log_ratio(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { ln1p(x) / x }
}

pub fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + exp(-x))
}

/// The first of 1, 1.5, 2, 2.5, 3, 4, 5, 6 and 8 times a power of ten that reaches `value`.
pub fn round_up(value: f64) -> f64 {
    let power = pow(10.0, log10(value).floor());
    let steps = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];
    steps.into_iter().find(|step| step * power >= value * (1.0 - 1e-9)).unwrap_or(10.0) * power
}

/// The value, if it is a number at all.
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

/// The class that holds `value`, when classes start at multiples of `width`. The nudge keeps 0.3 / 0.1 in class 3.
pub fn class_of(value: f64, width: f64) -> i64 {
    (value / width + 1e-9).floor() as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_logarithm_is_the_one_that_it_stands_for() {
        assert!(spaced(0.0, 1.0, 801).into_iter().all(|x| (quick_ln1p(x) - ln(1.0 + x)).abs() < 1e-8));
    }

    #[test]
    fn the_quick_exponential_has_the_figures_that_it_claims() {
        for (reach, error) in [(3.0, 1e-8), (8.0, 1e-4)] {
            assert!(
                spaced(-reach, reach, 601).into_iter().all(|x| (quick_exp(x) / exp(x) - 1.0).abs() < error)
            );
        }
    }

    #[test]
    fn the_quick_decay_is_the_exponential() {
        assert!(
            spaced(0.0, 60.0, 601).into_iter().chain([1e9, 1e300]).all(|x| (decay(x) - exp(-x)).abs() < 1e-8)
        );
    }
}
