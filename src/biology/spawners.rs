//! The spawning stock of a population under a steady F, and nothing else of it: the inner loop of the transient
//! reference point.

use super::per_recruit::year_classes::YearClasses;
use super::recruitment::Recruitment;

pub struct Spawners<'a> {
    classes: &'a YearClasses,
    recruitment: Recruitment,
    /// The spawning biomass per recruit with no fishing.
    unfished: f64,
    /// What one recruit spawns at each age, from the oldest to the youngest.
    schedule: Vec<f64>,
    /// The first size of each cohort, from the oldest on.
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
    pub fn new(classes: &'a YearClasses, recruitment: Recruitment) -> Self {
        let schedule = vec![0.0; classes.ages()];
        let mut spawners = Self { classes, recruitment, unfished: 1.0, schedule, cohorts: Vec::new() };
        spawners.unfished = spawners.fish_at(0.0).0;
        spawners
    }

    /// Fills the schedule, in shares of unfished. Returns its sum over a whole life, and the share of the plus group
    /// that stays in it each year.
    fn fish_at(&mut self, f: f64) -> (f64, f64) {
        let (mut alive, mut survival, mut sum) = (1.0 / self.unfished, 0.0, 0.0);
        let mut places = self.schedule.iter_mut();
        self.classes.for_each_year(f, |year| {
            let spawning = alive * year.standing.spawning;
            if let Some(place) = places.next_back() {
                *place = spawning;
            }
            (alive, survival, sum) = (alive * year.survival, year.survival, sum + spawning);
        });
        let stays = if self.classes.open { survival } else { 0.0 };
        (sum + self.schedule[0] * stays / (1.0 - stays), stays)
    }

    /// The lowest spawning biomass of the years to come, as a share of unfished. It starts from the equilibrium under
    /// `f`, with the `present` cohorts and those `coming` each times its strength.
    pub fn lowest(&mut self, f: f64, present: &[f64], coming: &[f64]) -> f64 {
        let (spr, stays) = self.fish_at(f);
        let (ages, oldest, (recruits, _)) =
            (self.schedule.len(), self.schedule[0], self.recruitment.equilibrium(spr));
        // Without the ages that do not spawn, a year's sum need not wait for the last year's recruits.
        let mature =
            &self.schedule[..self.schedule.iter().rposition(|own| *own > 0.0).map_or(0, |last| last + 1)];
        self.cohorts.resize(ages + coming.len(), 0.0);
        let cohorts = &mut self.cohorts[..];
        for (cohort, strength) in cohorts.iter_mut().zip(present.iter().rev()) {
            *cohort = recruits * strength;
        }
        // The spawning of those in the plus group that are past its first age.
        let (mut elders, mut lowest) = (oldest * cohorts[0] * stays / (1.0 - stays), f64::INFINITY);
        for (year, strength) in coming.iter().enumerate() {
            let spawning = dot(mature, &cohorts[year..][..mature.len()]) + elders;
            elders = (elders + oldest * cohorts[year]) * stays;
            lowest = if spawning < lowest { spawning } else { lowest };
            cohorts[ages + year] = strength * self.recruitment.recruits(spawning);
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
            let quick = Spawners::new(&classes, recruitment).lowest(0.2, &present, &coming);
            assert!((quick / whole - 1.0).abs() < 1e-12, "{quick} {whole}");
        }
    }
}
