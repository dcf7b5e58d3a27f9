//! Puts each label beside its curve or point, where it covers least.

use super::frame::{Frame, TEXT, fitted, text_width};
use super::pen::Point;
use super::{Figure, Layer, Mark};

const HALF_HEIGHT: f64 = 7.5;

pub struct Label {
    pub text: String,
    pub centre: Point,
    pub style: usize,
    pub half_width: f64,
    /// Whether it stands on its line, as a contour's does, and so needs a backing.
    pub backed: bool,
}

/// Points about six pixels apart along a path, inside the frame.
fn beads(frame: &Frame, path: &[Point]) -> Vec<Point> {
    let between = |pair: &[Point]| {
        let ((x, y), (dx, dy)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
        let count = (dx.hypot(dy) / 6.0).ceil().clamp(1.0, 400.0);
        (0..count as usize).map(move |i| (x + dx * i as f64 / count, y + dy * i as f64 / count))
    };
    path.windows(2)
        .flat_map(between)
        .chain(path.last().copied())
        .filter(|point| frame.holds(*point))
        .collect()
}

/// Places to try, the most natural first.
fn candidates(layer: &Layer, beads: &[Point], half_width: f64) -> Vec<Point> {
    let (side, rise) = (half_width + 8.0, HALF_HEIGHT + 4.0);
    let spread = |count: usize| beads.iter().rev().step_by(beads.len().div_ceil(count).max(1));
    match layer.mark {
        Mark::Marker => {
            let offsets = [
                (0.0, -1.4),
                (1.0, -0.9),
                (-1.0, -0.9),
                (0.0, 1.4),
                (1.0, 0.9),
                (-1.0, 0.9),
                (1.1, 0.0),
                (-1.1, 0.0),
                (0.0, -2.7),
                (0.0, 2.7),
            ];
            beads.iter().flat_map(|(x, y)| offsets.map(|(dx, dy)| (x + dx * side, y + dy * rise))).collect()
        }
        Mark::Trace => spread(22).copied().collect(),
        Mark::Vertical => beads
            .iter()
            .skip(2)
            .step_by(3)
            .flat_map(|(x, y)| [(x + side - 3.0, *y), (x - side + 3.0, *y)])
            .collect(),
        _ => spread(22)
            .flat_map(|(x, y)| {
                [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)]
                    .map(|(dx, dy)| (x + dx * (half_width + 3.0), y + dy * (rise - 1.0)))
            })
            .collect(),
    }
}

pub fn place(figure: &Figure, frame: &Frame) -> Vec<Label> {
    let points = |layer: &Layer| match layer.mark {
        Mark::Area | Mark::Band => Vec::new(),
        _ if layer.is_symbol() => layer
            .path(frame)
            .into_iter()
            .step_by(layer.x.len() / 300 + 1)
            .filter(|point| frame.holds(*point))
            .collect(),
        _ => beads(frame, &layer.path(frame)),
    };
    let bars = |layer: &Layer| {
        layer
            .error_bars(frame, !figure.y.categories.is_empty())
            .iter()
            .flat_map(|bar| beads(frame, bar))
            .collect()
    };
    let obstacles: Vec<Vec<Point>> =
        figure.layers.iter().map(|layer| [points(layer), bars(layer)].concat()).collect();
    let wants = |is_marker: bool| {
        (0..figure.layers.len()).filter(move |&i| (figure.layers[i].mark == Mark::Marker) == is_marker)
    };
    let mut placed: Vec<Label> = Vec::new();
    // Markers have the least choice of place, so they choose first.
    for i in wants(true)
        .chain(wants(false).rev())
        .filter(|&i| figure.layers[i].labelled && !figure.layers[i].is_keyed())
    {
        let layer = &figure.layers[i];
        let text = fitted(&layer.name, 0.6 * (frame.x.end - frame.x.start));
        let half_width = 0.5 * text_width(&text, TEXT);
        let cost = |(rank, (x, y)): (usize, Point)| {
            let within = |reach: f64, (px, py): Point| {
                (px - x).abs() < half_width + reach && (py - y).abs() < HALF_HEIGHT + reach - 2.0
            };
            let mut cost = 0.15 * rank as f64;
            for (j, points) in
                obstacles.iter().enumerate().filter(|(j, _)| *j != i || layer.mark != Mark::Trace)
            {
                let weight = match figure.layers[j].mark {
                    Mark::Marker | Mark::Dots | Mark::Rings => 30.0,
                    Mark::Trace | Mark::Cloud => 1.5,
                    _ => 6.0,
                };
                // A label close to another curve could be taken for that curve's.
                let is_rival = j != i && layer.mark == Mark::Line && figure.layers[j].mark == Mark::Line;
                for point in points.iter().filter(|point| within(9.0, **point)) {
                    cost += if within(2.0, *point) { weight } else { f64::from(u8::from(is_rival)) };
                }
            }
            let clashes = placed.iter().filter(|other| {
                (other.centre.0 - x).abs() < other.half_width + half_width + 4.0
                    && (other.centre.1 - y).abs() < 2.0 * HALF_HEIGHT
            });
            let overhang = if layer.mark == Mark::Trace { 4.0 } else { -6.0 };
            let fits = frame.holds((x - half_width - 1.0, y + HALF_HEIGHT - 1.0))
                && frame.holds((x + half_width + overhang, y));
            (cost + 500.0 * clashes.count() as f64 + if fits { 0.0 } else { 2000.0 }, (x, y))
        };
        let best = candidates(layer, &obstacles[i], half_width)
            .into_iter()
            .enumerate()
            .map(cost)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, centre)) =
            best.filter(|(cost, _)| *cost < if layer.mark == Mark::Trace { 30.0 } else { 2000.0 })
        {
            placed.push(Label {
                text,
                centre,
                style: layer.style,
                half_width,
                backed: layer.mark == Mark::Trace,
            });
        }
    }
    placed
}
