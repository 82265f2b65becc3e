//! Canvas's gradebook import: the export itself, in UTF-8 without a byte-order mark.

use super::{Column, Grade, filled};
use crate::points::Points;
use crate::read::syntax::sheet::Sheet;

/// An assignment's header is `Title (id)`. Its maximum is in the row for points possible, which has no id.
pub fn columns(sheet: &Sheet) -> Vec<Column> {
    let id_column = crate::find::roster::columns(&sheet.header, &["id"]).next();
    let column = |index| {
        let (title, id) = sheet
            .header
            .cell(index)
            .strip_suffix(')')?
            .rsplit_once(" (")
            .filter(|(_, id)| id.parse::<u64>().is_ok())?;
        let maximum = sheet
            .rows
            .iter()
            .take(3)
            .filter(|row| row.cell(id_column).is_empty())
            .find_map(|row| Points::parse(row.cell(index)));
        Some(Column { index, title: title.into(), id: Some(id.into()), maximum })
    };
    (0..sheet.header.cells.len()).filter_map(column).collect()
}

pub(super) fn write(sheet: &Sheet, column: usize, grades: &[Option<Grade>]) -> Vec<u8> {
    let rows = grades.iter().enumerate().map(|(row, grade)| filled(sheet, row, column, grade.as_ref()));
    // The importer knows only these two separators.
    let separator = if sheet.separator == b';' { b';' } else { b',' };
    super::csv(
        [sheet.header.cells.clone()].into_iter().chain(rows),
        separator,
        csv::QuoteStyle::Necessary,
        encoding_rs::UTF_8,
    )
}
