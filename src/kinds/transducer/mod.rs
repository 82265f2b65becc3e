//! `kind: mealy` and `kind: moore`, which are decided exactly. docs/transducers.md has their keys and scores.

pub mod explain;
mod mend;
mod problem;

use self::problem::{FIRST_OUTPUT, Problem};
use super::requirements::{DEDUCTIONS, REQUIRE};
use super::whole::Whole;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::read::{Model, Notes};

pub use mend::mend;

pub struct Mealy;
pub struct Moore;

const KEYS: &[Key] = &[Key::secret("reference"), Key::setting("alphabet"), DEDUCTIONS, REQUIRE, FIRST_OUTPUT];

impl Kind for Mealy {
    fn name(&self) -> &'static str {
        "mealy"
    }

    fn keys(&self) -> Vec<Key> {
        KEYS.into()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        Some(Box::new(Whole(Problem::load(Model::Mealy, source, notes)?)))
    }
}

impl Kind for Moore {
    fn name(&self) -> &'static str {
        "moore"
    }

    fn keys(&self) -> Vec<Key> {
        KEYS.into()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        Some(Box::new(Whole(Problem::load(Model::Moore, source, notes)?)))
    }
}
