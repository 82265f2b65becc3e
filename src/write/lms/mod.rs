//! The file that an LMS imports, made from the TA's own export. It holds only what is meant to change. docs/lms.md gives each
//! importer's rules.

mod blackboard;
mod brightspace;
mod canvas;
mod column;
mod encode;
mod error;
pub mod moodle;

use rustc_hash::FxHashSet;

use self::column::{Column, Line};
use self::error::NoColumn;
use crate::class::tally::Standing;
use crate::find::Student;
use crate::find::roster::{Lms, Roster, heading};
use crate::points::Points;
use crate::rubric::Rubric;
use crate::wording::{self, count, quoted};

/// What an export has in place of a grade for someone who is excused.
const EXCUSED: &[&str] =
    &["ex", "exempt", "excused", "na", "exento", "exenta", "isento", "befreit", "exempte", "dispense", "vrijgesteld"];

pub struct Upload<'a> {
    roster: &'a Roster,
    lms: Lms,
    column: Column,
    total: Points,
    scales: bool,
}

pub struct Written {
    pub name: String,
    pub bytes: Vec<u8>,
    pub warnings: Vec<String>,
}

impl<'a> Upload<'a> {
    /// Settles the column before any grading is done. `None` for a roster that is no LMS's export.
    pub fn plan(
        roster: &'a Roster,
        rubric: &Rubric,
        wanted: Option<&str>,
        scales: bool,
    ) -> Result<Option<Self>, NoColumn> {
        let file = || roster.file.clone();
        let Some(lms) = roster.lms else {
            return if wanted.is_some() || scales { Err(NoColumn::NotAnExport { file: file() }) } else { Ok(None) };
        };
        let columns = match lms {
            Lms::Canvas => canvas::columns(&roster.sheet),
            Lms::Moodle => moodle::columns(roster, wanted)?,
            Lms::Blackboard => blackboard::columns(&roster.sheet),
            Lms::Brightspace => brightspace::columns(&roster.sheet),
        };
        let header = |column: &Column| roster.sheet.header.cell(column.index);
        let is_called = |column: &&Column, name: &str| {
            heading(&column.title) == heading(name)
                || header(column) == name.trim()
                || column.id.as_deref() == Some(name.trim())
        };
        let mut fitting: Vec<_> =
            columns.iter().filter(|column| is_called(column, wanted.unwrap_or(&rubric.title))).collect();
        let is_blank = |column: &Column| {
            roster.people.iter().all(|person| is_blank(roster.sheet.rows[person.row].cell(column.index)))
        };
        let number = |title: &str| title.chars().filter(char::is_ascii_digit).collect::<String>().parse::<u64>().ok();
        let is_numbered_otherwise =
            |column: &Column| number(&column.title).zip(number(&rubric.title)).is_some_and(|(a, b)| a != b);
        // A lone column under another title may be another assignment's, if it has grades or another number.
        if let ([only], None) = (&columns[..], wanted)
            && (lms == Lms::Moodle || is_blank(only) && !is_numbered_otherwise(only))
        {
            fitting = vec![only];
        }
        let [column] = fitting[..] else {
            let headings = columns.iter().map(|column| header(column).to_owned()).collect();
            return Err(match columns.is_empty() {
                true => NoColumn::NoneNumeric { file: file(), lms },
                false => NoColumn::Unclear { file: file(), headings },
            });
        };
        match column.maximum {
            None if scales => Err(NoColumn::NoMaximum { file: file(), heading: header(column).into() }),
            // Moodle skips such grades and Brightspace caps them, both without a word.
            Some(maximum) if maximum < rubric.total() && !scales && matches!(lms, Lms::Moodle | Lms::Brightspace) => {
                Err(NoColumn::LowMaximum { total: rubric.total(), maximum, lms })
            }
            _ => Ok(Some(Self { roster, lms, column: column.clone(), total: rubric.total(), scales })),
        }
    }

    pub fn description(&self) -> String {
        let heading = |column| quoted(self.roster.sheet.header.cell(column));
        let comments = match self.comments() {
            Some(column) => format!(", and feedback to {}", heading(column)),
            None if self.lms == Lms::Moodle => ", and it has no column for feedback comments".into(),
            None => String::new(),
        };
        format!("grades go to its column {}{comments}", heading(self.column.index))
    }

    fn comments(&self) -> Option<usize> {
        self.roster.worksheet.as_ref()?.comments
    }

