//! `kind: mealy` and `moore`: machines with output.

use crate::judge::kind::Kind;

pub const KINDS: &[&dyn Kind] = &[];
