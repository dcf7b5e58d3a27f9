//! The analyses. Each has an `Input`, an `Output` and a `run`, and knows nothing of files, figures or browsers.

pub mod advice;
pub mod age_length_key;
pub mod age_schedule;
mod ages;
pub mod ages_with_lengths;
mod book;
pub mod catch_curve;
pub mod compare_groups;
pub mod growth;
pub mod length_catch_curve;
pub mod length_conversion;
pub mod length_growth;
pub mod length_indicators;
pub mod length_spr;
pub mod length_weight;
mod lengths;
pub mod maturity;
pub mod natural_mortality;
pub mod otolith_weight;
mod outcome;
pub mod powell_wetherall;
mod results;
mod risk;
pub mod rough_growth;
mod sampled;
pub mod sampling;
pub mod sex_ratio;
pub mod status;
pub mod step;
pub mod stock;
pub mod surplus_production;
pub mod yield_per_recruit;

pub use outcome::{Doubt, Effect, Notes, Outcome, Quantity, Replicates, Simulation};
pub use results::{Bands, Estimate, Points};
pub use risk::{cost_benefit, projection, uncertainty};

/// What every analysis uses.
mod prelude {
    pub use super::step::{GroupZ, Onset, Step, Values};
    pub use super::{Bands, Effect, Estimate, Notes, Outcome, Points, Quantity, Replicates, Simulation};
    pub use crate::input::Field;
    pub(crate) use crate::input::{choice, record};
    pub use crate::json::object;
    pub use crate::numeric::random::Stream;
    pub(crate) use crate::problem::refuse;
    pub use crate::problem::{Problem, Result};
    pub use crate::sample::{Data, Need, Role, Sample, Unit};
    pub use crate::text::{list, percent, quoted, share, short};
    pub use schemars::JsonSchema;
    pub use serde::Serialize;
}
