//! Surplus production: dB/dt = (r/p) B (1 − (B/K)^p) − catch (Pella and Tomlinson 1969).
//! Shape p = 1 is Schaefer's model, and p = 0 is Fox's, r B ln(K/B).

use crate::numeric::quadrature::nodes;
use crate::numeric::{exp, exp_ratio, expm1, ln, ln1p};

/// The highest F tried in continuous time. A catch that needs more is one that the stock could not have given.
pub const F_CEILING: f64 = 8.0;

/// The share of K at which a collapse stops, so that its powers and logarithms stay finite.
const GONE: f64 = 1e-12;

/// The most of its biomass that a stock can lose in a yearly step.
const LARGEST_LOSS: f64 = 0.999;

#[derive(Clone, Copy, Debug)]
pub struct Production {
    pub r: f64,
    pub k: f64,
    pub shape: f64,
}

/// One year of a fished stock.
#[derive(Clone, Copy, Debug, Default)]
pub struct Year {
    pub start: f64,
    /// The biomass that F acts on: the year's mean in continuous time, and its start in yearly steps.
    pub mean: f64,
    pub end: f64,
    pub f: f64,
    /// The share of the catch asked for that the stock could not give.
    pub shortfall: f64,
}

/// How the logs of a year's biomass answer the logs of its first biomass, r and K, while its catch is held.
pub struct Sensitivity {
    pub mean: [f64; 3],
    pub end: [f64; 3],
}

/// ln(1 + x) / x, which is 1 at x = 0.
fn log_ratio(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { ln1p(x) / x }
}

impl Production {
    pub fn fmsy(&self) -> f64 {
        self.r / (1.0 + self.shape)
    }

    pub fn bmsy(&self) -> f64 {
        self.k * exp(-log_ratio(self.shape))
    }

    pub fn msy(&self) -> f64 {
        self.fmsy() * self.bmsy()
    }

    /// The biomass at which a constant F holds the stock: zero if it cannot bear that F.
    pub fn steady_biomass(&self, f: f64) -> f64 {
        let (share, bend) = (f / self.r, -self.shape * f / self.r);
        if bend <= -1.0 { 0.0 } else { self.k * exp(-share * log_ratio(bend)) }
    }

    /// (1 − (B/K)^p) / p, which is ln(K/B) at p = 0.
    fn room(&self, biomass: f64) -> f64 {
        if self.shape == 1.0 {
            return 1.0 - biomass / self.k;
        }
        let log = ln(biomass / self.k);
        -log * exp_ratio(self.shape * log)
    }

    pub fn surplus(&self, biomass: f64) -> f64 {
        if biomass > 0.0 { self.r * biomass * self.room(biomass) } else { 0.0 }
    }

    /// The yearly difference form of spreadsheets: B + surplus(B) − catch.
    pub fn step(&self, start: f64, catch: f64) -> Year {
        let (left, least) = (start + self.surplus(start) - catch, (1.0 - LARGEST_LOSS) * start);
        let shortfall = if left < least { (least - left) / (catch + least - left.min(0.0)) } else { 0.0 };
        Year { start, mean: start, end: left.max(least), f: catch / start, shortfall }
    }

    /// A year of continuous fishing at a constant rate (Prager 1994), with the slope of mean biomass by F.
    fn flow_with_slope(&self, start: f64, f: f64) -> (Year, f64) {
        let (mean, slope, end) = if self.shape == 1.0 {
            let (net, crowding) = (self.r - f, self.r / self.k);
            let gain = expm1(net);
            let (ratio, ratio_slope) = if net.abs() < 1e-5 {
                (1.0 + net / 2.0, 0.5 + net / 3.0)
            } else {
                (gain / net, (gain + 1.0 - gain / net) / net)
            };
            let load = crowding * start * ratio;
            (
                start * ratio * log_ratio(load),
                -start * ratio_slope / (1.0 + load),
                start * (1.0 + gain) / (1.0 + load),
            )
        } else {
            // Bernoulli's equation: ((K/B)^p − 1) / p moves exponentially towards its equilibrium.
            let (p, log) = (self.shape, ln(self.k / start));
            let (first, rate) = (log * exp_ratio(p * log), self.r - p * f);
            let at = |t: f64| {
                let elapsed = t * exp_ratio(-rate * t);
                let gap = first + (f - rate * first) * elapsed;
                ((self.k * exp(-gap * log_ratio(p * gap))).max(GONE * self.k), elapsed)
            };
            let (mut mean, mut slope) = (0.0, 0.0);
            for (t, weight) in nodes(0.0, 1.0) {
                let (biomass, elapsed) = at(t);
                mean += weight * biomass;
                slope -= weight * biomass * elapsed;
            }
            (mean, slope, at(1.0).0)
        };
        (Year { start, mean, end, f, shortfall: 0.0 }, slope)
    }

