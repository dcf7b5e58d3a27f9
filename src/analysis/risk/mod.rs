//! Analyses of a stock whose parameters are uncertain, after the program Yield (Kirkwood and Nicholson, in
//! Pilling and Mees 2000).

pub mod cost_benefit;
mod inputs;
pub mod projection;
mod stock_draws;
mod uncertain;
pub mod uncertainty;
