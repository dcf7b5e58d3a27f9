//! Finds the table inside a grid: its header, its rows of data, and what lies around them.

use super::names::{Header, is_statistic, is_summary, unit_named};
use super::numbers::{is_missing, is_numeric};
use super::{Grid, Reading, dates, wide};
use crate::problem::{Result, refuse};
use std::rc::Rc;

pub struct Heading {
    pub name: String,
    pub header: Header,
    /// The column's place in the grid.
    pub place: usize,
    pub numeric: bool,
}

pub struct Table {
    pub grid: Rc<Grid>,
    pub headings: Vec<Heading>,
    /// The header's row in the grid.
    pub header: Option<usize>,
    /// How many cells each row has before those that the header names.
    pub row_names: usize,
    /// The rows of the grid that hold data.
    pub body: Vec<u32>,
    /// Rows below the header that are not data: their numbers in the file, and why.
    pub skipped: Vec<(u32, &'static str)>,
    /// How a wide table was turned into a long one.
    pub reshaped: Option<String>,
}

/// Which columns mostly hold numbers, judged on rows from all through the grid.
fn numeric_columns(grid: &Grid) -> Vec<bool> {
    let mut balance: Vec<(i32, bool)> = Vec::new();
    let first = (0..grid.len()).find(|&row| grid.row(row).any(is_numeric)).unwrap_or(0);
    for row in (first..grid.len()).step_by(grid.len() / 2000 + 1).filter(|&row| grid.row(row).any(is_numeric))
    {
        balance.resize(balance.len().max(grid.width(row)), (0, false));
        for (column, cell) in balance.iter_mut().zip(grid.row(row)).filter(|(_, cell)| !is_missing(cell)) {
            *column = if has_figure(cell) { (column.0 + 1, true) } else { (column.0 - 1, column.1) };
        }
    }
    balance.into_iter().map(|(balance, any)| any && balance >= 0).collect()
}

/// A number, with or without a unit after it.
fn has_figure(cell: &str) -> bool {
    is_numeric(super::values::first_year(cell)) || super::values::split_unit(cell).is_some()
}

fn filled(grid: &Grid, row: usize) -> usize {
    grid.row(row).filter(|cell| !cell.is_empty()).count()
}

/// The header's row, if there is one.
fn find_header(grid: &Grid, numeric: &[bool]) -> Option<usize> {
    let width = numeric.iter().filter(|is_numeric| **is_numeric).count();
    let in_numeric = |row: usize| {
        grid.row(row).zip(numeric).filter(|(cell, is)| **is && !is_missing(cell)).map(|pair| pair.0)
    };
    let is_data = |row: usize| in_numeric(row).next().is_some() && in_numeric(row).all(has_figure);
    let recognised =
        |row: usize| grid.row(row).map(|cell| u32::from(Header::new(cell).best_fit())).sum::<u32>();
    // A title that is only a year, or "Year: 2001", must not end the search.
    let is_start = |row: &usize| {
        is_data(*row)
            && (*row + 1 == grid.len()
                || is_data(*row + 1)
                || in_numeric(*row).count() == width && filled(grid, *row) >= filled(grid, *row + 1))
    };
    let first_data = (0..grid.len().min(1000)).find(is_start).unwrap_or(grid.len().min(20));
    let spans_table = |row: &usize| {
        2 * grid.row(*row).zip(numeric).filter(|(cell, is)| **is && !cell.is_empty()).count() > width
            || width == 0
    };
    let is_typo = |row: &usize| {
        recognised(*row) == 0
            && 2 * in_numeric(*row).filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit())).count()
                > width
            && in_numeric(*row).next().is_some_and(has_figure)
    };
    (0..first_data)
        .filter(spans_table)
        .filter(|row| !is_typo(row))
        .max_by_key(|&row| (recognised(row), filled(grid, row)))
}

/// Whether the row holds only units, as the one under a header may.
fn is_unit_row(grid: &Grid, row: usize) -> bool {
    let is_unit = |cell: &str| {
        unit_named(&crate::text::fold(cell.trim_matches(['(', ')', '[', ']'])))
            .is_some_and(|_| !cell.eq_ignore_ascii_case("m"))
    };
    row < grid.len() && grid.row(row).any(is_unit) && !grid.row(row).any(is_numeric)
}

impl Table {
    pub fn new(grid: Rc<Grid>, reading: &Reading) -> Result<Self> {
        wide::reshape(Self::as_written(grid, reading)?, reading)
    }

