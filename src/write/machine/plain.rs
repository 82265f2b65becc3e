//! What the formats for a machine have in common.

use std::borrow::Cow;

use crate::automata::machine::{Machine, Point};
use crate::automata::nfa::Nfa;
use crate::automata::states::{Drawing, States};
use crate::automata::{StateId, SymbolId};
use crate::read::is_empty_word;
use crate::read::syntax::lists::in_quotes;
use crate::wording::printable;
use crate::write::diagram;

/// A machine with one start state and a printable name for every state.
pub struct Plain<'a> {
    pub machine: &'a Machine,
    pub nfa: Cow<'a, Nfa>,
}

impl Plain<'_> {
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        StateId::all(self.nfa.states())
    }

    pub fn start(&self) -> StateId {
        self.nfa.starts()[0]
    }

    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        printable(self.machine.names.get(state))
    }

    pub fn positions(&self) -> Vec<Point> {
        diagram::positions(self.machine)
    }

    /// The alphabet, then ε if there is an empty move.
    pub fn columns(&self) -> Vec<SymbolId> {
        let has_empty = self.nfa.moves().iter().any(|step| step.symbol == SymbolId::EMPTY);
        self.machine.alphabet.ids().chain(has_empty.then_some(SymbolId::EMPTY)).collect()
    }

    pub fn drawing(&self) -> Drawing {
        let (names, accepting) = (self.states().map(|state| self.name(state)).collect(), self.nfa.accepting().to_vec());
        let states = States { names, start: self.start(), accepting, positions: Vec::new() };
        Drawing { states, arrows: self.arrows().collect() }
    }

    /// One arrow for each pair of states, labelled `a, b`. Quotes keep an unusual symbol whole.
    fn arrows(&self) -> impl Iterator<Item = (StateId, StateId, String)> {
        let symbol = |symbol| match self.machine.alphabet.text(symbol) {
            text if symbol == SymbolId::EMPTY => text.to_owned(),
            text if text.chars().count() > 1
                || is_empty_word(text)
                || text.contains(|c: char| c.is_whitespace() || ",'\"(){}[]Σ".contains(c)) =>
            {
                in_quotes(text, '\'')
            }
            text => text.to_owned(),
        };
        diagram::merged(self.nfa.moves()).into_iter().map(move |((from, to), symbols)| {
            (from, to, symbols.into_iter().map(symbol).collect::<Vec<_>>().join(", "))
        })
    }
}
