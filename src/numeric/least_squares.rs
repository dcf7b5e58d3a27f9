//! Nonlinear least squares, over the `levenberg-marquardt` crate.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, Owned};

/// A model to fit.
pub trait Residuals {
    fn count(&self) -> usize;

    fn residuals(&self, parameters: &[f64], out: &mut [f64]);

    /// The derivatives of the residuals, a column for each parameter. By default, central differences.
    fn jacobian(&self, parameters: &[f64], out: &mut [f64]) {
        differences(self, parameters, out);
    }
}

pub fn differences<M: Residuals + ?Sized>(model: &M, parameters: &[f64], out: &mut [f64]) {
    let (mut moved, mut below) = (parameters.to_vec(), vec![0.0; model.count()]);
    for (j, column) in out.chunks_mut(model.count()).enumerate() {
        let step = 1e-6 * parameters[j].abs().max(1.0);
        moved[j] = parameters[j] + step;
        model.residuals(&moved, column);
        moved[j] = parameters[j] - step;
        model.residuals(&moved, &mut below);
        moved[j] = parameters[j];
        column.iter_mut().zip(&below).for_each(|(above, below)| *above = (*above - below) / (2.0 * step));
    }
}

#[derive(Clone, Debug)]
pub struct Minimum {
    pub parameters: Vec<f64>,
    pub rss: f64,
    pub converged: bool,
}

struct Adapter<'a> {
    model: &'a dyn Residuals,
    parameters: DVector<f64>,
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Adapter<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, parameters: &DVector<f64>) {
        self.parameters.copy_from(parameters);
    }

    fn params(&self) -> DVector<f64> {
        self.parameters.clone()
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        let mut out = DVector::zeros(self.model.count());
        self.model.residuals(self.parameters.as_slice(), out.as_mut_slice());
        // A step into the impossible must read as a bad step, so that the solver shortens it and goes on.
        out.iter_mut().filter(|value| !value.is_finite()).for_each(|value| *value = 1e100);
        Some(out)
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let jacobian = jacobian(self.model, self.parameters.as_slice());
        jacobian.iter().all(|value| value.is_finite()).then_some(jacobian)
    }
}

fn jacobian(model: &dyn Residuals, parameters: &[f64]) -> DMatrix<f64> {
    let mut out = DMatrix::zeros(model.count(), parameters.len());
    model.jacobian(parameters, out.as_mut_slice());
    out
}

pub fn sum_of_squares(model: &dyn Residuals, parameters: &[f64]) -> f64 {
    let mut residuals = vec![0.0; model.count()];
    model.residuals(parameters, &mut residuals);
    super::finite(residuals.iter().map(|r| r * r).sum()).unwrap_or(f64::INFINITY)
}

/// Descends from `start` until the sum of squares falls by less than the relative `tolerance`.
pub fn minimise(model: &dyn Residuals, start: &[f64], tolerance: f64) -> Minimum {
    descend(model, start, tolerance, 150)
}

/// It gives up after about `patience` steps for each parameter.
fn descend(model: &dyn Residuals, start: &[f64], tolerance: f64, patience: usize) -> Minimum {
    if start.is_empty() {
        return Minimum { parameters: Vec::new(), rss: sum_of_squares(model, start), converged: true };
    }
    let solver = LevenbergMarquardt::new()
        .with_ftol(tolerance)
        .with_xtol(1e-12)
        .with_stepbound(1.0)
        .with_patience(patience);
    let (end, report) = solver.minimize(Adapter { model, parameters: DVector::from_column_slice(start) });
    let rss = Some(2.0 * report.objective_function).filter(|rss| *rss < 1e199).unwrap_or(f64::INFINITY);
    let converged = rss.is_finite() && report.termination.was_successful();
    Minimum { parameters: end.parameters.as_slice().to_vec(), rss, converged }
}

/// The `count` starts with the least sums of squares.
pub fn most_promising(model: &dyn Residuals, starts: &[Vec<f64>], count: usize) -> Vec<Vec<f64>> {
    let scores: Vec<f64> = starts.iter().map(|start| sum_of_squares(model, start)).collect();
    let best = super::summary::order(&scores).into_iter().filter(|&i| scores[i].is_finite()).take(count);
    best.map(|i| starts[i].clone()).collect()
}

/// The best of the minima reached from the `tries` most promising starts.
pub fn minimise_from(model: &dyn Residuals, starts: Vec<Vec<f64>>, tries: usize) -> Option<Minimum> {
    let found = most_promising(model, &starts, tries).into_iter().map(|start| minimise(model, &start, 1e-14));
    found.min_by(|a, b| a.rss.total_cmp(&b.rss))
}

