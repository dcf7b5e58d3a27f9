//! Length classes for fish that were measured one by one.

use super::prelude::*;
use crate::numeric::{extent, log10, pow};

const MOST_CLASSES: f64 = 2000.0;

pub const CLASS_WIDTH: Field = Field::number("Width of a length class", "table's unit", 1e-4, 1e6)
    .help("Classes start at multiples of this. Empty gives about 20 classes, or keeps the table's own.");

/// The width given, else that of the table's own classes, else a round one that gives 12 to 30 classes.
pub fn class_width(given: Option<f64>, lengths: &[f64], written: Option<f64>) -> Result<f64> {
    let (smallest, largest) = extent(lengths.iter().copied());
    let least = (largest - smallest).max(0.01 * largest) / 30.0;
    let round = [1.0, 2.0, 5.0, 10.0]
        .map(|step| step * pow(10.0, log10(least).floor()))
        .into_iter()
        .find(|width| *width >= least);
    // Classes finer than the measurements would be empty by turns.
    let finest = if lengths.iter().all(|length| length.fract() == 0.0) { 1.0 } else { 0.0 };
    let width = given.or(written).unwrap_or(round.unwrap_or(least).max(finest));
    if (largest - smallest) / width > MOST_CLASSES {
        refuse!("too_many", "class_width", "This makes more than 2,000 classes. Widen them.");
    }
    Ok(width)
}
