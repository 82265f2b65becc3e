//! Brightspace's grade import: the id columns, the one grade item, and the end-of-line column.

use super::{Column, Grade, number_after};
use crate::find::roster;
use crate::read::syntax::sheet::Sheet;

/// A numeric item's header is `Title Points Grade`, perhaps with settings in `<…>` after it.
pub fn columns(sheet: &Sheet) -> Vec<Column> {
    let column = |index| {
        let header = sheet.header.cell(index);
        Some(Column {
            index,
            title: header.rsplit_once(" Points Grade")?.0.into(),
            id: None,
            maximum: number_after(header, "MaxPoints:"),
        })
    };
    (0..sheet.header.cells.len()).filter_map(column).collect()
}

/// The importer takes no name or email columns, so those are left out; other grade items stay as they are.
pub(super) fn write(sheet: &Sheet, column: usize, grades: &[Option<Grade>]) -> Vec<u8> {
    let mut ids: Vec<_> = roster::columns(&sheet.header, &["orgdefinedid", "username"]).collect();
    ids.sort_unstable();
    let is_item = |&index: &usize| {
        [" Points Grade", " Grade Symbol", " Text Grade"].iter().any(|mark| sheet.header.cell(index).contains(mark))
    };
    let items: Vec<_> = (0..sheet.header.cells.len()).filter(is_item).collect();
    let header = ids
        .iter()
        .chain(&items)
        .map(|&index| sheet.header.cells[index].clone())
        .chain(["End-of-Line Indicator".into()])
        .collect();
    let rows = grades.iter().enumerate().map(|(row, grade)| {
        let cells = super::filled(sheet, row, column, grade.as_ref());
        let id = |&index: &usize| {
            if cells[index].is_empty() {
                String::new()
            } else {
                format!("#{}", cells[index].trim().trim_start_matches('#'))
            }
        };
        ids.iter().map(id).chain(items.iter().map(|&index| cells[index].clone())).chain(["#".into()]).collect()
    });
    super::csv([header].into_iter().chain(rows), b',', csv::QuoteStyle::Necessary, encoding_rs::UTF_8)
}
