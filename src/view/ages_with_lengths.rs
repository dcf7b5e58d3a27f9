use super::prelude::*;
use crate::analysis::total_mortality::ages_with_lengths::{Input, Output};
use crate::analysis::{Estimate, Points};
use crate::numeric::{expm1, extent};

fn figures(output: &Output) -> Vec<Figure> {
    let length_axis = titled("Length", output.length_unit);
    let (x, y) = output.at_age.x.iter().zip(&output.at_age.y).filter(|(_, count)| **count > 0.0).unzip();
    let caught = Points { x, y };
    // Far below one fish the curve would only stretch the axis.
    let least = 0.3 * extent(caught.y.iter().copied()).0;
    let closed = output.fitted.x.len() - usize::from(output.plus_group);
    let (x, y) = output
        .fitted
        .x
        .iter()
        .zip(&output.fitted.y)
        .take(closed)
        .filter(|(_, count)| **count > least)
        .unzip();
    let plus = caught.x.last().zip(caught.y.last()).filter(|_| output.plus_group);
    let tallest = extent(output.at_length.y.iter().copied()).1;
    let heights: Vec<f64> = output.at_length.y.iter().map(|count| 100.0 * count / tallest).collect();
    let open: Vec<f64> = output.selection.y.iter().map(|share| 100.0 * share).collect();
    vec![
        Figure::new(
            "curve",
            "Catch at age",
            "The measured fish at each age, and what a steady stock would give. Strong and weak year classes scatter them about the curve.",
            Axis::new(AGE_AXIS),
            Axis::log("Fish caught (log scale)"),
        )
        .with([
            layer(Mark::Dots, "Caught", 0, &caught).unlabelled(),
            layer(Mark::Line, &format!("Z = {}", short(output.mortality.z)), 0, &Points { x, y }),
        ])
        .with(plus.map(|(age, count)| Layer::marker(&format!("{}+", short(*age)), GREY, *age, *count))),
        Figure::new(
            "growth",
            "Growth",
            "The aged fish, and the mean of the measured fish at each age. The gear takes the larger of the young fish, so they look longer in the catch than they are in the stock.",
            Axis::from_zero(AGE_AXIS),
            Axis::from_zero(&length_axis),
        )
        .with([
            layer(Mark::Cloud, "Fish", GREY, &output.points).unlabelled(),
            layer(Mark::Dots, "Mean in the catch", 1, &output.means).unlabelled(),
            layer(Mark::Line, "In the stock", 0, &output.curve),
            layer(Mark::Line, "In the catch", 1, &output.curve_caught),
        ]),
        Figure::new(
            "selection",
            "Selection",
            "The share of fish open to the gear at each length, over the measured fish as a share of their commonest class.",
            Axis::new(&length_axis),
            Axis::between("Share (%)", 0.0, 105.0),
        )
        .with([
            Layer::new(Mark::Bars, "Measured", GREY, &output.at_length.x, &heights).unlabelled(),
            Layer::new(Mark::Line, "Open to the gear", 0, &output.selection.x, &open),
        ]),
    ]
}

pub fn view(_: &Input, output: &Output) -> View {
    let unit = unit_name(output.length_unit);
    let sample = if output.aged < output.measured {
        format!(
            "{} aged fish give ages to {} measured, by the key.",
            spaced(output.aged),
            spaced(output.measured)
        )
    } else {
        format!("All {} fish are aged.", spaced(output.aged))
    };
    let (linf, capture) =
        (titled("L∞", output.length_unit), titled("Length at 50% capture", output.length_unit));
    let rows = [
        ("Z (per year)", output.mortality.estimate()),
        (&linf, output.linf),
        ("K (per year)", output.k),
        ("t₀ (years)", output.t0),
        (&capture, Estimate::alone(output.length_capture)),
        ("CV of length at age", Estimate::alone(output.length_cv)),
        ("CV of year classes", Estimate::alone(output.year_class_cv)),
    ];
    let at_age = (0..output.at_age.x.len())
        .map(|i| cells![output.at_age.x[i], output.at_age.y[i], output.fitted.y[i]]);
    View {
        lead: None,
        summary: format!(
            "{sample} Of the fish that are fully open to the gear, {} die each year, from fishing and all other causes.",
            percent(-expm1(-output.mortality.z))
        ),
        headlines: vec![
            estimated("Total mortality, Z", output.mortality.estimate(), "per year"),
            number("Length at 50% capture", output.length_capture, unit, ""),
            estimated("L∞", output.linf, unit),
            estimated("K", output.k, "per year"),
        ],
        figures: figures(output),
        tables: vec![
            estimate_table(
                "parameters",
                "Estimates",
                ["Parameter", "Value"],
                &rows.map(|(name, own)| (name, Some(own))),
            ),
            Table::new("catch", "Catch at age", &[AGE_AXIS, "Fish", "Fitted"], at_age),
        ],
    }
}
