//! The column of an export that gets the grades, and what goes into it.

use crate::find::roster::Person;
use crate::points::Points;
use crate::read::syntax::sheet::Row;

/// A column that grades can go into.
#[derive(Clone)]
pub struct Column {
    pub index: usize,
    pub title: String,
    /// The LMS's own number for it.
    pub id: Option<String>,
    pub maximum: Option<Points>,
}

/// What to write for one student. Each format leaves out a line that would change nothing.
pub struct Line<'a> {
    pub person: &'a Person,
    pub row: &'a Row,
    /// `None` if the grade is to stay as it is.
    pub score: Option<String>,
    pub feedback: Option<&'a str>,
}

/// The first number in a header's settings, such as `Total Pts: 20 Score`.
pub fn number_after(settings: &str) -> Option<Points> {
    let rest = settings.trim_start_matches(|c: char| !c.is_ascii_digit());
    Points::parse(rest.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').next()?)
}
