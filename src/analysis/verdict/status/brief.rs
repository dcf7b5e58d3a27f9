//! The verdict in plain words, with no symbols.

use super::verdict::Judgement;
use super::{Input, Output, Production, Reference, Verdict};
use crate::analysis::prelude::*;
use crate::numeric::extent;

/// A measurement that would narrow the range by less than this is not worth naming.
const WORTH_MEASURING: f64 = 0.05;

/// The parts of the verdict, each in whole sentences. A verdict that is withheld has only its reason, as the finding.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Brief {
    /// How hard the stock is fished, and what the limit is.
    pub finding: String,
    /// What else is known of the stock.
    pub stock: String,
    pub sample: String,
    /// How far to trust it.
    pub trust: String,
    /// The first thing to bear in mind. `caveats` has any others.
    pub caveat: String,
    /// The measurement that would narrow it most.
    pub next: String,
}

fn of_series(production: &Production) -> String {
    let Production { year, b_over_bmsy, f_over_fmsy, reliable, .. } = *production;
    if !reliable {
        return "The catch and effort data cannot say how large or productive the stock is.".into();
    }
    format!(
        "Catch and effort put fishing in {year} at {} of the rate that gives the most catch in the long run. They put the stock at {} of the size that gives that catch.",
        share(f_over_fmsy),
        share(b_over_bmsy)
    )
}

/// What to say if the fish and the catch series put fishing on opposite sides of their limits.
pub fn disagreement(input: &Input, output: &Output) -> Option<&'static str> {
    let by_series = input.production.as_ref().filter(|production| production.reliable)?.f_over_fmsy > 1.0;
    let by_fish = output.rows.first()?.ratio(input.reference).is_some_and(|ratio| ratio > 1.0);
    (by_series != by_fish && output.verdict != Verdict::Unknown).then_some(if by_fish {
        "The two routes disagree: the fish put fishing above its limit, and catch and effort put it below. Their limits differ, and the fish tell of earlier years, so trust neither alone."
    } else {
        "The two routes disagree: the fish put fishing below its limit, and catch and effort put it above. Their limits differ, and the fish tell of earlier years, so trust neither alone."
    })
}

fn finding(input: &Input, output: &Output, is_weak: bool) -> String {
    let Some(main) = output.rows.first() else { return input.production.iter().map(of_series).collect() };
    let range = output.risk.as_ref().filter(|_| is_weak).map(|risk| risk.ratio);
    let rate = match (range, main.f, main.ratio(input.reference)) {
        (Some(range), ..) => format!(
            "Fishing could be anywhere from {} to {} of its limit.",
            share(range.lower),
            share(range.upper)
        ),
        (_, _, Some(ratio)) => format!("Fishing is at about {} of its limit.", share(ratio)),
        (_, Some(_), None) => {
            "Fish are caught so late in life that no rate of fishing reaches the limit.".into()
        }
        _ => "Fish die no faster than they would with no fishing, which points to light fishing.".into(),
    };
    let limit = match input.reference {
        Reference::F01 => "The limit is the rate beyond which more fishing adds little catch.".into(),
        Reference::FSpr => format!(
            "The limit is the rate that leaves {} of the spawning that there would be with no fishing.",
            percent(input.spr_target)
        ),
    };
    format!("{rate} {limit}")
}

/// The range over the areas and the other assumptions, if there are any.
fn other_cases(input: &Input, output: &Output) -> Option<String> {
    let (worst, rows) = (&output.rows[output.worst?], &output.rows);
    let (low, high) = extent(rows.iter().map(|row| row.ratio(input.reference).unwrap_or(0.0)));
    let (low, high) = (share(low), share(high));
    (rows.len() > 1).then(|| match rows.iter().any(|row| row.area != rows[0].area) {
        true if worst.area != rows[0].area => format!(
            "Over all the areas and assumptions, fishing runs from {low} to {high} of the limit. It is heaviest in {}.",
            quoted(&worst.area)
        ),
        _ => format!("Over all the assumptions tried, fishing runs from {low} to {high} of the limit."),
    })
}

