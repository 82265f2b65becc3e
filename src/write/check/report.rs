//! What `check` found, before it takes a format.

use crate::grade::Unmatched;
use crate::judge::{Answer, Status};
use crate::points::Points;
use crate::rubric::{Problem, Rubric};

pub struct Report<'a> {
    pub rubric: &'a Rubric,
    pub student: &'a str,
    pub answers: Vec<(&'a Problem, Answer)>,
    pub unmatched: Vec<Unmatched>,
    /// Single files were named, so a problem without one was not asked about.
    pub excuses_missing: bool,
}

impl Report<'_> {
    pub(super) fn is_skipped(&self, answer: &Answer) -> bool {
        self.excuses_missing && answer.status == Status::Missing
    }

    pub(super) fn checked(&self) -> impl Iterator<Item = &(&Problem, Answer)> {
        self.answers.iter().filter(|(_, answer)| !self.is_skipped(answer))
    }

    pub fn is_all_right(&self) -> bool {
        self.checked().all(|(_, answer)| answer.flawless)
    }

    pub(super) fn score(&self) -> Points {
        self.answers.iter().map(|(_, answer)| answer.score).sum()
    }

    pub(super) fn points(&self) -> Points {
        self.answers.iter().map(|(problem, _)| problem.settings.points).sum()
    }

    /// `2 of 3 right`
    pub(super) fn tally(&self) -> String {
        format!("{} of {} right", self.checked().filter(|(_, answer)| answer.flawless).count(), self.checked().count())
    }

    /// A line for each file that was not checked.
    pub(super) fn unmatched_lines(&self) -> impl Iterator<Item = String> {
        self.unmatched.iter().take(20).map(|file| {
            crate::wording::printable(&format!("{} matches no problem: {}", file.path, file.suggestion)).into_owned()
        })
    }
}
