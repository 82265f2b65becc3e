//! The fewest edits that make a wrong machine right.

mod edit;
mod labelling;
mod one_edit;
mod order;
mod search;

pub use edit::{Edit, Repair};
pub use one_edit::one_edit_for_nfa;

use super::StateId;
use super::dfa::PartialDfa;
use super::minimal::MinimalDfa;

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
