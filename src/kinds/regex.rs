//! `kind: regex`: a regular expression for the language.

use super::regular::{self, Problem, Rules, Wanted};
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::read::Notes;

pub struct Regex;

impl Kind for Regex {
    fn name(&self) -> &'static str {
        "regex"
    }

    fn keys(&self) -> Vec<Key> {
        regular::KEYS.to_vec()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let rules = Rules::read(Wanted::Expression, source, notes);
        Some(Box::new(Problem::load(source, rules, notes)?))
    }
}
