//! Blackboard's Grade Center upload: the download itself, in the form it came in.

use super::{Column, Grade, filled, number_after};
use crate::read::syntax::sheet::Sheet;

/// A grade column's header is `Title [Total Pts: 20] |id`.
pub fn columns(sheet: &Sheet) -> Vec<Column> {
    let column = |index| {
        let (name, id) =
            sheet.header.cell(index).rsplit_once('|').filter(|(_, id)| id.trim().parse::<u64>().is_ok())?;
        let title = name.rsplit_once('[').map_or(name, |(title, _)| title).trim();
        // Blackboard calculates these itself.
        (!matches!(title, "Total" | "Weighted Total")).then(|| Column {
            index,
            title: title.into(),
            id: Some(id.trim().into()),
            maximum: number_after(name, "["),
        })
    };
    (0..sheet.header.cells.len()).filter_map(column).collect()
}

/// The file's ending and bytes. Its `.xls` is tab-separated UTF-16 text.
pub(super) fn write(sheet: &Sheet, column: usize, grades: &[Option<Grade>]) -> (&'static str, Vec<u8>) {
    let rows = grades.iter().enumerate().map(|(row, grade)| filled(sheet, row, column, grade.as_ref()));
    let (ending, separator, encoding) = if sheet.separator == b'\t' {
        ("xls", b'\t', encoding_rs::UTF_16LE)
    } else {
        ("csv", b',', encoding_rs::UTF_8)
    };
    (
        ending,
        super::csv([sheet.header.cells.clone()].into_iter().chain(rows), separator, csv::QuoteStyle::Always, encoding),
    )
}
