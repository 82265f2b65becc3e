//! What the kinds share whose answer describes a regular language: the reference, the verdict, credit and feedback.

mod closeness;
mod explain;
mod file;
mod findings;
mod hint;
mod key;
mod language;
mod matched;
mod mend;
pub mod path;
mod problem;
mod reference;
mod rules;
pub mod score;
pub mod sheet;
pub mod structure;
mod task;
mod underline;

pub use findings::Findings;
pub use key::Reference;
pub use problem::Problem;
pub use reference::{check_agreement, check_examples, key, written};
pub use rules::{DeadState, KEYS, MAX_STATES, Rules, Wanted};

#[cfg(all(test, feature = "cli"))]
pub mod tests;
