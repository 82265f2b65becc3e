//! The CSV files for people: `gradebook.csv`, `details.csv`, `mistakes.csv` and `unmatched.csv`.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use super::{GradedClass, feedback, results};
use crate::class::tally::needs_review;
use crate::find::Student;
use crate::find::roster::Roster;
use crate::grade::Graded;
use crate::judge::answer::ShortId;
use crate::judge::evidence::Repair;
use crate::rubric::Rubric;
use crate::wording::printable;

pub const GRADEBOOK: &str = "gradebook.csv";
pub const DETAILS: &str = "details.csv";
pub const MISTAKES: &str = "mistakes.csv";
pub const UNMATCHED: &str = "unmatched.csv";

/// Without it Excel reads the system's code page, and garbles `ë` and `ε`.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Text that a spreadsheet will show as it is. An apostrophe goes before what would become a formula, a
/// date or another number.
pub fn guarded(text: &str) -> Cow<'_, str> {
    let text = printable(text);
    let start = text.trim_start();
    let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_numeric = start.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && start.chars().all(|c| c.is_ascii_digit() || ".,/:-eE% ".contains(c));
    let survives = !start.starts_with('0') && start.len() <= 11 && start.bytes().all(|byte| byte.is_ascii_digit());
    let mut safe = if is_formula || (is_numeric && !survives) { Cow::Owned(format!("'{text}")) } else { text };
    // Where the list separator is ";", Excel cuts there whatever the quotes say.
    if memchr::memchr(b';', safe.as_bytes()).is_some() {
        for sign in ["=", "+", "-", "@"] {
            safe = safe
                .replace(&format!(";{sign}"), &format!(";'{sign}"))
                .replace(&format!(";\"{sign}"), &format!(";\"'{sign}"))
                .into();
        }
    }
    safe
}

pub struct Rows {
    writer: csv::Writer<Vec<u8>>,
    scratch: String,
}

impl Default for Rows {
    fn default() -> Self {
        Self::after("")
    }
}

/// Writing to memory cannot fail.
impl Rows {
    fn after(start: &str) -> Self {
        let writer =
            csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).flexible(true).from_writer(start.into());
        Self { writer, scratch: String::new() }
    }

    fn with_header<'a>(columns: impl IntoIterator<Item = &'a str>) -> Self {
        let mut rows = Self::after(BYTE_ORDER_MARK);
        columns.into_iter().fold(&mut rows, Self::text).end();
        rows
    }

    fn text(&mut self, text: &str) -> &mut Self {
        let _ = self.writer.write_field(guarded(text).as_bytes());
        self
    }

    /// For numbers and nerode's own words.
    fn plain(&mut self, value: impl Display) -> &mut Self {
        self.scratch.clear();
        let _ = write!(self.scratch, "{value}");
        let _ = self.writer.write_field(&self.scratch);
        self
    }

    fn end(&mut self) {
        let _ = self.writer.write_record(None::<&[u8]>);
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.writer.into_inner().unwrap_or_default()
    }
}

fn yes_or_blank(yes: bool) -> &'static str {
    if yes { "yes" } else { "" }
}

/// One cell for a word: in quotes, or ε.
fn word_cell(described: &str) -> &str {
    if described.starts_with('"') { described } else { "ε" }
}

pub fn gradebook_header(rubric: &Rubric) -> Vec<u8> {
    let (first, last) = crate::rubric::RESERVED_IDS.split_at(1);
    Rows::with_header(
        first
            .iter()
            .copied()
            .chain(rubric.problems.iter().map(|problem| problem.id.as_str()))
            .chain(last.iter().copied()),
    )
    .into_bytes()
}

pub fn gradebook_row(rows: &mut Rows, rubric: &Rubric, roster: Option<&Roster>, student: &Student, graded: &Graded) {
    rows.text(&student.name);
    for answer in &graded.answers {
        rows.plain(answer.score);
    }
    let person = roster.zip(student.person).map(|(roster, person)| &roster.people[person]);
    let flagged: Vec<_> = rubric
        .problems
        .iter()
        .zip(&graded.answers)
        .filter(|(_, answer)| answer.review)
        .map(|(problem, _)| problem.id.as_str())
        .collect();
    let mut notes = student.concerns.clone();
    notes.extend(student.parts.is_empty().then(|| "no files".into()));
    notes.extend(graded.lateness.iter().map(|late| late.note.clone()));
    notes.extend(graded.comments.iter().cloned());
    notes.extend((!flagged.is_empty()).then(|| format!("look at {}", flagged.join(", "))));
    rows.plain(graded.total())
        .plain(rubric.total())
        .plain(graded.late_penalty())
        .plain(yes_or_blank(needs_review(student, graded)));
    rows.text(person.and_then(|person| person.ids.first()).or(student.id.as_ref()).map_or("", |id| id));
    rows.text(person.map_or("", |person| &person.name)).text(&notes.join(" | ")).end();
}

