//! The fewest edits that make a wrong answer right, in the form in which it was written.

mod arrow;
mod dfa;
mod edit;
pub mod expression;
pub mod idea;
mod nfa;
mod order;
pub mod sample;

pub use arrow::one_stroke;
pub use dfa::{repair_dfa, repair_within, without_blank_states};
#[cfg(test)]
pub use edit::applied;
pub use edit::{Edit, Repair};
pub use nfa::repair_nfa;