    pub fn as_written(grid: Rc<Grid>, reading: &Reading) -> Result<Self> {
        let numeric = numeric_columns(&grid);
        let header = match reading.header_row {
            None => find_header(&grid, &numeric),
            Some(0) => None,
            Some(number) => match (0..grid.len()).find(|&row| grid.number(row) as usize == number) {
                None => refuse!("empty", "header_row", "Row {number} is empty, so it cannot be the header."),
                row => row,
            },
        };
        let units = header.map(|row| row + 1).filter(|&row| is_unit_row(&grid, row));
        let mut table = Self {
            grid,
            headings: vec![],
            header,
            row_names: 0,
            body: vec![],
            skipped: vec![],
            reshaped: None,
        };
        table.find_body(units.or(header).map_or(0, |row| row + 1), &numeric);
        table.name_columns(units, &numeric);
        if table.body.is_empty() {
            refuse!("empty", "data", "The table has no rows of data.");
        }
        Ok(table)
    }

    fn find_body(&mut self, first: usize, numeric: &[bool]) {
        let grid = &self.grid;
        let is_figure = |cell: &str| has_figure(cell) || dates::read(cell).is_some() && cell.len() <= 10;
        let last = (first..grid.len())
            .rev()
            .find(|&row| grid.row(row).zip(numeric).any(|(cell, is)| *is && is_figure(cell)));
        let mut label = ("", false);
        for row in first..grid.len() {
            let lead = grid.row(row).find(|cell| !cell.is_empty()).unwrap_or_default();
            if lead != label.0 {
                label = (lead, is_summary(lead));
            }
            let is_note = last.is_some_and(|last| row > last) && !grid.row(row).all(is_missing);
            let is_alone = || {
                (first..grid.len()).filter(|&other| grid.row(other).any(|cell| cell == lead)).nth(1).is_none()
            };
            let is_foot = row + 12 >= grid.len() && row > first + 3 && is_statistic(lead) && is_alone();
            let reason = match self.header {
                _ if is_foot => "it sums up the other rows",
                _ if label.1 => "it is a totals row",
                _ if is_note || lead.starts_with("# ") => "it is a note",
                Some(header) if grid.row(row).eq(grid.row(header)) => "it repeats the header",
                None if self.body.is_empty() && !grid.row(row).any(is_figure) => "it is a title",
                _ => {
                    self.body.push(row as u32);
                    continue;
                }
            };
            self.skipped.push((grid.number(row), reason));
        }
    }

    fn name_columns(&mut self, units: Option<usize>, numeric: &[bool]) {
        let grid = self.grid.clone();
        let width =
            self.body.iter().map(|&row| row as usize).chain(self.header).map(|row| grid.width(row)).max();
        // R writes a row name before each row, and no heading for it. In a CSV file the extra cell may be a decimal comma's.
        let has_one_more =
            |header: usize| self.body.iter().all(|&row| grid.width(row as usize) == grid.width(header) + 1);
        self.row_names = usize::from(
            grid.separator != b',' && self.header.is_some_and(has_one_more) && self.rises(0, false),
        );
        for place in self.row_names..width.unwrap_or(0) {
            let mut name =
                self.header.map_or("", |row| grid.cell(row, place - self.row_names)).replace('\n', " ");
            if name.is_empty() && self.cells(place).all(str::is_empty) {
                continue;
            }
            match units.map_or("", |row| grid.cell(row, place)).trim_matches(['(', ')', '[', ']']) {
                "" => {}
                unit => name = format!("{name} ({unit})"),
            }
            self.add_heading(name, place, numeric.get(place).is_some_and(|is| *is));
        }
    }

    /// Adds a column under a name that no other has.
    pub fn add_heading(&mut self, name: String, place: usize, numeric: bool) {
        let header = Header::new(&name);
        let name = match name {
            name if name.is_empty() => format!("Column {}", place + 1),
            name if self.headings.iter().any(|other| other.name.eq_ignore_ascii_case(&name)) => {
                format!("{name} (column {})", place + 1)
            }
            name => name,
        };
        self.headings.push(Heading { name, header, place, numeric });
    }

    /// The cells of one column of the grid, down the body.
    pub fn cells(&self, place: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |&row| self.grid.cell(row as usize, place))
    }

    /// Whether the column's numbers rise from row to row, as those of classes or years do.
    /// `restarts` allows them to start again for each of several groups.
    pub fn rises(&self, place: usize, restarts: bool) -> bool {
        let values: Vec<f64> = self.cells(place).filter_map(super::values::lower_bound).collect();
        let falls = values.windows(2).filter(|pair| pair[1] <= pair[0]).count();
        values.len() > 1 && (falls == 0 || (restarts && 5 * falls < values.len()))
    }
}
