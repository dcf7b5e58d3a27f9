//! One sheet of an xlsx, xls or ods workbook as comma-separated text.

use super::grid::{Grid, too_large};
use super::{MOST_BYTES, MOST_COLUMNS, MOST_ROWS, numbers};
use crate::problem::{Problem, Result, refuse};
use crate::text::{list, quoted};
use calamine::{Data, Ods, Range, Reader, SheetVisible, Xls, Xlsx};
use std::io::{Cursor, Read};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

type Bytes<'a> = Cursor<&'a [u8]>;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged<E>(_: E) -> Box<Problem> {
    let message = "This workbook is damaged, locked or of another kind. Save it again as xlsx or CSV.";
    Problem::new("bad_workbook", "data", message)
}

enum Workbook<'a> {
    Xlsx(Box<Xlsx<Bytes<'a>>>),
    Xls(Box<Xls<Bytes<'a>>>),
    Ods(Box<Ods<Bytes<'a>>>),
}

impl<'a> Workbook<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self> {
        let cursor = || Cursor::new(bytes);
        if bytes.starts_with(COMPOUND_FILE) {
            return Ok(Self::Xls(Box::new(Xls::new(cursor()).map_err(damaged)?)));
        }
        let mut archive = zip::ZipArchive::new(cursor()).map_err(damaged)?;
        // The sizes that an archive declares may be false, so each part is unpacked and counted.
        let mut room = MOST_BYTES as u64 + 1;
        for i in 0..archive.len() {
            let part = archive.by_index(i).map_err(damaged)?;
            let size = match part.size() {
                declared if declared >= room => room,
                _ => std::io::copy(&mut part.take(room), &mut std::io::sink()).map_err(damaged)?,
            };
            room -= size;
            if room == 0 {
                refuse!(
                    "too_large",
                    "data",
                    "The workbook unpacks to over the limit of 100 MB. Save the sheet as CSV."
                );
            }
        }
        Ok(match archive.index_for_name("content.xml") {
            Some(_) => Self::Ods(Box::new(Ods::new(cursor()).map_err(damaged)?)),
            None => Self::Xlsx(Box::new(Xlsx::new(cursor()).map_err(damaged)?)),
        })
    }

    fn visible_sheets(&self) -> Vec<String> {
        let sheets = match self {
            Self::Xlsx(book) => book.sheets_metadata(),
            Self::Xls(book) => book.sheets_metadata(),
            Self::Ods(book) => book.sheets_metadata(),
        };
        let is_shown = |sheet: &&calamine::Sheet| {
            sheet.visible == SheetVisible::Visible && sheet.typ == calamine::SheetType::WorkSheet
        };
        sheets.iter().filter(is_shown).map(|sheet| sheet.name.clone()).collect()
    }

    fn grid(&mut self, sheet: &str) -> Result<Grid> {
        let mut grid = Grid::empty(b',');
        let mut add = |(row, column): (u32, u32), cell: &Data| match cell_text(cell) {
            text if text.is_empty() => Ok(()),
            _ if row as usize >= MOST_ROWS || column as usize >= MOST_COLUMNS => Err(too_large()),
            text => grid.put(row + 1, column as usize, &text),
        };
        let range: Range<Data> = match self {
            // Cell by cell, so that one stray cell in a far corner does not fill the memory.
            Self::Xlsx(book) => {
                let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    add(cell.get_position(), &cell.get_value().clone().into())?;
                }
                Range::empty()
            }
            Self::Xls(book) => book.worksheet_range(sheet).map_err(damaged)?,
            Self::Ods(book) => book.worksheet_range(sheet).map_err(damaged)?,
        };
        let (top, left) = range.start().unwrap_or_default();
        range
            .used_cells()
            .try_for_each(|(row, column, cell)| add((top + row as u32, left + column as u32), cell))?;
        Ok(grid)
    }
}

fn cell_text(cell: &Data) -> String {
    match cell {
        Data::Float(number) => numbers::unambiguous(*number),
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        Data::Error(_) => "NA".into(),
        other => other.to_string(),
    }
}

pub fn read(bytes: &[u8], sheet: Option<&str>) -> Result<String> {
    let mut book = Workbook::open(bytes)?;
    let names = book.visible_sheets();
    let wanted = |name: &&String| sheet.is_none_or(|sheet| sheet.to_lowercase() == name.to_lowercase());
    let mut filled = Vec::new();
    for name in names.iter().filter(wanted) {
        let grid = book.grid(name)?;
        // A sheet of notes, with no number on it, is no rival to the table.
        if (0..grid.len()).any(|row| grid.row(row).any(numbers::is_numeric)) {
            filled.push((name, grid));
        }
    }
    let (code, message, options): (_, _, Vec<&String>) = match (&filled[..], sheet) {
        ([(_, grid)], _) => return grid.to_text(None),
        ([], None) => refuse!("empty", "data", "No sheet of this workbook holds numbers."),
        ([], Some(sheet)) => {
            ("no_sheet", format!("No sheet named {} holds numbers.", quoted(sheet)), names.iter().collect())
        }
        _ => {
            ("which_sheet", "Several sheets hold data.".into(), filled.iter().map(|sheet| sheet.0).collect())
        }
    };
    let question = Problem::new(
        code,
        "sheet",
        format!("{message} Choose among {}.", list(options.iter().map(|name| quoted(name)))),
    );
    Err(options.into_iter().fold(question, |question, name| question.offer(name, "sheet", name.as_str())))
}
