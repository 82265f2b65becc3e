//! Slips that are one stroke in a drawing of an NFA, but several edits to its moves.

use super::idea::Idea;
use super::sample::wrong_word;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::{Move, Nfa};
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

const MOST_STATES: usize = 64;
const WORK: usize = 2_000_000;

/// One arrow with the wrong target or label, one too many or too few, or one start state too many or too few.
/// States from `named` on lie inside arrows that read several symbols. `word` is a counterexample.
pub fn one_stroke(nfa: &Nfa, named: usize, reference: &MinimalDfa, word: &[SymbolId]) -> Option<Idea> {
    let mut strokes = Strokes { nfa, named, reference, word, budget: Budget::new(WORK) };
    (nfa.states() <= MOST_STATES).then(|| strokes.find().ok().flatten())?
}

struct Strokes<'a> {
    nfa: &'a Nfa,
    named: usize,
    reference: &'a MinimalDfa,
    word: &'a [SymbolId],
    budget: Budget,
}

impl Strokes<'_> {
    fn is_right(&mut self, nfa: &Nfa) -> Result<bool, TooLarge> {
        self.budget.spend(10 + nfa.moves().len())?;
        Ok(nfa.accepts(self.word) == self.reference.accepts(self.word)
            && wrong_word(nfa, self.reference, &mut self.budget)?.is_none())
    }

    /// There is one spare state, after the machine's own.
    fn is_right_with(&mut self, removed: &[Move], added: impl IntoIterator<Item = Move>) -> Result<bool, TooLarge> {
        let moves = self.nfa.moves().iter().copied().filter(|step| !removed.contains(step)).chain(added).collect();
        self.is_right(&Nfa::new(
            self.nfa.symbols(),
            moves,
            [self.nfa.accepting(), &[false]].concat(),
            self.nfa.starts().to_vec(),
        ))
    }

    fn find(&mut self) -> Result<Option<Idea>, TooLarge> {
        let nfa = self.nfa;
        for state in StateId::all(self.named) {
            let starts =
                StateId::all(self.named).filter(|other| nfa.starts().contains(other) != (*other == state)).collect();
            if nfa.starts().len() > 1
                && self.is_right(&Nfa::new(nfa.symbols(), nfa.moves().to_vec(), nfa.accepting().to_vec(), starts))?
            {
                return Ok(Some(Idea::StartStates));
            }
        }
        for from in StateId::all(nfa.states()) {
            if self.mends_an_arrow(from)? {
                return Ok(Some(Idea::OneArrow(self.drawn_from(from))));
            }
        }
        Ok(None)
    }

    fn mends_an_arrow(&mut self, from: StateId) -> Result<bool, TooLarge> {
        let (nfa, spare) = (self.nfa, StateId::new(self.nfa.states()));
        let symbols = || SymbolId::all(nfa.symbols());
        for to in StateId::all(nfa.states()) {
            let arrow: Vec<_> = nfa.moves_from(from).iter().copied().filter(|step| step.to == to).collect();
            let is_long = from.index().max(to.index()) >= self.named;
            let with = |symbol| Move { from, symbol, to };
            // Each way to draw it instead.
            let mut others: Vec<Vec<_>> =
                Vec::from_iter((!is_long && nfa.symbols() > 2).then(|| symbols().map(with).collect()));
            if !arrow.is_empty() {
                others.push(Vec::new());
                others
                    .extend(StateId::all(self.named).map(|to| arrow.iter().map(|&step| Move { to, ..step }).collect()));
            }
            if let [only] = arrow[..] {
                others.extend(symbols().chain([SymbolId::EMPTY]).map(|symbol| vec![with(symbol)]));
                for symbol in symbols().filter(|_| is_long) {
                    others.push(vec![Move { to: spare, ..only }, Move { from: spare, symbol, to }]);
                    others.push(vec![Move { from, symbol, to: spare }, Move { from: spare, ..only }]);
                }
            }
            for other in others {
                if self.is_right_with(&arrow, other)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The author's own state at which the arrow through `state` begins.
    fn drawn_from(&self, state: StateId) -> StateId {
        let backwards = self.nfa.reversed();
        let before =
            Nfa::new(backwards.symbols(), backwards.moves().to_vec(), backwards.accepting().to_vec(), vec![state]);
        before.reachable().into_iter().find(|state| state.index() < self.named).unwrap_or(self.nfa.starts()[0])
    }
}
