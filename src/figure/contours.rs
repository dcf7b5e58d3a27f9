//! Filled contours with labelled lines.

use super::frame::round_ticks;
use super::{GREY, Layer, Mark};
use crate::numeric::{extent, log10, pow};
use crate::text::short;

/// A value on a grid line, at a place counted in cells from the outer edge of the first.
fn along(grid: &[f64], place: f64) -> f64 {
    let place = (place - 0.5).clamp(0.0, grid.len() as f64 - 1.0);
    let i = (place as usize).min(grid.len() - 2);
    grid[i] + (place - i as f64) * (grid[i + 1] - grid[i])
}

/// Rounds to a millionth or so of the grid's extent. A contour is no truer than that, and its figure's JSON is halved.
fn rounding(grid: &[f64]) -> impl Fn(f64) -> f64 {
    let (low, high) = extent(grid.iter().copied());
    let scale = pow(10.0, (6.0 - log10(high - low).round()).clamp(0.0, 22.0));
    move |value| (value * scale).round() / scale
}

/// `z` has a row for each y.
pub fn contours(x: &[f64], y: &[f64], z: &[Vec<f64>]) -> Vec<Layer> {
    let values = z.concat();
    let top = extent(values.iter().copied()).1;
    let levels: Vec<f64> =
        round_ticks(0.0, top, 14).into_iter().filter(|level| *level > 0.0 && *level < top).collect();
    let found =
        contour::ContourBuilder::new(x.len(), y.len(), true).lines(&values, &levels).unwrap_or_default();
    let (mut areas, mut traces, [round_x, round_y]) = (Vec::new(), Vec::new(), [x, y].map(rounding));
    for (i, level) in found.iter().enumerate() {
        for ring in &level.geometry().0 {
            let layer = |mark: Mark, name: &str, style: usize, places: &[(f64, f64)]| {
                let (xs, ys): (Vec<f64>, Vec<f64>) = places
                    .iter()
                    .map(|place| (round_x(along(x, place.0)), round_y(along(y, place.1))))
                    .unzip();
                Layer::new(mark, name, style, &xs, &ys)
            };
            let mut places: Vec<(f64, f64)> = ring.0.iter().map(|place| (place.x, place.y)).collect();
            areas.push(Layer { shade: 0.5 / levels.len() as f64, ..layer(Mark::Area, "", 0, &places) });
            // A ring that meets the edge is closed along it, and that part is no contour.
            let is_outside = |place: &(f64, f64)| {
                place.0 < 0.5
                    || place.1 < 0.5
                    || place.0 > x.len() as f64 - 0.5
                    || place.1 > y.len() as f64 - 0.5
            };
            let start = places.iter().position(is_outside).unwrap_or(0);
            places.rotate_left(start);
            for run in places.split(is_outside).filter(|run| run.len() > 1) {
                // The low contours crowd against the axis, so only the upper ones are labelled.
                traces.push(Layer {
                    labelled: 2 * i + 1 >= levels.len(),
                    ..layer(Mark::Trace, &short(level.threshold()), GREY, run)
                });
            }
        }
    }
    areas.extend(traces);
    areas
}
