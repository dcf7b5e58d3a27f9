//! Reads the cells of one column as its role requires.

use super::filter::Levels;
use super::names::unit_named;
use super::numbers::{self, Cell, Written, is_missing};
use super::options::{DateOrder, Decimal, Plus};
use super::table::Heading;
use super::{Reading, Table, dates};
use crate::numeric::extent;
use crate::numeric::summary::Sorted;
use crate::problem::{Problem, Result, refuse};
use crate::sample::{Column, Role, Unit};
use crate::text::{fold, quoted};

/// Why a cell gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Empty, marked as missing, or a remark with no figure in it.
    Missing,
    Unreadable,
    Impossible,
}

/// A column's values, NaN where `faults` has an entry for that place.
pub struct Values {
    pub column: Column,
    pub faults: Vec<(usize, Fault)>,
}

/// A cell's number, or the start of its class, for judging the shape of a table.
pub fn lower_bound(cell: &str) -> Option<f64> {
    let (Cell::Number(from) | Cell::Class(from, _) | Cell::Open { from, .. }) = numbers::read_cell(cell)?;
    from.value(Some(Decimal::Point))
}

/// "12 cm" as its number and unit.
pub fn split_unit(cell: &str) -> Option<(&str, Unit)> {
    let number = cell.trim_end_matches(char::is_alphabetic);
    let unit = (number.len() < cell.len() && numbers::is_numeric(number.trim()))
        .then(|| fold(&cell[number.len()..]))?;
    Some((number.trim(), unit_named(&unit)?))
}

/// A season such as "1965/66" goes by its first year.
pub fn first_year(cell: &str) -> &str {
    let is_next = |first: &str, second: &str| {
        first
            .parse::<u16>()
            .is_ok_and(|year| second.len() >= 2 && (u32::from(year) + 1).to_string().ends_with(second))
    };
    cell.split_once(['/', '-', '–'])
        .filter(|(first, second)| is_next(first, second))
        .map_or(cell, |pair| pair.0)
}

fn is_possible(role: Role, value: f64) -> bool {
    match role {
        Role::Length | Role::OtherLength | Role::Weight | Role::OtolithWeight => (1e-9..1e9).contains(&value),
        Role::Age => (0.0..=500.0).contains(&value),
        Role::Year => (0.0..=9999.0).contains(&value) && value.fract() == 0.0,
        _ => (0.0..1e15).contains(&value),
    }
}

pub struct ColumnReader<'a> {
    pub table: &'a Table,
    pub reading: &'a Reading,
    pub heading: &'a Heading,
    pub role: Role,
    /// The rows of the grid to read.
    pub rows: &'a [u32],
}

