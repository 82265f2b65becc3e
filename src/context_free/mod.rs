//! Context-free grammars, pushdown automata and the algorithms on them. Nothing here does I/O or knows of grades.

pub mod binary;
mod chart;
mod components;
pub mod cyk;
pub mod derivation;
pub mod grammar;
pub mod membership;
pub mod pda;
pub mod regular;
pub mod sampling;
pub mod shortest;
mod trees;
pub mod triples;
pub mod words;
