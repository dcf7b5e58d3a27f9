//! What to do: the change in effort and the minimum size that would each bring fishing within the verdict's limit,
//! and what any option costs and gains. It uses the verdict's own draws, so the two cannot disagree.

mod fishery;
mod outlook;
mod search;
mod words;

use crate::analysis::common::step::Link;
use crate::analysis::common::stock;
use crate::analysis::prelude::*;
use crate::analysis::verdict::status::{self, Basis, Draw, Route, Verdict};
use crate::numeric::summary::sorted_by;
pub use outlook::Outlook;
pub use words::Words;

/// The years that catches are followed for.
pub const YEARS: usize = 40;
/// Steps of age for the estimate, and for the draws, whose own noise is far above that of their steps.
const FINE: f64 = 30.0;
const COARSE: f64 = 6.0;

const SURVIVAL: Field = Field::number("Survival of undersized fish", "share", 0.0, 1.0);

record! {
    pub struct Proposal {
        effort_percent: f64 = Field::number("Change in effort", "%", -100.0, 200.0).help("−20 is a fifth less effort.").default("0"),
        minimum_length: Option<f64> = stock::length("Minimum size").help("Smaller fish are thrown back."),
        discard_survival: Option<f64> = SURVIVAL.help("For this option alone."),
        name: Option<String> = Field::new("Name", "Empty names it by what it does."),
    }
}

