//! Deterministic automata as flat tables, a row per state and a column per symbol.

use super::{StateId, SymbolId, Word};

/// A DFA that may lack moves. A missing move rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialDfa {
    symbols: usize,
    table: Vec<StateId>,
    accepting: Vec<bool>,
    start: StateId,
}

impl PartialDfa {
    /// A machine with no moves yet.
    pub fn new(symbols: usize, accepting: Vec<bool>, start: StateId) -> Self {
        Self { symbols, table: vec![StateId::NONE; accepting.len() * symbols], accepting, start }
    }

    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn start(&self) -> StateId {
        self.start
    }

    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    #[inline]
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        Some(self.table[state.index() * self.symbols + symbol.index()]).filter(|&to| to != StateId::NONE)
    }

    #[inline]
    pub fn set_move(&mut self, state: StateId, symbol: SymbolId, to: Option<StateId>) {
        self.table[state.index() * self.symbols + symbol.index()] = to.unwrap_or(StateId::NONE);
    }

    pub fn set_start(&mut self, state: StateId) {
        self.start = state;
    }

    pub fn toggle(&mut self, state: StateId) {
        self.accepting[state.index()] ^= true;
    }

    pub fn is_complete(&self) -> bool {
        !self.table.contains(&StateId::NONE)
    }

    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = (SymbolId, StateId)> {
        SymbolId::all(self.symbols).filter_map(move |symbol| Some((symbol, self.next(state, symbol)?)))
    }

    /// Whether the state rejects and no move leaves it, as a dead state is drawn.
    pub fn is_sink(&self, state: StateId) -> bool {
        !self.is_accepting(state) && self.moves_from(state).all(|(_, to)| to == state)
    }

    /// The states visited on `word`, the start first. It ends early at a missing move.
    pub fn path(&self, word: &[SymbolId]) -> Vec<StateId> {
        let mut symbols = word.iter();
        std::iter::successors(Some(self.start), |&state| self.next(state, *symbols.next()?)).collect()
    }

    /// The reachable states in breadth-first order, which does not depend on their numbering.
    pub fn reachable(&self) -> Vec<StateId> {
        let mut seen = vec![false; self.states()];
        seen[self.start.index()] = true;
        let mut order = Vec::with_capacity(self.states());
        order.push(self.start);
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for (_, to) in self.moves_from(state) {
                if !std::mem::replace(&mut seen[to.index()], true) {
                    order.push(to);
                }
            }
        }
        order
    }

    /// The machine on `kept` alone, numbered in that order. Moves to other states are dropped.
    /// `kept` must hold the start state.
    pub fn restricted_to(&self, kept: &[StateId]) -> Self {
        let mut number = vec![StateId::NONE; self.states()];
        for (new, old) in kept.iter().enumerate() {
            number[old.index()] = StateId::new(new);
        }
        // One spare row, for the dead state that `completed` may add.
        let mut table = Vec::with_capacity((kept.len() + 1) * self.symbols);
        for old in kept {
            table.extend_from_slice(&self.table[old.index() * self.symbols..][..self.symbols]);
        }
        for to in &mut table {
            *to = number.get(to.index()).copied().unwrap_or(StateId::NONE);
        }
        let accepting = kept.iter().map(|&state| self.is_accepting(state)).collect();
        Self { symbols: self.symbols, table, accepting, start: number[self.start.index()] }
    }

    /// Sends missing moves to a dead state, added last and only if needed.
    pub fn completed(mut self) -> Dfa {
        if self.table.contains(&StateId::NONE) {
            let dead = StateId::new(self.states());
            self.table.iter_mut().filter(|to| **to == StateId::NONE).for_each(|to| *to = dead);
            self.table.extend(std::iter::repeat_n(dead, self.symbols));
            self.accepting.push(false);
        }
        Dfa(self)
    }
}

/// A DFA with exactly one move from every state on every symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa(PartialDfa);

impl Dfa {
    /// `table` holds each state's targets in alphabet order.
    pub fn new(symbols: usize, table: Vec<StateId>, accepting: Vec<bool>, start: StateId) -> Self {
        assert_eq!(table.len(), accepting.len() * symbols, "a complete table has a cell per state and symbol");
        Self(PartialDfa { symbols, table, accepting, start })
    }

    pub fn states(&self) -> usize {
        self.0.states()
    }

    pub fn symbols(&self) -> usize {
        self.0.symbols
    }

    pub fn start(&self) -> StateId {
        self.0.start
    }

    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.0.is_accepting(state)
    }

    #[inline]
    pub fn next(&self, state: StateId, symbol: SymbolId) -> StateId {
        self.0.table[state.index() * self.symbols() + symbol.index()]
    }

    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.0.table[state.index() * self.symbols()..][..self.symbols()]
    }

    pub fn as_partial(&self) -> &PartialDfa {
        &self.0
    }

    pub fn into_partial(self) -> PartialDfa {
        self.0
    }

    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        self.is_accepting(word.iter().fold(self.start(), |state, &symbol| self.next(state, symbol)))
    }

    /// The shortest word that exactly one of the two states accepts, then the first in alphabet order.
    pub fn separating_word(&self, one: StateId, other: StateId) -> Option<Word> {
        let mut seen = rustc_hash::FxHashSet::from_iter([(one, other)]);
        let mut queue = vec![((one, other), 0, SymbolId::EMPTY)];
        let mut at = 0;
        while let Some(&((p, q), ..)) = queue.get(at) {
            if self.is_accepting(p) != self.is_accepting(q) {
                return Some(word_to(at, |at| (queue[at].1, queue[at].2)));
            }
            for symbol in SymbolId::all(self.symbols()) {
                let pair = (self.next(p, symbol), self.next(q, symbol));
                if pair.0 != pair.1 && seen.insert(pair) {
                    queue.push((pair, at, symbol));
                }
            }
            at += 1;
        }
        None
    }
}

/// The word that leads to node `at` of a search tree whose root is node 0.
pub(super) fn word_to(mut at: usize, parent: impl Fn(usize) -> (usize, SymbolId)) -> Word {
    let mut word = Word::new();
    while at != 0 {
        let (before, symbol) = parent(at);
        word.push(symbol);
        at = before;
    }
    word.reverse();
    word
}
