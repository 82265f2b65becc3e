//! A rubric once it is loaded.

use super::late::LatePolicy;
use crate::judge::Settings;
use crate::judge::kind::Task;
use crate::limits::Limits;
use crate::matching::spelling;
use crate::points::Points;
use crate::wording;

/// The gradebook's own columns, which a problem's column must not be confused with.
pub const RESERVED_IDS: &[&str] =
    &["student", "total", "out_of", "late_penalty", "review", "student_id", "roster_name", "notes"];

pub struct Rubric {
    pub title: String,
    pub problems: Vec<Problem>,
    pub late: Option<LatePolicy>,
    pub limits: Limits,
    pub warnings: Vec<String>,
    /// The reference files, as the rubric names them.
    pub reference_files: Vec<String>,
    /// The ids of the problems that its seal cannot check.
    pub left_out: Vec<String>,
    /// What the rubric says besides its answers, for a seal to pass on.
    pub(super) public: serde_json::Value,
}

pub struct Problem {
    pub id: String,
    #[cfg(page)]
    pub kind: &'static str,
    pub prompt: Option<String>,
    /// What it is called in a document, if not by its id.
    pub headings: Vec<String>,
    pub files: Vec<globset::GlobMatcher>,
    pub settings: Settings,
    pub task: Box<dyn Task>,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct UnknownProblem(String);

impl Rubric {
    pub fn total(&self) -> Points {
        self.problems.iter().map(|problem| problem.settings.points).sum()
    }

    pub fn is_sealed(&self) -> bool {
        self.problems.iter().any(|problem| problem.task.is_sealed())
    }

    /// Whether it holds no answer at all.
    pub fn is_wholly_sealed(&self) -> bool {
        self.problems.iter().all(|problem| problem.task.is_sealed())
    }

    /// The number of the problem with this id, however it is spelled.
    pub fn find(&self, id: &str) -> Result<usize, UnknownProblem> {
        let ids: Vec<_> = self.problems.iter().map(|problem| problem.id.as_str()).collect();
        ids.iter()
            .position(|known| spelling(known) == spelling(id))
            .ok_or_else(|| UnknownProblem(wording::unknown("problem", id, &ids)))
    }
}
