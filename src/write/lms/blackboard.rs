//! Blackboard's Grade Center upload: who each student is and the one column, in the form that the download came in.

use super::column::{Column, Line, number_after};
use super::encode;
use crate::find::roster::{self, headings::blackboard_column};
use crate::read::syntax::sheet::{Row, Sheet};

/// A grade column's header is `Title [Total Pts: 20] |id`.
pub fn columns(sheet: &Sheet) -> Vec<Column> {
    let column = |index| {
        let (name, id) = blackboard_column(sheet.header.cell(index))?;
        let (title, settings) = name.rsplit_once(['[', '［', '【']).unwrap_or((name, ""));
        let title = title.trim();
        // Blackboard calculates these itself.
        (!matches!(title, "Total" | "Weighted Total")).then(|| Column {
            index,
            title: title.into(),
            id: Some(id.into()),
            maximum: number_after(settings),
        })
    };
    (0..sheet.header.cells.len()).filter_map(column).collect()
}

/// The file's ending and bytes. Its `.xls` is tab-separated UTF-16 text.
pub(super) fn write(sheet: &Sheet, column: usize, lines: &[Line]) -> (&'static str, Vec<u8>) {
    let is_grade = |&index: &usize| blackboard_column(sheet.header.cell(index)).is_some();
    let first_grade = (0..column).find(is_grade).unwrap_or(column);
    let username = roster::columns(&sheet.header, &["username"]).filter(|&index| index > first_grade);
    let identity: Vec<_> = (0..first_grade).chain(username).collect();
    let cells = |row: &Row, score: &str| {
        identity.iter().map(|&index| row.cell(index)).chain([score]).map(str::to_owned).collect()
    };
    let header = cells(&sheet.header, sheet.header.cell(column));
    let rows = lines.iter().filter_map(|line| Some(cells(line.row, line.score.as_ref()?)));
    let (ending, separator, encoding) = if sheet.separator == b'\t' {
        ("xls", b'\t', encoding_rs::UTF_16LE)
    } else {
        ("csv", b',', encoding_rs::UTF_8)
    };
    (ending, encode::csv([header].into_iter().chain(rows), separator, csv::QuoteStyle::Always, encoding))
}
