//! Figures as descriptions, and the one painter that draws them with plotters on a canvas or as SVG.

mod contours;
mod description;
mod frame;
mod labels;
mod marks;
mod paint;
mod pen;
pub mod png;

pub use contours::contours;
pub use description::{Axis, Drag, Figure, GREY, INK, Layer, Mark};
pub use frame::{Frame, Size};
pub use paint::{paint, svg};
pub use pen::FINE;
