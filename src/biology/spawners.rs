//! The spawning stock of a population under a steady F, and nothing else of it: the inner loop of the transient
//! reference point.

use super::per_recruit::year_classes::YearClasses;
use super::recruitment::Recruitment;

pub struct Spawners<'a> {
    classes: &'a YearClasses,
    recruitment: Recruitment,
    unfished: f64,
    /// What one recruit spawns at each age.
    schedule: Vec<f64>,
    /// The first size of each cohort, from the last year's back to the oldest.
    cohorts: Vec<f64>,
}

/// Four sums side by side, since each addition to one must wait for the last.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
    }
    a_rest.iter().zip(b_rest).fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, (a, b)| sum + a * b)
}

impl<'a> Spawners<'a> {
    /// `unfished` is the spawning biomass per recruit with no fishing.
    pub fn new(classes: &'a YearClasses, recruitment: Recruitment, unfished: f64) -> Self {
        Self {
            classes,
            recruitment,
            unfished,
            schedule: Vec::with_capacity(classes.ages()),
            cohorts: Vec::new(),
        }
    }

    /// The lowest spawning biomass of the years to come, as a share of unfished. It starts from the equilibrium under
    /// `f`, with the `present` cohorts and those `coming` each times its strength.
    pub fn lowest(&mut self, f: f64, present: &[f64], coming: &[f64]) -> f64 {
        let (mut alive, mut survival, per_unfished) = (1.0, 0.0, 1.0 / self.unfished);
        self.schedule.clear();
        self.classes.for_each_year(f, |year| {
            self.schedule.push(alive * year.standing.spawning * per_unfished);
            (alive, survival) = (alive * year.survival, year.survival);
        });
        let (ages, stays) = (self.schedule.len(), if self.classes.open { survival } else { 0.0 });
        let oldest = self.schedule[ages - 1];
        let beyond = oldest * stays / (1.0 - stays);
        let (recruits, _) = self.recruitment.equilibrium(self.schedule.iter().sum::<f64>() + beyond);
        self.cohorts.clear();
        self.cohorts.resize(coming.len(), 0.0);
        self.cohorts.extend(present.iter().map(|strength| recruits * strength));
        // The spawning of those in the plus group that are past its first age.
        let (mut elders, mut lowest) = (beyond * recruits * present[ages - 1], f64::INFINITY);
        for (youngest, strength) in (1..=coming.len()).rev().zip(coming) {
            let cohorts = &self.cohorts[youngest..][..ages];
            let spawning = dot(&self.schedule, cohorts) + elders;
            elders = (elders + oldest * cohorts[ages - 1]) * stays;
            lowest = lowest.min(spawning);
            self.cohorts[youngest - 1] = strength * self.recruitment.recruits(spawning);
        }
        lowest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::biology::growth::{Body, VonBertalanffy};
    use crate::biology::ogive::Ogive;
    use crate::biology::per_recruit::Life;
    use crate::biology::per_recruit::year_classes::Calendar;
    use crate::biology::population::Population;
    use crate::numeric::random::Stream;

    #[test]
    fn it_follows_the_whole_population_with_and_without_a_plus_group() {
        for age_max in [9.5, f64::INFINITY] {
            let life = Life {
                body: Body { growth: VonBertalanffy { linf: 50.0, k: 0.2, t0: -0.5 }, winf: 1.0, b: 3.0 },
                m: 0.5,
                age_recruit: 0.0,
                age_max,
                capture: Ogive::KnifeEdge(2.3),
                maturity: Some(Ogive::KnifeEdge(3.1)),
            };
            let (classes, recruitment) =
                (YearClasses::new(&life, Calendar::Continuous), Recruitment::beverton_holt(0.7));
            let mut stream = Stream::new(1, 0);
            let [present, coming] = [classes.ages(), 40]
                .map(|count| (0..count).map(|_| stream.multiplier(0.6)).collect::<Vec<_>>());
            let mut population = Population::new(&classes, recruitment);
            population.settle(0.2, &present);
            let whole = coming
                .iter()
                .fold(f64::INFINITY, |lowest, strength| lowest.min(population.advance(*strength)));
            let quick = Spawners::new(&classes, recruitment, population.unfished.spawning)
                .lowest(0.2, &present, &coming);
            assert!((quick / whole - 1.0).abs() < 1e-12, "{quick} {whole}");
        }
    }
}
