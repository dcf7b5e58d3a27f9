//! Which further measurement would narrow the verdict most.
//!
//! Each draw's F over its limit is regressed on what a measurement would fix, with all as normal scores. The spread
//! that the regression leaves is the spread that would remain.

use super::basis::{Basis, Route};
use super::draw::Draw;
use crate::analysis::prelude::*;
use crate::numeric::distributions::normal_quantile;
use crate::numeric::summary::{ranks, sorted_by};

choice! {
    pub enum Unknown {
        M = "m" "natural mortality",
        Z = "z" "total mortality",
        Growth = "growth" "growth",
        Maturity = "maturity" "maturity",
        Capture = "capture" "first capture",
        Biomass = "biomass" "the size of the stock",
        Productivity = "productivity" "the stock's rate of increase",
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Measurement {
    pub of: Unknown,
    /// The share by which the range of F over its limit would shrink if this alone were known exactly.
    pub narrowing: f64,
    /// What to go and do.
    pub sentence: &'static str,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Normal scores about their mean. They are all zero for a value that does not vary.
fn scores(draws: &[Draw], part: &dyn Fn(&Draw) -> Option<f64>) -> Vec<f64> {
    let (values, count): (Vec<f64>, _) =
        (draws.iter().map(|draw| part(draw).unwrap_or(0.0)).collect(), draws.len() as f64);
    let scores: Vec<f64> = ranks(&values).into_iter().map(|rank| normal_quantile(rank / count)).collect();
    let mean = scores.iter().sum::<f64>() / count;
    scores.into_iter().map(|score| score - mean).collect()
}

/// What least squares on the `known` columns leaves of `values`.
fn unexplained(values: &[f64], known: &[&Vec<f64>]) -> Vec<f64> {
    let Some((last, others)) = known.split_last() else { return values.into() };
    let (left, own) = (unexplained(values, others), unexplained(last, others));
    let slope = Some(dot(&own, &own)).filter(|size| *size > 1e-9).map_or(0.0, |size| dot(&left, &own) / size);
    left.iter().zip(&own).map(|(value, own)| value - slope * own).collect()
}

/// The most useful first.
pub fn ranked(basis: &Basis, draws: &[Draw]) -> Vec<Measurement> {
    let of = |part: fn(&Values) -> Option<f64>| scores(draws, &|draw| part(&draw.stock));
    let ratio = scores(draws, &|draw| Some(draw.ratio));
    let measured = |of: Unknown, known: &[&Vec<f64>], sentence: &'static str| {
        let left = unexplained(&ratio, known);
        let narrowing = 1.0 - (dot(&left, &left) / dot(&ratio, &ratio)).sqrt();
        (narrowing > 1e-9).then_some(Measurement { of, narrowing, sentence })
    };
    let found = match &basis.route {
        Route::Series(_) => vec![
            measured(
                Unknown::Biomass,
                &[&of(|stock| Some(stock.fished?.biomass))],
                "Survey the size of the stock, in tonnes and not as a catch rate.",
            ),
            measured(
                Unknown::Productivity,
                &[&of(|stock| Some(stock.fished?.stock.r))],
                "Find how fast the stock can increase, from its life history or from years of light fishing.",
            ),
        ],
        Route::Fish(chain) => {
            let (m, z) = (of(|stock| stock.m), of(|stock| stock.z));
            let (linf, k) = (of(|stock| Some(stock.growth?.linf)), of(|stock| Some(stock.growth?.k)));
            let for_m = if basis.input.age_max.is_some() {
                "Measure natural mortality in this stock, by tagging or by ageing fish from an unfished area."
            } else {
                "Find the greatest age that the species reaches, best from before heavy fishing. It sets natural mortality."
            };
            // More lengths would leave the part of Z's error that comes from growth and M.
            let (own_z, for_z) = if chain.is_from_lengths() {
                (unexplained(&z, &[&m, &linf, &k]), "Measure more fish, spread over seasons and years.")
            } else {
                (
                    z,
                    "Age another sample, best in another year, so that strong and weak year classes even out.",
                )
            };
            vec![
                measured(Unknown::M, &[&m], for_m),
                measured(Unknown::Z, &[&own_z], for_z),
                measured(
                    Unknown::Growth,
                    &[&linf, &k],
                    "Age some fish of all sizes, above all the largest, for a local growth curve.",
                ),
                measured(
                    Unknown::Maturity,
                    &[&of(|stock| Some(stock.maturity?.x50))],
                    "Record the maturity of fish on both sides of the size at which they first spawn.",
                ),
                measured(
                    Unknown::Capture,
                    &[&of(|stock| Some(stock.capture?.x50))],
                    "Measure the smallest fish that the gear takes, discards and all.",
                ),
            ]
        }
    };
    sorted_by(&found.into_iter().flatten().collect::<Vec<_>>(), |measurement| -measurement.narrowing)
}
