//! What the verdict rests on: where each value came from, and the warnings that it must heed.

use crate::analysis::common::step::Link;
use crate::analysis::prelude::*;

/// Where one of the stock's values came from.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Source {
    pub quantity: Quantity,
    pub analysis: &'static str,
    pub title: &'static str,
}

/// A warning that bears on the verdict.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Caveat {
    /// That of the warning.
    pub code: &'static str,
    /// Whether there is no verdict because of it. Otherwise the range is wider for it.
    pub withholds: bool,
    pub sentence: String,
}

pub fn route(links: &[Link]) -> Vec<Source> {
    let sources = |link: &Link| -> Vec<Source> {
        link.gives
            .iter()
            .map(|&quantity| Source { quantity, analysis: link.name, title: link.title })
            .collect()
    };
    links.iter().flat_map(sources).collect()
}

/// The sample behind Z or, if there is no Z, behind the surplus production fit.
pub fn sample(links: &[Link], has_z: bool) -> String {
    let main = if has_z { Quantity::Z } else { Quantity::Production };
    let sample =
        links.iter().find(|link| link.gives.contains(&main)).and_then(|link| link.notes.sample.clone());
    sample.unwrap_or("The rate at which fish die was typed in, so no sample stands behind it here.".into())
}

/// Passes on the warnings of each step, less those about a value that is not taken from it.
pub fn gather(links: &[Link], notes: &mut Notes) {
    for link in links {
        let Notes { warnings, doubts, .. } = &link.notes;
        let is_new = |notes: &Notes, problem: &Problem| {
            notes.warnings.iter().all(|known| known.message != problem.message)
        };
        for doubt in
            doubts.iter().filter(|doubt| doubt.quantity.is_none_or(|quantity| link.gives.contains(&quantity)))
        {
            if is_new(notes, &doubt.problem) {
                notes.doubt(doubt.quantity, doubt.effect, doubt.problem.clone());
            }
        }
        for warning in warnings.iter().filter(|warning| doubts.iter().all(|doubt| doubt.problem != **warning))
        {
            if is_new(notes, warning) {
                notes.warnings.push(warning.clone());
            }
        }
    }
}

/// Doubts of the data as a whole come first, since the others may only follow from them.
pub fn caveats(notes: &Notes) -> Vec<Caveat> {
    let (general, particular): (Vec<_>, Vec<_>) =
        notes.doubts.iter().partition(|doubt| doubt.quantity.is_none());
    let caveat = |doubt: &crate::analysis::Doubt| Caveat {
        code: doubt.problem.code,
        withholds: doubt.effect == Effect::Withholds,
        sentence: match doubt.effect {
            Effect::Withholds => doubt.problem.message.clone(),
            Effect::Widens(sentence) => sentence.into(),
        },
    };
    general.into_iter().chain(particular).map(caveat).collect()
}