record! {
    pub struct Input {
        ..assessment: status::Input,
        risk: f64 = Field::number("Risk of missing the target", "share", 0.01, 0.5).help("The chance that you accept of fishing still being above its limit. A verdict is firm at 0.25.").default("0.25").slider(0.05, 0.5),
        discard_survival: f64 = SURVIVAL.help("Of those that are caught and thrown back. Use 1 if the gear is changed so that they escape.").default("0.8").slider(0.0, 1.0),
        options: Vec<Proposal> = Field::new("Options to compare", "").most(6),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub struct Rule {
    /// As a multiple of today's.
    pub effort: f64,
    /// In cm.
    pub minimum_length: Option<f64>,
    pub discard_survival: f64,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Output {
    /// That of Status. When it is `unknown` there is no advice.
    pub verdict: Verdict,
    #[serde(flatten)]
    pub words: Words,
    /// The greatest change in effort that meets the target at the chosen risk, in whole percent up to 200.
    pub effort_percent: Option<f64>,
    /// The smallest size in cm that meets it with no change in effort.
    pub minimum_length: Option<f64>,
    /// The smallest that keeps the target SPR at that risk, where none brings F within F0.1.
    pub minimum_length_for_spr: Option<f64>,
    /// The size that gives the estimated stock its greatest catch, if any gains 2% or more.
    pub length_for_most_catch: Option<f64>,
    /// No change; then any cut and size that meet the target; then the options given, or else common ones.
    pub options: Vec<Outlook>,
    /// The chance of meeting the target against the change in effort in percent, and against the minimum size in cm.
    pub by_effort: Points,
    pub by_length: Points,
    #[serde(skip)]
    status: status::Output,
}

struct Adviser {
    input: Input,
    basis: Basis,
}

impl Adviser {
    fn rule(&self, effort_percent: f64, minimum_length: Option<f64>) -> Rule {
        Rule {
            effort: 1.0 + effort_percent / 100.0,
            minimum_length,
            discard_survival: self.input.discard_survival,
        }
    }

    /// Each rule once, with any name that the user gave it.
    fn rules(&self, output: &Output) -> Vec<(Rule, Option<String>)> {
        let cut = output.effort_percent.filter(|change| *change < 0.0).map(|change| self.rule(change, None));
        let size = output
            .minimum_length
            .or(output.minimum_length_for_spr)
            .or(output.length_for_most_catch)
            .map(|size| self.rule(0.0, Some(size)));
        let mature = output.status.sizes.as_ref().and_then(|sizes| {
            let size = search::on_grid(sizes.length_maturity?, sizes.growth.linf);
            (size > sizes.length_capture && size < sizes.growth.linf).then(|| self.rule(0.0, Some(size)))
        });
        let common =
            [Some(self.rule(-20.0, None)), mature].into_iter().filter(|_| self.input.options.is_empty());
        let found = [Some(self.rule(0.0, None)), cut, size].into_iter().chain(common).flatten();
        let own = self.input.options.iter().map(|option| {
            let discard_survival = option.discard_survival.unwrap_or(self.input.discard_survival);
            (
                Rule { discard_survival, ..self.rule(option.effort_percent, option.minimum_length) },
                option.name.clone(),
            )
        });
        let mut rules: Vec<(Rule, Option<String>)> = Vec::new();
        for (rule, name) in found.map(|rule| (rule, None)).chain(own) {
            if name.is_some() || rules.iter().all(|known| known.0 != rule) {
                rules.push((rule, name));
            }
        }
        rules
    }

    fn advise(&self, draws: &[Draw], output: &mut Output, notes: &mut Notes) {
        // Where Z is at or below M the estimate has no catch to change, and the middle draw stands in.
        let middle = || sorted_by(draws, |draw| draw.ratio).get(draws.len() / 2).copied();
        let estimate = self.basis.draw(None).filter(|draw| draw.f > 0.0).or_else(middle);
        let estimate = estimate.and_then(|draw| fishery::of(&self.basis, &draw, FINE));
        (output.verdict, output.options) = (output.status.verdict, Vec::new());
        if let Some(estimate) = estimate.filter(|_| output.verdict != Verdict::Unknown) {
            let all = || draws.iter().filter_map(|draw| fishery::of(&self.basis, draw, COARSE));
            output.length_for_most_catch = search::most_catch(&*estimate, self.rule(0.0, None), output);
            if !draws.is_empty() {
                search::effort(draws, self.input.risk, output);
                search::size(&mut all(), self.rule(0.0, None), &self.input, output);
            }
            output.options = outlook::of(&self.rules(output), &*estimate, &mut all(), &self.input);
        }
        output.words = words::write(&self.input, output);
        self.explain(output, notes);
    }

    fn explain(&self, output: &Output, notes: &mut Notes) {
        let reason = match output.effort_percent {
            _ if output.options.is_empty() => "There is no advice.",
            None => "It needs the bootstrap.",
            _ if matches!(self.basis.route, Route::Series(_)) => "Catch and effort say nothing of sizes.",
            Some(change) if change >= 0.0 => "None is needed.",
            _ => "No size alone meets the target.",
        };
        notes.undefined.retain(|path, _| !["effort_percent", "minimum_length"].contains(&&**path));
        notes.explain("effort_percent", output.effort_percent, reason);
        notes.explain("minimum_length", output.minimum_length, reason);
    }
}

impl Simulation<Output> for Adviser {
    fn replicate(&self, index: usize, stream: &mut Stream) -> Vec<f64> {
        self.basis.replicate(index, stream)
    }

    fn finish(&self, rows: &[Vec<f64>], output: &mut Output, notes: &mut Notes) -> Result<()> {
        self.basis.finish(rows, &mut output.status, notes)?;
        let draws = output.status.risk.as_ref().map(|_| Draw::all(rows)).unwrap_or_default();
        self.advise(&draws, output, notes);
        Ok(())
    }
}

fn check_sizes(input: &Input, status: &status::Output) -> Result<()> {
    for (i, option) in input.options.iter().enumerate().filter(|_| status.verdict != Verdict::Unknown) {
        let field = format!("options.{i}.minimum_length");
        match (option.minimum_length, &status.sizes) {
            (Some(_), None) => {
                refuse!(
                    "inconsistent",
                    &field,
                    "Catch and effort say nothing of sizes. Clear this, or add a table of fish."
                )
            }
            (Some(size), Some(sizes)) if size >= sizes.growth.linf => refuse!(
                "beyond_linf",
                &field,
                "Few fish reach {} cm, since their growth levels off at {} cm. Give a smaller size, in cm.",
                short(size),
                short(sizes.growth.linf)
            ),
            _ => {}
        }
    }
    Ok(())
}

pub fn run(input: &Input, links: &[Link], notes: &mut Notes) -> Result<Outcome<Output>> {
    let (status, basis) = status::assess(&input.assessment, links, notes)?;
    check_sizes(input, &status)?;
    // These are of the verdict's own result.
    notes.undefined.clear();
    let mut output = Output {
        verdict: status.verdict,
        words: Words::default(),
        effort_percent: None,
        minimum_length: None,
        minimum_length_for_spr: None,
        length_for_most_catch: None,
        options: Vec::new(),
        by_effort: Points::default(),
        by_length: Points::default(),
        status,
    };
    let Some(basis) = basis else {
        output.words = words::write(input, &output);
        notes.explain("effort_percent", output.effort_percent, "There is no advice.");
        notes.explain("minimum_length", output.minimum_length, "There is no advice.");
        return Outcome::done(output);
    };
    let adviser = Adviser { input: input.clone(), basis };
    adviser.advise(&[], &mut output, notes);
    let count = if output.verdict == Verdict::Unknown { 0 } else { input.assessment.draws };
    Outcome::then(output, Replicates { count, seed: input.assessment.seed }, adviser)
}
