//! What the analyses of lengths share.

mod classes;
mod periods;
mod ratios;
mod width;

pub use classes::{Classes, Classing};
pub use periods::{Period, Periods};
pub use ratios::{Life, Ratios};
pub use width::{CLASS_WIDTH, class_width};
