//! Whether a column really says how many fish each row stands for. Taking a serial number or a month for a
//! count would skew every result without a sign.

use super::Table;
use super::table::Heading;
use super::values::lower_bound;
use crate::numeric::summary::Sorted;
use crate::sample::Role;
use std::collections::BTreeSet;

/// Enough rows to judge a table by.
const ROWS: usize = 5000;

/// Numbers that nearly all differ, and that rise or fill their range, label fish and do not count them.
pub fn is_serial(table: &Table, heading: &Heading) -> bool {
    let mut values = Sorted::new(table.cells(heading.place).take(ROWS).filter_map(lower_bound).collect()).0;
    let count = values.len();
    values.dedup();
    let is_dense = || values[values.len() - 1] - values[0] < 1.25 * table.body.len() as f64;
    count >= 8
        && 10 * values.len() >= 9 * count
        && (is_dense()
            || (count > 200
                && values[0] > 1.0
                && values.iter().all(|value| value.fract() == 0.0)
                && heading.header.is_label_like()))
}

/// Whether the rows are classes: each age or length appears once, or once for each year or named group.
pub fn has_classes(table: &Table) -> bool {
    let is = |heading: &Heading, role: Role| heading.header.fit(role) > 0;
    let is_once_each = |class: &Heading| {
        let keys: Vec<&Heading> = table
            .headings
            .iter()
            .filter(|h| h.place == class.place || !h.numeric || is(h, Role::Year))
            .collect();
        let mut seen = BTreeSet::new();
        let is_new = |row: &&u32| {
            seen.insert(keys.iter().map(|key| table.grid.cell(**row as usize, key.place)).collect::<Vec<_>>())
        };
        let (rows, classes) =
            (table.body.len().min(ROWS), table.cells(class.place).take(ROWS).collect::<BTreeSet<_>>().len());
        // A column of tags would make every row differ, so groups must be few beside the rows.
        let are_few = |key: &&Heading| {
            key.place == class.place
                || 3 * table.cells(key.place).take(ROWS).collect::<BTreeSet<_>>().len() <= rows
        };
        classes <= 300
            && (classes == rows || keys.iter().all(are_few))
            && 20 * table.body.iter().take(ROWS).filter(is_new).count() >= 19 * rows
    };
    let classes = |role: Role| table.headings.iter().filter(move |heading| is(heading, role));
    let role = if classes(Role::Age).next().is_some() { Role::Age } else { Role::Length };
    classes(role).any(|class| is_once_each(class) || (table.rises(class.place, true) && role == Role::Age))
}
