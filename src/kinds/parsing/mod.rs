//! `kind: derivation`, `ambiguity` and `cyk`: work on a given grammar.

use crate::judge::kind::Kind;

pub const KINDS: &[&dyn Kind] = &[];
