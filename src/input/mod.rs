//! Inputs declared once. A [`Field`] holds the label, unit, range and help; validation, the JSON Schema,
//! the page's forms and the reference docs all come from it.

mod field;
mod macros;
mod read;

pub use field::Field;
pub(crate) use macros::{choice, record};
pub use read::{
    Member, OneOrMany, Read, Record, choice_schema, read_choice, read_member, record_map, record_schema,
};
