//! The states of a machine with a stack, a tape or an output, as its author named and drew them.

use std::collections::BTreeMap;

use super::StateId;
use super::machine::Point;
use super::names::Names;

#[derive(Clone, Debug)]
pub struct States {
    pub names: Names,
    pub start: StateId,
    pub accepting: Vec<bool>,
    /// One for each state, or none at all. y grows downward.
    pub positions: Vec<Point>,
}

impl States {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.len())
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }
}

/// A machine as a picture: an arrow for each move as it was written, with its label.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub states: States,
    pub arrows: Vec<(StateId, StateId, String)>,
}

impl Drawing {
    /// The labels between each two states.
    pub fn merged(&self) -> BTreeMap<(StateId, StateId), Vec<&str>> {
        let mut merged = BTreeMap::<_, Vec<&str>>::new();
        self.arrows.iter().for_each(|(from, to, label)| merged.entry((*from, *to)).or_default().push(label));
        merged
    }
}
