//! Moodle's offline grading worksheet, and its zip of feedback files.

use super::column::{Column, Line};
use super::encode;
use super::error::NoColumn;
use crate::find::roster::{self, Roster, heading};
use crate::read::syntax::sheet::Sheet;

pub const FEEDBACK_ZIP: &str = "moodle-feedback.zip";

const NOT_ENTERED: &str = "The scores below have not been entered as your grade.\n";

/// The grade column, unless `wanted` names another.
pub fn columns(roster: &Roster, wanted: Option<&str>) -> Result<Vec<Column>, NoColumn> {
    let Roster { file, sheet, worksheet: Some(worksheet), .. } = roster else { return Ok(Vec::new()) };
    if worksheet.has_scale(sheet) {
        return Err(NoColumn::ScaleOfLabels { file: file.clone() });
    }
    let named = |wanted| roster::columns(&sheet.header, &[&heading(wanted)]).next();
    let Some(index) = wanted.map_or(worksheet.grade, named) else {
        return Err(NoColumn::UnclearInWorksheet { file: file.clone(), headings: sheet.header.cells.clone() });
    };
    let maximum = worksheet.maximum(sheet, index);
    Ok(vec![Column { index, title: sheet.header.cell(index).into(), id: None, maximum }])
}

/// Moodle stores a comment as HTML. PHP's CSV reader takes a backslash before a quote for an escape.
fn html(text: &str) -> String {
    maud::html! { (text.trim_end()) }.into_string().replace('\\', "&#92;").replace('\n', "<br>")
}

/// Moodle skips an empty grade, so a row can carry a comment alone. One whose submission is missing from the
/// download stays too, for the grade to be filled in by hand.
pub(super) fn write(sheet: &Sheet, column: usize, comments: Option<usize>, lines: &[Line]) -> Vec<u8> {
    let is_needed = |line: &&Line| {
        line.score.is_some()
            || comments.and(line.feedback).is_some()
            || line.person.has_submitted && line.row.cell(column).is_empty()
    };
    let rows = lines.iter().filter(is_needed).map(|line| {
        let mut cells = line.row.cells.clone();
        cells.resize(sheet.header.cells.len(), String::new());
        cells[column] = line.score.clone().unwrap_or_default();
        if let Some((comments, text)) = comments.filter(|&comments| comments != column).zip(line.feedback) {
            let caveat = if line.score.is_none() { NOT_ENTERED } else { "" };
            cells[comments] = format!("<p>{}</p>", html(&[caveat, text].concat()));
        }
        cells
    });
    encode::csv(
        [sheet.header.cells.clone()].into_iter().chain(rows),
        b',',
        csv::QuoteStyle::Necessary,
        encoding_rs::UTF_8,
    )
}

/// The folder that Moodle matches to a participant or a group. The first `_` ends the name, so the name has none.
/// Moodle 3 needs the last `_`, and later releases accept it.
pub fn feedback_folder(name: &str, number: &str) -> String {
    let name: String = name.chars().map(|c| if c.is_alphanumeric() || c == '-' { c } else { ' ' }).take(60).collect();
    format!(
        "{}_{number}_assignsubmission_file_",
        Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("Participant")
    )
}
