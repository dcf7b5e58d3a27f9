//! The verdict as one picture: fishing against its limit, with its range.

use crate::analysis::verdict::status::{Input, Output};
use crate::numeric::round_up;
use crate::view::prelude::*;

/// The axis stops here unless the estimate is further, so that the limit stays in plain sight.
const FURTHEST: f64 = 400.0;

pub fn gauge(input: &Input, output: &Output) -> Option<Figure> {
    let (risk, own) = (output.risk.as_ref(), output.ratio(input));
    let estimate = 100.0 * own.or(risk.map(|risk| risk.ratio.median)).unwrap_or(0.0);
    let [low, high] = risk.map_or([estimate; 2], |risk| [100.0 * risk.ratio.lower, 100.0 * risk.ratio.upper]);
    let end = crate::numeric::finite(round_up((1.05 * high).min(FURTHEST).max(1.15 * estimate).max(200.0)))?;
    let block = |style: usize, shade: f64, (from, to): (f64, f64), half: f64| Layer {
        shade,
        ..Layer::new(Mark::Area, "", style, &[from, to, to, from], &[-half, -half, half, half])
    };
    let middle = risk.map(|risk| (100.0 * risk.ratio_quartiles.lower, 100.0 * risk.ratio_quartiles.upper));
    let (from, to) = (share(low / 100.0), share(high / 100.0));
    let caption = match (risk, own) {
        (None, _) => "The dot is the estimate.".into(),
        (_, Some(_)) => format!(
            "The dot is the estimate. The bar holds the likelier half of the range, and the line 95% of it: {from} to {to}."
        ),
        (_, None) => format!(
            "The dot is the middle of the range. The bar holds its likelier half, and the line 95% of it: {from} to {to}."
        ),
    };
    let x = Axis::between("Fishing, as a share of its limit (%)", 0.0, end);
    let range = Layer::new(Mark::Dots, "Fishing", INK, &[estimate], &[0.0]).between(&[low], &[high]);
    let figure = Figure::new("gauge", "Gauge", caption, x, Axis::of("", vec![String::new()]))
        .with([block(2, 0.16, (0.0, 100.0), 0.6), block(1, 0.16, (100.0, end), 0.6)])
        .with(middle.map(|ends| block(INK, 0.4, ends, 0.1)))
        .with([Layer::vertical("Limit", 100.0), range.unlabelled()])
        .with([Layer::marker(&share(estimate / 100.0), INK, estimate, 0.0)]);
    Some(figure)
}
