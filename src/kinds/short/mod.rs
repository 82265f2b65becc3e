//! `kind: words`, `distinguish` and `classes`, whose answers are a few words. docs/words.md has their scores.

mod classes;
mod distinguish;
mod examples;
mod listed;
mod task;
mod words;

pub use classes::Classes;
pub use distinguish::Distinguish;
pub use words::Words;
