//! The advice in plain words.

use crate::analysis::verdict::advice::{CatchLimit, Input, LimitFrom, Outlook, Output, Rule, Words};
use crate::analysis::verdict::status::Verdict;
use crate::text::{percent, quoted, share, short};

/// Whole sentences as one text, less any that are empty.
fn joined(sentences: &[&str]) -> String {
    sentences.iter().copied().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}

fn cost_and_gain(outlook: &Outlook) -> String {
    let (first_share, later_share) = (share(outlook.catches[0]), share(outlook.r#yield.value));
    let path = tr!(
        "The catch would be {first_share} of today's in the first year, and {later_share} in the long run.",
        first_share,
        later_share
    );
    match outlook.year_regained {
        Some(year) if year > 1 => joined(&[
            &path,
            &tr!("From year {year} after the change, it would be more than with no change.", year),
        ]),
        _ => path,
    }
}

fn on_effort(cut: &Outlook, is_advised: bool) -> String {
    if cut.rule.effort <= 0.0 {
        return tr!("With no other measure, effort would have to stop completely to meet the target.").into();
    }
    let (size, rate) = (percent(1.0 - cut.rule.effort), share(cut.r#yield.value / cut.rule.effort));
    if is_advised {
        tr!("In the long run, a day's fishing would catch {share} of what it does now.", share = rate)
    } else {
        let needed = tr!("With no other measure, effort would have to be cut by {cut}.", cut = size);
        joined(&[&needed, &cost_and_gain(cut)])
    }
}

fn on_size(input: &Input, output: &Output) -> String {
    let survival = percent(input.discard_survival);
    let under = |size: f64| {
        let is_own =
            |option: &&Outlook| option.rule.minimum_length == Some(size) && option.rule.effort == 1.0;
        output.options.iter().find(is_own).map(cost_and_gain).unwrap_or_default()
    };
    let is_advised = output.advised.is_some_and(|place| output.options[place].rule.effort == 1.0);
    let none_alone = tr!(
        "No minimum legal size alone meets the target, if {survival} of the undersized fish survive.",
        survival
    );
    match (output.minimum_length, output.minimum_length_for_spr, output.length_for_most_catch) {
        _ if output.status.sizes.is_none() || is_advised => String::new(),
        (Some(size), ..) => {
            let enough = tr!(
                "A minimum legal size of {size} cm would be enough by itself, if {survival} of the undersized fish survive.",
                survival,
                size = short(size)
            );
            joined(&[&enough, &under(size)])
        }
        (_, Some(size), _) => {
            let for_spawning = tr!(
                "A size of {size} cm would still keep the spawning potential at {target} or more.",
                size = short(size),
                target = percent(input.assessment.spr_target)
            );
            joined(&[&none_alone, &for_spawning])
        }
        (.., Some(size)) => {
            let for_catch = tr!("A size of {size} cm would give the most catch.", size = short(size));
            joined(&[&none_alone, &for_catch, &under(size)])
        }
        _ => none_alone,
    }
}

fn on_spawning(input: &Input, output: &Output) -> String {
    let target = percent(input.assessment.spr_target);
    let advised = output.advised.map(|place| &output.options[place]);
    match advised.and_then(|own| own.spr.zip(own.chance_spr)) {
        _ if output.status.sizes.is_some() && output.options[0].spr.is_none() => {
            tr!("Give the size at maturity to see what each option does for spawning, and for the number of young fish.").into()
        }
        Some((spr, chance)) => tr!(
            "The spawning potential would then be {spr}. The chance of reaching the target of {target} is {chance}.", target,
            spr = percent(spr.value),
            chance = crate::text::chance(chance)
        ),
        None => String::new(),
    }
}

fn on_recruits(output: &Output) -> String {
    let Some((own, other)) = output.advised.zip(output.advised_with_recruits) else { return String::new() };
    let Some(catch) = output.options[other].yield_with_recruits else { return String::new() };
    let finding = if own != other {
        tr!(
            "If fewer spawners give fewer young fish, as in most stocks, another option gives more catch: {option}.",
            option = quoted(&output.options[other].name)
        )
    } else if output.options[own].r#yield.value < 1.0 && catch.value > 1.0 {
        tr!("If fewer spawners give fewer young fish, as in most stocks, this is likely a gain and not a loss.").into()
    } else {
        return String::new();
    };
    let (range, share) = (catch.lower.map(share).zip(catch.upper.map(share)), share(catch.value));
    let long_run = match (own != other, range) {
        (true, Some((lower, upper))) => tr!(
            "Its long-run catch would then be about {share} of today's, in a range of {lower} to {upper}.",
            share,
            lower,
            upper
        ),
        (true, None) => tr!("Its long-run catch would then be about {share} of today's.", share),
        (false, Some((lower, upper))) => tr!(
            "The long-run catch would be about {share} of today's, in a range of {lower} to {upper}.",
            share,
            lower,
            upper
        ),
        (false, None) => tr!("The long-run catch would be about {share} of today's.", share),
    };
    joined(&[&finding, &long_run])
}

/// A minimum size that gains a tenth or more need not wait for the cut.
fn first_step(output: &Output, advised: &Outlook) -> Option<String> {
    let gains = |own: &&Outlook| own.rule.effort == 1.0 && own.r#yield.value > 1.1;
    let sure = output.options.iter().find(gains).filter(|_| advised.rule.effort < 1.0)?;
    Some(tr!(
        "A minimum legal size of {size} cm alone would probably raise the long-run catch to {share} of today's, so it can be the first step.",
        size = short(sure.rule.minimum_length?),
        share = share(sure.r#yield.value)
    ))
}

fn headline(rule: Rule, is_firm: bool) -> String {
    let cut = percent(1.0 - rule.effort);
    match (rule.minimum_length.map(short), rule.effort < 1.0, is_firm) {
        (None, _, true) => tr!("Cut effort by {cut}", cut),
        (None, _, false) => tr!("To be safe, cut effort by {cut}", cut),
        (Some(size), false, true) => tr!("Keep no fish under {size} cm", size),
        (Some(size), false, false) => tr!("To be safe, keep no fish under {size} cm", size),
        (Some(size), true, true) => tr!("Keep no fish under {size} cm, and cut effort by {cut}", size, cut),
        (Some(size), true, false) => {
            tr!("To be safe, keep no fish under {size} cm, and cut effort by {cut}", size, cut)
        }
    }
}

/// With data too weak to tell, the size of a cut would come from the uncertainty alone. The advice is to measure, and to do what gains anyway.
fn when_weak(output: &Output, words: Words) -> Words {
    let best = output.status.measurements.first();
    let task = best.map_or(tr!("Sample more fish"), |best| best.task);
    let sure = output.advised.map(|place| &output.options[place]);
    let headline = match sure.and_then(|sure| sure.rule.minimum_length) {
        Some(size) => {
            format!("{task}. {}", tr!("Meanwhile, keep no fish under {size} cm", size = short(size)))
        }
        None => task.into(),
    };
    let finding = joined(&[
        best.map_or("", |best| best.how),
        tr!("Until then the data are too weak to say whether a cut is needed, or how large."),
    ]);
    let on_advised = match sure {
        Some(sure) => joined(&[
            tr!("Even with these data, this size is almost sure to give more catch in the long run."),
            &cost_and_gain(sure),
        ]),
        None => {
            tr!("No option is sure to give more catch. Until more is known, do not let fishing increase.")
                .into()
        }
    };
    Words { headline, finding, on_advised, ..words }
}

fn no_advice(output: &Output) -> Words {
    let finding = match output.verdict {
        Verdict::Unknown => {
            joined(&[tr!("Advice needs a verdict, and there is none."), &output.status.brief.finding])
        }
        _ if output.status.sizes.is_none() && output.status.track.is_none() => {
            tr!("Advice from catch and effort needs the yearly table, and not only the last year's status.")
                .into()
        }
        _ => tr!("The estimate shows no catch today, so a change cannot be compared with it.").into(),
    };
    Words { headline: tr!("No advice yet").into(), finding, ..Words::default() }
}

/// A limit over this multiple of the last catch takes the stock where the data have not seen it.
const LEAP: f64 = 1.5;

/// Next year's catch leads, with the reason that it was chosen.
fn with_catch(input: &Input, output: &Output, limit: &CatchLimit, words: Words) -> Words {
    let against = limit.last_catch.filter(|last| *last > 0.0).map(|last| {
        tr!(
            "That is {share} of the last year's catch of {catch}, in the same unit.",
            share = share(limit.catch / last),
            catch = short(last)
        )
    });
    let reason = match limit.from {
        LimitFrom::Model => tr!("With this catch, the chance of avoiding overfishing is {chance}, according to the verdict's model.", chance = crate::text::chance(limit.chance_within.unwrap_or(1.0 - input.catch_risk))),
        LimitFrom::Capped => tr!("The model is very uncertain, so the rise is held to a fifth above recent catches.").into(),
        LimitFrom::Rule => tr!("It comes from ICES's rule, which uses the index of abundance and the lengths of the fish, because the models are too uncertain.").into(),
        LimitFrom::Precaution => tr!("Catches alone cannot show a safe catch, so this is 80% of the average of the last three years. Keep it for three years. Do not cut it again only because data are lacking.").into(),
    };
    let is_reduced =
        limit.from == LimitFrom::Model && limit.chance_reduced.is_some_and(|chance| chance > 0.25);
    let low = match (is_reduced, output.status.is_low) {
        (true, _) => tr!("This catch has been lowered further because the stock may be very low."),
        (_, true) => tr!("The stock is low, so it needs to grow."),
        _ => "",
    };
    let is_leap =
        limit.last_catch.is_some_and(|last| limit.from == LimitFrom::Model && limit.catch > LEAP * last);
    let steps = if is_leap {
        tr!("This is a large rise. Make it in steps, and assess the stock after each.")
    } else {
        ""
    };
    let other = match (limit.from, limit.by_model, limit.by_rule) {
        // The rule multiplies the last catch, so it says nothing of a closed fishery.
        (LimitFrom::Model, _, Some(rule)) if rule > 0.0 => {
            tr!("ICES's rule, for stocks with no model, gives {catch}.", catch = short(rule))
        }
        (LimitFrom::Rule | LimitFrom::Capped, Some(model), _) => {
            tr!("The model is very uncertain, and gives {catch}.", catch = short(model))
        }
        _ => String::new(),
    };
    Words {
        headline: tr!("Catch no more than {catch} in {year}", catch = short(limit.catch), year = limit.year),
        finding: joined(&[&against.unwrap_or_default(), &reason, low, steps]),
        on_catch: other,
        on_measures: if output.options.is_empty() && limit.by_model.is_some() {
            String::new()
        } else {
            format!("{}. {}", words.headline, words.finding)
        },
        ..words
    }
}

pub fn write(input: &Input, output: &mut Output) {
    super::verdict::write(&input.assessment, &mut output.status);
    let words = on_measures(input, output);
    output.words = match &output.catch_limit {
        Some(limit) => with_catch(input, output, limit, words),
        None => words,
    };
}

fn on_measures(input: &Input, output: &Output) -> Words {
    let Some(today) = output.options.first() else { return no_advice(output) };
    let caveat = if output.status.assumptions.is_some_and(|assumed| assumed.lag_years == 0.0) {
        tr!(
            "The figures start from the stock at the end of the last year of data, and “today's” catch means that year's catch. Unless stated otherwise, they assume three things: young fish stay at their average of the last ten years, deaths from fishing rise and fall with effort, and {survival} of undersized fish survive.",
            survival = percent(input.discard_survival)
        )
    } else if output.status.sizes.is_some() {
        tr!(
            "Unless stated otherwise, the figures assume three things: the number of young fish stays the same, deaths from fishing rise and fall with effort, and {survival} of undersized fish survive.",
            survival = percent(input.discard_survival)
        )
    } else {
        tr!("The figures assume that the stock stays as productive as it has been, and that deaths from fishing rise and fall with effort.").into()
    };
    let words = Words {
        caveat,
        on_spawning: on_spawning(input, output),
        on_recruits: on_recruits(output),
        ..Words::default()
    };
    let Some((change, chance)) = output.effort_percent.zip(today.chance) else {
        let finding =
            tr!("These figures are for the estimate alone. Advice at a chosen risk needs the bootstrap.")
                .into();
        return Words {
            headline: tr!("The options, without taking risk into account").into(),
            finding,
            ..words
        };
    };
    if output.status.is_weak {
        return when_weak(output, words);
    }
    let target = tr!(
        "The target is a chance of at least {target} that fishing is within its limit. With no change, that chance is {chance}.",
        target = percent(1.0 - input.risk),
        chance = crate::text::chance(chance)
    );
    let Some(advised) = output.advised.map(|place| &output.options[place]) else {
        let is_low = output.status.is_low;
        let on_effort = match change {
            _ if is_low => tr!("The stock is low, so let it grow before any rise in effort.").into(),
            ..5.0 => tr!("Effort should not increase.").into(),
            ..100.0 => tr!("The target would still be met with up to {percent}% more effort. Sample again after any rise.", percent = change),
            _ => tr!("The target would still be met with twice the effort, but that is far more fishing than these data cover. Raise effort only in steps, and sample again.").into(),
        };
        let headline = if is_low { tr!("The stock is low: let it grow") } else { tr!("No cut is needed") };
        return Words { headline: headline.into(), finding: target, on_effort, ..words };
    };
    let is_firm = output.verdict == Verdict::Overfishing;
    let finding = if is_firm {
        target
    } else {
        let precaution = tr!(
            "The data do not show that the stock is fished too hard, so this is a precaution. Better data may show that it is not needed."
        );
        joined(&[&target, precaution])
    };
    let finding = joined(&[&finding, &first_step(output, advised).unwrap_or_default()]);
    let on_advised = if output.status.sizes.is_some() {
        let compared = tr!(
            "A cut in effort, a minimum legal size and both together were compared. This option reaches the target with the most catch over 20 years."
        );
        joined(&[compared, &cost_and_gain(advised)])
    } else {
        cost_and_gain(advised)
    };
    Words {
        headline: headline(advised.rule, is_firm),
        finding,
        on_advised,
        on_effort: on_effort(&output.options[1], output.advised == Some(1)),
        on_size: on_size(input, output),
        ..words
    }
}
