//! Repairs of a single edit to an NFA of any size, found by trying the edits that touch a counterexample's path.

use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::{Move, Nfa};
use crate::automata::repair::edit::{Edit, applied};
use crate::automata::repair::sample::wrong_word;
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

/// One edit among the first `named` states that makes a wrong NFA right.
pub fn search(nfa: &Nfa, named: usize, reference: &MinimalDfa, work: usize) -> Result<Option<Edit>, TooLarge> {
    let mut budget = Budget::new(work);
    let Some(word) = &wrong_word(nfa, reference, &mut budget)? else { return Ok(None) };
    budget.spend(word.len() * nfa.states())?;
    let mut on_path = nfa.trace(word).concat();
    on_path.retain(|state| state.index() < named);
    on_path.sort_unstable();
    on_path.dedup();
    let states = StateId::all(named);
    let mut symbols = [&word[..], &[SymbolId::EMPTY]].concat();
    symbols.sort_unstable();
    symbols.dedup();
    let cells = on_path.iter().flat_map(|&state| symbols.iter().map(move |&symbol| (state, symbol)));
    let changes =
        cells.clone().flat_map(|(state, symbol)| nfa.moves_on(state, symbol)).filter(|step| step.to.index() < named);
    let changes = changes.flat_map(|&Move { from: state, symbol, to: was }| {
        [None].into_iter().chain(states.clone().map(Some)).map(move |to| Edit::Redirect {
            state,
            symbol,
            was: Some(was),
            to,
        })
    });
    let additions = cells.flat_map(|(state, symbol)| {
        states.clone().map(move |to| Edit::Redirect { state, symbol, was: None, to: Some(to) })
    });
    let toggles = on_path.iter().map(|&state| Edit::Toggle(state));
    for edit in toggles.chain(changes).chain(additions).chain(states.clone().map(Edit::Start)) {
        budget.spend(4 * (nfa.moves().len() + nfa.states() * (1 + word.len())))?;
        let edited = applied(nfa, &[edit]);
        if edited.accepts(word) == reference.accepts(word) && wrong_word(&edited, reference, &mut budget)?.is_none() {
            return Ok(Some(edit));
        }
    }
    Ok(None)
}
