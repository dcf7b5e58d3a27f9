//! Likelihood-ratio tests between the growth curves of groups (Kimura 1980).

use super::curves::{Cell, Curves, Form};
use super::fit::{Fit, Observations};
use crate::analysis::prelude::*;
use crate::numeric::distributions::chi_squared_tail;
use crate::numeric::least_squares::minimise_from;
use crate::numeric::ln;

/// Beyond this many groups times distinct ages, only the test of one curve for all is made.
const MOST_WORK: usize = 20_000;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Test {
    /// The parameter that the groups are supposed to share, or `all`.
    pub shared: &'static str,
    pub chi_squared: f64,
    pub df: usize,
    pub p: f64,
}

pub fn tests(form: &Form, groups: &[(Observations, Fit)], pooled: &Fit) -> Vec<Test> {
    let cells: Vec<&[Cell]> = groups.iter().map(|(observations, _)| &observations.cells[..]).collect();
    let sum = |part: fn(&(Observations, Fit)) -> f64| groups.iter().map(part).sum::<f64>();
    let (n, within, apart) = (sum(|group| group.0.n), sum(|group| group.0.within), sum(|group| group.1.rss));
    let own: Vec<_> = groups.iter().map(|(_, fit)| fit.parameters).collect();
    let test = |(name, shared): (&'static str, Vec<usize>)| {
        let curves = Curves::new(form, &cells, &shared);
        let starts = vec![curves.pack(&vec![pooled.parameters; groups.len()]), curves.pack(&own)];
        let chi_squared = (n * ln((minimise_from(&curves, starts, 2)?.rss + within) / apart)).max(0.0);
        let df = shared.len() * (groups.len() - 1);
        Some(Test { shared: name, chi_squared, df, p: chi_squared_tail(chi_squared, df as f64)? })
    };
    let is_small = groups.len() * cells.iter().map(|cells| cells.len()).sum::<usize>() <= MOST_WORK;
    let singly = form.free().into_iter().filter(|_| is_small).map(|i| (form.model.names()[i], vec![i]));
    [("all", form.free())].into_iter().chain(singly).filter_map(test).collect()
}
