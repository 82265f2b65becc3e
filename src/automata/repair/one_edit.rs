//! Repairs of a single edit, found by trying the edits that touch a counterexample's path.

use rustc_hash::FxHashMap;

use super::edit::{Edit, apply};
use crate::automata::dfa::PartialDfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::{Move, Nfa, Stepper};
use crate::automata::product::Product;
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

/// One edit among the first `named` states that makes a wrong NFA right. `word` is a counterexample.
pub fn one_edit_for_nfa(
    nfa: &Nfa,
    named: usize,
    reference: &MinimalDfa,
    word: &[SymbolId],
    work: usize,
) -> Result<Option<Edit>, TooLarge> {
    let mut budget = Budget::new(work);
    budget.spend(word.len() * nfa.states())?;
    let mut on_path = nfa.trace(word).concat();
    on_path.retain(|state| state.index() < named);
    on_path.sort_unstable();
    on_path.dedup();
    let states = StateId::all(named);
    let mut symbols = [word, &[SymbolId::EMPTY]].concat();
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
        let edited = edited_nfa(nfa, edit);
        if edited.accepts(word) == reference.accepts(word) && nfa_is_right(&edited, reference, &mut budget)? {
            return Ok(Some(edit));
        }
    }
    Ok(None)
}

pub(super) fn edited_nfa(nfa: &Nfa, edit: Edit) -> Nfa {
    let (mut moves, mut accepting, mut starts) =
        (nfa.moves().to_vec(), nfa.accepting().to_vec(), nfa.starts().to_vec());
    match edit {
        Edit::Redirect { state: from, symbol, was, to } => {
            moves.retain(|step| (step.from, step.symbol, Some(step.to)) != (from, symbol, was));
            moves.extend(to.map(|to| Move { from, symbol, to }));
        }
        Edit::Toggle(state) => accepting[state.index()] ^= true,
        Edit::Start(state) => starts = vec![state],
        Edit::AddState(_) => accepting.push(false),
    }
    Nfa::new(nfa.symbols(), moves, accepting, starts)
}

/// The subset construction, stopped at the first subset that goes with two reference states.
fn nfa_is_right(nfa: &Nfa, reference: &MinimalDfa, budget: &mut Budget) -> Result<bool, TooLarge> {
    let mut stepper = Stepper::new(nfa);
    let mut queue = std::collections::VecDeque::from([(stepper.start(), reference.start())]);
    let mut labels = FxHashMap::default();
    while let Some((set, label)) = queue.pop_front() {
        match labels.get(&set) {
            Some(&known) if known == label => continue,
            None if nfa.any_accepts(&set) == reference.is_accepting(label) => {}
            _ => return Ok(false),
        }
        for symbol in SymbolId::all(nfa.symbols()) {
            queue.push_back((stepper.step(&set, symbol), reference.next(label, symbol)));
            budget.spend(4 * stepper.take_work() + 30)?;
        }
        labels.insert(set, label);
    }
    Ok(true)
}
