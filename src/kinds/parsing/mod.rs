//! `kind: derivation`, `ambiguity` and `cyk`, which are work on a given grammar. docs/parsing.md has their scores.

mod ambiguity;
mod cyk;
mod derivation;
mod question;
mod steps;

pub use ambiguity::Ambiguity;
pub use cyk::Cyk;
pub use derivation::Derivation;
