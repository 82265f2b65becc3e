//! The fewest edits that make a wrong machine right.

mod labelling;
mod one_edit;
mod order;
mod search;

pub use one_edit::one_edit_for_nfa;

use super::dfa::PartialDfa;
use super::minimal::MinimalDfa;
use super::{StateId, SymbolId};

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

    fn renumbered(self, number: impl Fn(StateId) -> StateId) -> Self {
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
        self.edits.iter().for_each(|&edit| _ = one_edit::apply(&mut repaired, edit));
        let sink = StateId::all(dfa.states()).find(|&state| repaired.is_sink(state));
        for edit in &self.edits {
            if let Edit::Redirect { state, symbol, to: None, .. } = *edit {
                repaired.set_move(state, symbol, sink);
            }
        }
        Some(repaired)
    }
}

/// Repairs a DFA whose language is not the reference's, in about `work` steps at most.
///
/// The search runs on a renumbering that depends only on the machine's shape, so even a search that is cut
/// short gives the same number of edits however the states were named or ordered.
pub fn repair_dfa(submission: &PartialDfa, reference: &MinimalDfa, work: usize) -> Repair {
    let order = order::by_shape(submission);
    let renumbered = submission.restricted_to(&order);
    let mut repair = search::fewest_edits(&renumbered, reference, work);
    if !repair.minimal
        && let Some(edit) = one_edit::one_edit_for_dfa(&renumbered, reference, work)
    {
        repair = Repair { edits: vec![edit], minimal: true };
    }
    for edit in &mut repair.edits {
        *edit = edit.renumbered(|state| order.get(state.index()).copied().unwrap_or(state));
    }
    repair
}

/// The machine without its blank states (rejecting, no move in or out, not the start), if it has any.
pub fn without_blank_states(dfa: &PartialDfa) -> Option<PartialDfa> {
    let mut used: Vec<_> = StateId::all(dfa.states()).map(|s| s == dfa.start() || dfa.is_accepting(s)).collect();
    for from in StateId::all(dfa.states()) {
        for (_, to) in dfa.moves_from(from) {
            (used[from.index()], used[to.index()]) = (true, true);
        }
    }
    let kept = || StateId::all(dfa.states()).filter(|state| used[state.index()]).collect::<Vec<_>>();
    used.contains(&false).then(|| dfa.restricted_to(&kept()))
}

#[cfg(test)]
mod tests;