impl<'a> ColumnReader<'a> {
    fn cells(&self) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(|&row| self.table.grid.cell(row as usize, self.heading.place))
    }

    fn question(&self, code: &'static str, field: &str, place: usize, readings: &str) -> Box<Problem> {
        let row = self.rows[place] as usize;
        let (cell, name) =
            (quoted(self.table.grid.cell(row, self.heading.place)), quoted(&self.heading.name));
        Problem::new(code, field, format!("{cell} in {name} is ambiguous: {readings}"))
            .at_row(self.table.grid.number(row))
    }

    pub fn read(&self) -> Result<Values> {
        let name = self.heading.name.clone();
        let column = Column {
            role: self.role,
            name,
            values: vec![],
            labels: vec![],
            unit: None,
            class_width: None,
            open: vec![],
        };
        let mut read = Values { column, faults: vec![] };
        read.column.values.reserve_exact(self.rows.len());
        match self.role {
            Role::Date => self.read_dates(&mut read)?,
            role if role.is_label() => self.read_labels(&mut read),
            _ => self.read_numbers(&mut read)?,
        }
        Ok(read)
    }

    fn read_labels(&self, read: &mut Values) {
        let mut levels = Levels::new(self.heading);
        for cell in self.cells() {
            read.push(if is_missing(cell) { Err(Fault::Missing) } else { Ok(levels.place(cell) as f64) });
        }
        let mut ranks = vec![0.0; levels.labels.len()];
        for (rank, place) in levels.order().into_iter().enumerate() {
            ranks[place] = rank as f64;
            read.column.labels.push(levels.labels[place].into());
        }
        read.column
            .values
            .iter_mut()
            .filter(|value| !value.is_nan())
            .for_each(|value| *value = ranks[*value as usize]);
    }

    fn read_dates(&self, read: &mut Values) -> Result<()> {
        let shown = || self.table.cells(self.heading.place).find_map(|cell| dates::read(cell)?.shown_order());
        let order = self.reading.date_order.or_else(shown);
        for (place, cell) in self.cells().enumerate() {
            let date = dates::read(cell);
            if order.is_none() && date.is_some_and(dates::Written::reads_two_ways) {
                let question = self.question(
                    "which_date_order",
                    "date_order",
                    place,
                    "which comes first, the day or the month?",
                );
                return Err(DateOrder::ALL
                    .iter()
                    .fold(question, |q, order| q.offer(order.label(), "date_order", order.word())));
            }
            read.push(
                date.and_then(|date| date.value(order.unwrap_or(DateOrder::DayFirst))).ok_or(fault_in(cell)),
            );
        }
        Ok(())
    }

    /// The decimal mark for numbers that read two ways: the user's word, else the column's habit, else the file's.
    fn decimal_mark(&self, cell: &str) -> Option<Decimal> {
        let table = self.table;
        let mut everywhere =
            table.headings.iter().filter(|h| h.numeric).flat_map(|h| table.cells(h.place).take(5000));
        let shown = match numbers::shown_mark(&mut table.cells(self.heading.place)) {
            Ok(None) => numbers::shown_mark(&mut everywhere),
            shown => shown,
        };
        // Where commas separate the cells, a point is a decimal point, unless it stands among counts or whole hundreds.
        let is_hundreds = |cell: &str| cell.len() == 3 && cell.bytes().all(|byte| byte.is_ascii_digit());
        let could_be_thousands = self.role == Role::Count || table.cells(self.heading.place).any(is_hundreds);
        let usual = (table.grid.separator == b',' && !cell.contains(',') && !could_be_thousands)
            .then_some(Decimal::Point);
        self.reading.decimal.or(shown.ok()?.or(usual))
    }

    fn stated_unit(&self) -> Result<Option<Unit>> {
        let (role, allowed) = (self.role, self.role.units());
        let given = self.reading.units.get(role.word()).copied();
        if given.is_some_and(|unit| !allowed.contains(&unit)) {
            refuse!(
                "wrong_unit",
                &format!("units.{}", role.word()),
                "The {} cannot be in this unit.",
                role.label()
            );
        }
        let in_cells = || self.cells().take(100).find_map(split_unit).map(|(_, unit)| unit);
        Ok(given.or(self.heading.header.unit.or_else(in_cells).filter(|unit| allowed.contains(unit))))
    }

    fn read_numbers(&self, read: &mut Values) -> Result<()> {
        let unit = self.stated_unit()?;
        // Ages are always turned into years. Lengths and weights keep the table's unit.
        let kept_unit = if self.role == Role::Age { Some(Unit::Years) } else { unit };
        let convert = |value: f64, from: Option<Unit>| match (from, kept_unit) {
            (Some(Unit::Months), _) => value / 12.0,
            (Some(from), Some(to)) if from != to => value * from.standard().1 / to.standard().1,
            _ => value,
        };
        let (mut mark, mut classes) = (self.reading.decimal, Vec::new());
        for (place, text) in self.cells().enumerate() {
            let with_unit =
                split_unit(text).filter(|(_, own)| self.role.units().contains(own) && kept_unit.is_some());
            let (figure, unit) = with_unit.map_or((text, unit), |(figure, own)| (figure, Some(own)));
            let mut settle = |written: Written| {
                if let (Written::TwoWays { .. }, None) = (written, mark) {
                    mark = self.decimal_mark(text);
                }
                written.value(mark).map(|value| convert(value, unit)).ok_or_else(|| {
                    let question = self.question(
                        "which_decimal",
                        "decimal",
                        place,
                        "is the decimal mark a point or a comma?",
                    );
                    Decimal::ALL
                        .iter()
                        .fold(question, |q, mark| q.offer(mark.label(), "decimal", mark.word()))
                })
            };
            let is_class = matches!(self.role, Role::Age | Role::Length);
            let value =
                match numbers::read_cell(if self.role == Role::Year { first_year(figure) } else { figure }) {
                    Some(Cell::Number(number)) => Ok(settle(number)?),
                    Some(Cell::Class(from, to)) if is_class => {
                        let (from, to) = (settle(from)?, settle(to)?);
                        classes.extend((to > from).then_some((place, to - from)));
                        if to > from { Ok(from) } else { Err(Fault::Unreadable) }
                    }
                    Some(Cell::Open { from, above }) if is_class => {
                        read.column.open.push(place);
                        Ok(settle(from)? + f64::from(u8::from(above && self.role == Role::Age)))
                    }
                    _ => Err(fault_in(text)),
                };
            let starts_class = classes.last().is_some_and(|class| class.0 == place);
            read.push(value.and_then(|x| {
                if is_possible(self.role, x) || (starts_class && x == 0.0) {
                    Ok(x)
                } else {
                    Err(Fault::Impossible)
                }
            }));
        }
        read.column.unit = kept_unit;
        self.settle_plus_signs(&mut read.column)?;
        self.settle_classes(&mut read.column, &classes);
        Ok(())
    }

    /// Age readers write "2+" for a fish in its third year, which must not make a plus group of all older fish.
    fn settle_plus_signs(&self, column: &mut Column) -> Result<()> {
        let oldest = extent(column.values.iter().copied()).1;
        let is_in_doubt =
            |place: &&usize| column.values[**place] < oldest || self.reading.plus_means.is_some();
        let Some(&early) = column.open.iter().find(is_in_doubt).filter(|_| self.role == Role::Age) else {
            return Ok(());
        };
        let mut marked = Sorted::new(column.open.iter().map(|&place| column.values[place]).collect()).0;
        marked.dedup();
        let is_readers =
            marked.len() >= 4 || marked.first() == Some(&0.0) || column.open.len() == column.values.len();
        match self.reading.plus_means {
            Some(Plus::Group) => {}
            // "0+" beside a true plus group at the oldest age leaves that group as it is.
            None if marked == [0.0, oldest] && oldest > 1.0 => {
                column.open.retain(|&place| column.values[place] == oldest)
            }
            None if !is_readers => {
                let question = self.question(
                    "which_plus",
                    "plus_means",
                    early,
                    "there are older fish, so is it a plus group?",
                );
                return Err(Plus::ALL
                    .iter()
                    .fold(question, |q, kind| q.offer(kind.label(), "plus_means", kind.word())));
            }
            _ => column.open.clear(),
        }
        Ok(())
    }

    /// Moves lengths in classes to their midpoints, and converts between length types.
    fn settle_classes(&self, column: &mut Column, classes: &[(usize, f64)]) {
        if let Some(&(_, span)) = classes.first() {
            // "20-22, 22-24" and "20-21, 22-23" are both two wide: the starts tell, where the ends do not.
            let starts = Sorted::new(classes.iter().map(|class| column.values[class.0]).collect()).0;
            let gaps = starts.windows(2).map(|pair| pair[1] - pair[0]).filter(|gap| *gap > 0.0);
            let gap = gaps.fold(f64::INFINITY, f64::min);
            let slack =
                if gap > span && gap <= 2.0 * span && gap - span <= 1.0 + 1e-9 { gap - span } else { 0.0 };
            column.class_width = Some(span + slack);
            if self.role == Role::Length {
                classes.iter().for_each(|&(place, span)| column.values[place] += 0.5 * (span + slack));
            }
        }
        if self.role == Role::Length {
            let Reading { length_factor, length_offset, .. } = self.reading;
            column.values.iter_mut().for_each(|length| *length = length_factor * *length + length_offset);
            column.class_width = column.class_width.map(|width| width * length_factor);
        }
    }
}

fn fault_in(cell: &str) -> Fault {
    if cell.contains(char::is_numeric) && !is_missing(cell) { Fault::Unreadable } else { Fault::Missing }
}

impl Values {
    fn push(&mut self, value: std::result::Result<f64, Fault>) {
        if let Err(fault) = value {
            self.faults.push((self.column.values.len(), fault));
        }
        self.column.values.push(value.unwrap_or(f64::NAN));
    }
}
