use super::prelude::*;
use crate::analysis::growth::sex_ratio::{Input, Output};

pub fn view(_: &Input, output: &Output) -> View {
    let (all, axis) = (&output.all, titled("Length", output.length_unit));
    let points: Vec<_> = output
        .lengths
        .iter()
        .zip(&output.classes)
        .map(|(length, class)| (*length, class.share_female))
        .collect();
    let figure = Figure::new(
        "ratio",
        "Sex ratio",
        "The share of females in each length class, with 95% intervals.",
        Axis::new(&axis),
        Axis::between("Share female", 0.0, 1.04),
    );
    let trend = output.p_trend.map(|p| match p {
        ..0.05 => format!(" The share changes with length ({}).", p_value(p)),
        _ => format!(" The share does not clearly change with length ({}).", p_value(p)),
    });
    let rows = output.lengths.iter().zip(&output.classes).map(|(length, class)| {
        [cells![*length, class.females, class.males], estimate_cells(Some(class.share_female))].concat()
    });
    View {
        lead: None,
        summary: format!(
            "{} of the fish are female.{}",
            percent(all.share_female.value),
            trend.unwrap_or_default()
        ),
        headlines: vec![
            estimated("Share female", all.share_female, ""),
            number(
                "Males per female",
                crate::numeric::finite(all.males / all.females),
                &output.p_even.map(|p| format!("against 1:1, {}", p_value(p))).unwrap_or_default(),
                "no females",
            ),
            headline("Fish", spaced(all.females + all.males), ""),
        ],
        figures: vec![figure.with([
            Layer::horizontal("1:1", 0.5),
            with_bars("Share female", 0, &points, false).unlabelled(),
        ])],
        tables: vec![Table::new(
            "classes",
            "Sex by length",
            &[&axis, "Females", "Males", "Share female", "SE", "Lower 95%", "Upper 95%"],
            rows,
        )],
    }
}
