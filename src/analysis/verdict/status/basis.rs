//! What a verdict is worked out from, and its bootstrap.

use super::chain::Chain;
use super::draw::Draw;
use super::{Caveat, Input, Output, Reference, Risk, brief, measurements};
use crate::analysis::common::stock;
use crate::analysis::prelude::*;
use std::rc::Rc;

pub enum Route {
    Fish(Box<Chain>),
    /// The surplus production fit.
    Series(Rc<dyn Step>),
}

pub struct Basis {
    pub input: Input,
    pub route: Route,
}

impl Basis {
    /// The point estimates or, with a stream, a resample. There is none if Z is below M.
    pub fn draw(&self, resample: Option<&mut Stream>) -> Option<Draw> {
        match &self.route {
            Route::Series(step) => {
                let stock = step.values(&Values::default(), resample).ok()?;
                let (f, ratio) = stock.fished.map(|fished| (fished.f, fished.f_over_fmsy()))?;
                Some(Draw { stock, f, over_f01: ratio / 0.9, over_f_spr: 0.0, ratio })
            }
            Route::Fish(chain) => {
                let stock = resample.map_or(Ok(Values::default()), |stream| chain.resampled(stream)).ok()?;
                let row = chain.row(&stock).ok().filter(|row| stock::Z.allows(row.z))?;
                let [over_f01, over_f_spr] =
                    [row.f_over_f01, row.f_over_f_spr].map(|ratio| ratio.unwrap_or(0.0));
                let ratio = if self.input.reference == Reference::F01 { over_f01 } else { over_f_spr };
                let stock = Values { z: Some(row.z), m: Some(row.m), ..stock };
                Some(Draw { stock, f: row.f?, over_f01, over_f_spr, ratio })
            }
        }
    }
}

impl Simulation<Output> for Basis {
    fn replicate(&self, _: usize, stream: &mut Stream) -> Vec<f64> {
        self.draw(Some(stream)).map(|draw| draw.row()).unwrap_or_default()
    }

    fn finish(&self, rows: &[Vec<f64>], output: &mut Output, notes: &mut Notes) -> Result<()> {
        let ((failed, enough), draws) = (notes.count_failures(rows, "draws"), Draw::all(rows));
        let has_maturity = output.sizes.as_ref().is_some_and(|sizes| sizes.age_maturity.is_some());
        let varied = match &self.route {
            Route::Fish(chain) => chain.varied(),
            Route::Series(_) => vec!["the catch rates"],
        };
        let risk = enough.then(|| Risk::new(&draws, (rows.len(), failed), varied, has_maturity));
        if matches!(self.route, Route::Fish(_)) && (!enough || 4 * failed > rows.len()) && rows.len() >= 20 {
            let sentence = "Too many resamples gave no stock to assess, so the data are too thin to bear a verdict. Sample more fish, and check that L∞ is above the sizes at maturity and first capture.";
            output.caveats.push(Caveat {
                code: "failed_replicates",
                withholds: true,
                sentence: sentence.into(),
            });
        }
        if enough {
            output.measurements = measurements::ranked(self, &draws);
        }
        output.risk = notes.explain("risk", risk, "Too few replicates gave an answer.");
        brief::write(&self.input, output);
        Ok(())
    }
}
