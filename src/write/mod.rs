//! Every output. Each format turns the same results into bytes; only `folder` touches the disk.

pub mod changes;
pub mod check;
pub mod determinization;
pub mod diagram;
pub mod feedback;
pub mod folder;
pub mod grammar;
pub mod lms;
pub mod machine;
mod markup;
pub mod pages;
pub mod results;
pub mod sheets;
pub mod sketch;
pub mod steps;
pub mod summary;
pub mod template;
pub mod zip;

use crate::class::tally::{Mistake, Tally};
use crate::find::Student;
use crate::rubric::Rubric;

/// The class once everyone is graded.
pub struct GradedClass<'a> {
    pub rubric: &'a Rubric,
    pub students: &'a [Student],
    pub tally: &'a Tally,
    /// For each problem, the largest group first.
    pub mistakes: Vec<Vec<&'a Mistake>>,
    /// Files that belong to no student.
    pub strays: &'a [String],
    pub warnings: Vec<String>,
}
