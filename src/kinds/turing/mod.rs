//! `kind: tm`. docs/turing-machines.md says how far an answer is checked, and how it is scored.

pub mod cases;
pub mod explain;
mod judge;
mod mend;
mod problem;
mod seal;
pub mod trial;

use self::problem::{KEYS, Problem};
use super::language_key;
use super::whole::Whole;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::read::Notes;

pub use mend::mend;

pub struct Tm;

impl Kind for Tm {
    fn name(&self) -> &'static str {
        "tm"
    }

    fn keys(&self) -> Vec<Key> {
        [language_key::KEYS, KEYS].concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        Some(Box::new(Whole(Problem::load(source, notes)?)))
    }
}
