//! Draws one layer.

use super::frame::Frame;
use super::pen::{Pen, Point};
use super::{Layer, Mark};
use plotters::prelude::{Color, DrawingBackend};

/// The dash and gap of each series after the first, which is solid.
const DASHES: [(f64, f64); 5] = [(8.0, 4.0), (2.0, 3.5), (14.0, 5.0), (5.0, 5.0), (2.0, 7.0)];

impl Layer {
    /// The pixels that the layer passes through.
    pub(super) fn path(&self, frame: &Frame) -> Vec<Point> {
        match (self.mark, self.x.first(), self.y.first()) {
            (Mark::Vertical, Some(x), _) => {
                [frame.y.end, frame.y.start].map(|y| (frame.x.pixel(*x), y)).into()
            }
            (Mark::Horizontal, _, Some(y)) => {
                [frame.x.start, frame.x.end].map(|x| (x, frame.y.pixel(*y))).into()
            }
            _ => frame.points(&self.x, &self.y),
        }
    }

    pub(super) fn error_bars(&self, frame: &Frame, sideways: bool) -> Vec<[Point; 2]> {
        let ends = self.low.iter().zip(&self.high).filter(|_| self.mark != Mark::Band);
        let bar = |((x, y), (low, high)): ((&f64, &f64), (&f64, &f64))| {
            [*low, *high].map(|end| {
                if sideways {
                    (frame.x.pixel(end), frame.y.pixel(*y))
                } else {
                    (frame.x.pixel(*x), frame.y.pixel(end))
                }
            })
        };
        self.x.iter().zip(&self.y).zip(ends).map(bar).collect()
    }

    /// Symbols are drawn after the margins are cleared, so that one on an axis is not cut in half.
    pub(super) fn is_symbol(&self) -> bool {
        matches!(self.mark, Mark::Dots | Mark::Rings | Mark::Marker | Mark::Cloud)
    }
}

/// The parts of a layer that may run outside the frame.
pub fn draw_shapes<B: DrawingBackend>(pen: &mut Pen<B>, frame: &Frame, layer: &Layer, sideways: bool) {
    let (colour, path) = (pen.theme.colour(layer.style), layer.path(frame));
    match layer.mark {
        Mark::Line if layer.style >= super::INK || layer.style.is_multiple_of(6) => {
            pen.line(&path, colour.into(), 2.0)
        }
        Mark::Line => pen.dashed(&path, colour.into(), 2.0, DASHES[layer.style % 6 - 1]),
        Mark::Trace => pen.line(&path, colour.mix(0.85), 1.0),
        Mark::Vertical | Mark::Horizontal => pen.dashed(&path, colour.mix(0.75), 1.1, (4.0, 3.0)),
        Mark::Area => pen.fill(&path, colour.mix(layer.shade)),
        Mark::Band => {
            let back = frame.points(&layer.x, &layer.high).into_iter().rev();
            pen.fill(
                &frame.points(&layer.x, &layer.low).into_iter().chain(back).collect::<Vec<_>>(),
                colour.mix(layer.shade),
            );
        }
        Mark::Bars if sideways => path
            .iter()
            .for_each(|(x, y)| pen.rectangle((frame.x.pixel(0.0), y - 7.0), (*x, y + 7.0), colour.mix(0.7))),
        Mark::Bars => {
            let (half, base) = (layer.half_bar(), frame.y.pixel(0.0));
            for (x, (_, top)) in layer.x.iter().zip(&path) {
                pen.rectangle(
                    (frame.x.pixel(x - half), *top),
                    (frame.x.pixel(x + half), base),
                    colour.mix(0.55),
                );
            }
        }
        Mark::Dots | Mark::Rings | Mark::Cloud | Mark::Marker => {}
    }
    layer.error_bars(frame, sideways).iter().for_each(|bar| pen.line(bar, colour.mix(0.85), 1.3));
}

pub fn draw_symbols<B: DrawingBackend>(pen: &mut Pen<B>, layer: &Layer, points: &[Point]) {
    let (colour, paper, style) = (pen.theme.colour(layer.style), pen.theme.paper, layer.style);
    for &point in points {
        match layer.mark {
            Mark::Cloud => {
                pen.symbol(point, style, 2.2, colour.mix(if layer.x.len() > 150 { 0.3 } else { 0.6 }))
            }
            Mark::Marker => [(6.4, paper), (4.8, colour)]
                .into_iter()
                .for_each(|(radius, ink)| pen.symbol(point, style, radius, ink.into())),
            Mark::Rings => [(3.8, colour), (2.5, paper)]
                .into_iter()
                .for_each(|(radius, ink)| pen.symbol(point, style, radius, ink.into())),
            _ => pen.symbol(point, style, 3.6, colour.into()),
        }
    }
}
