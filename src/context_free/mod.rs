//! Context-free grammars, pushdown automata and the algorithms on them. Nothing here does I/O or knows of grades.

pub mod ambiguity;
pub mod binary;
mod chart;
pub mod components;
pub mod convert;
pub mod cyk;
pub mod derivation;
pub mod forms;
pub mod grammar;
pub mod membership;
pub mod pda;
pub mod proof;
#[cfg(test)]
pub mod random;
pub mod regular;
pub mod repair;
pub mod run;
pub mod sampling;
pub mod shortest;
mod trees;
mod triples;
pub mod words;
pub mod written;

#[cfg(test)]
mod tests;
