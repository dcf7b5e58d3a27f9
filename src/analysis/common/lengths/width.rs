//! Length classes for fish that were measured one by one.

use crate::analysis::prelude::*;
use crate::numeric::{extent, log10, pow};

const MOST_CLASSES: f64 = 2000.0;

pub const CLASS_WIDTH: Field = Field::number("Width of a length class", "table's unit", 1e-4, 1e6)
    .help("Classes start at multiples of this. Empty gives about 20 classes, or keeps the table's own.");

/// A round width that gives 12 to 30 classes, and fewer for under 300 fish.
pub fn suited_width(lengths: &[f64], fish: f64) -> f64 {
    let (smallest, largest) = extent(lengths.iter().copied());
    let least = (largest - smallest).max(0.01 * largest) / (3.0 * fish).sqrt().clamp(10.0, 30.0);
    let steps: &[f64] = if fish < 300.0 { &[1.0, 2.0, 3.0, 4.0, 5.0, 10.0] } else { &[1.0, 2.0, 5.0, 10.0] };
    let round = steps.iter().map(|step| step * pow(10.0, log10(least).floor())).find(|width| *width >= least);
    // Classes finer than the measurements would be empty by turns.
    let finest = if lengths.iter().all(|length| length.fract() == 0.0) { 1.0 } else { 0.0 };
    round.unwrap_or(least).max(finest)
}

/// The width given, else that of the table's own classes, else a round one that gives 12 to 30 classes.
pub fn class_width(given: Option<f64>, lengths: &[f64], written: Option<f64>) -> Result<f64> {
    let (smallest, largest) = extent(lengths.iter().copied());
    let width = given.or(written).unwrap_or_else(|| suited_width(lengths, f64::INFINITY));
    if (largest - smallest) / width > MOST_CLASSES {
        refuse!("too_many", "class_width", "This makes more than 2,000 classes. Widen them.");
    }
    Ok(width)
}
