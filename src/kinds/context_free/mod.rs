//! `kind: cfg` and `kind: pda`. docs/context-free.md says how far an answer is checked, and how it is scored.

mod explain;
mod judge;
mod mend;
mod problem;
mod requirements;
pub mod show;
mod verdict;

use self::problem::Problem;
use super::language_key::{self, ACCEPT_BY, STACK_START};
use super::requirements::{REQUIRE, UP_TO};
use super::whole::Whole;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::read::{Model, Notes};

pub use explain::{account, how_far};
pub use mend::mend;

pub struct Cfg;
pub struct Pda;

fn keys() -> Vec<Key> {
    [language_key::KEYS, &[REQUIRE, UP_TO, ACCEPT_BY, STACK_START]].concat()
}

impl Kind for Cfg {
    fn name(&self) -> &'static str {
        "cfg"
    }

    fn keys(&self) -> Vec<Key> {
        keys()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        Some(Box::new(Whole(Problem::load(Model::Grammar, source, notes)?)))
    }
}

impl Kind for Pda {
    fn name(&self) -> &'static str {
        "pda"
    }

    fn keys(&self) -> Vec<Key> {
        keys()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        Some(Box::new(Whole(Problem::load(Model::Pushdown, source, notes)?)))
    }
}

#[cfg(test)]
mod tests;
