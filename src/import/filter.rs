//! Keeps the rows that the user asked for.

use super::columns::Finder;
use super::names::key;
use super::numbers::is_missing;
use super::table::Heading;
use super::{Table, typed_number};
use crate::numeric::summary::sorted_by;
use crate::problem::{Result, refuse};
use crate::sample::Role;
use crate::text::{list, quoted};
use std::collections::BTreeMap;

/// The distinct values of a column, with spellings of one value taken together.
pub struct Levels<'a> {
    is_sex: bool,
    by_cell: BTreeMap<&'a str, usize>,
    by_key: BTreeMap<String, usize>,
    /// The first spelling of each.
    pub labels: Vec<&'a str>,
}

impl<'a> Levels<'a> {
    pub fn new(heading: &Heading) -> Self {
        Self {
            is_sex: heading.header.fit(Role::Sex) > 0,
            by_cell: BTreeMap::new(),
            by_key: BTreeMap::new(),
            labels: vec![],
        }
    }

    /// The place of a cell's value in `labels`.
    pub fn place(&mut self, cell: &'a str) -> usize {
        *self.by_cell.entry(cell).or_insert_with(|| {
            *self.by_key.entry(key(cell, self.is_sex)).or_insert_with(|| {
                self.labels.push(cell);
                self.labels.len() - 1
            })
        })
    }

    /// The places of the labels in reading order: numbers by size, then words by the alphabet.
    pub fn order(&self) -> Vec<usize> {
        let alphabetical: Vec<usize> = self.by_key.values().copied().collect();
        sorted_by(&alphabetical, |place| typed_number(self.labels[*place]).unwrap_or(f64::MAX))
    }
}

/// A column's values in reading order, if it has no more than `most`.
pub fn distinct(table: &Table, heading: &Heading, most: usize) -> Option<Vec<String>> {
    let mut levels = Levels::new(heading);
    let few =
        table.cells(heading.place).filter(|cell| !is_missing(cell)).all(|cell| levels.place(cell) < most);
    few.then(|| levels.order().into_iter().map(|place| levels.labels[place].into()).collect())
}

/// The rows of the grid that pass `where`.
pub fn kept_rows(finder: &Finder) -> Result<Vec<u32>> {
    let (table, mut rows) = (finder.table, finder.table.body.clone());
    for (name, wanted) in &finder.reading.r#where {
        let field = format!("where.{name}");
        let heading = finder.named(name, &field)?;
        let mut levels = Levels::new(heading);
        let places: Vec<usize> = wanted.0.iter().map(|value| levels.place(value)).collect();
        rows.retain(|&row| places.contains(&levels.place(table.grid.cell(row as usize, heading.place))));
        if rows.is_empty() {
            let known =
                distinct(table, heading, 60).map(|values| format!(" Its values are {}.", list(values)));
            let wanted = list(wanted.0.iter().map(|value| quoted(value)));
            refuse!(
                "no_rows",
                &field,
                "No row left has {wanted} in {}.{}",
                quoted(&heading.name),
                known.unwrap_or_default()
            );
        }
    }
    Ok(rows)
}
