//! Beverton and Holt's sum for knife-edge capture and maturity, for any length-weight exponent.
//!
//! With u = e^(−K (t − t₀)), weight is W∞ Σ C(b, n) (−u)ⁿ, so biomass from an age on is a sum of terms over
//! Z + nK. The sum has four terms when b is 3, and is otherwise the binomial series.

use super::{Life, PerRecruit, Sloped, Standing};
use crate::biology::ogive::Ogive;
use crate::numeric::exp;
use crate::numeric::quadrature::integrate;
use std::cell::OnceCell;

/// Nearer to t₀ than this, the series converges slowly and its terms cancel.
const LARGEST_U: f64 = 0.95;

/// Biomass from one age on, for ever.
struct Tail {
    /// Years since first capture.
    fished: f64,
    /// The series' coefficients, times the survival from natural death up to this age.
    terms: Vec<f64>,
}

impl Tail {
    fn new(life: &Life, capture: f64, age: f64) -> Self {
        let (growth, b) = (life.body.growth, life.body.b);
        let u = exp(-growth.k * (age - growth.t0));
        let first = life.body.winf * exp(-life.m * (age - life.age_recruit));
        let mut terms = Vec::with_capacity(8);
        let mut term = first;
        while term.abs() > 1e-16 * first {
            terms.push(term);
            let n = terms.len() as f64;
            term *= -u * (b - n + 1.0) / n;
        }
        Self { fished: age - capture, terms }
    }

    fn biomass(&self, life: &Life, f: f64) -> Sloped {
        let (mut sum, mut slope, mut rate) = (0.0, 0.0, life.m + f);
        for term in &self.terms {
            let years = 1.0 / rate;
            sum += term * years;
            slope -= term * years * years;
            rate += life.body.growth.k;
        }
        let escaped = if self.fished == 0.0 { 1.0 } else { exp(-f * self.fished) };
        (escaped * sum, escaped * (slope - self.fished * sum))
    }
}

pub struct ClosedForm {
    life: Life,
    capture: f64,
    from_capture: Tail,
    from_maturity: Option<Tail>,
    beyond_life: Option<Tail>,
    /// Spawning biomass too young to be caught.
    safe_spawning: f64,
    safe_total: OnceCell<f64>,
}

impl ClosedForm {
    pub fn new(life: &Life) -> Option<Self> {
        let edge = |ogive: Ogive| match ogive {
            Ogive::KnifeEdge(age) => Some(age.max(life.age_recruit).min(life.age_max)),
            _ => None,
        };
        let capture = edge(life.capture)?;
        let maturity = match life.maturity {
            Some(ogive) => Some(edge(ogive)?),
            None => None,
        };
        let growth = life.body.growth;
        let tail = |age: f64| Tail::new(life, capture, age);
        (exp(-growth.k * (capture - growth.t0)) <= LARGEST_U).then(|| Self {
            life: *life,
            capture,
            from_capture: tail(capture),
            from_maturity: maturity.map(|age| tail(age.max(capture))),
            beyond_life: life.age_max.is_finite().then(|| tail(life.age_max)),
            safe_spawning: maturity.map_or(0.0, |age| unfished_biomass(life, age, capture)),
            safe_total: OnceCell::new(),
        })
    }

    fn within_life(&self, tail: &Tail, f: f64) -> Sloped {
        let (all, slope) = tail.biomass(&self.life, f);
        let (beyond, beyond_slope) =
            self.beyond_life.as_ref().map_or((0.0, 0.0), |end| end.biomass(&self.life, f));
        (all - beyond, slope - beyond_slope)
    }
}

/// Biomass between two ages at which nothing is caught.
fn unfished_biomass(life: &Life, from: f64, to: f64) -> f64 {
    let from = from.max(life.body.growth.t0);
    if to <= from {
        return 0.0;
    }
    let panels = ((to - from) * (life.m + life.body.growth.k) / 2.0).ceil().min(200.0) as usize;
    integrate(from, to, panels, &|age| life.body.weight(age) * exp(-life.m * (age - life.age_recruit)))
}

impl PerRecruit for ClosedForm {
    fn standing(&self, f: f64) -> Standing {
        let (life, z) = (&self.life, self.life.m + f);
        let fishable = self.fishable(f).0;
        let reaching = exp(-life.m * (self.capture - life.age_recruit));
        let outliving = if life.age_max.is_finite() { exp(-z * (life.age_max - self.capture)) } else { 0.0 };
        let safe = self.safe_total.get_or_init(|| unfished_biomass(life, life.age_recruit, self.capture));
        Standing {
            fishable,
            fishable_number: reaching * (1.0 - outliving) / z,
            spawning: self.spawning(f).0,
            total: safe + fishable,
        }
    }

    fn fishable(&self, f: f64) -> Sloped {
        self.within_life(&self.from_capture, f)
    }

    fn spawning(&self, f: f64) -> Sloped {
        let (fished, slope) =
            self.from_maturity.as_ref().map_or((0.0, 0.0), |tail| self.within_life(tail, f));
        (self.safe_spawning + fished, slope)
    }
}
