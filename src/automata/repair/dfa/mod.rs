//! The fewest edits to a DFA.

mod labelling;
mod one_edit;
mod search;
mod walk;

use self::walk::Walk;
use super::edit::Repair;
use super::order;
use crate::automata::TooLarge;
use crate::automata::dfa::PartialDfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;

/// The walk recurses once for each state, move and part.
const MOST_CELLS_TO_WALK: usize = 1500;

/// Repairs a DFA whose language is not the reference's, in at most about `work` steps for each of its searches.
///
/// The search runs on a renumbering that depends only on the machine's shape, so even a search that is cut
/// short gives the same number of edits however the states were named or ordered.
pub fn repair_dfa(submission: &PartialDfa, reference: &MinimalDfa, work: usize) -> Repair {
    let order = order::by_shape(submission);
    let renumbered = submission.restricted_to(&order);
    let mut repair = search::fewest_edits(&renumbered, reference, work);
    if !repair.is_minimal() && can_walk(submission, reference) {
        let mut walk = Walk::new(&renumbered, reference, work);
        while !repair.is_minimal() {
            match walk.within(repair.at_least) {
                Ok(Some(labels)) => repair.edits = labelling::edits(&renumbered, reference, &labels),
                Ok(None) => repair.at_least += 1,
                Err(TooLarge) => break,
            }
        }
    }
    if !repair.is_minimal() && repair.at_least == 1 {
        repair.edits = one_edit::one_edit_for_dfa(&renumbered, reference, work).map_or(repair.edits, |edit| vec![edit]);
    }
    repair.is_cut_short = !repair.is_minimal();
    for edit in &mut repair.edits {
        *edit = edit.renumbered(|state| order.get(state.index()).copied().unwrap_or(state));
    }
    repair
}

fn can_walk(submission: &PartialDfa, reference: &MinimalDfa) -> bool {
    submission.states() * submission.symbols().max(2) + reference.states() <= MOST_CELLS_TO_WALK
}

/// The fewest edits that repair a DFA, if `most` are enough.
pub fn repair_within(
    submission: &PartialDfa,
    reference: &MinimalDfa,
    most: usize,
    work: usize,
) -> Result<Option<usize>, TooLarge> {
    // A few edits cannot make up for many missing states.
    if submission.states() + most < reference.live_states() || !can_walk(submission, reference) {
        return Ok(None);
    }
    let mut walk = Walk::new(submission, reference, work);
    for edits in 1..=most {
        if walk.within(edits)?.is_some() {
            return Ok(Some(edits));
        }
    }
    Ok(None)
}

/// The machine without its blank states (rejecting, no move in or out, not the start), if it has any.
pub fn without_blank_states(dfa: &PartialDfa) -> Option<PartialDfa> {
    let kept = Nfa::from_dfa(dfa).states_in_use();
    (kept.len() < dfa.states()).then(|| dfa.restricted_to(&kept))
}

#[cfg(test)]
mod tests;
