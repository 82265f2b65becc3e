//! Brightspace's grade import: the id columns, the one grade item, and the end-of-line column.

use super::column::{Column, Line, number_after};
use super::encode;
use crate::find::roster;
use crate::read::syntax::sheet::Sheet;

/// A numeric item's header is `Title Points Grade`, perhaps with settings in `<…>` after it.
pub fn columns(sheet: &Sheet) -> Vec<Column> {
    let column = |index| {
        let header = sheet.header.cell(index);
        let lower = header.to_ascii_lowercase();
        Some(Column {
            index,
            title: header[..lower.rfind(" points grade")?].into(),
            id: None,
            maximum: lower.rsplit_once("maxpoints:").and_then(|(_, rest)| number_after(rest)),
        })
    };
    (0..sheet.header.cells.len()).filter_map(column).collect()
}

/// The importer takes no name or email columns. Other grade items are left out so that they stay as they are.
pub(super) fn write(sheet: &Sheet, column: usize, lines: &[Line]) -> Vec<u8> {
    let mut ids: Vec<_> = roster::columns(&sheet.header, &["orgdefinedid", "username"]).collect();
    ids.sort_unstable();
    let headings = ids.iter().chain([&column]).map(|&index| sheet.header.cell(index));
    let header = headings.chain(["End-of-Line Indicator"]).map(str::to_owned).collect();
    let rows = lines.iter().filter_map(|line| {
        let id = |&index: &usize| match line.row.cell(index) {
            "" => String::new(),
            id => format!("#{}", id.trim_start_matches('#')),
        };
        Some(ids.iter().map(id).chain([line.score.clone()?, "#".into()]).collect())
    });
    encode::csv([header].into_iter().chain(rows), b',', csv::QuoteStyle::Necessary, encoding_rs::UTF_8)
}
