use super::prelude::*;
use crate::analysis::Estimate;
use crate::analysis::growth::length_weight::{Input, Output};

pub fn view(_: &Input, output: &Output) -> View {
    let (x, y) = (titled("Length", output.length_unit), titled("Weight", output.weight_unit));
    let formula = format!("W = {} L^{}", short(output.a), short(output.b));
    let layers = [
        layer(Mark::Cloud, "Fish", GREY, &output.points).unlabelled(),
        layer(Mark::Line, &formula, 0, &output.curve),
    ];
    let shape = match output.p_isometric {
        Some(p) if p < 0.05 && output.b > 3.0 => {
            format!("Fish grow plumper as they lengthen: b differs from 3 ({}).", p_value(p))
        }
        Some(p) if p < 0.05 => {
            format!("Fish grow slimmer as they lengthen: b differs from 3 ({}).", p_value(p))
        }
        _ => "Fish keep about the same shape as they grow: b does not clearly differ from 3.".into(),
    };
    View {
        lead: None,
        summary: shape,
        headlines: vec![
            number("Coefficient, a", output.a, "in the table's units", ""),
            estimated("Exponent, b", output.b_estimate, ""),
            number("W∞", output.winf, "g", "needs L∞ and units"),
            number("r²", output.r_squared, &format!("{} fish", spaced(output.n)), ""),
        ],
        figures: vec![
            Figure::new(
                "curve",
                "Weight at length",
                "Weight against length, fitted on logarithms.",
                Axis::from_zero(&x),
                Axis::from_zero(&y),
            )
            .with(layers.clone()),
            Figure::new(
                "logs",
                "Log scales",
                "The same on log scales, where mistyped fish stand out.",
                Axis::log(x),
                Axis::log(y),
            )
            .with(layers),
        ],
        tables: vec![estimate_table(
            "parameters",
            "Parameters",
            ["Parameter", "Estimate"],
            &[("a", Some(Estimate::alone(output.a))), ("b", Some(output.b_estimate))],
        )],
    }
}
