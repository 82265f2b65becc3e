//! The given DFA as one working sees it, and the words in which its pairs are spoken of.

use crate::automata::methods::{Pair, Prepared};
use crate::automata::{StateId, SymbolId, hopcroft};
use crate::judge::Feedback;
use crate::wording::quoted;

/// What is known of the given DFA before any working is read.
pub struct Task<'a> {
    pub given: &'a Prepared,
    pub level: Feedback,
    class_of: Vec<u32>,
}

impl<'a> Task<'a> {
    pub fn new(given: &'a Prepared, level: Feedback) -> Self {
        Self { given, level, class_of: hopcroft::equivalent_states(&given.dfa).class_of }
    }

    pub fn are_equivalent(&self, (p, q): Pair) -> bool {
        self.class_of[p.index()] == self.class_of[q.index()]
    }

    pub fn agree_on_acceptance(&self, (p, q): Pair) -> bool {
        self.given.dfa.is_accepting(p) == self.given.dfa.is_accepting(q)
    }

    pub fn targets(&self, (p, q): Pair, symbol: SymbolId) -> Pair {
        (self.given.dfa.next(p, symbol), self.given.dfa.next(q, symbol))
    }

    /// Naming two equivalent states would give a merge away.
    pub fn may_name(&self, pair: Pair) -> bool {
        self.level == Feedback::Repair || !self.are_equivalent(pair)
    }

    pub fn view(&'a self, states: Vec<StateId>) -> View<'a> {
        View { task: self, states }
    }
}

/// The states that a working shows: with or without the unreachable ones and the added dead state.
#[derive(Clone)]
pub struct View<'a> {
    pub task: &'a Task<'a>,
    /// In order.
    pub states: Vec<StateId>,
}

impl View<'_> {
    pub fn has(&self, state: StateId) -> bool {
        self.states.binary_search(&state).is_ok()
    }

    pub fn name(&self, state: StateId) -> &str {
        self.task.given.names.get(state)
    }

    pub fn pairs(&self) -> impl Iterator<Item = Pair> {
        self.states.iter().enumerate().flat_map(|(at, &p)| self.states[at + 1..].iter().map(move |&q| (p, q)))
    }

    /// `(A,B)`, or without giving a merge away, `a pair with A`.
    pub fn pair(&self, (p, q): Pair) -> String {
        match self.task.level {
            _ if self.task.may_name((p, q)) => format!("({},{})", self.name(p), self.name(q)),
            Feedback::Hint => format!("a pair that contains {}", self.name(p)),
            _ => "a pair".into(),
        }
    }

    /// `A and B`, or without giving a merge away, `A and another state`.
    pub fn both(&self, (p, q): Pair) -> String {
        match self.task.level {
            _ if self.task.may_name((p, q)) => format!("{} and {}", self.name(p), self.name(q)),
            Feedback::Hint => format!("{} and another state", self.name(p)),
            _ => "two states".into(),
        }
    }

    /// A symbol that takes the pair to two states that are `apart`.
    pub fn splitting_symbol(&self, pair: Pair, apart: impl Fn(StateId, StateId) -> bool) -> Option<SymbolId> {
        self.task.given.alphabet.ids().find(|&symbol| {
            let (p, q) = self.task.targets(pair, symbol);
            p != q && apart(p, q)
        })
    }

    /// `on "b" they go to q3 and q4`
    pub fn where_they_go(&self, pair: Pair, symbol: SymbolId) -> String {
        let (p, q) = self.task.targets(pair, symbol);
        let name = |state| if self.has(state) { self.name(state) } else { "no state" };
        let symbol = quoted(self.task.given.alphabet.text(symbol));
        match p == q || self.task.may_name((p, q)) {
            true => format!("on {symbol} they go to {} and {}", name(p), name(q)),
            false => format!("on {symbol} they go to two other states"),
        }
    }
}
