use crate::import::is_the_clean_catch;
use crate::support::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

const CATCH: [[f64; 2]; 5] = [[2.0, 1200.0], [3.0, 640.0], [4.0, 310.0], [5.0, 150.0], [6.0, 80.0]];

fn workbook(sheets: &[&str]) -> Workbook {
    let mut book = Workbook::new();
    book.add_worksheet().set_name("Read me").unwrap().write(0, 0, "Simulated data").unwrap();
    for name in sheets {
        book.add_worksheet()
            .set_name(*name)
            .unwrap()
            .write_row(2, 1, ["Age", "Count"])
            .unwrap()
            .write_row_matrix(3, 1, CATCH)
            .unwrap();
    }
    book
}

fn archive(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        writer.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn xlsx_with_a_choice_of_sheet() {
    is_the_clean_catch(json!({}), workbook(&["2001"]).save_to_buffer().unwrap());
    let two = workbook(&["2001", "2002"]).save_to_buffer().unwrap();
    assert_eq!(refusal("catch-curve", json!({}), Some(&two)).choices.len(), 2);
    is_the_clean_catch(json!({"sheet": 2002}), two);
}

#[test]
fn xlsx_numbers_and_dates_never_read_two_ways() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row(0, 0, ["age", "length", "date"]).unwrap();
    for age in 1..9 {
        let length = (1000.0 * length_at(f64::from(age) + 92.0 / 365.0)).round() / 1000.0;
        sheet.write_row(age, 0, [f64::from(age), length]).unwrap();
        sheet
            .write_with_format(
                age,
                2,
                ExcelDateTime::from_ymd(1999, 4, 3).unwrap(),
                &Format::new().set_num_format("mm/dd/yyyy"),
            )
            .unwrap();
    }
    let result = calc_on(
        "growth",
        json!({"birthday_month": 1, "bootstrap": 0, "decimal": "comma"}),
        book.save_to_buffer().unwrap(),
    );
    near(at(&result, "t0"), -0.5, 1e-3);
    near(at(&result, "linf"), 60.0, 1e-3);
}

#[test]
fn xls() {
    is_the_clean_catch(json!({}), include_bytes!("../files/catch.xls"));
}

#[test]
fn ods() {
    let text = |text: &str| {
        format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
    };
    let number =
        |value: f64| format!(r#"<table:table-cell office:value-type="float" office:value="{value}"/>"#);
    let rows = [text("age") + &text("count")].into_iter().chain(CATCH.map(|row| row.map(number).concat()));
    let rows: String = rows.map(|cells| format!("<table:table-row>{cells}</table:table-row>")).collect();
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="Catch">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    let parts: [(&str, &[u8]); 3] = [
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ];
    is_the_clean_catch(json!({}), archive(&parts));
}

#[test]
fn a_workbook_that_is_damaged_or_too_large_unpacked_is_refused() {
    let whole = workbook(&["2001"]).save_to_buffer().unwrap();
    assert_eq!(refusal("catch-curve", json!({}), Some(&whole[..whole.len() / 2])).code, "bad_workbook");
    let swollen = archive(&[("xl/worksheets/sheet1.xml", &vec![b' '; 105_000_000])]);
    assert_eq!(refusal("catch-curve", json!({}), Some(&swollen)).code, "too_large");
    let mut far = workbook(&["2001"]);
    far.worksheet_from_index(1).unwrap().write(1_000_000, 1500, 1).unwrap();
    assert_eq!(refusal("catch-curve", json!({}), Some(&far.save_to_buffer().unwrap())).code, "too_large");
}
