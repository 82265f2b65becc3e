//! Context-free grammars, pushdown automata and the algorithms on them. Nothing here does I/O or knows of grades.

pub mod cyk;
pub mod derivation;
pub mod grammar;
pub mod pda;
