//! The TA's own decisions, from a CSV that nerode only ever reads.

use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::find::Student;
use crate::find::roster::{columns, heading};
use crate::grade::{Graded, Lateness};
use crate::judge::answer::{Answer, Message, Terms};
use crate::points::{Points, Share, points_or_percent};
use crate::read::syntax::sheet::{Row, Sheet, unguarded};
use crate::rubric::Rubric;
use crate::submission::Submission;
use crate::wording::{self, composed, folded, quoted};

pub const COLUMNS: [&str; 7] = ["student", "problem", "mistake", "score", "comment", "answer", "late"];

/// A line for each fault, with the file and the line.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct InvalidOverrides(String);

struct Override {
    line: u32,
    score: Option<Points>,
    comment: Option<String>,
    /// The id of the file that the decision was made on.
    answer: Option<String>,
    used: AtomicBool,
}

/// What a row decides. No two rows may decide the same.
pub enum Subject {
    Answer { student: usize, problem: usize },
    Mistake(String),
}

/// The file cell by cell, notes and all, so that the index page can hand it back with more rows.
#[derive(Default)]
pub struct Verbatim {
    pub header: Vec<String>,
    /// Where each of `COLUMNS` is.
    pub places: [Option<usize>; COLUMNS.len()],
    pub rows: Vec<(Vec<String>, Option<Subject>)>,
}

#[derive(Default)]
pub struct Overrides {
    pub verbatim: Verbatim,
    file: String,
    by_student: FxHashMap<(usize, usize), Override>,
    by_mistake: FxHashMap<String, (Option<usize>, Written, Override)>,
    waived: FxHashMap<usize, Override>,
    /// From rows that name a student but no problem.
    comments: FxHashMap<usize, Vec<String>>,
}

/// A group's score as written, since a percentage needs the problem and a row may leave that out.
type Written = String;

impl Overrides {
    /// `file` names it in messages.
    pub fn parse(file: &str, bytes: &[u8], rubric: &Rubric, students: &[Student]) -> Result<Self, InvalidOverrides> {
        let sheet = Sheet::parse(bytes, |row| {
            columns(row, &["student", "mistake", "group"]).next().is_some() && row.cells.len() > 1
        });
        let sheet = sheet.map_err(|cause| InvalidOverrides(format!("{file}: {cause}")))?;
        let sheet = sheet.ok_or_else(|| {
            InvalidOverrides(format!("{file}: no header row was found; begin with the line {}", COLUMNS.join(",")))
        })?;
        let mut faults = Vec::new();
        let mut places = [None; COLUMNS.len()];
        for (column, cell) in sheet.header.cells.iter().enumerate().filter(|(_, cell)| !cell.trim().is_empty()) {
            let name = heading(cell);
            let near = wording::nearest(&name, COLUMNS).filter(|near| strsim::osa_distance(near, &name) <= 2);
            match (COLUMNS.iter().position(|known| *known == name || (*known, &*name) == ("mistake", "group")), near) {
                (Some(known), _) if places[known].replace(column).is_some() => {
                    faults.push((sheet.header.line, format!("the column {} appears twice", quoted(cell))))
                }
                (None, Some(_)) => faults.push((sheet.header.line, wording::unknown("column", cell, &COLUMNS))),
                // Other columns are the TA's own notes.
                _ => {}
            }
        }
        if let Some(column) = columns(&sheet.header, &["points", "grade", "mark", "marks", "newscore"]).next()
            && columns(&sheet.header, &["score"]).next().is_none()
        {
            let name = quoted(sheet.header.cell(column));
            faults.push((sheet.header.line, format!("the column {name} would not be read; call it \"score\"")));
        }
        // Other columns are notes, but a waiver in one is a decision that would be lost.
        let is_waiver = |cell: &str| ["waive", "waived"].contains(&&*cell.to_lowercase());
        for column in
            (0..sheet.header.cells.len()).filter(|column| !places.contains(&Some(*column)) && places[6].is_none())
        {
            if let Some(row) = sheet.rows.iter().find(|row| is_waiver(row.cell(column))) {
                let name = quoted(sheet.header.cell(column));
                faults.push((
                    row.line,
                    format!("this waiver in the column {name} would not be read; call that column \"late\""),
                ));
            }
        }
        let verbatim = Verbatim { header: sheet.header.cells.clone(), places, rows: Vec::new() };
        let mut overrides = Self { file: file.into(), verbatim, ..Self::default() };
        let names = Names::new(students);
        for row in &sheet.rows {
            let outcome = match sheet.overflows(row) {
                true => {
                    Err("this row has more cells than the header; put a comment or score that holds a comma in quotes"
                        .into())
                }
                false => overrides.add(row, places, rubric, &names),
            };
            match outcome {
                Ok(subject) => overrides.verbatim.rows.push((row.cells.clone(), subject)),
                Err(fault) => faults.push((row.line, fault)),
            }
        }
        overrides.refuse(faults).map(|()| overrides)
    }

