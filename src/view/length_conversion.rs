use super::prelude::*;
use crate::analysis::growth::length_conversion::{Input, Output};

pub fn view(_: &Input, output: &Output) -> View {
    let Output { from, to, factor, offset, .. } = output;
    let figure = Figure::new(
        "line",
        "Conversion",
        "One measure of length against the other.",
        Axis::new(from),
        Axis::new(to),
    );
    View {
        lead: None,
        summary: format!(
            "{to} is on average {} times {from}. To convert a table, enter the factor and offset among its reading options.",
            short(output.ratio)
        ),
        headlines: vec![
            estimated("Factor", *factor, ""),
            estimated("Offset", *offset, ""),
            number("Ratio of means", output.ratio, "", ""),
            number("r²", output.r_squared, &format!("{} fish", output.n), ""),
        ],
        figures: vec![figure.with([
            layer(Mark::Cloud, "Fish", GREY, &output.points).unlabelled(),
            layer(Mark::Line, "Fitted", 0, &output.line).unlabelled(),
        ])],
        tables: vec![estimate_table(
            "parameters",
            "Parameters",
            ["Parameter", "Estimate"],
            &[("Factor", Some(*factor)), ("Offset", Some(*offset))],
        )],
    }
}
