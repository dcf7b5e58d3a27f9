//! Runs a scenario's analyses through their links, and repeats only what a change affects.

use super::sources::Sources;
use super::{Scenario, links};
use crate::analysis::Quantity;
use crate::calc::take;
use crate::catalogue::{ANALYSES, find};
use crate::import::{Grid, Reader, Reading};
use crate::input::Record;
use crate::json::{self, Object, to_json};
use crate::problem::{Problem, Result};
use crate::run::Run;
use crate::view::View;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A link whose source has nothing to give.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Blocked {
    pub quantity: Quantity,
    pub source: &'static str,
    pub problem: Problem,
}

/// One analysis as the page shows it.
#[derive(Debug, Serialize, JsonSchema)]
pub struct Evaluation {
    /// The stock's values after the links have fed them.
    pub stock: Object,
    pub blocked: Vec<Blocked>,
    pub refusal: Option<Problem>,
    pub result: Option<Object>,
    pub view: View,
    pub simulated: bool,
    /// The replicates still to be run for the full result.
    pub replicates: usize,
}

/// A table, and the options for reading it.
#[derive(Clone, PartialEq)]
struct TableUse {
    key: String,
    revision: usize,
    reading: Object,
    notes: Vec<String>,
}

/// All that a result depends on.
#[derive(Clone, PartialEq)]
struct Request {
    input: Value,
    table: Option<TableUse>,
    steps: Vec<(&'static str, TableUse)>,
}

struct Resolved {
    request: Request,
    stock: Object,
    blocked: Vec<Blocked>,
    simulated: bool,
}

#[derive(Default)]
pub struct Session {
    grids: BTreeMap<String, (usize, Result<Rc<Grid>>)>,
    revisions: usize,
    /// The last run of each analysis, by its place in the catalogue.
    runs: BTreeMap<usize, (Request, Result<Rc<Run>>)>,
}

impl Session {
    /// A session with all the scenario's tables loaded.
    pub fn of(scenario: &Scenario) -> Self {
        let mut session = Self::default();
        scenario.tables.iter().for_each(|(key, table)| session.load(key, Some(&table.text)));
        session
    }

    /// Keeps a table's cells, or forgets them. The text in a scenario is never read again, so a caller may leave it out.
    pub fn load(&mut self, key: &str, text: Option<&str>) {
        self.revisions += 1;
        self.grids.remove(key);
        self.grids.extend(text.map(|text| (key.into(), (self.revisions, Grid::parse(text).map(Rc::new)))));
    }

    pub fn grid(&self, key: &str) -> Result<Rc<Grid>> {
        self.grids.get(key).map_or_else(
            || Err(Problem::new("no_table", "data", "The table is not loaded.")),
            |(_, grid)| grid.clone(),
        )
    }

    fn table_use(&self, scenario: &Scenario, name: &str, own: Object) -> Option<TableUse> {
        let key = scenario.analyses.get(name)?.table.clone()?;
        let table = scenario.tables.get(&key)?;
        let mut reading = table.reading.clone();
        for (option, value) in own {
            match (reading.get_mut(&option), value) {
                (Some(Value::Object(general)), Value::Object(own)) => general.extend(own),
                (_, value) => drop(reading.insert(option, value)),
            }
        }
        Some(TableUse {
            revision: self.grids.get(&key).map_or(0, |loaded| loaded.0),
            key,
            reading,
            notes: table.notes.clone(),
        })
    }

    fn resolve(&mut self, scenario: &Scenario, place: usize) -> Resolved {
        let entry = &ANALYSES[place];
        let (mut stock, mut blocked, mut simulated) = (scenario.stock.clone(), Vec::new(), false);
        let (mut step_inputs, mut steps) = (Object::new(), Vec::new());
        for (quantity, source) in links::feeding(scenario, place) {
            let (upstream, name) = (self.resolve(scenario, source), ANALYSES[source].name);
            stock.retain(|key, _| !quantity.keys().contains(&key.as_str()));
            let offer = |run: Rc<Run>| {
                run.notes
                    .offers
                    .iter()
                    .find(|offer| offer.0 == quantity)
                    .map_or_else(|| Ok(Object::new()), |offer| offer.1.clone())
            };
            match self.run(source, &upstream.request).and_then(offer) {
                Ok(values) => stock.extend(values),
                Err(problem) => {
                    blocked.push(Blocked { quantity, source: name, problem: *problem });
                    continue;
                }
            }
            // The catch curves take M only to compare it with Z, so it does not make their own results simulated.
            simulated |=
                upstream.simulated && !(quantity == Quantity::M && entry.takes_table() && !entry.has_steps());
            let step = name.replace('-', "_");
            if quantity == Quantity::Capture && entry.has_steps() {
                step_inputs.insert(
                    "capture".into(),
                    (scenario.links.get(Quantity::Z.word()).is_some_and(|z| z == name)).into(),
                );
            } else if entry.has_steps()
                && crate::analysis::status::Steps::members().iter().any(|member| member.key() == step)
            {
                step_inputs.insert(step, upstream.request.input);
                steps.extend(upstream.request.table.map(|table| (name, table)));
            }
        }
        let mut input = links::filled(scenario, entry, &stock);
        if !step_inputs.is_empty() {
            input.insert("steps".into(), step_inputs.into());
        }
        let table = entry
            .takes_table()
            .then(|| take::<Reading>(&mut input))
            .and_then(|own| self.table_use(scenario, entry.name, own));
        simulated |= table.as_ref().is_some_and(|table| scenario.tables[&table.key].simulated);
        Resolved { request: Request { input: input.into(), table, steps }, stock, blocked, simulated }
    }

