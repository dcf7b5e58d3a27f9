//! The advice in plain words.

use super::{Input, Outlook, Output};
use crate::analysis::prelude::*;
use crate::analysis::verdict::status::Verdict;

/// Each part is in whole sentences, or empty.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Words {
    pub headline: String,
    /// The target, and how things stand against it.
    pub finding: String,
    /// What the cut in effort would do.
    pub on_effort: String,
    /// What a minimum size would do.
    pub on_size: String,
    /// Why SPR is not given, if it could be.
    pub on_spawning: String,
    /// What the figures take for granted.
    pub caveat: String,
}

fn cost_and_gain(outlook: &Outlook) -> String {
    let (first, last) = (share(outlook.catches[0]), share(outlook.r#yield.value));
    let path =
        format!("The catch would be {first} of today's in the first year, and {last} in the long run.");
    match outlook.year_regained {
        Some(year) if year > 1 => format!("{path} From year {year} on it would be more than with no change."),
        _ => path,
    }
}

fn on_effort(cut: &Outlook) -> String {
    if cut.rule.effort <= 0.0 {
        return "Only closing the fishery is that safe.".into();
    }
    let rate = share(cut.r#yield.value / cut.rule.effort);
    format!("{} Each day's fishing would in time catch {rate} of what it does now.", cost_and_gain(cut))
}

fn on_size(input: &Input, output: &Output) -> String {
    let survival = percent(input.discard_survival);
    let under = |size: f64| {
        let own = output.options.iter().find(|option| option.rule.minimum_length == Some(size));
        own.map(cost_and_gain).unwrap_or_default()
    };
    match (output.minimum_length, output.minimum_length_for_spr) {
        _ if output.status.sizes.is_none() => String::new(),
        (Some(size), _) => format!(
            "A minimum of {} cm would do instead, if {survival} of the undersized fish survive. {}",
            short(size),
            under(size)
        ),
        (None, Some(size)) => format!(
            "No minimum size alone meets the target, if {survival} of the undersized fish survive. One of {} cm would still keep spawning at {} of its unfished level or more.",
            short(size),
            percent(input.assessment.spr_target)
        ),
        _ => match output.length_for_most_catch {
            Some(size) => format!(
                "No minimum size alone meets the target, if {survival} of the undersized fish survive. One of {} cm would give the most catch. {}",
                short(size),
                under(size)
            ),
            None => format!(
                "No minimum size alone meets the target, if {survival} of the undersized fish survive."
            ),
        },
    }
}

fn no_advice(output: &Output) -> Words {
    let finding = match output.verdict {
        Verdict::Unknown => {
            format!("Advice needs a verdict, and there is none. {}", output.status.brief.finding)
        }
        _ if output.status.sizes.is_none() && output.status.track.is_none() => {
            "Advice from catch and effort needs their table, and not only the last year's status.".into()
        }
        _ => "The estimate shows no catch today, so there is none to set a change against.".into(),
    };
    Words { headline: "No advice yet".into(), finding, ..Words::default() }
}

pub fn write(input: &Input, output: &Output) -> Words {
    let Some(today) = output.options.first() else { return no_advice(output) };
    let caveat = if output.status.sizes.is_some() {
        format!(
            "The figures hold the number of young fish constant, so they understate the gain for a stock that is short of spawners. They take deaths from fishing to be in proportion to effort, and {} of undersized fish to survive unless an option says otherwise.",
            percent(input.discard_survival)
        )
    } else {
        "The figures hold the stock's productivity constant, and take deaths from fishing to be in proportion to effort.".into()
    };
    let lacks_maturity = output.status.sizes.is_some() && today.spr.is_none();
    let on_spawning =
        lacks_maturity.then(|| "Give the size at maturity to see what each option does for spawning.".into());
    let words = Words { caveat, on_spawning: on_spawning.unwrap_or_default(), ..Words::default() };
    let Some((change, chance)) = output.effort_percent.zip(today.chance) else {
        let finding =
            "These figures are for the estimate alone. Advice at a chosen risk needs the bootstrap.".into();
        return Words { headline: "The options, with no allowance for risk".into(), finding, ..words };
    };
    let target = format!(
        "The target is a chance of at least {} that fishing is within its limit. With no change, that chance is {}.",
        percent(1.0 - input.risk),
        crate::text::chance(chance)
    );
    if change >= 0.0 {
        let is_low = output.status.sizes.is_none()
            && input.assessment.production.as_ref().is_some_and(|own| own.is_low());
        let on_effort = match change {
            _ if is_low => "The stock is low, so let it grow before any rise in effort.".into(),
            ..5.0 => "There is no room for more effort.".into(),
            ..100.0 => format!("The target would still be met with up to {change}% more effort. Sample again after any rise."),
            _ => "The target would still be met with twice the effort, but that is far beyond what these data have seen. Make any rise in steps, and sample again.".into(),
        };
        return Words { headline: "No cut is needed".into(), finding: target, on_effort, ..words };
    }
    let (cut, is_firm) = (-change, output.verdict == Verdict::Overfishing);
    let headline = match (output.minimum_length.map(short), is_firm) {
        (Some(size), true) => format!("Cut effort by {cut}%, or keep no fish under {size} cm"),
        (None, true) => format!("Cut effort by {cut}%"),
        (Some(size), false) => format!("To be safe, cut effort by {cut}%, or keep no fish under {size} cm"),
        (None, false) => format!("To be safe, cut effort by {cut}%"),
    };
    let finding = if is_firm {
        target
    } else {
        format!(
            "{target} The data do not show that the stock is fished too hard, so the cut pays for doubt. Better data may make it needless."
        )
    };
    Words {
        headline,
        finding,
        on_effort: on_effort(&output.options[1]),
        on_size: on_size(input, output),
        ..words
    }
}
