//! `kind: nfa`: any finite automaton for the language, perhaps a small one.

use super::regular::{self, Problem, Rules, Wanted};
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::read::Notes;

pub struct Nfa;

impl Kind for Nfa {
    fn name(&self) -> &'static str {
        "nfa"
    }

    fn keys(&self) -> Vec<Key> {
        [regular::KEYS, &[regular::MAX_STATES]].concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let rules = Rules::read(Wanted::Automaton, source, notes).with_max_states(source, notes);
        Some(Box::new(Problem::load(source, rules, notes)?))
    }
}