    fn sources(&self, request: &Request) -> Result<Sources> {
        let reader = |table: &TableUse| {
            Reader::new(self.grid(&table.key)?, Reading::from_json(&table.reading.clone().into())?)
        };
        let steps =
            request.steps.iter().map(|(name, table)| Ok((*name, reader(table)?))).collect::<Result<_>>()?;
        Ok(Sources { own: request.table.as_ref().map(reader).transpose()?, steps })
    }

    fn run(&mut self, place: usize, request: &Request) -> Result<Rc<Run>> {
        if let Some((_, run)) = self.runs.get(&place).filter(|(known, _)| known == request) {
            return run.clone();
        }
        self.runs.remove(&place);
        let notes = request.table.as_ref().map_or(&[][..], |table| &table.notes);
        let start = |sources: Sources| {
            Ok(Rc::new(
                (ANALYSES[place].start)(&request.input, &sources)?.with_report(sources.report(), notes),
            ))
        };
        let run = self.sources(request).and_then(start);
        self.runs.insert(place, (request.clone(), run.clone()));
        run
    }

    /// The analysis with its point estimates made, ready to give replicates.
    pub fn start(&mut self, scenario: &Scenario, name: &str) -> Result<Rc<Run>> {
        let place = find(name, "analysis")?;
        let resolved = self.resolve(scenario, place);
        self.run(place, &resolved.request)
    }

    /// The point estimates or, given the rows of all the replicates, the full result.
    pub fn evaluate(
        &mut self,
        scenario: &Scenario,
        name: &str,
        rows: Option<&[Vec<f64>]>,
    ) -> Result<Evaluation> {
        let place = find(name, "analysis")?;
        let Resolved { request, stock, blocked, simulated } = self.resolve(scenario, place);
        let mut evaluation = Evaluation {
            stock,
            blocked,
            refusal: None,
            result: None,
            view: View::default(),
            simulated,
            replicates: 0,
        };
        match self.run(place, &request).and_then(|run| Ok((run.conclude(rows, true)?, run.replicates()))) {
            Ok(((result, view), replicates)) => {
                evaluation.result = if let Value::Object(result) = result { Some(result) } else { None };
                // An M that has not been begun is no news to an analysis that did without it.
                evaluation
                    .blocked
                    .retain(|link| link.quantity != Quantity::M || link.problem.code != "missing");
                (evaluation.view, evaluation.replicates) =
                    (view, if rows.is_some() { 0 } else { replicates });
            }
            Err(problem) => {
                evaluation.refusal = Some(*problem);
                evaluation.view.figures.extend(
                    self.sources(&request)
                        .ok()
                        .and_then(|sources| (ANALYSES[place].sketch)(&request.input, &sources)),
                );
            }
        }
        if simulated {
            evaluation.view.stamp("From simulated data");
        }
        Ok(evaluation)
    }
}

/// Every result of a scenario: those of the analyses it lists, and of the sources of its links.
pub fn run(document: &Value) -> Result<Value> {
    let scenario = Scenario::new(document)?;
    let (mut session, mut results, mut refusals) = (Session::of(&scenario), Object::new(), Object::new());
    let is_in_use = |name: &str| {
        scenario.analyses.contains_key(name) || scenario.links.values().any(|source| source == name)
    };
    for (place, entry) in ANALYSES.iter().enumerate().filter(|(_, entry)| is_in_use(entry.name)) {
        let Resolved { request, blocked, simulated, .. } = session.resolve(&scenario, place);
        match session.run(place, &request).and_then(|run| run.result()) {
            Ok(mut result) => {
                let unfed = blocked.iter().map(|Blocked { quantity, source, problem }| {
                    Problem::new(
                        "link_blocked",
                        &format!("links.{}", quantity.word()),
                        format!(
                            "This is worked out without {} from {source}. {}",
                            quantity.label(),
                            problem.message
                        ),
                    )
                });
                let labelled = simulated
                    .then(|| Problem::new("simulated", "data", "This result rests on simulated data."));
                let added =
                    unfed.chain(labelled).map(|warning| to_json(&warning)).collect::<Result<Vec<_>>>()?;
                if let Some(warnings) = result["warnings"].as_array_mut() {
                    warnings.extend(added);
                }
                results.insert(entry.name.into(), result);
            }
            Err(problem) => drop(refusals.insert(entry.name.into(), to_json(&problem)?)),
        }
    }
    Ok(json::object([
        ("name", scenario.name.into()),
        ("results", results.into()),
        ("refusals", refusals.into()),
    ])
    .into())
}
