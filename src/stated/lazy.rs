//! A deterministic automaton whose states are made as they are reached, and may be infinitely many.
//!
//! A state's key holds all that its future depends on, so if the search for states ends, the DFA is exact. Two
//! states of their own say that the verdict is settled, which is what lets a search end although a counter is
//! unbounded.

use rustc_hash::FxHashMap;

use super::condition::Span;
use crate::automata::dfa::Dfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::table_fits;
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

pub type State = i64;
pub const NEVER: State = 0;
pub const ALWAYS: State = 1;

pub enum Next {
    Settled(bool),
    /// The key, and whether it accepts.
    Open(Vec<i64>, bool),
}

/// How the states of one sort of automaton come about.
pub trait Steps {
    fn start(&mut self) -> Result<Next, TooLarge>;
    fn next(&mut self, key: &[i64], symbol: SymbolId, budget: &mut Budget) -> Result<Next, TooLarge>;
}

pub struct Lazy<'c> {
    steps: Box<dyn Steps + 'c>,
    pub symbols: usize,
    pub start: State,
    /// A part of the statement that may need infinitely many states.
    pub unbounded: Option<Span>,
    states: Vec<(Vec<i64>, bool)>,
    numbers: FxHashMap<Vec<i64>, State>,
    moves: FxHashMap<(State, SymbolId), State>,
}

impl<'c> Lazy<'c> {
    pub fn new(mut steps: impl Steps + 'c, symbols: usize, unbounded: Option<Span>) -> Result<Self, TooLarge> {
        let (start, states) = (steps.start()?, vec![(Vec::new(), false), (Vec::new(), true)]);
        let (numbers, moves) = Default::default();
        let mut lazy = Self { steps: Box::new(steps), symbols, start: NEVER, unbounded, states, numbers, moves };
        lazy.start = lazy.number(start);
        Ok(lazy)
    }

    pub fn of_dfa(dfa: MinimalDfa) -> Result<Self, TooLarge> {
        let symbols = dfa.symbols();
        Self::new(dfa, symbols, None)
    }

    fn number(&mut self, next: Next) -> State {
        match next {
            Next::Settled(accepts) => State::from(accepts),
            Next::Open(key, accepts) => *self.numbers.entry(key).or_insert_with_key(|key| {
                self.states.push((key.clone(), accepts));
                self.states.len() as State - 1
            }),
        }
    }

    pub fn accepts(&self, state: State) -> bool {
        self.states[state as usize].1
    }

    pub fn next(&mut self, state: State, symbol: SymbolId, budget: &mut Budget) -> Result<State, TooLarge> {
        budget.spend(1)?;
        if let Some(next) =
            Some(state).filter(|&state| state <= ALWAYS).or_else(|| self.moves.get(&(state, symbol)).copied())
        {
            return Ok(next);
        }
        let key = &self.states[state as usize].0;
        budget.spend(key.len() + 4)?;
        let next = self.steps.next(key, symbol, budget)?;
        let next = self.number(next);
        self.moves.insert((state, symbol), next);
        Ok(next)
    }

    /// The minimal DFA. With `longest`, one that is right on the words up to that length.
    pub fn explored(
        &mut self,
        longest: Option<usize>,
        max_states: usize,
        budget: &mut Budget,
    ) -> Result<MinimalDfa, TooLarge> {
        let (mut found, mut table) = (vec![(self.start, 0)], Vec::new());
        let mut places = FxHashMap::from_iter([(self.start, StateId::new(0))]);
        let mut done = 0;
        while let Some(&(state, depth)) = found.get(done) {
            for symbol in SymbolId::all(self.symbols) {
                let next =
                    if Some(depth) >= longest && longest.is_some() { NEVER } else { self.next(state, symbol, budget)? };
                table.push(*places.entry(next).or_insert_with(|| {
                    found.push((next, depth + 1));
                    StateId::new(found.len() - 1)
                }));
            }
            done += 1;
            if found.len() > max_states || !table_fits(done, self.symbols, max_states) {
                return Err(TooLarge);
            }
        }
        let accepting = found.iter().map(|&(state, _)| self.accepts(state)).collect();
        Ok(MinimalDfa::of_complete(&Dfa::new(self.symbols, table, accepting, StateId::new(0))).0)
    }
}

fn reached(dfa: &MinimalDfa, state: StateId) -> Next {
    match dfa.row(state).iter().all(|&to| to == state) {
        true => Next::Settled(dfa.is_accepting(state)),
        false => Next::Open(vec![state.index() as i64], dfa.is_accepting(state)),
    }
}

impl Steps for MinimalDfa {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(reached(self, Dfa::start(self)))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, _: &mut Budget) -> Result<Next, TooLarge> {
        Ok(reached(self, Dfa::next(self, StateId::new(key[0] as usize), symbol)))
    }
}
