//! One module for each kind of problem. To add one, write its module and list it here.

mod dfa;
mod minimize;
mod nfa;
mod regex;
pub mod regular;

use crate::judge::kind::Kind;

/// The first is the default.
pub const KINDS: &[&dyn Kind] = &[&dfa::Dfa, &nfa::Nfa, &regex::Regex, &minimize::Minimize];
