//! Work on a given grammar: derivations, and CYK tables. docs/parsing.md has the notations.

mod columns;
pub mod cyk;
pub mod derivations;
