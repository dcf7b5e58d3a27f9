//! The list of analyses. Each may be fed only by those above it, so links cannot form a loop.

use crate::analysis::step::Link;
use crate::analysis::{self, Notes, Quantity};
use crate::figure::Figure;
use crate::input::{Member, Record};
use crate::problem::{Problem, Result};
use crate::run::Run;
use crate::sample::{Data, Role};
use crate::text::quoted;
use crate::view;
use serde_json::Value;

/// How an analysis starts from its input.
#[derive(Clone, Copy)]
pub enum Start {
    /// By itself, on its table if it has one.
    Alone(fn(&Value, &dyn Data) -> Result<Run>),
    /// From the fits of the analyses that feed it, and from the scenario's doubts of them.
    Composed(fn(&Value, &[Link], Notes) -> Result<Run>),
}

pub struct Entry {
    pub name: &'static str,
    pub title: &'static str,
    /// The columns that its table must have; none if it reads no table.
    pub columns: &'static [Role],
    pub feeds: &'static [Quantity],
    /// The analysis whose inputs it shares, besides having its own.
    pub extends: Option<&'static str>,
    pub members: fn() -> Vec<&'static Member>,
    pub start: Start,
    /// The data alone, to draw beside a refusal.
    pub sketch: fn(&Value, &dyn Data) -> Option<Figure>,
    #[cfg(not(target_arch = "wasm32"))]
    pub output_schema: fn(&mut schemars::SchemaGenerator) -> schemars::Schema,
}

/// An entry for the modules of this name in `analysis` and `view`, which reads no table and feeds nothing.
macro_rules! entry {
    ($name:literal, $title:literal, $module:ident) => {
        entry!(
            $name,
            $title,
            $module,
            Start::Alone(|input, data| {
                Run::start(
                    input,
                    Notes::default(),
                    &|input, notes| analysis::$module::run(input, data, notes),
                    view::$module::view,
                )
            })
        )
    };
    ($name:literal, $title:literal, $module:ident, $start:expr) => {
        Entry {
            name: $name,
            title: $title,
            columns: &[],
            feeds: &[],
            extends: None,
            members: analysis::$module::Input::members,
            start: $start,
            sketch: |_, _| None,
            #[cfg(not(target_arch = "wasm32"))]
            output_schema: <analysis::$module::Output as schemars::JsonSchema>::json_schema,
        }
    };
}

fn start_status(input: &Value, links: &[Link], notes: Notes) -> Result<Run> {
    Run::start(input, notes, &|input, notes| analysis::status::run(input, links, notes), view::status::view)
}

fn start_advice(input: &Value, links: &[Link], notes: Notes) -> Result<Run> {
    Run::start(input, notes, &|input, notes| analysis::advice::run(input, links, notes), view::advice::view)
}

pub static ANALYSES: &[Entry] = {
    use Quantity::{Capture, EffortM, Growth, M, Production, Z};
    use Role::{Age, Catch, Group, Length, OtherLength, OtolithWeight, Sex, Year};
    &[
        Entry {
            sketch: |input, data| view::growth::sketch(&Record::from_json(input).ok()?, data),
            ..entry!("growth", "Growth curve", growth).reading(&[Age, Length]).feeding(&[Growth])
        },
        entry!("ages-with-lengths", "Ages with lengths", ages_with_lengths)
            .reading(&[Age, Length])
            .feeding(&[Growth, Z, Capture]),
        entry!("length-weight", "Length and weight", length_weight)
            .reading(&[Length, Role::Weight])
            .feeding(&[Quantity::Weight]),
        entry!("length-conversion", "Length types", length_conversion).reading(&[Length, OtherLength]),
        entry!("maturity", "Maturity", maturity).reading(&[Role::Maturity]).feeding(&[Quantity::Maturity]),
        entry!("length-growth", "Growth from modes", length_growth)
            .reading(&[Length, Role::Date])
            .feeding(&[Growth]),
        entry!("powell-wetherall", "Powell-Wetherall", powell_wetherall)
            .reading(&[Length])
            .feeding(&[Growth]),
        entry!("rough-growth", "Rough growth", rough_growth).feeding(&[Growth]),
        entry!("sex-ratio", "Sex ratio", sex_ratio).reading(&[Length, Sex]),
        entry!("compare-groups", "Areas and years", compare_groups).reading(&[Group]).feeding(&[EffortM]),
        Entry {
            sketch: |input, data| view::catch_curve::sketch(&Record::from_json(input).ok()?, data),
            ..entry!("catch-curve", "Catch curve", catch_curve).reading(&[Age]).feeding(&[Z, Capture])
        },
        entry!("age-length-key", "Age-length key", age_length_key)
            .reading(&[Age, Length])
            .feeding(&[Z, Capture]),
        entry!("otolith-weight", "Otolith weight", otolith_weight)
            .reading(&[Age, OtolithWeight])
            .feeding(&[Z, Capture]),
        entry!("length-catch-curve", "Z from lengths", length_catch_curve)
            .reading(&[Length])
            .feeding(&[Z, Capture]),
        entry!("natural-mortality", "Natural mortality", natural_mortality).feeding(&[M]),
        entry!("length-spr", "Length-based SPR", length_spr).reading(&[Length]).feeding(&[Z, Capture]),
        entry!("length-indicators", "Length indicators", length_indicators).reading(&[Length]),
        entry!("yield-per-recruit", "Yield per recruit", yield_per_recruit),
        entry!("age-schedule", "Fleets and size limits", age_schedule),
        entry!("uncertainty", "Uncertain reference points", uncertainty),
        entry!("projection", "Projections", projection),
        entry!("cost-benefit", "Cost and benefit", cost_benefit),
        entry!("surplus-production", "Surplus production", surplus_production)
            .reading(&[Year, Catch])
            .feeding(&[Production]),
        entry!("status", "Status", status, Start::Composed(start_status)),
        Entry {
            extends: Some("status"),
            ..entry!("advice", "What to do", advice, Start::Composed(start_advice))
        },
    ]
};

/// An analysis's place in the list.
pub fn find(name: &str, field: &str) -> Result<usize> {
    ANALYSES.iter().position(|entry| entry.name == name).ok_or_else(|| {
        let known: Vec<_> = ANALYSES.iter().map(|entry| entry.name).collect();
        Problem::new(
            "unknown_analysis",
            field,
            format!("No analysis is called {}. Use: {}.", quoted(name), known.join(", ")),
        )
    })
}

impl Entry {
    const fn reading(self, columns: &'static [Role]) -> Self {
        Self { columns, ..self }
    }

    const fn feeding(self, feeds: &'static [Quantity]) -> Self {
        Self { feeds, ..self }
    }

    /// Status needs no table, but can work out all that it needs from one.
    pub fn takes_table(&self) -> bool {
        !self.columns.is_empty() || self.is_composed()
    }

    pub fn is_composed(&self) -> bool {
        matches!(self.start, Start::Composed(_))
    }

    pub fn member(&self, key: &str) -> Option<&'static Member> {
        (self.members)().into_iter().find(|member| member.key() == key)
    }

    /// Its name among the steps of Status.
    pub fn step_name(&self) -> String {
        self.name.replace('-', "_")
    }
}
