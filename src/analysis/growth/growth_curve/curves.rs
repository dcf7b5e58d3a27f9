//! The growth models as a least-squares problem on the mean length at each distinct age.

use crate::analysis::prelude::*;
use crate::biology::growth::{VonBertalanffy, gompertz, schnute};
use crate::numeric::least_squares::{Residuals, differences};
use crate::numeric::{exp, ln};

choice! {
    pub enum Model {
        VonBertalanffy = "von_bertalanffy" "von Bertalanffy",
        Gompertz = "gompertz" "Gompertz",
        Schnute = "schnute" "Schnute",
    }
}

choice! {
    pub enum Errors {
        Normal = "normal" "Normal",
        Lognormal = "lognormal" "Lognormal",
    }
}

impl Model {
    pub fn names(self) -> &'static [&'static str] {
        if self == Self::Schnute { &["l1", "l2", "a", "b"] } else { &["linf", "k", "t0"] }
    }
}

impl Errors {
    /// A length on the scale where its errors are normal.
    pub fn scale(self, length: f64) -> f64 {
        if self == Self::Lognormal { ln(length) } else { length }
    }

    pub fn unscale(self, value: f64) -> f64 {
        if self == Self::Lognormal { exp(value) } else { value }
    }
}

/// A model's parameters in the order of its names; the three-parameter models leave the last unused.
pub type Parameters = [f64; 4];

/// The fish of one age. Their mean and number are all that the fit needs of them.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub age: f64,
    pub mean: f64,
    pub n: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub model: Model,
    pub errors: Errors,
    /// The two ages at which Schnute's curve has its lengths l1 and l2.
    pub ages: (f64, f64),
    pub fixed: [Option<f64>; 4],
}

impl Form {
    pub fn length(&self, p: &Parameters, age: f64) -> f64 {
        match self.model {
            Model::VonBertalanffy => VonBertalanffy { linf: p[0], k: p[1], t0: p[2] }.curve(age),
            Model::Gompertz => gompertz(p[0], p[1], p[2], age),
            Model::Schnute => schnute(*p, self.ages, age),
        }
    }

    /// The places of the parameters to be estimated.
    pub fn free(&self) -> Vec<usize> {
        (0..self.model.names().len()).filter(|&i| self.fixed[i].is_none()).collect()
    }
}

/// One curve for each group of cells, with any parameter fixed or shared between the groups.
pub struct Curves<'a> {
    form: &'a Form,
    groups: &'a [&'a [Cell]],
    /// For each group, where each of its free parameters stands in the vector being fitted.
    slots: Vec<[Option<usize>; 4]>,
    size: usize,
}

impl<'a> Curves<'a> {
    pub fn new(form: &'a Form, groups: &'a [&'a [Cell]], shared: &[usize]) -> Self {
        let (mut slots, mut size) = (vec![[None; 4]; groups.len()], 0);
        for i in form.free() {
            for (g, slot) in slots.iter_mut().enumerate() {
                size += usize::from(g == 0 || !shared.contains(&i));
                slot[i] = Some(size - 1);
            }
        }
        Self { form, groups, slots, size }
    }

    /// The vector to fit, from each group's parameters.
    pub fn pack(&self, parameters: &[Parameters]) -> Vec<f64> {
        let mut vector = vec![0.0; self.size];
        for (slots, own) in self.slots.iter().zip(parameters) {
            slots
                .iter()
                .zip(own)
                .filter_map(|(slot, value)| Some(((*slot)?, *value)))
                .for_each(|(slot, value)| vector[slot] = value);
        }
        vector
    }

    pub fn unpack(&self, vector: &[f64], group: usize) -> Parameters {
        std::array::from_fn(|i| {
            self.slots[group][i].map_or(self.form.fixed[i].unwrap_or(0.0), |slot| vector[slot])
        })
    }
}

impl Residuals for Curves<'_> {
    fn count(&self) -> usize {
        self.groups.iter().map(|cells| cells.len()).sum()
    }

    fn residuals(&self, vector: &[f64], out: &mut [f64]) {
        let mut out = out.iter_mut();
        for (g, cells) in self.groups.iter().enumerate() {
            let parameters = self.unpack(vector, g);
            for (cell, residual) in cells.iter().zip(&mut out) {
                *residual = cell.n.sqrt()
                    * (self.form.errors.scale(self.form.length(&parameters, cell.age)) - cell.mean);
            }
        }
    }

    fn jacobian(&self, vector: &[f64], out: &mut [f64]) {
        if self.form.model != Model::VonBertalanffy {
            return differences(self, vector, out);
        }
        let (count, mut row) = (self.count(), 0);
        for (g, cells) in self.groups.iter().enumerate() {
            let [linf, k, t0, _] = self.unpack(vector, g);
            for cell in *cells {
                let left = exp(-k * (cell.age - t0));
                let scale = cell.n.sqrt()
                    / if self.form.errors == Errors::Lognormal { linf * (1.0 - left) } else { 1.0 };
                let slopes = [1.0 - left, linf * left * (cell.age - t0), -linf * left * k];
                for (slot, slope) in self.slots[g].iter().zip(slopes) {
                    slot.inspect(|slot| out[slot * count + row] = scale * slope);
                }
                row += 1;
            }
        }
    }
}
