//! A file's bytes as the text of a table.

use super::{FileOptions, MOST_BYTES, aspic, spreadsheet};
use crate::json::Object;
use crate::problem::{Result, refuse};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use schemars::JsonSchema;
use serde::Serialize;

/// An opened file.
#[derive(Debug, Default, Serialize, JsonSchema)]
pub struct Opened {
    /// The table as delimited text. A text file keeps its own rows and separators.
    pub text: String,
    /// What the user should know about how it was read.
    pub notes: Vec<String>,
    /// Inputs for `surplus-production` that an ASPIC file sets.
    pub settings: Object,
}

pub fn open(bytes: &[u8], options: &FileOptions) -> Result<Opened> {
    if bytes.len() > MOST_BYTES {
        refuse!(
            "too_large",
            "data",
            "The file is over the limit of 100 MB. Keep only the columns and rows you need."
        );
    }
    if spreadsheet::is_workbook(bytes) {
        return Ok(Opened { text: spreadsheet::read(bytes, options.sheet.as_deref())?, ..Opened::default() });
    }
    let (text, note) = decode(bytes, options.encoding.as_deref())?;
    if aspic::is_aspic(&text) {
        return aspic::read(&text);
    }
    Ok(Opened { text, notes: note.into_iter().collect(), ..Opened::default() })
}

/// UTF-16 without a mark shows as a zero in every other byte, since tables are mostly digits.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |offset: usize| {
        head.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() * 4 > head.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(offset, _)| mostly_zero(*offset))
        .map(|(_, encoding)| encoding)
}

/// The text with plain line ends, and a note if its encoding had to be guessed.
fn decode(bytes: &[u8], label: Option<&str>) -> Result<(String, Option<String>)> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes));
    let known = match label.map(|label| Encoding::for_label(label.as_bytes())) {
        Some(None) => {
            refuse!("unknown_encoding", "encoding", "No encoding has this name. Try windows-1252 or utf-8.")
        }
        Some(named) => named,
        None => marked.or_else(|| std::str::from_utf8(bytes).ok().map(|_| UTF_8)),
    };
    let encoding = known.unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
        detector.feed(&bytes[first..bytes.len().min(first + (1 << 18))], true);
        detector.guess(None, Utf8Detection::Deny)
    });
    let (text, _, _) = encoding.decode(bytes);
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') || text.starts_with("%PDF") {
        refuse!(
            "not_a_table",
            "data",
            "This file is not a table. Use CSV, TSV, text in columns, xlsx, xls or ods."
        );
    }
    let note = format!(
        "The file does not state its encoding and was read as {}. Check any accented names.",
        encoding.name()
    );
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), known.is_none().then_some(note)))
}
