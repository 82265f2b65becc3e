//! The rubric: problems, and how to score them. Loading checks all of it.

mod keys;
pub mod late;
mod load;
mod problems;
pub mod sealing;

pub use load::InvalidRubric;
pub use problems::{Problem, RESERVED_IDS, Rubric};
