//! Finds the best fit from starting values of its own.

use super::model::{Kind, Objective, Structure};
use super::series::Series;
use crate::analysis::prelude::*;
use crate::numeric::least_squares::{Minimum, minimise_from};
use crate::numeric::ln;

/// The best of several searches from a grid of productivity and size. `base` is a fit with no regimes, if one is known.
pub fn fit(structure: &Structure, series: &Series, base: Option<&[f64]>) -> Result<Minimum> {
    let (observations, estimated) = (series.observations(), structure.estimated(series));
    if observations <= estimated + 1 {
        refuse!(
            "too_few_years",
            "data",
            "Estimating {estimated} parameters takes at least {} index values, and there are {observations}.",
            estimated + 2
        );
    }
    let objective = Objective { structure, series, held: None };
    let mean_catch = series.catch.iter().sum::<f64>() / series.catch.len() as f64;
    let has = |kind: Kind, in_period: bool| {
        structure.parameters.iter().any(|own| own.kind == kind && (own.regime > 0) == in_period)
    };
    let first_shares: &[f64] = if has(Kind::B1, false) { &[0.3, 0.6, 1.0] } else { &[1.0] };
    let shifts: &[f64] = if has(Kind::K, true) { &[1.0, 0.4, 3.0, 10.0] } else { &[1.0] };
    let vector = |[r, k, b1, shape]: [f64; 4], shift: f64| {
        let value = |own: &super::model::Parameter| match own.kind {
            Kind::R => r,
            Kind::K => k + if own.regime > 0 { ln(shift) } else { 0.0 },
            Kind::B1 => b1,
            Kind::Shape => shape,
        };
        structure
            .parameters
            .iter()
            .map(|own| value(own).clamp(own.bounds.0, own.bounds.1))
            .collect::<Vec<f64>>()
    };
    let mut found = Vec::new();
    // A search for each r, since the fits at different r can lie in different valleys.
    for r in [0.04, 0.12, 0.3, 0.6, 1.1, 1.7] {
        let sizes =
            [0.3, 0.5, 0.7, 0.85, 1.0, 1.15, 1.4, 2.0, 4.0, 15.0].map(|msy| ln(4.0 * msy * mean_catch / r));
        let plain = sizes.iter().flat_map(|k| first_shares.iter().map(|b1| [ln(r), *k, ln(*b1), 1.0]));
        let starts = plain.flat_map(|plain| shifts.iter().map(move |shift| vector(plain, *shift))).collect();
        found.extend(minimise_from(&objective, starts, 1));
    }
    if let Some(base) = base {
        let own = |kind: Kind| {
            structure.parameters.iter().position(|own| own.kind == kind).map_or(0.0, |place| base[place])
        };
        found.extend(minimise_from(
            &objective,
            shifts
                .iter()
                .map(|shift| vector([Kind::R, Kind::K, Kind::B1, Kind::Shape].map(own), *shift))
                .collect(),
            4,
        ));
    }
    found
        .into_iter()
        .min_by(|a, b| a.rss.total_cmp(&b.rss))
        .ok_or_else(|| Problem::new("no_fit", "data", "No stock fits these catches and indices."))
}
