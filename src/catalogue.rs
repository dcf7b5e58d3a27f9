//! The list of analyses. Each may be fed only by those above it, so links cannot form a loop.

use crate::analysis::{self, Quantity};
use crate::figure::Figure;
use crate::input::{Member, Record};
use crate::problem::{Problem, Result};
use crate::run::Run;
use crate::sample::{Data, Role};
use crate::text::quoted;
use crate::view;
use serde_json::Value;

pub struct Entry {
    pub name: &'static str,
    pub title: &'static str,
    /// The columns that its table must have; none if it reads no table.
    pub columns: &'static [Role],
    pub feeds: &'static [Quantity],
    pub members: fn() -> Vec<&'static Member>,
    pub start: fn(&Value, &dyn Data) -> Result<Run>,
    /// The data alone, to draw beside a refusal.
    pub sketch: fn(&Value, &dyn Data) -> Option<Figure>,
    #[cfg(not(target_arch = "wasm32"))]
    pub output_schema: fn(&mut schemars::SchemaGenerator) -> schemars::Schema,
}

macro_rules! catalogue {
    ($($name:literal $title:literal $module:ident [$($column:ident)*] -> [$($feeds:ident)*] $($sketch:ident)?;)+) => {
        &[$(Entry {
            name: $name,
            title: $title,
            columns: &[$(Role::$column),*],
            feeds: &[$(Quantity::$feeds),*],
            members: analysis::$module::Input::members,
            start: |input, data| Run::start(input, data, analysis::$module::run, view::$module::view),
            sketch: |_input, _data| None$(.or_else(|| view::$module::$sketch(&Record::from_json(_input).ok()?, _data)))?,
            #[cfg(not(target_arch = "wasm32"))]
            output_schema: <analysis::$module::Output as schemars::JsonSchema>::json_schema,
        },)+]
    };
}

pub static ANALYSES: &[Entry] = catalogue! {
    "growth" "Growth curve" growth [Age Length] -> [Growth] sketch;
    "length-weight" "Length and weight" length_weight [Length Weight] -> [Weight];
    "length-conversion" "Length types" length_conversion [Length OtherLength] -> [];
    "maturity" "Maturity" maturity [Maturity] -> [Maturity];
    "sex-ratio" "Sex ratio" sex_ratio [Length Sex] -> [];
    "compare-groups" "Areas and years" compare_groups [Group] -> [EffortM];
    "natural-mortality" "Natural mortality" natural_mortality [] -> [M];
    "catch-curve" "Catch curve" catch_curve [Age] -> [Z Capture] sketch;
    "age-length-key" "Age-length key" age_length_key [Age Length] -> [Z Capture];
    "otolith-weight" "Otolith weight" otolith_weight [Age OtolithWeight] -> [Z];
    "length-catch-curve" "Z from lengths" length_catch_curve [Length] -> [Z Capture];
    "yield-per-recruit" "Yield per recruit" yield_per_recruit [] -> [];
    "age-schedule" "Fleets and size limits" age_schedule [] -> [];
    "uncertainty" "Uncertain reference points" uncertainty [] -> [];
    "projection" "Projections" projection [] -> [];
    "cost-benefit" "Cost and benefit" cost_benefit [] -> [];
    "surplus-production" "Surplus production" surplus_production [Year Catch] -> [Production];
    "status" "Status" status [] -> [];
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
    /// Status needs no table, but can work out all that it needs from one.
    pub fn takes_table(&self) -> bool {
        !self.columns.is_empty() || self.has_steps()
    }

    pub fn has_steps(&self) -> bool {
        (self.members)().iter().any(|member| member.key() == "steps")
    }
}
