//! The reports of `check`, one file per reader. None holds more than the feedback level allows.

pub mod github;
mod gradescope;
mod junit;
mod prairielearn;
mod text;

use crate::grade::Unmatched;
use crate::judge::{Answer, Status};
use crate::points::Points;
use crate::rubric::{Problem, Rubric};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Github,
    Junit,
    Gradescope,
    Prairielearn,
}

pub struct Report<'a> {
    pub rubric: &'a Rubric,
    pub student: &'a str,
    pub answers: Vec<(&'a Problem, Answer)>,
    pub unmatched: Vec<Unmatched>,
    /// Single files were named, so a problem without one was not asked about.
    pub excuses_missing: bool,
}

impl Report<'_> {
    fn is_skipped(&self, answer: &Answer) -> bool {
        self.excuses_missing && answer.status == Status::Missing
    }

    fn checked(&self) -> impl Iterator<Item = &(&Problem, Answer)> {
        self.answers.iter().filter(|(_, answer)| !self.is_skipped(answer))
    }

    pub fn is_all_right(&self) -> bool {
        self.checked().all(|(_, answer)| answer.flawless)
    }

    fn score(&self) -> Points {
        self.answers.iter().map(|(_, answer)| answer.score).sum()
    }

    fn points(&self) -> Points {
        self.answers.iter().map(|(problem, _)| problem.settings.points).sum()
    }

    /// `2 of 3 right`
    fn tally(&self) -> String {
        format!("{} of {} right", self.checked().filter(|(_, answer)| answer.flawless).count(), self.checked().count())
    }

    /// A line for each file that was not checked.
    fn unmatched_lines(&self) -> impl Iterator<Item = String> {
        self.unmatched.iter().take(20).map(|file| {
            crate::wording::printable(&format!("{} matches no problem: {}", file.path, file.suggestion)).into_owned()
        })
    }

    /// `Format::Text` has colour codes, which the terminal layer removes where they are not wanted.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::render(self),
            Format::Json => {
                let mut out = Vec::new();
                self.answers.iter().for_each(|(problem, answer)| {
                    super::results::line(&mut out, self.student, problem, answer, problem.settings.feedback)
                });
                String::from_utf8_lossy(&out).into_owned()
            }
            Format::Github => github::annotations(self),
            Format::Junit => junit::render(self),
            Format::Gradescope => gradescope::render(self),
            Format::Prairielearn => prairielearn::render(self),
        }
    }
}
