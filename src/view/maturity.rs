use super::prelude::*;
use crate::analysis::growth::maturity::{By, Input, Output};

pub fn view(_: &Input, output: &Output) -> View {
    let (unit, axis) = (unit_name(output.unit), titled(output.by.label(), output.unit));
    let names = if output.by == By::Age {
        ["Age at 50% maturity", "Age at 95% maturity"]
    } else {
        ["Length at 50% maturity", "Length at 95% maturity"]
    };
    let figure = Figure::new(
        "ogive",
        "Maturity ogive",
        "The share mature in each class, with the logistic curve fitted to each fish.",
        Axis::new(&axis),
        Axis::between("Share mature", 0.0, 1.04),
    )
    .with(
        banded("Logistic", "95% band", 0, &output.curve.x, &output.band)
            .into_iter()
            .filter(|_| output.x95.is_some()),
    )
    .with([
        layer(Mark::Dots, "Observed", GREY, &output.observed),
        Layer::marker(&format!("50% at {}", short(output.x50)), 1, output.x50, 0.5),
    ]);
    let classes = (0..output.observed_n.len())
        .map(|i| cells![output.observed.x[i], output.observed_n[i], output.observed.y[i]]);
    View {
        lead: None,
        summary: format!(
            "Half the fish are mature at {}{}. Catching them smaller takes fish that have never spawned.",
            short(output.x50),
            output.unit.map(|_| format!(" {unit}")).unwrap_or_default()
        ),
        headlines: vec![
            estimated(names[0], output.x50_estimate, unit),
            output.x95_estimate.map_or_else(
                || headline(names[1], "—", "the data separate"),
                |estimate| estimated(names[1], estimate, unit),
            ),
            headline("Fish", spaced(output.n), ""),
        ],
        figures: vec![figure],
        tables: vec![
            estimate_table(
                "points",
                "Points of the ogive",
                ["Point", &axis],
                &[(names[0], Some(output.x50_estimate)), (names[1], output.x95_estimate)],
            ),
            Table::new("classes", "Maturity by class", &[&axis, "Fish", "Share mature"], classes),
        ],
    }
}