    pub fn flow(&self, start: f64, f: f64) -> Year {
        self.flow_with_slope(start, f).0
    }

    /// The year of continuous fishing that takes this catch, by Newton's method on F.
    pub fn flow_for_catch(&self, start: f64, catch: f64) -> Year {
        let guess = catch / (start + 0.4 * (self.surplus(start) - catch).max(-start).min(start));
        let mut f = if catch > 0.0 { guess.min(F_CEILING) } else { 0.0 };
        let mut year = Year::default();
        for _ in 0..60 {
            let slope;
            (year, slope) = self.flow_with_slope(start, f);
            let lacking = catch - f * year.mean;
            if lacking.abs() <= 1e-12 * catch {
                break;
            }
            if f == F_CEILING && lacking > 0.0 {
                year.shortfall = lacking / catch;
                break;
            }
            f = (f + lacking / (year.mean + f * slope).max(0.01 * year.mean)).max(0.25 * f).min(F_CEILING);
        }
        year
    }

    /// For Schaefer's model, and a yearly step that gave all its catch.
    pub fn step_sensitivity(&self, year: &Year) -> Sensitivity {
        let (gain, crowding) = (self.r * year.start, year.start / self.k);
        let end = [year.start + gain * (1.0 - 2.0 * crowding), gain * (1.0 - crowding), gain * crowding];
        Sensitivity { mean: [1.0, 0.0, 0.0], end: end.map(|slope| slope / year.end) }
    }

    /// The same for a continuous year. It differentiates ln(end / start) = r − F − r mean / K, with F = catch / mean.
    pub fn flow_sensitivity(&self, year: &Year) -> Sensitivity {
        let (net, lost) = (self.r - year.f, self.r * year.mean / self.k);
        let share = -expm1(-lost);
        // The slope of ln((e^net − 1) / net).
        let bend = if net.abs() < 1e-4 { 0.5 + net / 12.0 } else { -1.0 / expm1(-net) - 1.0 / net };
        let by = [share, share - lost + share * bend * self.r, lost - share];
        let mean = by.map(|slope| slope / (lost - share * bend * year.f));
        let direct = [1.0, self.r - lost, lost];
        Sensitivity { mean, end: std::array::from_fn(|i| direct[i] + (year.f - lost) * mean[i]) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn benchmarks_match_nishimura_and_yatsu() {
        let stock = Production { r: 1.535, k: 7753.0, shape: 1.0 };
        assert!((stock.msy() - 2975.0).abs() < 0.5 && (stock.bmsy() - 3876.0).abs() < 1.0);
        assert!((stock.fmsy() - 0.768).abs() < 1e-3);
    }

    #[test]
    fn sensitivities_match_differences() {
        type Way = (fn(&Production, f64, f64) -> Year, fn(&Production, &Year) -> Sensitivity);
        let ways: [Way; 2] = [
            (Production::step, Production::step_sensitivity),
            (Production::flow_for_catch, Production::flow_sensitivity),
        ];
        for ((live, sensitivity), catch) in
            ways.into_iter().flat_map(|way| [0.0, 90.0, 277.3].map(|catch| (way, catch)))
        {
            let stock = |[_, r, k]: [f64; 3]| Production { r, k, shape: 1.0 };
            let values = [400.0, 0.8, 1000.0];
            let year = live(&stock(values), values[0], catch);
            let slopes = sensitivity(&stock(values), &year);
            for i in 0..3 {
                let mut moved = values;
                moved[i] *= exp(1e-6);
                let other = live(&stock(moved), moved[0], catch);
                assert!((ln(other.mean / year.mean) / 1e-6 - slopes.mean[i]).abs() < 1e-5, "{catch} {i}");
                assert!((ln(other.end / year.end) / 1e-6 - slopes.end[i]).abs() < 1e-5, "{catch} {i}");
            }
        }
    }

    #[test]
    fn a_continuous_year_matches_small_steps() {
        // F = r and F = r/p are where the formulas divide by zero.
        for (shape, f) in [(1.0, 0.3), (1.0, 0.8), (0.0, 0.3), (2.0, 0.4), (-0.5, 1.5)] {
            let stock = Production { r: 0.8, k: 1000.0, shape };
            let (mut biomass, mut catch, dt) = (400.0, 0.0, 1e-5);
            for _ in 0..100_000 {
                catch += f * biomass * dt;
                biomass += (stock.surplus(biomass) - f * biomass) * dt;
            }
            let year = stock.flow_for_catch(400.0, catch);
            assert!(
                (year.f / f - 1.0).abs() < 1e-4 && (year.end / biomass - 1.0).abs() < 1e-4,
                "{shape} {f}"
            );
            assert!((stock.surplus(stock.bmsy()) - stock.msy()).abs() < 1e-9);
        }
    }
}
