//! The status of the stock: F = Z − M against its reference points, under every set of assumptions at once.

mod chain;
mod risk;
mod verdict;

use super::natural_mortality::{self, find_estimator};
use super::prelude::*;
use super::stock::{self, Cohort, Growth};
use super::{age_length_key, catch_curve, growth, length_catch_curve, maturity};
use crate::biology::growth::VonBertalanffy;
use chain::{Chain, State};
pub use risk::Risk;
pub use verdict::{Influence, Verdict};

choice! {
    pub enum Reference {
        F01 = "f01" "F0.1",
        FSpr = "f_spr" "F at the target SPR",
    }
}

record! {
    pub struct NamedGrowth {
        ..growth: Growth,
        name: String = Field::new("Name", "").default("\"Other curve\""),
    }
}

record! {
    pub struct Area {
        name: String = Field::new("Area", "").default("\"Area\""),
        z: f64 = stock::rate("Z"),
    }
}

record! {
    /// Analyses to repeat on every bootstrap sample. A scenario fills these in from its links.
    pub struct Steps {
        growth: Option<growth::Input> = Field::new("Growth", "The input of growth."),
        maturity: Option<maturity::Input> = Field::new("Maturity", "The input of maturity."),
        natural_mortality: Option<natural_mortality::Input> = Field::new("Natural mortality", "The input of natural-mortality."),
        catch_curve: Option<catch_curve::Input> = Field::new("Catch curve", "The input of catch-curve."),
        age_length_key: Option<age_length_key::Input> = Field::new("Age-length key", "The input of age-length-key."),
        length_catch_curve: Option<length_catch_curve::Input> = Field::new("Length catch curve", "The input of length-catch-curve."),
        capture: bool = Field::new("First capture", "Whether the step that gives Z gives first capture too.").default("false"),
    }
}

record! {
    /// The last year of a surplus production fit.
    pub struct Production {
        year: f64 = Field::number("Year", "", 0.0, 9999.0),
        b_over_bmsy: f64 = Field::number("B/BMSY", "", 0.0, 1e15),
        f_over_fmsy: f64 = Field::number("F/FMSY", "", 0.0, 1e15),
        reliable: bool = Field::new("The data can answer", "").default("true"),
        one_way_trip: bool = Field::new("The stock has moved one way only", "").default("false"),
    }
}

record! {
    pub struct Input {
        ..cohort: Cohort,
        growth: Option<Growth> = stock::GROWTH,
        m: Option<f64> = stock::M,
        m_cv: f64 = Field::number("CV of M", "", 0.0, 10.0).help("The default is the error of the best estimator of M.").default("0.32").stock("m_cv"),
        z: Option<f64> = stock::Z,
        z_se: Option<f64> = Field::number("Standard error of Z", "per year", 0.0, 100.0).stock("z_se"),
        age_max: Option<f64> = stock::AGE_MAX,
        age_limit: Option<f64> = stock::AGE_LIMIT,
        temperature: Option<f64> = stock::TEMPERATURE,
        spr_target: f64 = stock::SPR_TARGET,
        reference: Reference = Field::new("Judge F against", "").default("\"f01\""),
        estimators: Vec<String> = Field::new("Other estimators of M", "Each gives rows of its own.").most(6),
        other_growth: Vec<NamedGrowth> = Field::new("Other growth curves", "Each gives rows of its own.").most(4),
        areas: Vec<Area> = Field::new("Z by area", "Typed values, each with rows of its own.").most(60),
        group_by: Option<String> = stock::GROUP_BY.label("Areas from the table"),
        steps: Steps = Field::new("Steps", "With a table, growth, Z and first capture that are not given are estimated from it.").default("{}"),
        production: Option<Production> = Field::new("Surplus production", "").stock("production"),
        draws: usize = stock::BOOTSTRAP.default("1000"),
        seed: usize = stock::SEED,
    }
}

/// One area under one growth curve and one M.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Row {
    pub area: String,
    pub growth: String,
    pub estimator: String,
    pub z: f64,
    pub m: f64,
    /// When this is so, F and all that follows from it are null.
    pub z_below_m: bool,
    pub f: Option<f64>,
    pub f01: Option<f64>,
    pub f_spr: Option<f64>,
    pub spr: Option<f64>,
    pub f_over_f01: Option<f64>,
    pub f_over_f_spr: Option<f64>,
    pub f_over_z: Option<f64>,
    pub f_over_m: Option<f64>,
}

