//! One analysis on one input and, optionally, one file.

use crate::catalogue::{ANALYSES, find};
use crate::import::{self, FileOptions, Grid, Reader, Reading};
use crate::input::Record;
use crate::json::Object;
use crate::problem::{Result, refuse};
use crate::run::Run;
use crate::sample::NoData;
use serde_json::Value;
use std::rc::Rc;

/// Moves the members of a record out of an input that holds others too.
pub(crate) fn take<R: Record>(input: &mut Object) -> Object {
    R::members().iter().filter_map(|member| input.remove_entry(member.key())).collect()
}

/// Works out the point estimates. The options for reading the file stand in `input` beside the analysis's own.
pub fn start(analysis: &str, input: &Value, file: Option<&[u8]>) -> Result<Run> {
    let entry = &ANALYSES[find(analysis, "analysis")?];
    let Some(mut input) = input.as_object().cloned() else {
        refuse!("wrong_type", "input", "The input must be a JSON object.")
    };
    if !entry.takes_table() {
        if file.is_some() {
            refuse!(
                "no_table_needed",
                "data",
                "{} reads no table. Give its values in the input.",
                entry.title
            );
        }
        return (entry.start)(&input.into(), &NoData);
    }
    let options = FileOptions::from_object(&take::<FileOptions>(&mut input), "")?;
    let reading = Reading::from_object(&take::<Reading>(&mut input), "")?;
    let Some(file) = file else { return (entry.start)(&input.into(), &NoData) };
    let opened = import::open(file, &options)?;
    let reader = Reader::new(Rc::new(Grid::parse(&opened.text)?), reading)?;
    drop(opened.text);
    for (key, value) in opened
        .settings
        .into_iter()
        .filter(|(key, _)| (entry.members)().iter().any(|member| member.key() == key))
    {
        input.entry(key).or_insert(value);
    }
    Ok((entry.start)(&input.into(), &reader)?.with_report(reader.report(), &opened.notes))
}

/// The full result of an analysis.
pub fn calc(analysis: &str, input: &Value, file: Option<&[u8]>) -> Result<Value> {
    start(analysis, input, file)?.result()
}
