//! The tables behind one analysis of a scenario.

use crate::import::{Reader, Report};
use crate::problem::Result;
use crate::sample::{Data, Need, NoData, Sample};

/// An analysis's own table, and those of the analyses that it repeats as steps.
#[derive(Default)]
pub struct Sources {
    pub own: Option<Reader>,
    pub steps: Vec<(&'static str, Reader)>,
}

impl Sources {
    fn own(&self) -> &dyn Data {
        self.own.as_ref().map_or(&NoData, |reader| reader)
    }

    pub fn report(&self) -> Option<Report> {
        self.own.as_ref().and_then(Reader::report)
    }
}

impl Data for Sources {
    fn sample(&self, needs: &[Need]) -> Result<Sample> {
        self.own().sample(needs)
    }

    fn is_present(&self) -> bool {
        self.own.is_some()
    }

    fn step(&self, analysis: &str) -> &dyn Data {
        self.steps.iter().find(|(name, _)| *name == analysis).map_or(self.own(), |(_, reader)| reader)
    }
}
