//! The per-recruit integrals for any capture and maturity ogives, on nodes that serve every F.

use super::{Life, PerRecruit, Sloped, Standing};
use crate::biology::ogive::Ogive;
use crate::numeric::exp;
use crate::numeric::quadrature::nodes;
use crate::numeric::summary::Sorted;

struct Node {
    /// Selection summed over all younger ages: survival from fishing is e^(−F × exposure).
    exposure: f64,
    /// The stock that this node stands for when nothing is caught.
    unfished: Standing,
}

pub struct Quadrature(Vec<Node>);

/// Panel bounds: fine about each ogive's midpoint, where high F and steep curves need them, and widening away.
fn bounds(life: &Life) -> Vec<f64> {
    let growth = &life.body.growth;
    let start = life.age_recruit;
    let midpoint = |ogive: &Ogive| ogive.age_50(growth).max(start);
    let latest = life.maturity.iter().fold(midpoint(&life.capture), |age, ogive| age.max(midpoint(ogive)));
    let end = life.age_max.min(latest.max(growth.t0) + 40.0 / life.m);
    let mut bounds = vec![start, end, growth.t0];
    let mut spread_from = |centre: f64, first: f64, sides: &[f64]| {
        let reaches = std::iter::successors(Some(first.max(1e-4)), |reach| Some(reach * 2.5));
        bounds.push(centre);
        for reach in reaches.take_while(|reach| *reach < end - start) {
            bounds.extend(sides.iter().map(|side| centre + side * reach));
        }
    };
    match life.capture.time_scale(growth) {
        0.0 => spread_from(midpoint(&life.capture).max(growth.t0), 0.01, &[1.0]),
        scale => spread_from(midpoint(&life.capture), scale.min(1.0 / life.m), &[-1.0, 1.0]),
    }
    match life.maturity.map(|ogive| (midpoint(&ogive), ogive.time_scale(growth))) {
        Some((age, 0.0)) => spread_from(age, 2.0 / life.m, &[1.0]),
        Some((age, scale)) => spread_from(age, (2.0 * scale).min(2.0 / life.m), &[-1.0, 1.0]),
        None => {}
    }
    spread_from(start, 2.0 / (life.m + growth.k), &[1.0]);
    bounds.retain(|age| (start..=end).contains(age));
    let mut bounds = Sorted::new(bounds).0;
    bounds.dedup();
    bounds
}

impl Quadrature {
    pub fn new(life: &Life) -> Self {
        let growth = &life.body.growth;
        let selected = |age: f64| life.capture.share(growth, age);
        let (mut last_age, mut exposure) = (life.age_recruit, 0.0);
        let mut all = Vec::new();
        for (age, weight) in bounds(life).windows(2).flat_map(|panel| nodes(panel[0], panel[1])) {
            exposure = match life.capture {
                Ogive::KnifeEdge(edge) => (age - edge.max(life.age_recruit)).max(0.0),
                _ => exposure + three_point(last_age, age, &selected),
            };
            last_age = age;
            let number = weight * exp(-life.m * (age - life.age_recruit));
            let (total, open) = (number * life.body.weight(age), selected(age));
            let spawning = total * life.maturity.map_or(0.0, |ogive| ogive.share(growth, age));
            let unfished =
                Standing { fishable: total * open, fishable_number: number * open, spawning, total };
            all.push(Node { exposure, unfished });
        }
        Self(all)
    }

    fn surviving(&self, f: f64) -> impl Iterator<Item = (&Node, f64)> {
        // Exposure only rises, so once survival is lost in rounding the remaining nodes add nothing.
        self.0
            .iter()
            .take_while(move |node| f * node.exposure < 600.0)
            .map(move |node| (node, exp(-f * node.exposure)))
    }

    fn sum(&self, f: f64, part: fn(&Standing) -> f64) -> Sloped {
        self.surviving(f).fold((0.0, 0.0), |(sum, slope), (node, survival)| {
            let term = part(&node.unfished) * survival;
            (sum + term, slope - node.exposure * term)
        })
    }
}

/// Three-point Gauss quadrature, which is ample between neighbouring nodes.
fn three_point(from: f64, to: f64, f: &dyn Fn(f64) -> f64) -> f64 {
    let (middle, offset) = (0.5 * (from + to), 0.5 * (to - from) * 0.6_f64.sqrt());
    (to - from) * (5.0 * f(middle - offset) + 8.0 * f(middle) + 5.0 * f(middle + offset)) / 18.0
}

impl PerRecruit for Quadrature {
    fn standing(&self, f: f64) -> Standing {
        self.surviving(f)
            .fold(Standing::default(), |sum, (node, survival)| sum.plus(&node.unfished, survival))
    }

    fn fishable(&self, f: f64) -> Sloped {
        self.sum(f, |standing| standing.fishable)
    }

    fn spawning(&self, f: f64) -> Sloped {
        self.sum(f, |standing| standing.spawning)
    }
}
