//! Estimators of natural mortality from life history.

mod estimator;
mod published;

pub use estimator::{Estimator, Family, GROWTH_LOG_SD, LONGEVITY_LOG_SD, Scope, Trait, Traits};
pub use published::{ESTIMATORS, hamel_cope, hewitt_hoenig};

impl Estimator {
    pub fn find(id: &str) -> Option<&'static Self> {
        ESTIMATORS.iter().find(|estimator| estimator.id == id)
    }
}
