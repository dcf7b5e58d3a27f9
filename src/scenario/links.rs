//! How the stock's values, their distributions and the links between analyses make up one analysis's input.

use super::Scenario;
use crate::analysis::Quantity;
use crate::catalogue::{ANALYSES, Entry};
use crate::json::{self, Object};
use serde_json::Value;

impl Quantity {
    /// The stock's values that a link to this quantity replaces.
    pub fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Growth => &["growth", "growth_fit"],
            Self::Weight => &["winf", "length_weight"],
            Self::Maturity => &["age_maturity", "age_maturity_95", "length_maturity", "length_maturity_95"],
            Self::EffortM => &["effort_m"],
            Self::M => &["m", "m_low", "m_high", "m_cv"],
            Self::Z => &["z", "z_se"],
            Self::Capture => &["age_capture", "age_capture_95", "length_capture", "length_capture_95"],
            Self::Production => &["production"],
        }
    }
}

/// The quantities that feed an analysis, each with the place of its source.
pub fn feeding(scenario: &Scenario, place: usize) -> Vec<(Quantity, usize)> {
    let members = (ANALYSES[place].members)();
    let source = |quantity: &Quantity| {
        let name = scenario.links.get(quantity.word())?;
        let is_taken =
            members.iter().any(|member| member.field.stock.is_some_and(|key| quantity.keys().contains(&key)));
        ANALYSES[..place]
            .iter()
            .position(|entry| is_taken && entry.name == name)
            .map(|source| (*quantity, source))
    };
    Quantity::ALL.iter().filter_map(source).collect()
}

/// The analysis's own input, filled out from the stock.
pub fn filled(scenario: &Scenario, entry: &Entry, stock: &Object) -> Object {
    let members = (entry.members)();
    let mut stock = stock.clone();
    stock.insert("seed".into(), scenario.seed.into());
    // The analyses that take a growth fit's errors are those that take distributions.
    if members.iter().any(|member| member.key() == "growth_fit") {
        add_distributions(scenario, &mut stock);
    }
    let mut input = scenario.analyses.get(entry.name).map(|setup| setup.input.clone()).unwrap_or_default();
    for member in members {
        if let Some(value) = member.field.stock.and_then(|key| json::get(&stock, key)) {
            input.entry(member.key()).or_insert_with(|| value.clone());
        }
    }
    input
}

fn add_distributions(scenario: &Scenario, stock: &mut Object) {
    // An M that comes with its own error is uncertain unless the user says otherwise.
    let implied = json::get(stock, "m_cv")
        .map(|cv| ("m", json::object([("distribution", "lognormal".into()), ("cv", cv.clone())])));
    let implied = implied.filter(|_| !scenario.distributions.contains_key("m"));
    for (path, mut given) in
        scenario.distributions.iter().map(|(path, given)| (&**path, given.clone())).chain(implied)
    {
        if matches!(given.get("distribution").and_then(Value::as_str), Some("normal" | "lognormal")) {
            // A value that the stock no longer has takes its distribution with it.
            let Some(mean) = json::get(stock, path) else { continue };
            given.entry("mean").or_insert_with(|| mean.clone());
        }
        json::set(stock, path, given.into());
    }
}
