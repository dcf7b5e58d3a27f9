//! The lengths of a steady stock, and its spawning potential, by growth-type groups (Hordyk and others 2016).
//! Lengths are shares of the mean L∞, and rates are multiples of K.

use super::ogive::LOGIT_95;
use crate::numeric::jet::Jet;
use crate::numeric::{decay, exp, ln, ln1p, quick_ln1p};
use std::sync::LazyLock;

/// The cells of the grid in one L∞.
const CELLS: usize = 50;
/// Each fish's own L∞ is normal with a CV of 0.1, and cut at two standard deviations.
const SD: usize = CELLS / 10;
const TOP: usize = CELLS + 2 * SD;
const GROUPS: usize = 4 * SD + 1;

struct Tables {
    /// The time to cross a cell, by how many more lie between it and the group's own L∞.
    crossing: [f64; TOP],
    recruits: [f64; GROUPS],
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| Tables {
    crossing: std::array::from_fn(|left| ln((left + 1) as f64 / left as f64)),
    recruits: std::array::from_fn(|group| {
        let deviate = 2.0 - group as f64 / SD as f64;
        exp(-0.5 * deviate * deviate) * if deviate.abs() == 2.0 { 0.5 } else { 1.0 }
    }),
});

/// The lengths at which a half and 95% are reached.
pub type Logistic = [f64; 2];

/// The least width of a logistic curve, in cells.
const NARROWEST: f64 = 1e-3;

/// e^(−|x|) at each edge of the grid, where x rises by `slope` in a cell and is zero at `middle`.
fn tails(middle: f64, slope: f64) -> [f64; TOP + 1] {
    let (mut tails, first, factor) = ([0.0; TOP + 1], (middle.ceil() as usize).min(TOP + 1), exp(-slope));
    let [mut below, mut above] = [1.0, 0.0].map(|back| exp(-slope * (first as f64 - back - middle).abs()));
    for tail in tails[..first].iter_mut().rev() {
        (*tail, below) = (below, below * factor);
    }
    for tail in &mut tails[first..] {
        (*tail, above) = (above, above * factor);
    }
    tails
}

/// The mean of a logistic curve over each cell, so that a steep one does not jump from cell to cell.
fn by_cell([x50, x95]: Logistic, ln1p: impl Fn(f64) -> f64) -> [f64; TOP] {
    let (middle, slope) = (x50 * CELLS as f64, LOGIT_95 / ((x95 - x50) * CELLS as f64).max(NARROWEST));
    let (mut integrals, spread, mut past) = (tails(middle, slope), 1.0 / slope, -middle);
    // The curve's integral is ln(1 + e^x), which is ln(1 + e^(−|x|)) above the greater of x and zero.
    for integral in &mut integrals {
        (*integral, past) = (0.5 * (past + past.abs()) + spread * ln1p(*integral), past + 1.0);
    }
    std::array::from_fn(|i| integrals[i + 1] - integrals[i])
}

#[derive(Clone, Copy, Debug)]
pub struct Fishery {
    pub m_over_k: f64,
    pub f_over_m: f64,
    pub selection: Logistic,
}

/// The share of the catch that is under each edge of the grid.
pub struct Catch([f64; TOP + 1]);

/// The cell that holds a length, and how far across it that is.
fn cell_of(length: f64) -> (usize, f64) {
    let place = (length * CELLS as f64).clamp(0.0, TOP as f64);
    let cell = (place as usize).min(TOP - 1);
    (cell, place - cell as f64)
}

impl Catch {
    pub fn under(&self, length: f64) -> f64 {
        let (cell, across) = cell_of(length);
        self.0[cell] + across * (self.0[cell + 1] - self.0[cell])
    }
}

/// `Fishery::catch` with its derivatives, for the fits that are repeated.
pub struct SlopedCatch {
    under: [Jet; TOP + 1],
    /// Turns fish into a share of the catch.
    scale: Jet,
}

