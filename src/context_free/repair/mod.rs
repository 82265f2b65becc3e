//! The fewest changes to rules or moves that make a grammar or a pushdown automaton right.

mod moves;
mod rules;
mod search;
mod slips;
mod toward;

pub use moves::repair_pda;
pub use rules::repair_grammar;
pub use search::{Change, Repair};
