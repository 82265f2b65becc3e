//! Moodle's offline grading worksheet, and its zip of feedback files.

use super::{Column, Grade, filled};
use crate::find::Student;
use crate::find::roster::{self, heading};
use crate::points::Points;
use crate::read::syntax::sheet::Sheet;
use crate::wording::quoted;

pub const FEEDBACK_ZIP: &str = "moodle-feedback.zip";

const GRADE: &[&str] = &["grade", "bewertung", "note", "calificacion", "nota", "cijfer", "valutazione"];

/// The grade column by its heading. In a language not listed, `wanted` names it.
pub fn columns(sheet: &Sheet, wanted: Option<&str>) -> Result<Vec<Column>, String> {
    let wanted = wanted.map(heading);
    let Some(index) =
        roster::columns(&sheet.header, &wanted.as_deref().map_or(GRADE.to_vec(), |wanted| vec![wanted])).next()
    else {
        let headings: String = sheet.header.cells.iter().map(|cell| format!("\n  {}", quoted(cell))).collect();
        return Err(format!("it is not clear which column holds the grade; pick one with --column NAME:{headings}"));
    };
    if roster::columns(&sheet.header, &["scale", "skala"]).next().is_some() {
        return Err("this assignment is graded on a scale of labels; \
         change its grade type to points and download the worksheet again"
            .into());
    }
    let maximum = sheet.rows.first().and_then(|row| Points::parse(row.cell(index + 1)));
    Ok(vec![Column { index, title: sheet.header.cell(index).into(), id: None, maximum }])
}

/// Moodle stores a comment as HTML. PHP's CSV reader takes a backslash before a quote for an escape.
fn html(text: &str) -> String {
    maud::html! { (text.trim_end()) }.into_string().replace('\\', "&#92;").replace('\n', "<br>")
}

pub(super) fn write(sheet: &Sheet, column: usize, grades: &[Option<Grade>]) -> Vec<u8> {
    let is_comments = |cell: &String| {
        ["feedback", "comment", "kommentar", "comentari"].iter().any(|word| heading(cell).contains(word))
    };
    let comments = sheet.header.cells.iter().rposition(is_comments).filter(|&comments| comments > column);
    let rows = grades.iter().enumerate().map(|(row, grade)| {
        let mut cells = filled(sheet, row, column, grade.as_ref());
        if let Some((comments, text)) = comments.zip(grade.as_ref().and_then(|grade| grade.feedback)) {
            cells[comments] = format!("<p>{}</p>", html(text));
        }
        cells
    });
    super::csv(
        [sheet.header.cells.clone()].into_iter().chain(rows),
        b',',
        csv::QuoteStyle::Necessary,
        encoding_rs::UTF_8,
    )
}

/// The folder that Moodle matches to a participant. The first `_` ends the name, so the name has none.
pub fn feedback_folder(student: &Student, participant: &str) -> String {
    let name: String =
        student.name.chars().map(|c| if c.is_alphanumeric() || c == '-' { c } else { ' ' }).take(60).collect();
    format!(
        "{}_{participant}_assignsubmission_file",
        Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or("Participant")
    )
}
