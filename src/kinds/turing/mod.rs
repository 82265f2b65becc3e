//! `kind: tm`: a Turing machine that accepts a language or computes a function.

use crate::judge::kind::Kind;

pub const KINDS: &[&dyn Kind] = &[];
