//! Roots of functions of one variable.

use roots::{Convergency, find_root_brent};

struct Within(f64);

impl Convergency<f64> for Within {
    fn is_root_found(&mut self, y: f64) -> bool {
        y == 0.0
    }

    fn is_converged(&mut self, a: f64, b: f64) -> bool {
        (a - b).abs() <= self.0 * a.abs().max(b.abs())
    }

    fn is_iteration_limit_reached(&mut self, iteration: usize) -> bool {
        iteration > 200
    }
}

/// The point where `f`, positive at zero, first falls through zero, to a relative `tolerance`.
/// The search doubles or halves from `guess`, and gives up at `limit`.
pub fn falling_root(guess: f64, limit: f64, tolerance: f64, f: &mut dyn FnMut(f64) -> f64) -> Option<f64> {
    falling_root_near(guess, 2.0, limit, tolerance, f)
}

/// The same from a good guess: the first step is by the factor `step`, and later ones grow to a doubling.
pub fn falling_root_near(
    guess: f64,
    step: f64,
    limit: f64,
    tolerance: f64,
    f: &mut dyn FnMut(f64) -> f64,
) -> Option<f64> {
    let first = guess.min(limit);
    let mut near = (first, f(first));
    let mut factor = if near.1 > 0.0 { step } else { 1.0 / step };
    let far = loop {
        let x = (near.0 * factor).min(limit);
        if x == near.0 || x < 1e-12 || near.1.is_nan() {
            return None;
        }
        let next = (x, f(x));
        if (next.1 > 0.0) != (near.1 > 0.0) {
            break next;
        }
        (near, factor) = (next, (factor * factor).clamp(0.5, 2.0));
    };
    let known = |x: f64| [near, far].into_iter().find(|end| end.0 == x).map_or_else(|| f(x), |end| end.1);
    find_root_brent(near.0, far.0, known, &mut Within(tolerance)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_root_on_either_side_of_the_guess() {
        for guess in [1e-3, 50.0] {
            let root = falling_root(guess, 100.0, 1e-12, &mut |x| 2.0 - x * x).unwrap();
            assert!((root - std::f64::consts::SQRT_2).abs() < 1e-10);
        }
        assert_eq!(falling_root(1.0, 100.0, 1e-12, &mut |x| 1.0 / x), None);
    }
}
