//! Yield over F and size at first capture.

use crate::biology::per_recruit::Life;
use crate::numeric::spaced;
use schemars::JsonSchema;
use serde::Serialize;

const F_POINTS: usize = 41;
const LENGTH_POINTS: usize = 31;

/// Always per fish alive at recruitment, which alone lets sizes be compared.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Surface {
    pub f: Vec<f64>,
    pub length: Vec<f64>,
    /// A row for each length.
    pub r#yield: Vec<Vec<f64>>,
    /// The length at first capture that gives the most yield at each F.
    pub best_length: Vec<f64>,
}

impl Surface {
    pub fn new(life: &Life, f_limit: f64) -> Self {
        let growth = &life.body.growth;
        let own = growth.length(life.capture.age_50(growth));
        let (smallest, oldest) = (growth.length(life.age_recruit), growth.length(life.age_max));
        let largest = (smallest + 0.9 * (oldest - smallest)).max(own);
        let length = spaced(smallest.max(0.06 * largest).min(own.max(smallest)), largest, LENGTH_POINTS);
        let f: Vec<f64> = spaced(0.0, 1.0, F_POINTS).into_iter().map(|x| f_limit * x * x).collect();
        // Biomass peaks at the same size as yield does, and unlike yield it is not zero at F = 0.
        let biomass_row = |length: &f64| {
            let model = Life { capture: life.capture.moved_to(growth, *length), maturity: None, ..*life }
                .continuous();
            f.iter().map(|f| model.fishable(*f).0).collect::<Vec<_>>()
        };
        let biomass: Vec<Vec<f64>> = length.iter().map(biomass_row).collect();
        let best_length = (0..F_POINTS).map(|j| peak(&length, &|i| biomass[i][j])).collect();
        let r#yield =
            biomass.iter().map(|row| row.iter().zip(&f).map(|(biomass, f)| biomass * f).collect()).collect();
        Self { f, length, r#yield, best_length }
    }
}

/// The top of the parabola through the highest of evenly spaced points and its neighbours.
fn peak(x: &[f64], y: &dyn Fn(usize) -> f64) -> f64 {
    let best = (0..x.len()).fold(0, |best, i| if y(i) > y(best) { i } else { best });
    let middle = best.clamp(1, x.len() - 2);
    let bend = y(middle - 1) - 2.0 * y(middle) + y(middle + 1);
    if bend >= 0.0 {
        return x[best];
    }
    (x[middle] + 0.5 * (x[1] - x[0]) * (y(middle - 1) - y(middle + 1)) / bend).max(x[0]).min(x[x.len() - 1])
}
