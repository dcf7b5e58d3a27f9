pub mod biology;
pub mod input;
pub mod json;
pub mod numeric;
pub mod problem;
pub mod text;
