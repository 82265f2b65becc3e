//! The reports of `check`, one file per reader. None holds more than the feedback level allows.

pub mod github;
mod gradescope;
mod junit;
mod prairielearn;
mod report;
mod text;

pub use report::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Github,
    Junit,
    Gradescope,
    Prairielearn,
}

impl Report<'_> {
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
