//! Repairs of a single edit, found by trying the edits that touch a counterexample's path.

use crate::automata::dfa::PartialDfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::Product;
use crate::automata::repair::edit::{Edit, apply};
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

/// For machines too large for the full search to finish.
pub(super) fn one_edit_for_dfa(submission: &PartialDfa, reference: &MinimalDfa, work: usize) -> Option<Edit> {
    let word =
        Product::new(&submission.clone().completed(), reference, work / 20).counterexamples().into_iter().next()?.word;
    let path = submission.path(&word);
    let states = StateId::all(submission.states());
    let redirects = path.iter().zip(&word).flat_map(|(&state, &symbol)| {
        let was = submission.next(state, symbol);
        states.clone().map(Some).chain([None]).map(move |to| Edit::Redirect { state, symbol, was, to })
    });
    let mut edited = submission.clone();
    let mut check = DfaCheck { reference, dead: reference.dead_state(), labels: vec![None; submission.states()] };
    let mut budget = Budget::new(work);
    for edit in
        path.last().map(|&end| Edit::Toggle(end)).into_iter().chain(states.clone().map(Edit::Start)).chain(redirects)
    {
        let undo = apply(&mut edited, edit);
        if check.is_right(&edited, &mut budget).ok()? {
            return Some(edit);
        }
        apply(&mut edited, undo);
    }
    None
}

struct DfaCheck<'a> {
    reference: &'a MinimalDfa,
    dead: Option<StateId>,
    labels: Vec<Option<StateId>>,
}

impl DfaCheck<'_> {
    /// A DFA is right when each reachable state goes with exactly one state of the minimal reference.
    fn is_right(&mut self, dfa: &PartialDfa, budget: &mut Budget) -> Result<bool, TooLarge> {
        let mut visited = vec![(dfa.start(), self.reference.start())];
        self.labels[dfa.start().index()] = Some(self.reference.start());
        let (mut done, mut right) = (0, true);
        while right && let Some(&(state, label)) = visited.get(done) {
            done += 1;
            right = dfa.is_accepting(state) == self.reference.is_accepting(label)
                && SymbolId::all(dfa.symbols()).all(|symbol| {
                    let wanted = self.reference.next(label, symbol);
                    let Some(to) = dfa.next(state, symbol) else { return Some(wanted) == self.dead };
                    wanted
                        == *self.labels[to.index()].get_or_insert_with(|| {
                            visited.push((to, wanted));
                            wanted
                        })
                });
        }
        visited.iter().for_each(|(state, _)| self.labels[state.index()] = None);
        budget.spend(done * (dfa.symbols() + 1)).map(|()| right)
    }
}
