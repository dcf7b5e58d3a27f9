use super::prelude::*;
use crate::analysis::growth::rough_growth::{Input, Output};
use crate::analysis::{Estimate, Points};
use crate::biology::growth::VonBertalanffy;

pub fn view(_: &Input, output: &Output) -> View {
    let Output { linf, k, length_maturity, sources } = output;
    let curve = |pick: fn(&Estimate) -> Option<f64>| {
        let [linf, rate] = [linf, k].map(|estimate| pick(estimate).unwrap_or(estimate.value));
        Points::of(0.0, 4.0 / k.value, &|age| VonBertalanffy { linf, k: rate, t0: 0.0 }.length(age))
    };
    let (middle, low, high) = (curve(|_| None), curve(|e| e.lower), curve(|e| e.upper));
    let caption = "The curve that is usual for a species of this size. The band runs between the ends of both intervals.";
    let figure = Figure::new(
        "curve",
        "Growth curve",
        caption,
        Axis::from_zero(AGE_AXIS),
        Axis::from_zero("Length (cm)"),
    )
    .with([
        layer(Mark::Band, "Possible", 0, &middle).between(&low.y, &high.y).unlabelled(),
        layer(Mark::Line, "Length", 0, &middle).unlabelled(),
        Layer::horizontal("Maturity", length_maturity.value),
    ]);
    let rows = [("L∞ (cm)", linf), ("K (per year)", k), ("Length at maturity (cm)", length_maturity)];
    let row = |((name, found), source): ((&str, &Estimate), &String)| {
        cells![name, found.value, found.lower, found.upper, source.as_str()]
    };
    View {
        lead: None,
        summary: format!(
            "Fish of this kind usually level off near {} cm. Later steps carry the wide errors of this guess.",
            short(linf.value)
        ),
        headlines: vec![
            estimated("L∞", *linf, "cm"),
            estimated("K", *k, "per year"),
            estimated("Length at maturity", *length_maturity, "cm"),
        ],
        figures: vec![figure],
        tables: vec![Table::new(
            "sources",
            "Where each value comes from",
            &["Quantity", "Value", "Lower 95%", "Upper 95%", "Source"],
            rows.into_iter().zip(sources).map(row),
        )],
    }
}
