//! The verdict in plain words, and the assumption that it hangs on most.

use super::chain::{Chain, State};
use super::{Input, Output, Production, Reference, Row};
use crate::analysis::prelude::*;
use crate::numeric::distributions::Z_95;
use crate::numeric::summary::sorted_by;
use crate::numeric::{exp, extent};

/// A verdict is firm when the bootstrap puts the chance of overfishing outside this range.
const UNSETTLED: std::ops::RangeInclusive<f64> = 0.25..=0.75;

choice! {
    pub enum Verdict {
        Within = "within" "Within the limit",
        Uncertain = "uncertain" "Too close to call",
        Overfishing = "overfishing" "Fished too hard",
        Unknown = "unknown" "Cannot tell",
    }
}

/// The range of F over its reference point as one assumption varies. It is negative where Z falls below M.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Influence {
    pub assumption: &'static str,
    /// What was varied, in words.
    pub range: String,
    pub low: f64,
    pub high: f64,
}

fn signed_ratio(row: &Row, reference: Reference) -> Option<f64> {
    Some((row.z - row.m) / if reference == Reference::F01 { row.f01? } else { row.f_spr? })
}

pub fn influences(input: &Input, chain: &Chain, main: &State, rows: &[Row]) -> Vec<Influence> {
    let mut found = Vec::new();
    let mut add = |assumption: &'static str, range: String, rows: Vec<Row>| {
        let (low, high) = extent(rows.iter().filter_map(|row| signed_ratio(row, input.reference)));
        found.extend((high > low).then_some(Influence { assumption, range, low, high }));
    };
    let mut vary = |assumption: &'static str, ends: [f64; 2], unit: &str, set: &dyn Fn(&mut State, f64)| {
        let row = |value: &f64| {
            let mut state = main.clone();
            set(&mut state, *value);
            chain.row(&state).ok()
        };
        let range = format!("from {} to {} {unit}", short(ends[0]), short(ends[1]));
        add(assumption, range, ends.iter().filter_map(row).chain([rows[0].clone()]).collect());
    };
    let either_side = |value: f64, log_sd: f64| [-Z_95, Z_95].map(|z| value * exp(z * log_sd));
    vary("natural mortality", either_side(main.m, main.m_log_sd), "per year", &|state, m| state.m = m);
    vary(
        "total mortality",
        either_side(main.z, main.z_se.unwrap_or(0.0) / main.z),
        "per year",
        &|state, z| state.z = z,
    );
    let length =
        main.cohort.length_capture.unwrap_or(main.growth.length(main.cohort.age_capture.unwrap_or(0.0)));
    vary("the length at first capture", [0.9 * length, 1.1 * length], "cm", &|state, moved| {
        let (cohort, years) = (&mut state.cohort, main.growth.age(moved) - main.growth.age(length));
        for (point, change) in [
            (&mut cohort.age_capture, years),
            (&mut cohort.upper.age_capture_95, years),
            (&mut cohort.length_capture, moved - length),
            (&mut cohort.upper.length_capture_95, moved - length),
        ] {
            *point = point.map(|point| point + change);
        }
    });
    let alike = |row: &&Row| row.area == rows[0].area && row.estimator == rows[0].estimator;
    let refitted = chain.under_other_fits(main).into_iter().filter_map(|state| chain.row(&state).ok());
    add(
        "the growth curve",
        "among the curves that are possible".into(),
        rows.iter().filter(alike).cloned().chain(refitted).collect(),
    );
    // Below zero there is no fishing to speak of, so a swing there counts for nothing. A tie goes to M, which is first.
    sorted_by(&found, |influence| influence.low.max(0.0) - influence.high.max(0.0))
}

fn production_sentence(production: &Production) -> String {
    let Production { year, b_over_bmsy, f_over_fmsy, reliable, one_way_trip } = *production;
    if !reliable {
        return "The catch and effort data cannot say how large or productive the stock is.".into();
    }
    format!(
        "Catch and effort put the stock in {year} at {} of the biomass that gives the most yield, and fishing at {} of the rate that does{}.",
        percent(b_over_bmsy),
        percent(f_over_fmsy),
        if one_way_trip {
            ", though the stock has moved one way only, which makes both doubtful"
        } else {
            ""
        }
    )
}

