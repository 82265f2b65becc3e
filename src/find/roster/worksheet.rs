//! Finds the columns of Moodle's grading worksheet in any language. The headings are translated, but the order
//! is always this, where a column in brackets depends on the assignment's settings:
//!
//! identifier, [name, other fields], status, [the student's own dates], [group], [marker], grade, maximum or scale,
//! [workflow state], whether the grade can be changed, [time submitted, online text], time graded, [comments]

use rustc_hash::FxHashSet;

use super::headings::{GROUPS, IDS, NAMES, columns, heading};
use crate::find::dates;
use crate::points::Points;
use crate::read::syntax::sheet::{Row, Sheet};

/// Headings that serve where a sheet was rearranged or cut down, so that the order says nothing.
const GRADE: &[&str] = &["grade", "bewertung", "note", "calificacion", "nota", "cijfer", "valutazione"];
const SCALE: &[&str] = &["scale", "skala", "escala", "bareme", "schaal", "scala"];
const COMMENT_WORDS: &[&str] = &["feedback", "comment", "kommentar", "comentari"];

pub struct Worksheet {
    pub identifier: usize,
    /// Marking that is anonymous has none.
    pub name: Option<usize>,
    pub group: Option<usize>,
    pub grade: Option<usize>,
    pub submitted: Option<usize>,
    pub comments: Option<usize>,
}

/// The word and the number in `Participant 30417`.
pub fn participant(cell: &str) -> Option<(&str, &str)> {
    let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (word.chars().count() >= 2 && word.len() < cell.len()).then(|| cell.split_at(word.len()))
}

pub fn may_be_header(row: &Row) -> bool {
    row.cells.iter().filter(|cell| !cell.trim().is_empty()).count() >= 3 && participant(row.cell(0)).is_none()
}

/// `Submitted for grading`, without what Moodle adds to it about lateness and grading.
pub fn bare_status(cell: &str) -> String {
    heading(cell.split(" - ").next().unwrap_or(cell))
}

/// One column's cells in the rows of participants.
fn cells(sheet: &Sheet, identifier: usize, column: usize) -> impl Iterator<Item = &str> {
    let rows = sheet.rows.iter().filter(move |row| participant(row.cell(identifier)).is_some());
    rows.map(move |row| row.cell(column))
}

impl Worksheet {
    /// `None` for a sheet that is no worksheet.
    pub fn of(sheet: &Sheet) -> Option<Self> {
        let headed = |wanted: &[&str]| columns(&sheet.header, wanted).next();
        let (identifier, width) = (headed(&["identifier"]).unwrap_or(0), sheet.header.cells.len());
        let cells = |column| cells(sheet, identifier, column);
        let word = participant(cells(identifier).next()?)?.0;
        let participants = cells(identifier).filter(|cell| participant(cell).is_some_and(|(its, _)| its == word));
        if participants.count() * 2 < sheet.rows.len() {
            return None;
        }
        let is_time = |&column: &usize| {
            cells(column).all(|cell| matches!(cell, "" | "-") || dates::has_date(cell))
                && (cells(column).any(|cell| !cell.is_empty()) || sheet.header.cell(column).ends_with([')', '）']))
        };
        let times: Vec<_> = (1..width).filter(is_time).collect();
        // The maximum or the scale is the same in every row, and the grade before it is one of its values.
        let is_grade = |&column: &usize| {
            let (bound, is_number) = (cells(column + 1).next().unwrap_or(""), |cell| Points::parse(cell).is_some());
            let fits = |grade| if is_number(bound) { is_number(grade) } else { bound.contains(grade) };
            (is_number(bound) || bound.contains('\n'))
                && cells(column + 1).all(|cell| cell == bound)
                && cells(column).all(|grade| grade.is_empty() || fits(grade))
        };
        let by_order = (1..times.last()?.saturating_sub(1)).rfind(is_grade);
        let grade = headed(&["grade"]).or(by_order).or(headed(GRADE));
        let has_brackets = |&column: &usize| sheet.header.cell(column).ends_with([')', '）']);
        if !times.iter().any(has_brackets) && (by_order.is_none() || times.len() < 2) {
            return None;
        }
        let times: Vec<_> = times.into_iter().filter(|&column| Some(column) > grade).collect();
        let after_times = times.get(1).or(times.first()).map_or(width, |graded| graded + 1)..width;
        let says_comments =
            |&column: &usize| COMMENT_WORDS.iter().any(|word| heading(sheet.header.cell(column)).contains(word));
        // A few statuses fill a whole column, as names do not.
        let repeats =
            cells(1).count() >= 4 && cells(1).map(bare_status).collect::<FxHashSet<_>>().len() * 2 <= cells(1).count();
        let second_is_name = !repeats && grade != Some(2) && headed(&["status"]) != Some(1) && headed(IDS) != Some(1);
        Some(Self {
            identifier,
            name: headed(NAMES).or(second_is_name.then_some(1)),
            group: headed(GROUPS),
            grade,
            submitted: headed(&["lastmodifiedsubmission"]).or(times.first().copied().filter(|_| times.len() > 1)),
            comments: headed(&["feedbackcomments"])
                .or(after_times.clone().find(says_comments))
                .or(after_times.min().filter(|&column| !sheet.header.cell(column).is_empty())),
        })
    }

