//! Turns a wide table of counts into a long one.

use super::options::Layout;
use super::table::Heading;
use super::values::lower_bound;
use super::{Grid, Reading, Table, names};
use crate::problem::{Result, refuse};
use crate::sample::Role;
use crate::text::{list, quoted};
use std::rc::Rc;

fn is_year(heading: &&Heading) -> bool {
    lower_bound(&heading.name).is_some_and(|year| (1800.0..2200.0).contains(&year))
}

/// The age in a header such as "3", "10+" or "Age 3".
fn age_in(heading: &Heading) -> Option<&str> {
    let label = heading.name.trim_start_matches(|c: char| !c.is_ascii_digit());
    let is_age = label.len() == heading.name.len() || heading.header.fit(Role::Age) > 0;
    lower_bound(label).filter(|age| is_age && *age <= 200.0).map(|_| label)
}

/// The columns that hold counts, and the name for what their headers are.
fn spread_columns<'a>(table: &'a Table, reading: &Reading) -> Option<(Vec<&'a Heading>, &'static str)> {
    let is_chosen = |heading: &Heading| {
        reading.columns.values().flat_map(|names| &names.0).any(|name| *name == heading.name)
    };
    let numeric =
        || table.headings.iter().filter(|h| h.numeric && !is_chosen(h) && !names::is_summary(&h.name));
    let class = table.headings.iter().find(|h| h.header.fit(Role::Age).max(h.header.fit(Role::Length)) == 2);
    let ages: Vec<_> = numeric().filter(|heading| age_in(heading).is_some()).collect();
    // Ages run across a table with a row for each year, or for each length.
    if ages.len() >= 3 && class.is_none_or(|class| class.header.fit(Role::Age) == 0) {
        return Some((ages, "age"));
    }
    let asked = reading.layout == Some(Layout::Wide);
    let class = class.or(table.headings.first().filter(|_| asked))?;
    let others: Vec<_> = numeric().filter(|heading| heading.place != class.place).collect();
    let is_sample = |h: &&Heading| h.header.best_fit() == 0 || h.header.fit(Role::Count) == 1;
    let name = if others.iter().all(is_year) { "year" } else { "sample" };
    let evident = others.len() >= if name == "year" { 1 } else { 2 }
        && !reading.columns.contains_key(Role::Count.word())
        && others.iter().all(is_sample)
        && table.rises(class.place, true);
    (asked || evident).then_some((others, name))
}

pub fn reshape(table: Table, reading: &Reading) -> Result<Table> {
    let spread = spread_columns(&table, reading)
        .filter(|_| table.header.is_some() && reading.layout != Some(Layout::Long));
    let Some((spread, name)) = spread.filter(|(columns, _)| !columns.is_empty()) else {
        if reading.layout == Some(Layout::Wide) {
            refuse!(
                "not_wide",
                "layout",
                "A wide table needs a header, a column of ages or lengths, and columns of counts."
            );
        }
        return Ok(table);
    };
    let is_kept =
        |h: &&Heading| spread.iter().all(|other| other.place != h.place) && !names::is_summary(&h.name);
    let kept: Vec<_> = table.headings.iter().filter(is_kept).collect();
    let mut grid = Grid::empty(table.grid.separator);
    for row in table.body.iter().map(|row| *row as usize) {
        for heading in &spread {
            let label = age_in(heading).filter(|_| name == "age").unwrap_or(&heading.name);
            // An empty cell in a table of counts is a class in which nothing was caught.
            let count =
                Some(table.grid.cell(row, heading.place)).filter(|cell| !cell.is_empty()).unwrap_or("0");
            let cells = kept.iter().map(|heading| table.grid.cell(row, heading.place));
            grid.push_row(table.grid.number(row), &mut cells.chain([label, count]))?;
        }
    }
    let note = format!(
        "The columns {} were read as numbers of fish for each {name}. If that is wrong, set the layout to long.",
        list(spread.iter().map(|heading| quoted(&heading.name)))
    );
    let body = (0..grid.len() as u32).collect();
    let skipped = table.skipped.clone();
    let mut long = Table {
        grid: Rc::new(grid),
        headings: vec![],
        header: None,
        row_names: 0,
        body,
        skipped,
        reshaped: Some(note),
    };
    let columns = kept
        .iter()
        .map(|heading| (&*heading.name, heading.numeric))
        .chain([(name, name != "sample"), ("count", true)]);
    for (place, (name, numeric)) in columns.enumerate() {
        long.add_heading(name.into(), place, numeric);
    }
    Ok(long)
}
