//! An age-structured population stepped a year at a time, in units of its unfished yearly recruitment.

use super::per_recruit::year_classes::{Year, YearClasses};
use super::per_recruit::{PerRecruit, Standing};
use super::recruitment::Recruitment;

pub struct Population<'a> {
    classes: &'a YearClasses,
    recruitment: Recruitment,
    pub unfished: Standing,
    f: f64,
    years: Vec<Year>,
    numbers: Vec<f64>,
}

impl<'a> Population<'a> {
    pub fn new(classes: &'a YearClasses, recruitment: Recruitment) -> Self {
        let (unfished, ages) = (classes.standing(0.0), classes.ages());
        let (years, numbers) = (Vec::with_capacity(ages), Vec::with_capacity(ages));
        Self { classes, recruitment, unfished, f: f64::NAN, years, numbers }
    }

    pub fn set_f(&mut self, f: f64) {
        if f != self.f {
            self.f = f;
            self.years.clear();
            self.classes.for_each_year(f, |year| self.years.push(year));
        }
    }

    /// Starts from the equilibrium under `f`, with each cohort times its `strength`.
    pub fn settle(&mut self, f: f64, strengths: &[f64]) {
        self.set_f(f);
        let mut alive = 1.0;
        self.numbers.clear();
        self.numbers.extend(self.years.iter().map(|year| {
            let starting = alive;
            alive *= year.survival;
            starting
        }));
        if let (true, Some(oldest), Some(year)) =
            (self.classes.open, self.numbers.last_mut(), self.years.last())
        {
            *oldest /= 1.0 - year.survival;
        }
        let (recruits, _) = self.recruitment.equilibrium(self.depletion());
        self.numbers.iter_mut().zip(strengths).for_each(|(number, strength)| *number *= recruits * strength);
    }

    /// This year's mean stock.
    pub fn standing(&self) -> Standing {
        self.years
            .iter()
            .zip(&self.numbers)
            .fold(Standing::default(), |sum, (year, n)| sum.plus(&year.standing, *n))
    }

    /// This year's spawning biomass, as a share of unfished.
    pub fn depletion(&self) -> f64 {
        let spawning: f64 =
            self.years.iter().zip(&self.numbers).map(|(year, n)| n * year.standing.spawning).sum();
        spawning / self.unfished.spawning
    }

    /// Lives out the year and returns its depletion. Its spawners give next year's recruits, times `strength`.
    pub fn advance(&mut self, strength: f64) -> f64 {
        let (mut spawning, mut arriving) = (0.0, 0.0);
        for (number, year) in self.numbers.iter_mut().zip(&self.years) {
            spawning += *number * year.standing.spawning;
            arriving = std::mem::replace(number, arriving) * year.survival;
        }
        let depletion = spawning / self.unfished.spawning;
        self.numbers[0] = strength * self.recruitment.recruits(depletion);
        if let (true, Some(oldest)) = (self.classes.open, self.numbers.last_mut()) {
            *oldest += arriving;
        }
        depletion
    }
}
