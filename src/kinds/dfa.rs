//! `kind: dfa`: a DFA for the language, perhaps complete, minimal or small.

use super::regular::{self, Problem, Rules, Wanted};
use super::requirements::REQUIRE;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::read::Notes;

pub struct Dfa;

impl Kind for Dfa {
    fn name(&self) -> &'static str {
        "dfa"
    }

    fn keys(&self) -> Vec<Key> {
        [regular::KEYS, &[REQUIRE, regular::MAX_STATES]].concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let rules =
            Rules::read(Wanted::Dfa, source, notes).with_requirements(source, notes).with_max_states(source, notes);
        Some(Box::new(Problem::load(source, rules, notes)?))
    }
}
