//! Work on a given grammar: derivations, and CYK tables. docs/parsing.md has the notations.

pub mod cyk;
pub mod derivations;
