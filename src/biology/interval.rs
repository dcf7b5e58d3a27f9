//! Survival and biomass over one interval of age with constant mortality (Ricker 1975; Au and Kleiber).

use crate::numeric::{exp_ratio, expm1, ln};

/// The fate of one fish alive at the start of an interval.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decay {
    duration: f64,
    deaths: f64,
    pub survival: f64,
    /// The time it is expected to live inside the interval: ∫ e^(−Zt) dt. Times F, this is Baranov's catch.
    pub time_alive: f64,
    /// The same, with each moment weighted by how far through the interval it is.
    time_late: f64,
}

impl Decay {
    pub fn new(z: f64, duration: f64) -> Self {
        let deaths = z * duration;
        let lost = -expm1(-deaths);
        let survival = 1.0 - lost;
        let (alive, late) = if deaths < 1e-4 {
            (1.0 - deaths / 2.0 + deaths * deaths / 6.0, 0.5 - deaths / 3.0 + deaths * deaths / 8.0)
        } else {
            (lost / deaths, (lost / deaths - survival) / deaths)
        };
        Self { duration, deaths, survival, time_alive: duration * alive, time_late: duration * late }
    }

    /// Biomass summed over the interval, when weight runs in a straight line from `start` to `end`.
    pub fn linear_biomass(&self, start: f64, end: f64) -> f64 {
        start * self.time_alive + (end - start) * self.time_late
    }

    /// The same when weight grows exponentially.
    pub fn exponential_biomass(&self, start: f64, end: f64) -> f64 {
        start * self.duration * exp_ratio(ln(end / start) - self.deaths)
    }
}