    /// What the grades in `column` are out of. `None` if the sheet does not say.
    pub fn maximum(&self, sheet: &Sheet, column: usize) -> Option<Points> {
        let column = columns(&sheet.header, &["maximumgrade"]).next().unwrap_or(column + 1);
        Points::parse(cells(sheet, self.identifier, column).next()?)
    }

    /// A scale stands where the maximum would, with a label on each line.
    pub fn has_scale(&self, sheet: &Sheet) -> bool {
        let has_labels = |grade| cells(sheet, self.identifier, grade + 1).all(|cell| cell.contains('\n'));
        self.grade.is_some_and(has_labels) || columns(&sheet.header, SCALE).next().is_some()
    }

    /// The columns that may hold the status, the student's own dates, the group or the marker.
    pub fn before_grade(&self) -> std::ops::Range<usize> {
        self.name.unwrap_or(self.identifier) + 1..self.grade.unwrap_or(0)
    }

    /// The column of addresses.
    pub fn email(&self, sheet: &Sheet) -> Option<usize> {
        self.before_grade().find(|&column| cells(sheet, self.identifier, column).all(|cell| cell.contains('@')))
    }

    /// The group column is the one whose values the download's folders are named after: `Team 7`, or in older
    /// releases `Team 7-Ada Sample`.
    pub fn find_group<'a>(&mut self, sheet: &Sheet, folders: impl Iterator<Item = &'a str>) {
        let names = folders.flat_map(|name| name.match_indices('-').map(|(at, _)| &name[..at]).chain([name]));
        let mut names: FxHashSet<_> = names.map(heading).collect();
        // A marker who is also a participant does not make the marker's column a group's.
        for own in self.name.into_iter().flat_map(|name| cells(sheet, self.identifier, name)).chain([""]) {
            names.remove(&heading(own));
        }
        let matches =
            |column| cells(sheet, self.identifier, column).filter(|cell| names.contains(&heading(cell))).count();
        let found = self.before_grade().map(|column| (matches(column), column)).filter(|(count, _)| *count > 0).max();
        self.group = self.group.or(found.map(|(_, column)| column));
    }

    /// The last column before the group or grade that has words in every row. Under a marking workflow the
    /// marker's may too, but only the status repeats the workflow's state.
    pub fn status(&self, sheet: &Sheet) -> Option<usize> {
        let cells = |column| cells(sheet, self.identifier, column);
        let has_words = |&column: &usize| {
            cells(column).all(|cell| cell.contains(char::is_alphabetic) && !cell.contains('@'))
                && !cells(column).all(|cell| dates::has_date(cell) && !cell.contains(" - "))
        };
        let candidates = self.before_grade().filter(|&column| self.group.is_none_or(|group| column < group));
        let candidates: Vec<_> = candidates.filter(has_words).collect();
        let repeats_state = |&&column: &&usize| {
            let states = self.grade.into_iter().flat_map(|grade| cells(grade + 2));
            cells(column).zip(states).all(|(status, state)| status.ends_with(&format!(" {state}")))
        };
        columns(&sheet.header, &["status"]).next().or(candidates
            .iter()
            .find(repeats_state)
            .or(candidates.last())
            .copied())
    }
}
