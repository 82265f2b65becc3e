//! One module for each kind of problem. To add one, write its module and list it here.

mod determinize;
mod dfa;
mod language_key;
mod minimize;
mod nfa;
mod parsing;
mod regex;
pub mod regular;
mod requirements;
mod short;
pub mod transducer;
pub mod turing;

use crate::judge::kind::Kind;

/// The first is the default.
pub fn all() -> impl Iterator<Item = &'static dyn Kind> + Clone {
    const REGULAR: &[&dyn Kind] = &[
        &dfa::Dfa,
        &nfa::Nfa,
        &regex::Regex,
        &minimize::Minimize,
        &short::Words,
        &short::Distinguish,
        &short::Classes,
    ];
    [REGULAR, determinize::KINDS, parsing::KINDS, turing::KINDS, transducer::KINDS].into_iter().flatten().copied()
}