impl Row {
    pub fn ratio(&self, reference: Reference) -> Option<f64> {
        if reference == Reference::F01 { self.f_over_f01 } else { self.f_over_f_spr }
    }
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Sizes {
    pub growth: VonBertalanffy,
    pub length_capture: f64,
    pub age_capture: f64,
    pub length_maturity: Option<f64>,
    pub age_maturity: Option<f64>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Output {
    pub verdict: Verdict,
    /// The verdict in plain words.
    pub paragraph: String,
    /// The first is the main assessment. Empty if there is only a surplus production fit.
    pub rows: Vec<Row>,
    /// The place in `rows` of the highest F against its reference point.
    pub worst: Option<usize>,
    pub sizes: Option<Sizes>,
    /// How far each assumption moves F over its reference point, the greatest first.
    pub influences: Vec<Influence>,
    pub risk: Option<Risk>,
}

fn rows(input: &Input, chain: &Chain, main: &State, notes: &mut Notes) -> Result<Vec<Row>> {
    let typed = input.areas.iter().map(|area| (area.name.clone(), area.z));
    let areas: Vec<(String, f64)> =
        [("All".into(), main.z)].into_iter().chain(chain.areas(notes)?).chain(typed).collect();
    let others = input.other_growth.iter().map(|other| (&*other.name, other.growth.curve()));
    let mut by_assumption = Vec::new();
    for (curve_name, growth) in [("Main curve", main.growth)].into_iter().chain(others) {
        let life_history = chain.life_history(&growth, &main.cohort);
        let mut rates =
            vec![(if chain.has_m_step() { "Combined M" } else { "Stock's M" }, chain.m(&life_history)?.0)];
        for id in &input.estimators {
            let estimator = find_estimator(id, "estimators")?;
            rates.push((estimator.name, natural_mortality::estimate(estimator, &life_history.traits())?));
        }
        // An estimator that is the stock's M already needs no second row.
        if let Some(same) = (1..rates.len()).find(|&i| (rates[i].1 / rates[0].1 - 1.0).abs() < 1e-9) {
            rates[0] = rates.remove(same);
        }
        for (estimator, m) in rates {
            by_assumption.push(chain.assess(
                &State { growth, m, ..main.clone() },
                &areas,
                (curve_name, estimator),
            )?);
        }
    }
    Ok((0..areas.len()).flat_map(|area| by_assumption.iter().map(move |rows| rows[area].clone())).collect())
}

pub fn run(input: &Input, data: &dyn Data, notes: &mut Notes) -> Result<Outcome<Output>> {
    if let (Some(production), None, false) = (&input.production, input.z, data.is_present()) {
        let (verdict, paragraph) = verdict::from_production(production);
        return Outcome::done(Output {
            verdict,
            paragraph,
            rows: vec![],
            worst: None,
            sizes: None,
            influences: vec![],
            risk: None,
        });
    }
    let chain = Chain::new(input, data, notes)?;
    let main = chain.state(None)?;
    for (field, given, used) in [
        ("m", input.m, main.m),
        ("z", input.z, main.z),
        ("growth", input.growth.as_ref().map(|growth| growth.k), main.growth.k),
    ] {
        if given.is_some_and(|given| (given / used - 1.0).abs() > 1e-6) {
            notes.warn("not_used", field, "A step estimates this, so the value given for it is not used.");
        }
    }
    chain.oldest().inspect(|oldest| catch_curve::check_longevity(*oldest, main.m, input.age_max, notes));
    let life = chain.life(&main)?;
    main.cohort.cross_check(&life, notes);
    let rows = rows(input, &chain, &main, notes)?;
    if input.reference == Reference::FSpr && life.maturity.is_none() {
        refuse!("missing", "length_maturity", "Judging by SPR needs the length or age at maturity.");
    }
    notes.explain("rows.0.f_spr", rows[0].f_spr, "It needs maturity, and a target that fishing can reach.");
    let below = rows.iter().filter(|row| row.z_below_m).count();
    if below > 0 {
        notes.warn(
            "z_below_m",
            "m",
            format!(
                "Z is below M in {below} of {} cases. There F cannot be found: M is too high, or Z too low.",
                rows.len()
            ),
        );
    }
    let ratio = |i: &usize| rows[*i].ratio(input.reference);
    let worst = (0..rows.len())
        .filter(|i| ratio(i).is_some())
        .reduce(|worst, i| if ratio(&i) > ratio(&worst) { i } else { worst });
    let (age_capture, age_maturity) =
        (life.capture.age_50(&main.growth), life.maturity.map(|ogive| ogive.age_50(&main.growth)));
    let length = |age: f64| main.growth.length(age);
    let sizes = Sizes {
        growth: main.growth,
        length_capture: length(age_capture),
        age_capture,
        length_maturity: age_maturity.map(length),
        age_maturity,
    };
    let influences = verdict::influences(input, &chain, &main, &rows);
    let mut output = Output {
        verdict: Verdict::Unknown,
        paragraph: String::new(),
        rows,
        worst,
        sizes: Some(sizes),
        influences,
        risk: None,
    };
    verdict::write(input, &mut output);
    notes.explain("risk", (input.draws > 0).then_some(()), "The bootstrap is off.");
    Outcome::then(output, Replicates { count: input.draws, seed: input.seed }, chain)
}
