//! The document's shape, and opening one of any version.

use super::code;
use super::version::{FORMAT, VERSION, check_version};
use crate::analysis::{Quantity, common::stock};
use crate::catalogue::{ANALYSES, find};
use crate::input::{Field, Read, Record, record};
use crate::json::{self, Object};
use crate::problem::{Result, refuse};
use crate::text::quoted;
use serde_json::Value;
use std::collections::BTreeMap;

/// Room for a table at its limit, once its line ends and quotation marks are escaped.
const MOST_BYTES: usize = 2 * crate::import::MOST_BYTES;

record! {
    pub struct SavedTable {
        name: String = Field::new("Name", "Usually the file's.").default("\"Table\""),
        text: String = Field::new("Text", "The table as delimited text, as the importer reads it.").default("\"\""),
        simulated: bool = Field::new("Simulated", "Labels every figure and table that rests on it.").default("false"),
        reading: Object = Field::new("Reading options", "As for perrecruit calc: columns, units, decimal and so on.").default("{}"),
        notes: Vec<String> = Field::new("Notes from opening the file", "").most(20),
    }
}

record! {
    pub struct Setup {
        table: Option<String> = Field::new("Table", "The key in tables of the one that it reads."),
        input: Object = Field::new("Input", "Its own inputs, which come before the stock's, and any reading options of its own.").default("{}"),
    }
}

record! {
    pub struct Scenario {
        format: String = Field::new("Format", "Always perrecruit-scenario."),
        version: usize = Field::number("Version of the format", "", 1.0, VERSION as f64),
        name: String = Field::new("Name", "").default("\"Untitled\""),
        notes: String = Field::new("Notes", "").default("\"\""),
        example: Option<String> = Field::new("Worked example", "The example that it started from, if any."),
        seed: usize = Field { stock: None, ..stock::SEED }.help("Behind every bootstrap and simulation."),
        stock: Object = Field::new("The stock's values", "Entered once, and given to every analysis that takes them.").default("{}"),
        distributions: BTreeMap<String, Object> = Field::new(
            "Distributions", "By the dotted path of a stock's value, for the analyses of risk. The mean is the stock's value."),
        links: BTreeMap<String, String> = Field::new("Links", "For each quantity, the analysis that feeds it in place of the stock's typed values."),
        tables: BTreeMap<String, SavedTable> = Field::new("Tables", "").most(30),
        analyses: BTreeMap<String, Setup> = Field::new("Analyses", "By name: those that the scenario runs."),
    }
}

impl Scenario {
    /// Checks the document's structure. Its inputs may be half typed: each analysis checks its own as it runs.
    pub fn new(document: &Value) -> Result<Self> {
        let scenario = Self::from_json(document)?;
        for (name, setup) in &scenario.analyses {
            find(name, &format!("analyses.{name}"))?;
            if let Some(key) = setup.table.as_ref().filter(|key| !scenario.tables.contains_key(*key)) {
                refuse!(
                    "no_table",
                    &format!("analyses.{name}.table"),
                    "The scenario has no table {}.",
                    quoted(key)
                );
            }
        }
        for (quantity, source) in &scenario.links {
            let field = format!("links.{quantity}");
            let quantity = Quantity::read(&quantity.as_str().into(), &field, &Field::new("A link", ""))?;
            if !ANALYSES[find(source, &field)?].feeds.contains(&quantity) {
                refuse!("bad_link", &field, "{source} does not give {}.", quantity.label());
            }
        }
        let paths = scenario
            .distributions
            .keys()
            .map(|path| ("distributions", path.split('.').next().unwrap_or_default()));
        for (part, key) in scenario.stock.keys().map(|key| ("stock", key.as_str())).chain(paths) {
            if !ANALYSES
                .iter()
                .flat_map(|entry| entry.members())
                .any(|member| member.field.stock == Some(key))
            {
                refuse!("unknown_field", &format!("{part}.{key}"), "A stock has no such value.");
            }
        }
        Ok(scenario)
    }
}

/// The document in a saved file, a link or a bare code, brought up to the present version.
pub fn open(text: &str) -> Result<Value> {
    if text.len() > MOST_BYTES {
        refuse!("too_large", "scenario", "This scenario is over the limit of 200 MB.");
    }
    let text = text.trim_start_matches('\u{feff}').trim();
    let document = if text.starts_with('{') { json::parse(text, "scenario")? } else { code::decode(text)? };
    if document["format"] != FORMAT {
        refuse!("not_a_scenario", "scenario", "This is not a PerRecruit scenario.");
    }
    check_version(document["version"].as_u64().unwrap_or(0))?;
    Scenario::new(&document)?;
    Ok(document)
}
