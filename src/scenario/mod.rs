//! The scenario: one document that is the saved file, the link and what `perrecruit run` takes.

mod code;
mod document;
mod links;
mod session;
mod sources;

pub use code::encode;
pub use document::{Scenario, VERSION, open};
pub use session::{Evaluation, Session, run};
