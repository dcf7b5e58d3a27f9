//! The scenario: one document that is the saved file, the link and what `perrecruit run` takes.

mod answers;
mod code;
mod document;
mod inherited;
mod links;
mod results;
mod route;
mod session;
mod version;

pub use answers::{Settled, settled};
pub use code::encode;
pub use document::{Scenario, open};
pub use inherited::{Inherited, inherited};
pub use links::possible_sources;
pub use results::{composed, run};
pub use route::Planned;
pub use session::{Evaluation, Session};
pub use version::VERSION;
