//! The sample behind a fit, in the sentences that a verdict gives of it.

use crate::analysis::prelude::*;
use crate::numeric::extent;
use crate::text::spaced;

/// How many fish have a value in this column, with the least and the greatest.
fn reach(sample: &Sample, role: Role) -> Option<(f64, f64, f64)> {
    let values = sample.column(role)?.values.iter().zip(&sample.counts);
    let known = values.filter(|(value, count)| !value.is_nan() && **count > 0.0);
    let (fish, (least, greatest)) =
        (known.clone().map(|pair| pair.1).sum::<f64>(), extent(known.map(|pair| *pair.0)));
    (fish > 0.0).then_some((fish, least, greatest))
}

pub fn of_fish(sample: &Sample) -> String {
    let (ages, lengths, all) = (reach(sample, Role::Age), reach(sample, Role::Length), sample.fish());
    let mut sentences = vec![match ages {
        _ if !sample.is_counted() => {
            "The table gives rates or raised numbers, so the number of fish behind it is not known.".into()
        }
        Some((aged, ..)) if aged < all => {
            format!("The sample holds {} fish, of which {} were aged.", spaced(all), spaced(aged))
        }
        Some(_) => format!("The sample holds {} fish, all aged.", spaced(all)),
        None => format!("The sample holds {} fish that were measured but not aged.", spaced(all)),
    }];
    let lengths = lengths.map(|(_, from, to)| (short(from), sample.required(Role::Length).said(to)));
    sentences.extend(match (lengths, ages.map(|(_, from, to)| (short(from), short(to)))) {
        (Some((small, large)), Some((young, old))) => {
            Some(format!("The fish are {small} to {large} long and {young} to {old} years old."))
        }
        (Some((small, large)), None) => Some(format!("The fish are {small} to {large} long.")),
        (None, Some((young, old))) => Some(format!("The fish are {young} to {old} years old.")),
        (None, None) => None,
    });
    let years = reach(sample, Role::Year).or_else(|| reach(sample, Role::Date));
    sentences.extend(years.map(|(_, from, to)| match (from.floor(), to.floor()) {
        (from, to) if from == to => format!("They were caught in {from}."),
        (from, to) => format!("They were caught from {from} to {to}."),
    }));
    sentences.join(" ")
}

pub fn of_series(years: &[f64], indices: usize) -> String {
    let (first, last) = (years[0], years[years.len() - 1]);
    match indices {
        1 => {
            format!("The data are the yearly catches from {first} to {last}, with one series of catch rates.")
        }
        _ => format!(
            "The data are the yearly catches from {first} to {last}, with {indices} series of catch rates."
        ),
    }
}
