use super::prelude::*;
use crate::analysis::total_mortality::otolith_weight::{Ageing, Input, Output};

pub fn view(_: &Input, output: &Output) -> View {
    let z = |ageing: &Ageing| ageing.mortality.map(|found| found.estimate());
    let rates = [("Z from otolith weight", z(&output.from_weight)), ("Z from readings", z(&output.readings))];
    let relation = Figure::new(
        "relation",
        "Otolith weight at age",
        "Otolith weight against the age read from its rings.",
        Axis::from_zero(AGE_AXIS),
        Axis::new(titled("Otolith weight", output.weight_unit)),
    )
    .with([
        layer(Mark::Cloud, "Otoliths", GREY, &output.points).unlabelled(),
        layer(Mark::Line, &format!("r² = {}", short(output.r_squared)), 0, &output.line),
    ]);
    let frequencies = Figure::new(
        "ages",
        "Age frequencies",
        "The age frequency by each way of ageing.",
        Axis::new(AGE_AXIS),
        Axis::from_zero("Share of fish"),
    )
    .with([
        Layer::new(Mark::Bars, "Readings", 0, &output.ages, &output.readings.shares),
        Layer::new(Mark::Dots, "Otolith weight", 1, &output.ages, &output.from_weight.shares),
    ])
    .with([Layer::vertical("First age", output.first_age)])
    .dragging("first_age", None, true);
    let mut headlines: Vec<_> = rates
        .iter()
        .map(|(name, rate)| {
            rate.map_or_else(
                || headline(name, "—", "no descending limb"),
                |rate| estimated(name, rate, "per year"),
            )
        })
        .collect();
    headlines.push(headline(
        "Ages right",
        percent(output.share_right),
        format!("{} over a year out", percent(output.share_over_a_year_out)),
    ));
    headlines.push(number("Kolmogorov-Smirnov D", output.ks_distance, &p_value(output.ks_p), ""));
    let right = percent(output.share_right);
    View {
        lead: None,
        summary: if output.ks_p < 0.05 {
            format!(
                "Otolith weight gives the right age for {right} of the fish, and an age frequency that differs from the readings'."
            )
        } else {
            format!(
                "Otolith weight gives the right age for {right} of the fish, and an age frequency that does not clearly differ from the readings'."
            )
        },
        headlines,
        figures: vec![relation, frequencies],
        tables: vec![estimate_table(
            "estimates",
            "Estimates",
            ["Quantity", "Estimate"],
            &[
                ("Intercept", Some(output.intercept)),
                ("Slope (per year)", Some(output.slope)),
                rates[0],
                rates[1],
            ],
        )],
    }
}
