//! Draws a whole figure.

use super::frame::{Frame, Size, TEXT, TITLE, fitted, text_width};
use super::marks::{draw_shapes, draw_symbols};
use super::pen::{DARK, FINE, LIGHT, Pen};
use super::{Figure, Mark, labels};
use plotters::prelude::{Color, DrawingBackend};
use plotters::style::text_anchor::HPos;

/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_SCALE: f64 = 1.24;

/// Draws on a backend whose unit is a pixel divided by [`FINE`].
pub fn paint<B: DrawingBackend>(backend: &mut B, figure: &Figure, frame: &Frame, dark: bool) {
    draw(&mut Pen { backend, theme: if dark { &DARK } else { &LIGHT }, font_scale: 1.0 }, figure, frame);
}

/// The figure as an SVG document, in the light theme.
pub fn svg(figure: &Figure, size: Size) -> String {
    let (frame, mut text) = (Frame::new(figure, size), String::new());
    let units = ((frame.width * FINE) as u32, (frame.height * FINE) as u32);
    let mut backend = plotters_svg::SVGBackend::with_string(&mut text, units);
    draw(&mut Pen { backend: &mut backend, theme: &LIGHT, font_scale: SVG_FONT_SCALE }, figure, &frame);
    drop(backend);
    let pixels = format!(r#"width="{}" height="{}" stroke-linejoin="round""#, frame.width, frame.height);
    text.replacen(&format!(r#"width="{}" height="{}""#, units.0, units.1), &pixels, 1)
}

fn draw<B: DrawingBackend>(pen: &mut Pen<B>, figure: &Figure, frame: &Frame) {
    let (theme, Frame { width, height, x, y, .. }) = (pen.theme, frame);
    pen.rectangle((0.0, 0.0), (*width, *height), theme.paper.into());
    if figure.layers.iter().all(|layer| layer.mark != Mark::Area) {
        y.ticks.iter().for_each(|(tick, _)| {
            pen.line(&[(x.start, y.pixel(*tick)), (x.end, y.pixel(*tick))], theme.grid.into(), 1.0)
        });
    }
    figure.layers.iter().for_each(|layer| draw_shapes(pen, frame, layer, !figure.y.categories.is_empty()));
    // The backends cannot clip, so the margins are painted over.
    let margins = [
        ((0.0, 0.0), (*width, y.end - 1.0)),
        ((0.0, y.start), (*width, *height)),
        ((0.0, 0.0), (x.start, *height)),
        ((x.end + 1.0, 0.0), (*width, *height)),
    ];
    margins.into_iter().for_each(|(from, to)| pen.rectangle(from, to, theme.paper.into()));
    draw_axes(pen, figure, frame);
    for layer in figure.layers.iter().filter(|layer| layer.is_symbol()) {
        draw_symbols(
            pen,
            layer,
            &layer.path(frame).into_iter().filter(|point| frame.holds(*point)).collect::<Vec<_>>(),
        );
    }
    for label in labels::place(figure, frame) {
        let ((x, y), reach) = (label.centre, label.half_width + 2.0);
        if label.backed {
            pen.rectangle((x - reach, y - 6.5), (x + reach, y + 6.0), theme.paper.mix(0.85));
        }
        pen.text(&label.text, label.centre, HPos::Center, (TEXT, theme.colour(label.style)));
    }
    for &(i, (left, middle)) in &frame.key {
        let layer = &figure.layers[i];
        match layer.mark {
            Mark::Bars | Mark::Band => {
                let depth = if layer.mark == Mark::Bars { 0.55 } else { layer.shade };
                pen.rectangle(
                    (left, middle - 5.0),
                    (left + 14.0, middle + 5.0),
                    theme.colour(layer.style).mix(depth),
                );
            }
            _ => draw_symbols(pen, layer, &[(left + 7.0, middle)]),
        }
        pen.text(&fitted(&layer.name, width - 60.0), (left + 19.0, middle), HPos::Left, (TEXT, theme.ink));
    }
    if !figure.stamp.is_empty() {
        pen.text(&figure.stamp, (width - 6.0, height - 9.0), HPos::Right, (TEXT - 1.0, theme.grey));
    }
}

fn draw_axes<B: DrawingBackend>(
    pen: &mut Pen<B>,
    figure: &Figure,
    Frame { x, y, width, height, .. }: &Frame,
) {
    let (ink, grey) = (pen.theme.ink, pen.theme.grey);
    pen.line(&[(x.start, y.end), (x.start, y.start), (x.end, y.start)], grey.into(), 1.0);
    for (tick, text) in &x.ticks {
        pen.line(&[(x.pixel(*tick), y.start), (x.pixel(*tick), y.start + 4.0)], grey.into(), 1.0);
        pen.text(text, (x.pixel(*tick), y.start + 14.0), HPos::Center, (TEXT, ink));
    }
    for (tick, text) in &y.ticks {
        pen.line(&[(x.start - 4.0, y.pixel(*tick)), (x.start, y.pixel(*tick))], grey.into(), 1.0);
        pen.text(text, (x.start - 8.0, y.pixel(*tick)), HPos::Right, (TEXT, ink));
    }
    // A title is centred on its axis, but shrinks and shifts to stay inside the figure.
    let settle = |title: &str, middle: f64, room: f64| {
        let size = (TITLE * (room - 8.0) / text_width(title, TITLE).max(1.0)).clamp(8.0, TITLE);
        let half = (0.5 * text_width(title, size) + 4.0).min(0.5 * room);
        (middle.clamp(half, room - half), size)
    };
    let plain = |title: &str| fitted(title, f64::INFINITY);
    let (middle, size) = settle(&figure.x.title, 0.5 * (x.start + x.end), *width);
    pen.text(&plain(&figure.x.title), (middle, y.start + 35.0), HPos::Center, (size, ink));
    if figure.y.categories.is_empty() {
        let (middle, size) = settle(&figure.y.title, 0.5 * (y.start + y.end), *height);
        pen.upright_text(&plain(&figure.y.title), (13.0, middle), (size, ink));
    }
}
