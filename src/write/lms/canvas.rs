//! Canvas's gradebook import: who each student is and the one assignment, in UTF-8 without a byte-order mark.

use super::column::{Column, Line};
use super::encode;
use crate::find::roster::{self, headings::canvas_assignment};
use crate::points::Points;
use crate::read::syntax::sheet::{Row, Sheet};

/// An assignment's header is `Title (id)`. Its maximum is in the row for points possible, which has no id.
pub fn columns(sheet: &Sheet) -> Vec<Column> {
    let id_column = roster::columns(&sheet.header, &["id"]).next();
    let column = |index| {
        let (title, id) = canvas_assignment(sheet.header.cell(index))?;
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

/// Canvas imports every cell that differs from the live gradebook, points possible included, so all else is left out.
pub(super) fn write(sheet: &Sheet, column: usize, lines: &[Line]) -> Vec<u8> {
    let headed = |wanted: &[&str]| roster::columns(&sheet.header, wanted).collect::<Vec<_>>();
    let names =
        Some(headed(&["student"])).filter(|found| !found.is_empty()).unwrap_or(headed(&["lastname", "firstname"]));
    // The importer goes by position, and wants these in this order.
    let others = headed(&["sisuserid", "sisloginid", "integrationid", "rootaccount"]);
    let section = headed(&["section"]).pop();
    let cells = |row: &Row, name: &str, id: &str, section: &str, score: &str| {
        let names = names.iter().map(|&index| row.cell(index)).chain(names.is_empty().then_some(name));
        let others = others.iter().map(|&index| row.cell(index));
        names.chain([id]).chain(others).chain([section, score]).map(|cell| cell.replace(['\r', '\n'], " ")).collect()
    };
    let header = cells(&sheet.header, "Student", "ID", "Section", sheet.header.cell(column));
    let rows = lines.iter().filter_map(|line| {
        let Line { row, person, score, .. } = line;
        Some(cells(row, &person.name, person.lms_id.as_ref()?, row.cell(section), score.as_ref()?))
    });
    // The importer knows only these two separators.
    let separator = if sheet.separator == b';' { b';' } else { b',' };
    encode::csv([header].into_iter().chain(rows), separator, csv::QuoteStyle::Necessary, encoding_rs::UTF_8)
}
