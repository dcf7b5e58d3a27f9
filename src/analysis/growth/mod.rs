//! How fish grow and mature.

pub mod growth_curve;
pub mod length_conversion;
pub mod length_growth;
pub mod length_weight;
pub mod maturity;
pub mod powell_wetherall;
pub mod rough_growth;
pub mod sex_ratio;