    /// `feedback` holds each student's text, where the LMS takes comments. Those in `overridden` have a row of their
    /// own in the overrides, so they get the text even if their grade stays as it is.
    pub fn write(
        &self,
        students: &[Student],
        standings: &[Standing],
        feedback: &[String],
        overridden: &FxHashSet<usize>,
    ) -> Written {
        let sheet = &self.roster.sheet;
        let (mut lines, mut words) = (Vec::new(), std::collections::BTreeSet::new());
        let (mut unplaced, mut untouched, mut provisional) = (Vec::new(), Vec::new(), 0);
        let (mut replaced, has_decimal_comma) = (Vec::new(), self.has_decimal_comma());
        for (number, (student, standing)) in students.iter().zip(standings).enumerate() {
            let Some(person) = student.person.map(|person| &self.roster.people[person]) else {
                unplaced.push(quoted(&student.name));
                continue;
            };
            let (row, feedback) = (&sheet.rows[person.row], feedback.get(number).map(String::as_str));
            let cell = row.cell(self.column.index);
            let is_excused = EXCUSED.contains(&&*heading(cell));
            // A zero for handing in nothing must not replace a grade, or go to someone whose work may be there.
            let gets_bare_zero = student.parts.is_empty() && standing.total == Points::ZERO;
            if is_excused || (gets_bare_zero && (person.in_doubt || cell.contains(char::is_alphanumeric))) {
                untouched.push(quoted(&student.name));
                lines.push(Line {
                    person,
                    row,
                    score: None,
                    feedback: feedback.filter(|_| overridden.contains(&number)),
                });
                continue;
            }
            provisional += usize::from(standing.review);
            let maximum = self.column.maximum.filter(|_| self.scales);
            let score = maximum.map_or(standing.total, |maximum| standing.total.rescaled(self.total, maximum));
            if !is_blank(cell) && Points::parse(cell) != Some(score) {
                replaced.push(format!("{} had {}", quoted(&student.name), quoted(cell)));
            } else if is_blank(cell) && !["", "needsgrading", "inprogress"].contains(&&*heading(cell)) {
                words.insert(quoted(cell));
            }
            let score = score.to_string().replace('.', if has_decimal_comma { "," } else { "." });
            lines.push(Line { person, row, score: Some(score), feedback });
        }
        lines.sort_by_key(|line| line.person.row);
        let comments_replaced =
            lines.iter().filter(|line| line.feedback.is_some() && !line.row.cell(self.comments()).is_empty()).count();
        let (ending, bytes) = match self.lms {
            Lms::Canvas => ("csv", canvas::write(sheet, self.column.index, &lines)),
            Lms::Moodle => ("csv", moodle::write(sheet, self.column.index, self.comments(), &lines)),
            Lms::Blackboard => blackboard::write(sheet, self.column.index, &lines),
            Lms::Brightspace => ("csv", brightspace::write(sheet, self.column.index, &lines)),
        };
        let name = format!("{}-upload.{ending}", self.lms.name().to_lowercase());
        let other_scale = self.column.maximum.filter(|&maximum| maximum != self.total && !self.scales);
        let warnings = [
            other_scale.map(|maximum| {
                format!(
                    "the rubric is out of {} and the column is out of {maximum}; \
                     {name} has the rubric's points, and --scale converts them",
                    self.total
                )
            }),
            (!unplaced.is_empty()).then(|| {
                format!(
                    "{name} has no grade for submissions that were not matched to one person: {}",
                    wording::list(&unplaced, 5)
                )
            }),
            (!untouched.is_empty()).then(|| {
                format!(
                    "{name} changes nothing for those who are excused, or who have no files but have a grade, \
                     an attempt or a possible part in an unmatched or group submission: {}",
                    wording::list(&untouched, 5)
                )
            }),
            (!replaced.is_empty()).then(|| {
                format!(
                    "{name} replaces {} in the export: {}",
                    count(replaced.len(), "grade"),
                    wording::list(&replaced, 5)
                )
            }),
            (!words.is_empty()).then(|| {
                format!(
                    "{name} puts grades where the export says {}; check that this excuses no one",
                    wording::list(&words, 5)
                )
            }),
            (comments_replaced > 0)
                .then(|| format!("{name} replaces {} in the export", count(comments_replaced, "comment"))),
            (provisional > 0).then(|| {
                format!("{name} has {} flagged for review; settle them before you upload", count(provisional, "grade"))
            }),
        ];
        Written { name, bytes, warnings: warnings.into_iter().flatten().collect() }
    }

    /// Goes by the numbers that the export already has, and otherwise by its separator.
    fn has_decimal_comma(&self) -> bool {
        let sheet = &self.roster.sheet;
        let mut numbers = sheet
            .rows
            .iter()
            .flat_map(|row| &row.cells)
            .filter(|cell| cell.contains([',', '.']) && Points::parse(cell).is_some());
        numbers.next().map_or(sheet.separator == b';', |number| number.contains(','))
    }
}

/// No grade yet. Blackboard writes "Needs Grading" for an attempt that awaits one.
fn is_blank(cell: &str) -> bool {
    !cell.contains(|c: char| c.is_ascii_digit())
}
