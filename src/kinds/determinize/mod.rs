//! `kind: determinize`: the subset construction.

use crate::judge::kind::Kind;

pub const KINDS: &[&dyn Kind] = &[];
