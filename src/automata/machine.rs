//! An automaton as its author made it: their names, their drawing, and the table behind them.

use std::borrow::Cow;
use std::sync::Arc;

use super::alphabet::Alphabet;
use super::dfa::PartialDfa;
use super::names::Names;
use super::nfa::{Move, Nfa};
use super::{StateId, SymbolId};

pub type Point = [f32; 2];

#[derive(Clone, Debug)]
pub struct Machine {
    pub alphabet: Arc<Alphabet>,
    /// The author's states. An NFA may have unnamed ones after them, inside its long arrows.
    pub names: Names,
    pub body: Body,
    /// One for each named state, or none at all. y grows downward.
    pub positions: Vec<Point>,
    pub long_arrows: Vec<LongArrow>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    Deterministic(PartialDfa),
    Nondeterministic(Nfa),
}

/// An arrow that reads several symbols in a row, or an expression.
#[derive(Clone, Debug)]
pub struct LongArrow {
    pub from: StateId,
    pub to: StateId,
    pub label: String,
    /// The unnamed states inside it.
    pub inside: std::ops::Range<usize>,
}

impl Body {
    /// A DFA when the moves allow it, else an NFA.
    pub fn new(symbols: usize, moves: Vec<Move>, accepting: Vec<bool>, starts: Vec<StateId>) -> Self {
        if let [start] = starts[..] {
            let mut dfa = PartialDfa::new(symbols, accepting.clone(), start);
            let deterministic = moves.iter().all(|&Move { from, symbol, to }| {
                let free = symbol != SymbolId::EMPTY && dfa.next(from, symbol).is_none_or(|known| known == to);
                if free {
                    dfa.set_move(from, symbol, Some(to));
                }
                free
            });
            if deterministic {
                return Self::Deterministic(dfa);
            }
        }
        Self::Nondeterministic(Nfa::new(symbols, moves, accepting, starts))
    }
}

impl Machine {
    pub fn new(alphabet: Arc<Alphabet>, names: Names, body: Body) -> Self {
        Self { alphabet, names, body, positions: Vec::new(), long_arrows: Vec::new() }
    }

    pub fn dfa(&self) -> Option<&PartialDfa> {
        match &self.body {
            Body::Deterministic(dfa) => Some(dfa),
            Body::Nondeterministic(_) => None,
        }
    }

    pub fn nfa(&self) -> Cow<'_, Nfa> {
        match &self.body {
            Body::Deterministic(dfa) => Cow::Owned(Nfa::from_dfa(dfa)),
            Body::Nondeterministic(nfa) => Cow::Borrowed(nfa),
        }
    }

    pub fn is_named(&self, state: StateId) -> bool {
        state.index() < self.names.len()
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        match &self.body {
            Body::Deterministic(dfa) => dfa.is_accepting(state),
            Body::Nondeterministic(nfa) => nfa.accepting()[state.index()],
        }
    }

    /// With its accepting and rejecting states swapped.
    pub fn toggled(&self) -> Self {
        let nfa = self.nfa();
        let accepting = StateId::all(nfa.states()).map(|state| self.is_named(state) && !self.is_accepting(state));
        let body = Body::new(nfa.symbols(), nfa.moves().to_vec(), accepting.collect(), nfa.starts().to_vec());
        Self::new(self.alphabet.clone(), Names::default(), body)
    }

    /// The same machine over an alphabet that holds all of its symbols, in any order.
    pub fn over(self, alphabet: &Arc<Alphabet>) -> Self {
        let nfa = self.nfa().translated(&self.alphabet, alphabet);
        let body = match self.body {
            Body::Deterministic(_) => {
                Body::new(alphabet.len(), nfa.moves().to_vec(), nfa.accepting().to_vec(), nfa.starts().to_vec())
            }
            Body::Nondeterministic(_) => Body::Nondeterministic(nfa),
        };
        Self { alphabet: alphabet.clone(), body, ..self }
    }

    /// The same machine with a name on every state and one start state, as most file formats need.
    pub fn spelled_out(&self) -> Cow<'_, Self> {
        let Body::Nondeterministic(nfa) = &self.body else { return Cow::Borrowed(self) };
        let (mut moves, mut accepting, mut starts) =
            (nfa.moves().to_vec(), nfa.accepting().to_vec(), nfa.starts().to_vec());
        if starts.len() > 1 {
            let from = StateId::new(accepting.len());
            accepting.push(false);
            moves.extend(starts.iter().map(|&to| Move { from, symbol: SymbolId::EMPTY, to }));
            starts = vec![from];
        }
        if accepting.len() == self.names.len() {
            return Cow::Borrowed(self);
        }
        let taken: rustc_hash::FxHashSet<_> = self.names.iter().collect();
        let fresh = (0..).map(|number| format!("s{number}")).filter(|name| !taken.contains(name.as_str()));
        let names = self.names.iter().map(str::to_owned).chain(fresh).take(accepting.len()).collect();
        Cow::Owned(Self::new(self.alphabet.clone(), names, Body::new(nfa.symbols(), moves, accepting, starts)))
    }
}
