//! The state of the stock, and what to do about it.

pub mod advice;
pub mod status;
