//! The bootstrap through the whole chain.

use super::chain::Chain;
use super::{Output, Reference, verdict};
use crate::analysis::prelude::*;
use crate::numeric::random::Stream;
use crate::numeric::summary::{Histogram, Sorted, Spread};

/// Medians with 95% intervals. F is negative in draws where Z is below M.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Risk {
    pub replicates: usize,
    pub failed: usize,
    /// What differs from one replicate to the next.
    pub varied: Vec<&'static str>,
    /// The probability that F is above the chosen reference point.
    pub probability: f64,
    pub p_over_f01: f64,
    /// Null without maturity.
    pub p_over_f_spr: Option<f64>,
    pub p_z_below_m: f64,
    pub z: Spread,
    pub m: Spread,
    pub f: Spread,
    /// F over the chosen reference point.
    pub ratio: Spread,
    pub histogram: Histogram,
}

impl Simulation<Output> for Chain {
    fn replicate(&self, _: usize, stream: &mut Stream) -> Vec<f64> {
        let row = self.state(Some(stream)).and_then(|state| self.row(&state));
        // A reference point that no F reaches is infinite, and F is nothing beside it.
        let over = |f: f64, point: Option<f64>| point.map_or(0.0, |point| f / point);
        row.map(|row| {
            vec![row.z, row.m, row.z - row.m, over(row.z - row.m, row.f01), over(row.z - row.m, row.f_spr)]
        })
        .unwrap_or_default()
    }

    fn finish(&self, rows: &[Vec<f64>], output: &mut Output, notes: &mut Notes) -> Result<()> {
        let (failed, enough) = notes.count_failures(rows, "draws");
        let [z, m, f, by_f01, by_f_spr] = std::array::from_fn(|column| Sorted::column(rows, column));
        let chosen = if self.input.reference == Reference::F01 { &by_f01 } else { &by_f_spr };
        let has_maturity = output.sizes.as_ref().is_some_and(|sizes| sizes.age_maturity.is_some());
        let risk = enough.then(|| Risk {
            replicates: rows.len(),
            failed,
            varied: self.varied(),
            probability: chosen.share(|ratio| ratio > 1.0),
            p_over_f01: by_f01.share(|ratio| ratio > 1.0),
            p_over_f_spr: has_maturity.then(|| by_f_spr.share(|ratio| ratio > 1.0)),
            p_z_below_m: f.share(|f| f < 0.0),
            z: z.spread(0.95),
            m: m.spread(0.95),
            f: f.spread(0.95),
            ratio: chosen.spread(0.95),
            histogram: chosen.histogram(),
        });
        output.risk = notes.explain("risk", risk, "Too few replicates gave an answer.");
        verdict::write(&self.input, output);
        Ok(())
    }
}
