use super::prelude::*;
use crate::analysis::risk::projection::{Input, Output};
use crate::analysis::risk::uncertainty::Scale;

pub fn view(input: &Input, output: &Output) -> View {
    let projected =
        number("F projected", output.f, if input.f.is_some() { "per year" } else { "per year; F0.1" }, "");
    let Some(paths) = &output.paths else { return View { headlines: vec![projected], ..View::default() } };
    let (limit, years) =
        (percent(input.stock.ssb_target), (1..=input.years).map(|year| year as f64).collect::<Vec<_>>());
    let parts = [
        ("ssb", "Spawning biomass", &paths.ssb),
        ("yield", "Yield", &paths.r#yield),
        ("fishable", "Fishable biomass", &paths.fishable),
        ("total", "Total biomass", &paths.total),
    ];
    let figure = |(id, title, bands): (&str, &str, _)| {
        let unit = if input.scale == Scale::Absolute {
            "t"
        } else if id == "yield" {
            "share of unfished biomass"
        } else {
            "share of unfished"
        };
        Figure::new(
            id,
            title,
            format!("{title} under F = {}: the median, with the middle 95% of the draws.", short(output.f)),
            Axis::from_zero("Year"),
            Axis::from_zero(format!("{title} ({unit})")),
        )
        .with(banded("Median", "95% of draws", 0, &years, bands))
        .with(
            (id == "ssb" && input.scale == Scale::Relative)
                .then(|| Layer::horizontal("Limit", input.stock.ssb_target)),
        )
    };
    let mut figures: Vec<Figure> = parts.map(figure).into();
    let caption = format!(
        "The chance that SSB falls below {limit} of unfished in any of {} years, starting from equilibrium at that F.",
        input.years
    );
    let risk = Figure::new(
        "risk",
        "Risk against F",
        caption,
        Axis::from_zero(F_AXIS),
        Axis::between("Chance of falling below the limit", 0.0, 1.02),
    )
    .with([
        layer(Mark::Line, "Risk", 0, &output.risk_curve).unlabelled(),
        Layer::horizontal("Accepted risk", input.risk),
    ])
    .with(output.transient_f.map(|f| Layer::marker(&format!("F = {}", short(f)), 1, f, input.risk)));
    figures.insert(1, risk);
    let rows = (0..input.years).map(|i| {
        cells![
            years[i],
            paths.ssb.median[i],
            paths.ssb.lower[i],
            paths.ssb.upper[i],
            paths.r#yield.median[i],
            paths.r#yield.lower[i],
            paths.r#yield.upper[i]
        ]
    });
    let advice = output.transient_f.map(|f| {
        format!(" To hold that chance to {}, keep F at or below {}.", percent(input.risk), short(f))
    });
    View {
        lead: None,
        summary: format!(
            "At F = {}, the chance that the spawning stock falls below {limit} of unfished within {} years is {}.{}",
            short(output.f),
            input.years,
            crate::text::chance(paths.probability_below),
            advice.unwrap_or_default()
        ),
        headlines: vec![
            number("Transient reference point", output.transient_f, "F per year", "never reached"),
            projected,
            headline(
                "Chance of falling below",
                crate::text::chance(paths.probability_below),
                format!("{limit} of unfished SSB"),
            ),
        ],
        figures,
        tables: vec![Table::new(
            "years",
            "Projection by year",
            &["Year", "SSB", "Lower 95%", "Upper 95%", "Yield", "Lower 95%", "Upper 95%"],
            rows,
        )],
    }
}
