//! From a student's files to a result for each problem. Nothing here knows one kind of problem from another.

mod choose;
mod documents;
mod graded;
mod grader;
mod late;
mod section;
mod unmatched;

pub use graded::{Graded, Unmatched};
pub use grader::Grader;
pub use late::Lateness;
