//! An edit to a machine, and a repair made of edits.

use crate::automata::dfa::PartialDfa;
use crate::automata::nfa::{Move, Nfa};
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

/// The NFA with the edits made.
pub fn applied(nfa: &Nfa, edits: &[Edit]) -> Nfa {
    let mut moves: rustc_hash::FxHashSet<_> = nfa.moves().iter().copied().collect();
    let (mut accepting, mut starts) = (nfa.accepting().to_vec(), nfa.starts().to_vec());
    for &edit in edits {
        match edit {
            Edit::Redirect { state: from, symbol, was, to } => {
                was.into_iter().for_each(|to| _ = moves.remove(&Move { from, symbol, to }));
                moves.extend(to.map(|to| Move { from, symbol, to }));
            }
            Edit::Toggle(state) => accepting[state.index()] ^= true,
            Edit::Start(state) => starts = vec![state],
            Edit::AddState(_) => accepting.push(false),
        }
    }
    Nfa::new(nfa.symbols(), moves.into_iter().collect(), accepting, starts)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub edits: Vec<Edit>,
    /// It is proven that no repair has fewer.
    pub at_least: usize,
    /// With more work allowed, a shorter one might have been found.
    pub is_cut_short: bool,
}

impl Repair {
    pub fn is_minimal(&self) -> bool {
        self.edits.len() <= self.at_least
    }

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