pub fn from_production(production: &Production) -> (Verdict, String) {
    let verdict = match production.f_over_fmsy {
        _ if !production.reliable => Verdict::Unknown,
        ratio if ratio > 1.1 => Verdict::Overfishing,
        ratio if ratio < 0.9 => Verdict::Within,
        _ => Verdict::Uncertain,
    };
    let basis = "This hangs most on the catch rate being in proportion to the stock.";
    (verdict, format!("{}. {} {basis}", verdict.label(), production_sentence(production)))
}

fn judge(input: &Input, output: &Output) -> Verdict {
    let main = &output.rows[0];
    match (main.ratio(input.reference), output.risk.as_ref().map(|risk| risk.probability)) {
        (None, _) => Verdict::Unknown,
        (_, Some(chance)) if UNSETTLED.contains(&chance) => Verdict::Uncertain,
        (Some(ratio), _) if ratio > 1.0 => Verdict::Overfishing,
        _ => Verdict::Within,
    }
}

pub fn write(input: &Input, output: &mut Output) {
    output.verdict = judge(input, output);
    let (main, name) = (&output.rows[0], input.reference.label());
    let mut sentences = vec![format!("{}.", output.verdict.label())];
    sentences.push(match (main.f, main.ratio(input.reference)) {
        (Some(f), Some(ratio)) => format!("Fishing mortality is {} per year, which is {} of the limit, {name}.", short(f), percent(ratio)),
        (Some(f), None) => format!("Fishing mortality is {} per year, but no F reaches {name}, so there is nothing to set it against.", short(f)),
        _ => format!(
            "Total mortality ({}) is below natural mortality ({}), which cannot be: fishing is too light to measure, or one of the two is wrong.",
            short(main.z), short(main.m)
        ),
    });
    // With Z below M the inputs contradict each other, and a probability worked from them would reassure falsely.
    if let Some(risk) = output.risk.as_ref().filter(|_| !main.z_below_m) {
        sentences.push(format!(
            "Allowing for the uncertainty in {}, the chance that fishing is above the limit is {}.",
            list(&risk.varied),
            percent(risk.probability)
        ));
    }
    if let Some(spr) = main.spr {
        let side = if spr < input.spr_target { "short of" } else { "which meets" };
        sentences.push(format!(
            "It leaves {} of the spawning potential, {side} the target of {}.",
            percent(spr),
            percent(input.spr_target)
        ));
    }
    if let Some((caught, Some(mature))) =
        output.sizes.as_ref().map(|sizes| (sizes.length_capture, sizes.length_maturity))
    {
        let order = if caught < mature { "before" } else { "after" };
        sentences.push(format!(
            "Fish are first caught at {} cm, {order} they mature at {} cm.",
            short(caught),
            short(mature)
        ));
    }
    if let Some(worst) = output.worst.filter(|i| *i > 0).map(|i| &output.rows[i]) {
        let over = output
            .rows
            .iter()
            .filter(|row| row.ratio(input.reference).is_some_and(|ratio| ratio > 1.0))
            .count();
        sentences.push(format!(
            "Fishing is above the limit in {over} of {} cases; the worst ({}; {}; {}) is at {}.",
            output.rows.len(),
            worst.area,
            worst.growth,
            worst.estimator,
            percent(worst.ratio(input.reference).unwrap_or(0.0))
        ));
    }
    sentences.extend(input.production.as_ref().map(production_sentence));
    if let Some(Influence { assumption, range, low, high }) = output.influences.first() {
        let effect = match (*low > 0.0, *high > 0.0) {
            (true, _) => {
                format!("it puts fishing between {} and {} of the limit", percent(*low), percent(*high))
            }
            (_, true) => format!("it puts fishing between nothing and {} of the limit", percent(*high)),
            _ => "it still leaves Z below M".into(),
        };
        sentences.push(format!("The verdict hangs most on {assumption}: {range}, {effect}."));
    }
    output.paragraph = sentences.join(" ");
}