/// The best minimum from many starts, in heats. Most of the work of a search goes on descents that crawl along a poor
/// valley, so the worse half of those still going drop out after each heat.
pub fn race(model: &dyn Residuals, starts: Vec<Vec<f64>>) -> Option<Minimum> {
    let mut field: Vec<Minimum> = starts.iter().map(|start| descend(model, start, 1e-9, 10)).collect();
    for patience in [20, 40] {
        field = super::summary::sorted_by(&field, |own| own.rss);
        field.truncate(field.len().div_ceil(2));
        for own in field.iter_mut().filter(|own| !own.converged) {
            *own = descend(model, &own.parameters, 1e-9, patience);
        }
    }
    let best = field.into_iter().filter(|own| own.rss.is_finite()).min_by(|a, b| a.rss.total_cmp(&b.rss))?;
    Some(minimise(model, &best.parameters, 1e-14))
}

/// The inverse of JᵀJ, row by row: the covariance of the parameters for a residual variance of 1.
pub fn unscaled_covariance(model: &dyn Residuals, parameters: &[f64]) -> Option<Vec<f64>> {
    let (jacobian, size) = (jacobian(model, parameters), parameters.len());
    let product = DMatrix::from_fn(size, size, |i, j| jacobian.column(i).dot(&jacobian.column(j)));
    let inverse = product.cholesky()?.inverse();
    inverse.iter().all(|value| value.is_finite()).then(|| inverse.as_slice().to_vec())
}

/// The lower Cholesky factor of a square matrix, column by column.
pub fn cholesky(size: usize, matrix: &[f64]) -> Option<Vec<f64>> {
    Some(DMatrix::from_column_slice(size, size, matrix).cholesky()?.unpack().as_slice().to_vec())
}

/// Akaike's criterion for a least-squares fit, and its small-sample form where the sample allows one.
/// The residual variance counts as a parameter.
pub fn aic(rss: f64, n: f64, parameters: usize) -> (f64, Option<f64>) {
    let k = parameters as f64 + 1.0;
    let aic = n * (super::ln(std::f64::consts::TAU * (rss / n).max(1e-300)) + 1.0) + 2.0 * k;
    (aic, (n > k + 1.0).then(|| aic + 2.0 * k * (k + 1.0) / (n - k - 1.0)))
}

/// Gauss-Newton steps, each halved a few times if it fails to lower the sum of squares.
pub fn gauss_newton(model: &dyn Residuals, start: &[f64]) -> Option<Minimum> {
    let (count, size, mut parameters) = (model.count(), start.len(), start.to_vec());
    let (mut residuals, mut jacobian) = (vec![0.0; count], vec![0.0; count * size]);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    model.residuals(&parameters, &mut residuals);
    let mut rss = super::finite(dot(&residuals, &residuals))?;
    for _ in 0..16 {
        model.jacobian(&parameters, &mut jacobian);
        let column = |j: usize| &jacobian[j * count..][..count];
        let gradient = DVector::from_fn(size, |j, _| dot(column(j), &residuals));
        let lower = DMatrix::from_fn(size, size, |i, j| if i < j { 0.0 } else { dot(column(i), column(j)) });
        let step = lower.cholesky()?.solve(&gradient);
        let gain = dot(step.as_slice(), gradient.as_slice());
        // A long step that gains nothing runs along a ridge, where it cannot be trusted.
        let is_short =
            step.iter().zip(&parameters).all(|(step, value)| step.abs() < 0.01 * value.abs().max(0.1));
        let moved = |share: f64| -> Vec<f64> {
            parameters.iter().zip(step.iter()).map(|(value, step)| value - share * step).collect()
        };
        if is_short && gain < 1e-7 * rss {
            return Some(Minimum { parameters: moved(1.0), rss: rss - gain, converged: true });
        }
        (parameters, rss) = [1.0, 0.5, 0.25].into_iter().find_map(|share| {
            let next = moved(share);
            model.residuals(&next, &mut residuals);
            Some((next, dot(&residuals, &residuals))).filter(|next| next.1 < rss)
        })?;
    }
    None
}

/// Descends from a start that is already close, as in a bootstrap refit, to a precision far finer than its noise.
pub fn refine(model: &dyn Residuals, start: &[f64]) -> Minimum {
    gauss_newton(model, start).unwrap_or_else(|| minimise(model, start, 1e-8))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// y = a e^(bx), through points that no such curve meets.
    struct Curve;

    impl Residuals for Curve {
        fn count(&self) -> usize {
            4
        }

        fn residuals(&self, parameters: &[f64], out: &mut [f64]) {
            for (x, y) in [1.1, 1.9, 4.3, 7.8].into_iter().enumerate() {
                out[x] = parameters[0] * crate::numeric::exp(parameters[1] * x as f64) - y;
            }
        }
    }

    #[test]
    fn a_refit_reaches_the_damped_solvers_minimum_from_near_and_far() {
        let best = minimise(&Curve, &[1.0, 0.7], 1e-14);
        for start in [[1.0, 0.7], [0.2, -1.0]] {
            let found = refine(&Curve, &start);
            assert!(found.parameters.iter().zip(&best.parameters).all(|(a, b)| (a / b - 1.0).abs() < 1e-5));
        }
    }
}
