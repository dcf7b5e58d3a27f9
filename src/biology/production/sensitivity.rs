//! How a year's biomass answers the model's parameters, while its catch is held.

use super::bernoulli::{Path, Slopes};
use super::{Production, Year};
use crate::numeric::{exp_ratio_slope, expm1, ln};

/// Slopes by the logs of the year's first biomass, r and K, and by the shape.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sensitivity {
    /// Of the logs of the year's mean and last biomass.
    pub mean: [f64; 4],
    pub end: [f64; 4],
    pub shortfall: [f64; 4],
}

impl Sensitivity {
    /// From the slopes at a constant F. F then moves to hold the catch, unless it is at its ceiling.
    fn holding_catch(year: &Year, mean: Slopes, end: Slopes) -> Self {
        let is_short = year.shortfall > 0.0;
        let f_by_mean = if is_short { 0.0 } else { -year.f / (1.0 + year.f * mean[4]) };
        let held = |own: Slopes| std::array::from_fn(|i| own[i] + own[4] * f_by_mean * mean[i]);
        let shortfall =
            std::array::from_fn(|i| if is_short { (year.shortfall - 1.0) * mean[i] } else { 0.0 });
        Self { mean: held(mean), end: held(end), shortfall }
    }
}

impl Production {
    /// For a yearly step that gave all its catch.
    pub fn step_sensitivity(&self, year: &Year) -> Sensitivity {
        let (gain, room) = (self.r * year.start, self.room(year.start));
        let (crowded, log) = (gain * (1.0 - self.shape * room), ln(year.start / self.k));
        let by_shape =
            if log == 0.0 { 0.0 } else { -gain * log * log * exp_ratio_slope(self.shape * log, -room / log) };
        let end = [year.start + gain * room - crowded, gain * room, crowded, by_shape];
        Sensitivity {
            mean: [1.0, 0.0, 0.0, 0.0],
            end: end.map(|slope| slope / year.end),
            shortfall: [0.0; 4],
        }
    }

    /// For a continuous year.
    pub fn flow_sensitivity(&self, year: &Year) -> Sensitivity {
        let path = Path::new(self, year.start, year.f);
        Sensitivity::holding_catch(year, path.mean().1, path.at(1.0).1)
    }

    /// The same in closed form, for Schaefer's fixed shape and a year that gave all its catch. It differentiates
    /// ln(end / start) = r − F − r mean / K, with F = catch / mean.
    pub fn schaefer_sensitivity(&self, year: &Year) -> Sensitivity {
        let (net, lost) = (self.r - year.f, self.r * year.mean / self.k);
        let share = -expm1(-lost);
        // The slope of ln((e^net − 1) / net).
        let bend = if net.abs() < 1e-4 { 0.5 + net / 12.0 } else { -1.0 / expm1(-net) - 1.0 / net };
        let by = [share, share - lost + share * bend * self.r, lost - share, 0.0];
        let mean = by.map(|slope| slope / (lost - share * bend * year.f));
        let direct = [1.0, self.r - lost, lost, 0.0];
        let end = std::array::from_fn(|i| direct[i] + (year.f - lost) * mean[i]);
        Sensitivity { mean, end, shortfall: [0.0; 4] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::exp;

    fn check(
        live: fn(&Production, f64, f64) -> Year,
        sensitivity: fn(&Production, &Year) -> Sensitivity,
        (shape, catch): (f64, f64),
        parameters: usize,
    ) {
        let at = |i: usize, nudge: f64| {
            let mut values = [ln(400.0), ln(0.8), ln(1000.0), shape];
            values[i] += nudge;
            let stock = Production { r: exp(values[1]), k: exp(values[2]), shape: values[3] };
            (stock, live(&stock, exp(values[0]), catch))
        };
        let (stock, year) = at(0, 0.0);
        let slopes = sensitivity(&stock, &year);
        for i in 0..parameters {
            let (above, below) = (at(i, 1e-4).1, at(i, -1e-4).1);
            let gaps = [
                ln(above.mean / below.mean) / 2e-4 - slopes.mean[i],
                ln(above.end / below.end) / 2e-4 - slopes.end[i],
                (above.shortfall - below.shortfall) / 2e-4 - slopes.shortfall[i],
            ];
            assert!(gaps.iter().all(|gap| gap.abs() < 1e-5), "{shape} {catch} {i}: {gaps:?}");
        }
    }

    #[test]
    fn sensitivities_match_differences() {
        for catch in [0.0, 90.0, 277.3] {
            check(Production::flow_for_catch, Production::schaefer_sensitivity, (1.0, catch), 3);
            for shape in [-0.5, 0.0, 1.0, 4.0] {
                check(Production::step, Production::step_sensitivity, (shape, catch), 4);
                check(Production::flow_for_catch, Production::flow_sensitivity, (shape, catch), 4);
            }
        }
        // The stock cannot give this catch.
        check(Production::flow_for_catch, Production::flow_sensitivity, (2.0, 900.0), 4);
    }
}