fn stock(input: &Input, output: &Output, is_weak: bool) -> Vec<String> {
    let Some(main) = output.rows.first() else {
        let most = output.track.iter().map(|track| short(track.msy));
        return most
            .map(|msy| {
                format!(
                    "The most that it can yield year after year is about {msy}, in the unit of the catches."
                )
            })
            .collect();
    };
    let target = percent(input.spr_target);
    let spawning = main.spr.filter(|_| !is_weak).map(|spr| match (percent(spr), spr < input.spr_target) {
        (left, true) => format!(
            "Each fish spawns {left} of what it would with no fishing, short of the target of {target}."
        ),
        (left, false) => format!(
            "Each fish spawns {left} of what it would with no fishing, which meets the target of {target}."
        ),
    });
    let sizes = output.sizes.iter().map(|sizes| match (short(sizes.length_capture), sizes.length_maturity) {
        (caught, Some(mature)) if sizes.length_capture < mature => {
            format!("Fish are first caught at {caught} cm, before they mature at {} cm.", short(mature))
        }
        (caught, Some(mature)) => {
            format!("Fish are first caught at {caught} cm, after they mature at {} cm.", short(mature))
        }
        (caught, None) => format!("Fish are first caught at {caught} cm."),
    });
    spawning
        .into_iter()
        .chain(sizes)
        .chain(other_cases(input, output))
        .chain(input.production.iter().map(of_series))
        .collect()
}

/// The caveats of these data, and then the assumption that every such verdict makes.
fn caveats(input: &Input, output: &Output) -> Vec<String> {
    let series = input.production.as_ref().filter(|_| output.rows.is_empty());
    let one_way = series
        .filter(|series| series.one_way_trip)
        .map(|_| "The stock has moved one way only, which makes its size and its limit doubtful.");
    let standing = if series.is_some() {
        "All of this takes the catch rate to be in proportion to the stock."
    } else {
        "Nothing here allows for a biased sample, or for a recent change in fishing."
    };
    let own = output.caveats.iter().map(|caveat| &*caveat.sentence);
    disagreement(input, output)
        .into_iter()
        .chain(one_way)
        .chain(own)
        .chain([standing])
        .map(String::from)
        .collect()
}

fn next(output: &Output) -> String {
    let best = output.measurements.first().filter(|best| best.narrowing >= WORTH_MEASURING);
    let gain = |best: &super::Measurement| match (20.0 * best.narrowing).round() / 20.0 {
        gain if gain > 0.9 => format!("{} Nearly all of the range comes from this.", best.sentence),
        share => {
            format!("{} At best, that would narrow the range by about {}.", best.sentence, percent(share))
        }
    };
    best.map(gain).unwrap_or_default()
}

/// Judges the numbers, and writes the words. A verdict that is withheld gives no numbers, which would be taken for one.
pub fn write(input: &Input, output: &mut Output) {
    let judgement = Judgement::of(input, output);
    (output.verdict, output.headline) = (judgement.verdict, judgement.headline());
    let sample = std::mem::take(&mut output.brief.sample);
    output.brief = if output.verdict == Verdict::Unknown {
        let reason = output.withheld_by().map(|reason| reason.sentence.clone());
        let is_apart = reason.is_none() || !output.rows.is_empty();
        let series = input.production.iter().filter(|_| is_apart).map(of_series);
        Brief {
            finding: reason.into_iter().chain(series).collect::<Vec<_>>().join(" "),
            sample,
            ..Brief::default()
        }
    } else {
        let chance = output.risk.as_ref().map_or(
            "This is the estimate alone, and does not allow for any uncertainty.".into(),
            |risk| {
                format!(
                    "Allowing for what is uncertain, the chance that fishing is above the limit is {}.",
                    crate::text::chance(risk.probability)
                )
            },
        );
        let mut caveats = caveats(input, output);
        Brief {
            finding: finding(input, output, judgement.is_weak),
            stock: stock(input, output, judgement.is_weak).join(" "),
            sample,
            caveat: caveats.remove(0),
            trust: [vec![chance], caveats].concat().join(" "),
            next: next(output),
        }
    };
    let Brief { finding, stock, sample, trust, caveat, next } = &output.brief;
    let parts = [finding, stock, sample, trust, caveat, next].into_iter().filter(|part| !part.is_empty());
    output.paragraph = parts.fold(format!("{}.", output.headline), |all, part| format!("{all} {part}"));
}