    fn refuse(&self, mut faults: Vec<(u32, String)>) -> Result<(), InvalidOverrides> {
        faults.sort();
        let lines: Vec<_> = faults.iter().map(|(line, fault)| format!("{}:{line}: {fault}", self.file)).collect();
        if lines.is_empty() { Ok(()) } else { Err(InvalidOverrides(lines.join("\n"))) }
    }

    fn add(
        &mut self,
        row: &Row,
        places: [Option<usize>; 7],
        rubric: &Rubric,
        names: &Names,
    ) -> Result<Option<Subject>, String> {
        let [student, problem, mistake, score, comment, answer, late] = places.map(|place| unguarded(row.cell(place)));
        let some = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        let decision = |score| Override {
            line: row.line,
            score,
            comment: some(comment),
            answer: some(&answer.to_lowercase()),
            used: AtomicBool::new(false),
        };
        let twice = |earlier: Override| Err(format!("line {} decides this already; keep one of the two", earlier.line));
        let problem = match problem {
            "" => (rubric.problems.len() == 1 && (late.is_empty() || !score.is_empty())).then_some(0),
            id => Some(rubric.find(id).map_err(|unknown| unknown.to_string())?),
        };
        if student.is_empty() == mistake.is_empty() {
            return Err("fill in either \"student\" or \"mistake\"".into());
        } else if score.is_empty() && comment.is_empty() && late.is_empty() {
            return Err("this row has no score, comment or late waiver".into());
        } else if !late.is_empty() {
            if !["waive", "waived"].contains(&&*late.to_lowercase()) || student.is_empty() {
                return Err("\"late\" takes the word waive, on a student's row".into());
            }
            self.waived.insert(names.find(student)?, decision(None));
        }
        if problem.is_none() && score.is_empty() && !student.is_empty() {
            self.comments.entry(names.find(student)?).or_default().extend(some(comment));
            return Ok(None);
        }
        if student.is_empty() {
            // Without a problem, the score is checked against each problem when it is applied.
            let most = rubric.problems.iter().map(|problem| problem.settings.points).max().unwrap_or_default();
            parse_score(score, problem.map_or(most, |problem| rubric.problems[problem].settings.points))?;
            return self
                .by_mistake
                .insert(mistake.to_lowercase(), (problem, score.into(), decision(None)))
                .map_or(Ok(Some(Subject::Mistake(mistake.to_lowercase()))), |(.., earlier)| twice(earlier));
        }
        let problem = problem.ok_or("this row needs a problem")?;
        let decision = decision(parse_score(score, rubric.problems[problem].settings.points)?);
        let student = names.find(student)?;
        self.by_student
            .insert((student, problem), decision)
            .map_or(Ok(Some(Subject::Answer { student, problem })), twice)
    }

    /// For each student's own row: the student, the problem, and a key that changes when the row does.
    pub fn student_rows(&self) -> Vec<(usize, usize, String)> {
        let key = |row: &Override| {
            format!(
                "{}|{}",
                row.score.map(|score| score.to_string()).unwrap_or_default(),
                row.comment.as_deref().unwrap_or_default()
            )
        };
        self.by_student.iter().map(|(&(student, problem), row)| (student, problem, key(row))).collect()
    }

    /// The students whom a row names, with a problem or without.
    pub fn students(&self) -> FxHashSet<usize> {
        self.by_student.keys().map(|(student, _)| *student).chain(self.comments.keys().copied()).collect()
    }

    /// Says which answer a row was made for, unless the row says so itself.
    pub fn remember(&mut self, student: usize, problem: usize, answer: String) {
        if let Some(row) = self.by_student.get_mut(&(student, problem)) {
            row.answer.get_or_insert(answer);
        }
    }

    /// The answer that a row was made for, if that is known.
    pub fn made_for(&self, student: usize, problem: usize) -> Option<&str> {
        self.by_student.get(&(student, problem))?.answer.as_deref()
    }

    /// A student's own row comes after their group's, so it wins. Returns warnings.
    pub fn apply(&self, student: usize, submission: &Submission, graded: &mut Graded, rubric: &Rubric) -> Vec<String> {
        let mut warnings = Vec::new();
        for (problem, answer) in graded.answers.iter_mut().enumerate() {
            let points = rubric.problems[problem].settings.points;
            let group = answer
                .mistake()
                .and_then(|id| self.by_mistake.get(id.as_str()))
                .filter(|(named, ..)| named.is_none_or(|named| named == problem));
            if let Some((_, written, row)) = group
                && let Ok(score) = parse_score(written, points)
            {
                row.decide_for_group(score, points, answer);
            }
            if let Some(row) = self.by_student.get(&(student, problem)) {
                row.decide(answer);
                if row.answer.as_deref().is_some_and(|then| then != content_id(answer)) {
                    answer.doubt(Message::new("The answer has changed since the staff's override was written."));
                    let advice = format!("if the row still holds, put {} in its \"answer\" column", content_id(answer));
                    warnings.push(format!(
                        "{}:{}: the answer has changed since this override was written; it was applied, and {advice}",
                        self.file, row.line
                    ));
                }
            }
        }
        graded.comments = self.comments.get(&student).cloned().unwrap_or_default();
        if let Some(policy) = rubric.late.as_ref() {
            graded.lateness = Lateness::of(policy, submission, &graded.answers);
        }
        if let Some((row, lateness)) = self.waived.get(&student).zip(graded.lateness.as_mut()) {
            row.used.store(true, Ordering::Relaxed);
            lateness.waive();
        }
        warnings
    }

