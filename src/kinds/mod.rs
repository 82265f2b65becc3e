//! One module for each kind of problem. To add one, write its module and list it here.

pub mod context_free;
mod credit;
mod determinize;
mod dfa;
mod given;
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
mod whole;

use crate::judge::kind::Kind;

/// The first is the default.
pub const KINDS: &[&dyn Kind] = &[
    &dfa::Dfa,
    &nfa::Nfa,
    &regex::Regex,
    &minimize::Minimize,
    &determinize::Determinize,
    &short::Words,
    &short::Distinguish,
    &short::Classes,
    &context_free::Cfg,
    &context_free::Pda,
    &parsing::Derivation,
    &parsing::Ambiguity,
    &parsing::Cyk,
    &turing::Tm,
    &transducer::Mealy,
    &transducer::Moore,
];
