//! Grades the class in parallel and streams its rows out in order.
//!
//! Students go in batches, and batches in rounds. One round is written while the next is graded, so memory
//! holds two rounds of results whatever the class's size, and the bytes do not depend on the threads.

use rayon::prelude::*;

use crate::class::origin::Traits;
use crate::class::overrides::Overrides;
use crate::class::tally::Tally;
use crate::cli::outcome::Failure;
use crate::cli::terminal;
use crate::find::Student;
use crate::find::roster::Roster;
use crate::grade::{Graded, Grader};
use crate::judge::Feedback;
use crate::write::folder::Folder;
use crate::write::pages::review::{self, Flagged};
use crate::write::sheets::{self, Rows};
use crate::write::{feedback, pages, results};

const BATCHES_PER_THREAD: usize = 32;
const MOST_STUDENTS_PER_BATCH: usize = 16;

pub struct Pipeline<'a> {
    pub grader: &'a Grader<'a>,
    pub students: &'a [Student],
    pub roster: Option<&'a Roster>,
    pub overrides: &'a Overrides,
    pub folder: &'a Folder,
    /// `None` when there are to be no reports.
    pub page_names: Option<&'a [String]>,
    pub keeps_feedback: bool,
    pub seeks_origin: bool,
}

/// What is still needed once a student's rows are written.
#[derive(Default)]
pub struct Kept {
    pub tally: Tally,
    pub traits: Traits,
    /// Each student's feedback as text, if `keeps_feedback`.
    pub feedback: Vec<String>,
    /// The first of the flagged answers, for the index page.
    pub flagged: Vec<Flagged>,
}

struct Batch {
    /// For the gradebook, the details and the results.
    rows: [Vec<u8>; 3],
    kept: Kept,
}

impl Pipeline<'_> {
    pub fn run(&self) -> Result<Kept, Failure> {
        let (folder, count) = (self.folder, self.students.len());
        let mut streams =
            [folder.create(sheets::GRADEBOOK)?, folder.create(sheets::DETAILS)?, folder.create(results::FILE)?];
        let mut kept = Kept::default();
        let mut write = |batches: Vec<Batch>| {
            batches.into_iter().try_for_each(|batch| {
                kept.tally.append(batch.kept.tally);
                kept.traits.append(batch.kept.traits);
                kept.feedback.extend(batch.kept.feedback);
                kept.flagged.extend(batch.kept.flagged.into_iter().take(review::MOST_FLAGGED - kept.flagged.len()));
                streams.iter_mut().zip(&batch.rows).try_for_each(|(stream, rows)| folder.append(stream, rows))
            })
        };
        let per_round = BATCHES_PER_THREAD * rayon::current_num_threads();
        let size = (count / per_round).clamp(1, MOST_STUDENTS_PER_BATCH);
        let firsts: Vec<_> = (0..count).step_by(size).collect();
        let progress = terminal::progress(count);
        let headers = [sheets::gradebook_header(self.grader.rubric), sheets::details_header(), Vec::new()];
        let mut waiting = vec![Batch { rows: headers, kept: Kept::default() }];
        for round in firsts.chunks(per_round) {
            let grade = |&first: &usize| {
                self.batch(first..count.min(first + size)).inspect(|_| progress.inc(size.min(count - first) as u64))
            };
            let (written, graded) = rayon::join(
                || write(waiting),
                || round.par_iter().with_max_len(1).map(grade).collect::<Result<_, Failure>>(),
            );
            written?;
            waiting = graded?;
        }
        write(waiting)?;
        streams.into_iter().for_each(|stream| folder.close(stream));
        Ok(kept)
    }

    /// One student's results with the overrides applied, and the warnings about those.
    pub fn grade(&self, student: usize) -> (Graded, Vec<String>) {
        let rubric = self.grader.rubric;
        let submission = self.students[student].submission(&rubric.limits, &[]);
        let mut graded = self.grader.grade(&submission);
        let warnings = self.overrides.apply(student, &submission, &mut graded, rubric);
        (graded, warnings)
    }

    fn batch(&self, numbers: std::ops::Range<usize>) -> Result<Batch, Failure> {
        let rubric = self.grader.rubric;
        let (mut gradebook, mut details, mut lines) =
            (Rows::default(), Rows::default(), Vec::with_capacity(numbers.len() * rubric.problems.len() * 600));
        let mut kept = Kept::default();
        for (number, student) in numbers.clone().zip(&self.students[numbers]) {
            let (graded, warnings) = self.grade(number);
            kept.tally.warnings.extend(warnings);
            sheets::gradebook_row(&mut gradebook, rubric, self.roster, student, &graded);
            sheets::details_rows(&mut details, rubric, student, &graded);
            for (problem, answer) in rubric.problems.iter().zip(&graded.answers) {
                results::line(&mut lines, &student.name, problem, answer, Feedback::Repair);
            }
            let text = std::cell::LazyCell::new(|| feedback::text(rubric, &student.name, &graded));
            if let Some(names) = self.page_names {
                let name = format!("{}/{}", pages::FOLDER, names[number]);
                self.folder.write(
                    &format!("{name}.html"),
                    pages::student::render(rubric, &student.name, &graded).as_bytes(),
                )?;
                self.folder.write(&format!("{name}.txt"), text.as_bytes())?;
                kept.flagged.extend(Flagged::all_of(number, &graded));
            }
            kept.feedback.extend(self.keeps_feedback.then(|| text.clone()));
            drop(text);
            if self.seeks_origin {
                kept.traits.add(number, &graded, rubric);
            }
            kept.tally.add(number, student, graded, self.page_names.is_some());
        }
        Ok(Batch { rows: [gradebook.into_bytes(), details.into_bytes(), lines], kept })
    }
}