impl SlopedCatch {
    /// Selection is a half at `x50`, and 95% at `width` more. A knife edge has no derivatives.
    pub fn new(m_over_k: f64, f_over_m: Jet, x50: Jet, width: Jet) -> Option<Self> {
        if width.value * (CELLS as f64) < NARROWEST {
            return None;
        }
        let Tables { crossing, recruits } = &*TABLES;
        let spread = width * (CELLS as f64 / LOGIT_95);
        let slope = spread.inverse();
        let first = slope * x50 * -(CELLS as f64);
        let tails = tails(x50.value * CELLS as f64, slope.value);
        let integral = |edge: usize| {
            let (x, tail) = (first.mixed(1.0, &slope, edge as f64), tails[edge]);
            let share = if x.value < 0.0 { tail } else { 1.0 } / (1.0 + tail);
            x.through(x.value.max(0.0) + ln1p(tail), share, share * (1.0 - share))
        };
        // Each group's survivors, and the mortality that they have met.
        let mut groups = recruits.map(|alive| (alive, Jet::default()));
        let (mut under, mut below) = ([Jet::default(); TOP + 1], integral(0));
        let mut entering = Jet::default() + recruits.iter().sum::<f64>();
        for cell in 0..TOP {
            let above = integral(cell + 1);
            let open = (above - below) * spread;
            let (z, mut leaving) = ((f_over_m * open + 1.0) * m_over_k, Jet::default());
            let times = || crossing[1..TOP - cell].iter().rev();
            // Two loops, since one would not fit in the processor's registers.
            for ((alive, _), time) in groups.iter_mut().zip(times()) {
                *alive *= decay(z.value * time);
            }
            for ((alive, met), time) in groups.iter_mut().zip(times()) {
                met.gain(&z, *time);
                leaving.gain(&met.decayed(), *alive);
            }
            under[cell + 1] = under[cell].mixed(1.0, &((entering - leaving) * z.inverse() * open), 1.0);
            (entering, below) = (leaving, above);
        }
        Some(Self { scale: under[TOP].inverse(), under })
    }

    /// The share of the catch between two lengths.
    pub fn between(&self, lengths: [f64; 2]) -> Jet {
        let under = |length: f64| {
            let (cell, across) = cell_of(length);
            self.under[cell].mixed(1.0 - across, &self.under[cell + 1], across)
        };
        (under(lengths[1]) - under(lengths[0])) * self.scale
    }
}

impl Fishery {
    /// Calls `visit` for each cell with its Z, and the recruits of each group that enter it, and that leave it with their sum. The group that
    /// grows largest is first.
    fn follow(
        &self,
        open: &[f64; TOP],
        mut visit: impl FnMut(usize, f64, &[f64; GROUPS], (&[f64; GROUPS], f64)),
    ) {
        let Tables { crossing, recruits } = &*TABLES;
        let mut alive = *recruits;
        for (cell, open) in open.iter().enumerate() {
            let (z, mut next) = (self.m_over_k * (1.0 + self.f_over_m * open), [0.0; GROUPS]);
            // No fish leaves the last cell of its group.
            let (left, mut leaving) = (TOP - 1 - cell, 0.0);
            for group in 0..left.min(GROUPS) {
                next[group] = alive[group] * decay(z * crossing[left - group]);
                leaving += next[group];
            }
            visit(cell, z, &alive, (&next, leaving));
            alive = next;
        }
    }

    pub fn catch(&self) -> Catch {
        let (open, mut under, mut entering) =
            (by_cell(self.selection, ln1p), [0.0; TOP + 1], TABLES.recruits.iter().sum::<f64>());
        self.follow(&open, |cell, z, _, (_, leaving)| {
            under[cell + 1] = under[cell] + (entering - leaving) / z * open[cell];
            entering = leaving;
        });
        Catch(under.map(|fish| fish / under[TOP]))
    }

    /// Eggs go as length cubed.
    fn eggs(&self, open: &[f64; TOP], mature: &[[f64; TOP]; GROUPS]) -> f64 {
        let mut eggs = 0.0;
        self.follow(open, |cell, z, entering, (leaving, _)| {
            let deaths = (0..GROUPS).map(|group| (entering[group] - leaving[group]) * mature[group][cell]);
            eggs += deaths.sum::<f64>() / z * (cell as f64 + 0.5).powi(3);
        });
        eggs
    }

    pub fn unfished(&self) -> Self {
        Self { f_over_m: 0.0, ..*self }
    }

    pub fn spr(&self, maturity: Logistic) -> f64 {
        // Each group matures at the same share of its own L∞.
        let mature = std::array::from_fn(|group| {
            by_cell(maturity.map(|length| length * (TOP - group) as f64 / CELLS as f64), quick_ln1p)
        });
        let open = by_cell(self.selection, ln1p);
        self.eggs(&open, &mature) / self.unfished().eggs(&open, &mature)
    }
}
