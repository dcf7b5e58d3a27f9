use super::prelude::*;
use crate::analysis::Estimate;
use crate::analysis::risk::uncertainty::{Basis, Curves, Input, Output, PERCENTILES, Point, Scale, Summary};

fn name(input: &Input, point: Point) -> String {
    match point {
        Point::F0x => format!("F{}", short(input.slope_share.unwrap_or(0.0))),
        Point::FSpr => format!("F at SPR {}", percent(input.spr_target)),
        Point::FSsb => format!("F at SSB {}", percent(input.stock.ssb_target)),
        Point::FFishable => format!("F at fishable {}", percent(input.fishable_target)),
        other => other.label().into(),
    }
}

fn unit(point: Point) -> &'static str {
    if point == Point::Msy { "t" } else { "per year" }
}

fn interval(summary: &Summary) -> String {
    let end = |value: Option<f64>| value.map_or("infinity".into(), short);
    format!("{} to {}", end(summary.lower), end(summary.upper))
}

fn curve_figures(input: &Input, output: &Output, curves: &Curves) -> Vec<Figure> {
    let is_equilibrium = output.basis == Basis::Equilibrium;
    let absolute = if is_equilibrium { "t" } else { "g" };
    let parts = [
        ("yield", "Yield", Some(&curves.r#yield)),
        ("ssb", "Spawning biomass", curves.ssb.as_ref()),
        ("fishable", "Fishable biomass", Some(&curves.fishable)),
        ("total", "Total biomass", Some(&curves.total)),
    ];
    let figure = |(id, title, bands): (&str, &str, Option<_>)| {
        let relative = if id == "yield" { "share of unfished biomass" } else { "share of unfished" };
        let axis = Axis::from_zero(format!(
            "{title} ({})",
            if input.scale == Scale::Absolute { absolute } else { relative }
        ));
        let marked = if is_equilibrium { Point::Fmsy } else { Point::F01 };
        let mark = output
            .results
            .get(&marked)
            .and_then(|summary| summary.median)
            .map(|f| Layer::vertical(marked.label(), f));
        let x = Axis::between(F_AXIS, 0.0, curves.f[curves.f.len() - 1]);
        Some(
            Figure::new(
                id,
                title,
                if is_equilibrium {
                    format!("{title} at equilibrium: the median of the draws, with their 95% band.")
                } else {
                    format!("{title} per recruit: the median of the draws, with their 95% band.")
                },
                x,
                axis,
            )
            .with(banded("Median", "95% of draws", 0, &curves.f, bands?))
            .with(mark),
        )
    };
    parts.into_iter().filter_map(figure).collect()
}

pub fn view(input: &Input, output: &Output) -> View {
    let (focus, title) = (&output.results[&input.focus], name(input, input.focus));
    let Some(curves) = &output.curves else {
        let headlines = output.results.iter().take(4).map(|(point, summary)| {
            number(
                &name(input, *point),
                summary.central,
                "with every input at its mean",
                "infinite at the means",
            )
        });
        return View { headlines: headlines.collect(), ..View::default() };
    };
    let shown = [Point::F01, Point::FSpr, Point::Fmsy, Point::Msy, Point::Fmax, Point::M]
        .into_iter()
        .filter_map(|point| Some((point, output.results.get(&point)?)));
    let headlines = shown.take(4).map(|(point, summary)| {
        headline(
            &name(input, point),
            summary.median.map_or("infinite".into(), short),
            format!("{}; 95%: {}", unit(point), interval(summary)),
        )
    });
    let rates = output.results.iter().filter(|(point, _)| !matches!(point, Point::Msy | Point::Fmax));
    let rows: Vec<_> = rates
        .filter_map(|(point, s)| {
            Some((
                name(input, *point),
                Estimate { value: s.median?, se: None, lower: s.lower, upper: s.upper },
            ))
        })
        .collect();
    let mut figures = curve_figures(input, output, curves);
    figures.insert(
        1,
        dot_plot(
            "points",
            "Reference points",
            "Medians with the middle 95% of the draws.",
            (Axis::from_zero("Rate (per year)"), "Reference point"),
            &rows,
        ),
    );
    let infinite = if focus.share_infinite > 0.0 {
        format!(" It is infinite in {} of them.", percent(focus.share_infinite))
    } else {
        String::new()
    };
    let histogram = histogram_figure(
        "histogram",
        "Histogram",
        &format!("{title} in each draw.{infinite}"),
        &format!("{title} ({})", unit(input.focus)),
        &focus.histogram,
    );
    figures.insert(2, histogram.with(focus.median.map(|median| Layer::vertical("Median", median))));
    if !output.drivers.is_empty() {
        let (x, y): (Vec<f64>, Vec<f64>) =
            output.drivers.iter().enumerate().map(|(row, driver)| (driver.correlation, row as f64)).unzip();
        let names = Axis::of("Input", output.drivers.iter().map(|driver| driver.name.into()).collect());
        let figure = Figure::new(
            "drivers",
            "What drives it",
            format!("The longest bar is the input that most moves {title}."),
            Axis::between(format!("Rank correlation with {title}"), -1.0, 1.0),
            names,
        );
        figures.insert(
            3,
            figure.with([
                Layer::new(Mark::Bars, "Correlation", 0, &x, &y).unlabelled(),
                Layer::vertical("", 0.0),
            ]),
        );
    }
    let columns: Vec<String> = ["Result", "Unit", "At the means"]
        .map(String::from)
        .into_iter()
        .chain(PERCENTILES.map(|percent| format!("{percent}%")))
        .chain(["Share infinite".into()])
        .collect();
    let row = |(point, s): (&Point, &Summary)| {
        [
            cells![&name(input, *point), unit(*point), s.central],
            s.percentiles.iter().map(|value| (*value).into()).collect(),
            cells![s.share_infinite],
        ]
        .concat()
    };
    let mut tables = vec![Table::new(
        "percentiles",
        "Percentiles",
        &columns.iter().map(String::as_str).collect::<Vec<_>>(),
        output.results.iter().map(row),
    )];
    tables.extend(output.samples.as_ref().map(|samples| {
        let rows = (0..output.draws).map(|i| {
            samples.values().map(|column| column[i].map_or("infinite".into(), Into::into)).collect()
        });
        Table::new("draws", "Every draw", &samples.keys().copied().collect::<Vec<_>>(), rows)
    }));
    let driver = output
        .drivers
        .first()
        .map(|driver| format!(" Its spread comes most from {}.", driver.name))
        .unwrap_or_default();
    View {
        lead: None,
        summary: format!(
            "In 95% of {} draws, {title} lies from {}.{driver}{infinite}",
            output.draws,
            interval(focus)
        ),
        headlines: headlines.collect(),
        figures,
        tables,
    }
}