pub fn details_header() -> Vec<u8> {
    let columns = [
        "student",
        "problem",
        "file",
        "status",
        "score",
        "points",
        "review",
        "reason",
        "counterexample",
        "accepted_by",
        "repair",
        "mistake",
        "answer",
        "messages",
        "checked_up_to",
    ];
    Rows::with_header(columns).into_bytes()
}

pub fn details_rows(rows: &mut Rows, rubric: &Rubric, student: &Student, graded: &Graded) {
    let mut remarks = String::new();
    for (problem, answer) in rubric.problems.iter().zip(&graded.answers) {
        rows.text(&student.name)
            .text(&problem.id)
            .text(answer.file.as_deref().unwrap_or_default())
            .plain(answer.status.name());
        rows.plain(answer.score).plain(problem.settings.points).plain(yes_or_blank(answer.review)).text(&answer.reason);
        let evidence = answer.evidence.as_deref();
        match evidence.and_then(|evidence| evidence.words.first()) {
            Some(word) => rows.text(word_cell(&word.described())).plain(word.side().map_or("", results::side)),
            None => rows.plain("").plain(""),
        };
        let repair = evidence.and_then(|evidence| evidence.repair.as_ref()).map(Repair::to_string);
        rows.text(&repair.unwrap_or_default());
        for id in [answer.mistake(), answer.content] {
            rows.plain(id.as_ref().map_or("", ShortId::as_str));
        }
        remarks.clear();
        feedback::remarks(answer)
            .for_each(|remark| remarks.extend([if remarks.is_empty() { "" } else { " | " }, &remark]));
        rows.text(&remarks).plain(answer.checked_up_to.map(|length| length.to_string()).unwrap_or_default()).end();
    }
}

pub fn mistakes(class: &GradedClass) -> Vec<u8> {
    let mut rows = Rows::with_header([
        "problem",
        "mistake",
        "count",
        "counterexample",
        "accepted_by",
        "lowest_score",
        "highest_score",
        "students",
    ]);
    for (number, (problem, mistakes)) in class.rubric.problems.iter().zip(&class.mistakes).enumerate() {
        for mistake in mistakes {
            let scores = mistake.students.iter().map(|&student| class.tally.standings[student].cells[number].score);
            let (word, side) = mistake
                .counterexample
                .as_ref()
                .map_or(("", ""), |(word, side)| (word_cell(word), side.map_or("", results::side)));
            rows.text(&problem.id).plain(mistake.id.as_str()).plain(mistake.students.len()).text(word).plain(side);
            rows.plain(scores.clone().min().unwrap_or_default()).plain(scores.max().unwrap_or_default());
            // A spreadsheet's cell holds 32,767 characters. details.csv has every member.
            let mut names: Vec<_> =
                mistake.students.iter().take(300).map(|&student| class.students[student].name.as_str()).collect();
            names.extend((mistake.students.len() > names.len()).then_some("…"));
            rows.text(&names.join(" | ")).end();
        }
    }
    rows.into_bytes()
}

pub fn unmatched(class: &GradedClass) -> Vec<u8> {
    let mut rows = Rows::with_header(["student", "file", "suggestion"]);
    class.unmatched().for_each(|(student, path, suggestion)| rows.text(student).text(path).text(suggestion).end());
    rows.into_bytes()
}

impl GradedClass<'_> {
    /// The student, if any, the file and a suggestion, for each file that was not graded.
    pub fn unmatched(&self) -> impl Iterator<Item = (&str, &str, &str)> {
        self.unmatched_files(true)
    }

    /// Without plain READMEs, and files that a result speaks of already.
    pub fn notable_unmatched(&self) -> impl Iterator<Item = (&str, &str, &str)> {
        self.unmatched_files(false)
    }

    fn unmatched_files(&self, with_routine: bool) -> impl Iterator<Item = (&str, &str, &str)> {
        let files = self.tally.unmatched.iter().filter(move |(_, file)| with_routine || !file.is_routine);
        let strays = self.strays.iter().map(|path| {
            ("", path.as_str(), "it lies outside every student's submission; move it into one if it is an answer")
        });
        strays.chain(files.map(|(student, file)| {
            (self.students[*student].name.as_str(), file.path.as_str(), file.suggestion.as_str())
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_a_spreadsheet() {
        for (text, cell) in [
            ("0011", "'0011"),
            ("=1+1", "'=1+1"),
            (" @x", "' @x"),
            ("1-2", "'1-2"),
            ("1e5", "'1e5"),
            ("a;=b", "a;'=b"),
            ("\t=x", "\\t=x"),
        ] {
            assert_eq!(guarded(text), cell);
        }
        for text in ["4821", "Zoë", "1a", "q1.jff", "\"0011\""] {
            assert_eq!(guarded(text), text);
        }
    }
}