    /// After the whole class: an error for each row that matched nothing.
    pub fn check_all_used(&self) -> Result<(), InvalidOverrides> {
        let is_unused = |row: &Override| !row.used.load(Ordering::Relaxed);
        let groups = self.by_mistake.iter().filter(|(_, (.., row))| is_unused(row));
        let groups = groups.map(|(id, (.., row))| {
            (
                row.line,
                format!(
                    "no answer to that problem, worth that score, has the mistake {}; see mistakes.csv, \
                     and correct or delete the row",
                    quoted(id)
                ),
            )
        });
        let waivers =
            self.waived.values().filter(|row| is_unused(row)).map(|row| {
                (row.line, "this student has no late penalty to waive; correct or delete the row".to_owned())
            });
        self.refuse(groups.chain(waivers).collect())
    }
}

/// What the `answer` column holds for this answer.
pub fn content_id(answer: &Answer) -> &str {
    answer.content.as_ref().map_or("none", |id| id.as_str())
}

impl Override {
    fn decide(&self, answer: &mut Answer) {
        self.add_comment(&mut answer.comments);
        if let Some(score) = self.score {
            // A person has looked, so the answer no longer asks for one.
            (answer.score, answer.review, answer.reason) = (score, false, "Score set by the course staff.".into());
            answer.messages.retain(|message| !message.is_about_score);
            answer.is_scored_by_hand = true;
        }
    }

    /// Whoever scores a group has judged its language, and has seen no member's other faults or doubts.
    fn decide_for_group(&self, score: Option<Points>, points: Points, answer: &mut Answer) {
        self.add_comment(&mut answer.comments);
        let Some(score) = score else { return };
        let Terms { kept, lost } = answer.terms;
        answer.score = if kept == Share::ALL { score } else { score.times(kept).rounded(Points::HUNDREDTH) };
        answer.score = answer.score.min(points.less(lost));
        answer.reason = match answer.score < score {
            true => format!(
                "The course staff set {score} for this mistake, and the answer's other faults leave {}.",
                answer.score
            ),
            false => "Score set by the course staff.".into(),
        };
        answer.messages.retain(|message| !message.is_about_score);
        answer.review = answer.messages.iter().any(|message| message.is_doubt);
    }

    fn add_comment(&self, comments: &mut Vec<String>) {
        self.used.store(true, Ordering::Relaxed);
        let new = self.comment.clone().filter(|comment| !comments.contains(comment));
        comments.extend(new);
    }
}

fn parse_score(text: &str, points: Points) -> Result<Option<Points>, String> {
    match points_or_percent(text, points) {
        _ if text.is_empty() => Ok(None),
        Some(score) if score <= points => Ok(Some(score)),
        _ => Err(format!("the score {} is not a number from 0 to {points} or a percentage", quoted(text))),
    }
}

/// Finds students by name as the gradebook has it, then by name in any case, then by id or by the roster's name.
struct Names<'a> {
    students: &'a [Student],
    loose: FxHashMap<String, Vec<usize>>,
}

impl<'a> Names<'a> {
    fn new(students: &'a [Student]) -> Self {
        let mut loose = FxHashMap::<_, Vec<_>>::default();
        for (number, student) in students.iter().enumerate() {
            let mut keys: Vec<_> = [&student.name]
                .into_iter()
                .chain(&student.id)
                .chain(&student.aliases)
                .map(|key| Self::key(key))
                .collect();
            keys.sort_unstable();
            keys.dedup();
            keys.into_iter().for_each(|key| loose.entry(key).or_default().push(number));
        }
        Self { students, loose }
    }

    /// Spreadsheets drop leading zeros.
    fn key(text: &str) -> String {
        folded(text).split_whitespace().collect::<Vec<_>>().join(" ").trim_start_matches('0').into()
    }

    fn find(&self, name: &str) -> Result<usize, String> {
        let exact = self.students.binary_search_by(|student| student.name.as_str().cmp(&composed(name)));
        exact.or_else(|_| match self.loose.get(&Self::key(name)).map(Vec::as_slice) {
            Some(&[only]) => Ok(only),
            Some(_) => Err(format!("{} fits several students; copy the name from gradebook.csv", quoted(name))),
            None => Err(format!(
                "no student is called {}{}",
                quoted(name),
                wording::suggestion(name, self.students.iter().map(|student| student.name.as_str()))
            )),
        })
    }
}
