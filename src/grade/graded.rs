//! The results of one student.

use super::late::Lateness;
use crate::judge::Answer;
use crate::points::Points;

/// Everything about one student.
pub struct Graded {
    /// In the rubric's order.
    pub answers: Vec<Answer>,
    pub unmatched: Vec<Unmatched>,
    pub lateness: Option<Lateness>,
    /// The TA's words on the submission as a whole.
    pub comments: Vec<String>,
}

/// A file that was not graded.
pub struct Unmatched {
    pub path: String,
    pub suggestion: String,
    /// Nobody needs a warning about it: it is a plain README, or its problem's result already speaks of it.
    pub is_routine: bool,
}

impl Graded {
    pub fn late_penalty(&self) -> Points {
        let earned: Points = self.answers.iter().map(|answer| answer.score).sum();
        self.lateness
            .as_ref()
            .map_or(Points::ZERO, |late| earned.times(late.cost).rounded(Points::HUNDREDTH).min(earned))
    }

    pub fn total(&self) -> Points {
        self.answers.iter().map(|answer| answer.score).sum::<Points>().less(self.late_penalty())
    }

    pub fn needs_review(&self) -> bool {
        self.answers.iter().any(|answer| answer.review) || self.lateness.as_ref().is_some_and(|late| late.review)
    }
}
