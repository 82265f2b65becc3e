//! An edit to a machine, and a repair made of edits.

use crate::automata::dfa::PartialDfa;
use crate::automata::{StateId, SymbolId};

/// States past the machine's own are the added ones, in the order of their `AddState` edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Replaces the move to `was` by one to `to`. Without `was` it adds a move, without `to` it removes one.
    Redirect {
        state: StateId,
        symbol: SymbolId,
        was: Option<StateId>,
        to: Option<StateId>,
    },
    Toggle(StateId),
    Start(StateId),
    AddState(StateId),
}

impl Edit {
    pub fn state(self) -> StateId {
        match self {
            Self::Redirect { state, .. } | Self::Toggle(state) | Self::Start(state) | Self::AddState(state) => state,
        }
    }

    pub(super) fn renumbered(self, number: impl Fn(StateId) -> StateId) -> Self {
        match self {
            Self::Redirect { state, symbol, was, to } => {
                Self::Redirect { state: number(state), symbol, was: was.map(&number), to: to.map(&number) }
            }
            Self::Toggle(state) => Self::Toggle(number(state)),
            Self::Start(state) => Self::Start(number(state)),
            Self::AddState(state) => Self::AddState(number(state)),
        }
    }
}

/// Applies an edit that adds no state, and returns the edit that undoes it.
pub(super) fn apply(dfa: &mut PartialDfa, edit: Edit) -> Edit {
    match edit {
        Edit::Redirect { state, symbol, was, to } => {
            dfa.set_move(state, symbol, to);
            Edit::Redirect { state, symbol, was: to, to: was }
        }
        Edit::Start(state) => {
            let undo = Edit::Start(dfa.start());
            dfa.set_start(state);
            undo
        }
        Edit::Toggle(state) => {
            dfa.toggle(state);
            edit
        }
        Edit::AddState(_) => edit,
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub edits: Vec<Edit>,
    /// Proven to be the fewest edits.
    pub minimal: bool,
}

impl Repair {
    /// The DFA with the edits made, unless they add a state. A move that they would remove goes to a sink if
    /// there is one, since its author then means to have a dead state.
    pub fn applied_to(&self, dfa: &PartialDfa) -> Option<PartialDfa> {
        let mut repaired = dfa.clone();
        if self.edits.iter().any(|edit| matches!(edit, Edit::AddState(_))) {
            return None;
        }
        self.edits.iter().for_each(|&edit| _ = apply(&mut repaired, edit));
        let sink = StateId::all(dfa.states()).find(|&state| repaired.is_sink(state));
        for edit in &self.edits {
            if let Edit::Redirect { state, symbol, to: None, .. } = *edit {
                repaired.set_move(state, symbol, sink);
            }
        }
        Some(repaired)
    }
}
