//! Why the grades have no column to go into.

use crate::find::roster::Lms;
use crate::points::Points;
use crate::wording::quoted;

#[derive(Debug, thiserror::Error)]
pub enum NoColumn {
    #[error("{file} is not an LMS's export, so there is no column to fill")]
    NotAnExport { file: String },
    #[error("{file} has no column for a numeric grade; create the assignment in {} and export again", lms.name())]
    NoneNumeric { file: String, lms: Lms },
    #[error("it is not clear which column of {file} gets the grades; pick one with --column NAME:{}", lines(headings))]
    Unclear { file: String, headings: Vec<String> },
    #[error("{file}: it is not clear which column holds the grade; pick one with --column NAME:{}", lines(headings))]
    UnclearInWorksheet { file: String, headings: Vec<String> },
    #[error(
        "{file}: this assignment is graded on a scale of labels; \
         change its grade type to points and download the worksheet again"
    )]
    ScaleOfLabels { file: String },
    #[error("{file} does not say what {} is out of, so --scale cannot be used", quoted(heading))]
    NoMaximum { file: String, heading: String },
    #[error("the rubric is out of {total} and {} takes at most {maximum}; change one, or pass --scale", lms.name())]
    LowMaximum { total: Points, maximum: Points, lms: Lms },
}

fn lines(headings: &[String]) -> String {
    headings.iter().map(|heading| format!("\n  {}", quoted(heading))).collect()
}
