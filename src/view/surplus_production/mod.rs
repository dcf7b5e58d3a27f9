mod figures;

use super::prelude::*;
use crate::analysis::surplus_production::{Candidate, Input, Output};
pub use figures::kobe;

const UNRELIABLE: &str = "The data do not fix these values";

/// In the order of the benchmarks.
const LABELS: [&str; 13] = [
    "Growth rate, r (per year)",
    "Carrying capacity, K",
    "Shape, p",
    "First biomass over K",
    "MSY",
    "BMSY",
    "FMSY (per year)",
    "F0.1 (0.9 FMSY)",
    "Last B/BMSY",
    "B/BMSY at the end of the last year",
    "Last F/FMSY",
    "Recent mean F (per year)",
    "Cut in F to reach FMSY (%)",
];

fn tables(input: &Input, output: &Output) -> Vec<Table> {
    let (level, bootstrap) = (percent(input.level), output.bootstrap.as_ref());
    let row = |label: &str, name: &str, value: Option<f64>| {
        let interval = bootstrap
            .and_then(|found| found.intervals.get(name))
            .filter(|interval| interval.upper > interval.lower);
        cells![label, value, interval.map(|interval| interval.lower), interval.map(|interval| interval.upper)]
    };
    let benchmarks = LABELS
        .iter()
        .zip(output.benchmarks.named())
        .map(|(label, (name, value))| row(label, name, Some(value)));
    let catchabilities = output
        .indices
        .iter()
        .zip(1..)
        .map(|(index, i)| row(&format!("Catchability, q: {}", index.name), &format!("q_{i}"), index.q));
    let counts = bootstrap
        .iter()
        .flat_map(|found| {
            [
                ("Refits", found.replicates),
                ("Refits that failed", found.failed),
                ("Refits on a bound", found.on_bound),
            ]
        })
        .map(|(label, count)| row(label, "", Some(count as f64)));
    let rows = benchmarks
        .chain(catchabilities)
        .chain([row("Mohn's ρ", "", output.retrospective.mohns_rho)])
        .chain(counts);
    let mut tables = vec![Table::new(
        "estimates",
        "Estimates",
        &["Quantity", "Estimate", &format!("Lower {level}"), &format!("Upper {level}")],
        rows,
    )];
    let index = |own: &Candidate| {
        let fitted = output.indices.iter().find(|index| index.name == own.name);
        cells![
            &own.name,
            if own.used { "yes" } else { "no" },
            own.values,
            own.weight,
            own.timing.label(),
            fitted.and_then(|index| index.runs_p)
        ]
    };
    let columns = ["Index", "Used", "Values", "Weight", "Timing", "Runs test, P"];
    tables.push(Table::new("indices", "Indices", &columns, output.candidates.iter().map(index)));
    if !output.variants.is_empty() {
        let note = |shown: bool, on_bound: bool| {
            [shown.then_some("shown"), on_bound.then_some("on a bound")]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("; ")
        };
        let variants = output
            .variants
            .iter()
            .map(|v| cells![v.name, v.parameters, v.rss, v.aic, v.delta_aic, &note(v.shown, v.on_bound)]);
        tables.push(Table::new(
            "variants",
            "Models ranked by AIC",
            &["Model", "Parameters", "Sum of squares", "AIC", "ΔAIC", "Note"],
            variants,
        ));
        tables.push(Table::new(
            "regimes",
            "Regimes",
            &["Years", "r", "K", "q", "MSY", "BMSY", "FMSY"],
            output.regimes.iter().map(|r| cells![&r.name, r.r, r.k, r.q, r.msy, r.bmsy, r.fmsy]),
        ));
    }
    let years = output.years.iter().map(|y| {
        cells![y.year, y.catch, y.effort, y.biomass, y.f, y.b_over_bmsy, y.f_over_fmsy, y.production]
    });
    tables.push(Table::new(
        "years",
        "Year by year",
        &["Year", "Catch", "Effort", "Biomass", "F", "B/BMSY", "F/FMSY", "Production"],
        years,
    ));
    let last = output.years[output.years.len() - 1].year;
    let ahead = output.projection.iter().enumerate().map(|(i, ratio)| {
        cells![last + 1.0 + i as f64, *ratio, bootstrap.map(|found| found.probability_above[i])]
    });
    tables
        .extend((!output.projection.is_empty()).then(|| {
            Table::new("projection", "Projection", &["Year", "B/BMSY", "Chance above BMSY"], ahead)
        }));
    tables
}

fn summary(input: &Input, output: &Output) -> String {
    let found = &output.benchmarks;
    if !output.reliable {
        return "These data cannot say how large or productive the stock is. The numbers are one of many answers that fit about as well: do not use them for advice.".into();
    }
    let state = format!(
        "The stock is at {} of the biomass that gives the most yield, going by {}.",
        percent(found.b_over_bmsy),
        crate::text::list(output.indices.iter().map(|index| crate::text::quoted(&index.name)))
    );
    let years = input.recent_years.min(output.years.len());
    let cut = if found.cut_percent > 0.0 {
        let cut = percent(found.cut_percent / 100.0);
        format!("The mean F of the last {years} years must fall by {cut} to reach FMSY.")
    } else {
        format!("The mean F of the last {years} years is at or below FMSY.")
    };
    let ending = output.projection.last().map(|ratio| match *ratio {
        ..0.02 => "In the projection it collapses.".into(),
        ratio => format!("The projection ends at {} of BMSY.", percent(ratio)),
    });
    // A stock that starts below BMSY cannot stay above it, so its chance of getting there is what matters.
    let starts_below = output.projection.first().is_some_and(|ratio| *ratio <= 1.0);
    let chance = output.bootstrap.as_ref().and_then(|found| {
        Some(if starts_below {
            format!(
                "The chance of ending above BMSY is {}.",
                crate::text::chance(*found.probability_above.last()?)
            )
        } else {
            let chance = crate::text::chance(found.probability_always_above?);
            format!("The chance of staying above BMSY throughout is {chance}.")
        })
    });
    [state, cut].into_iter().chain(ending).chain(chance).collect::<Vec<_>>().join(" ")
}

pub fn view(input: &Input, output: &Output) -> View {
    let found = &output.benchmarks;
    let shown = [
        ("MSY", "msy", found.msy),
        ("B/BMSY", "b_over_bmsy", found.b_over_bmsy),
        ("F/FMSY", "f_over_fmsy", found.f_over_fmsy),
        ("FMSY", "fmsy", found.fmsy),
    ];
    let headline_of = |(label, name, value): (&str, &str, f64)| match output
        .bootstrap
        .as_ref()
        .and_then(|found| found.intervals.get(name))
    {
        _ if !output.reliable => headline(label, "unknown", format!("the fit gives {}", short(value))),
        interval => headline(
            label,
            short(value),
            interval
                .map(|interval| {
                    format!("{}: {}", percent(input.level), range(interval.lower, interval.upper))
                })
                .unwrap_or_default(),
        ),
    };
    let mut view = View {
        lead: None,
        summary: summary(input, output),
        headlines: shown.map(headline_of).into(),
        figures: figures::figures(input, output),
        tables: tables(input, output),
    };
    if !output.reliable {
        view.stamp(UNRELIABLE);
    }
    view
}
