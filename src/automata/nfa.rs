//! Nondeterministic automata with empty moves, and the subset construction.

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::dfa::{Dfa, PartialDfa};
use super::{Budget, StateId, SymbolId, TooLarge};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub from: StateId,
    pub symbol: SymbolId,
    pub to: StateId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    symbols: usize,
    /// Sorted, so the moves of state `s` are `moves[first[s]..first[s + 1]]`.
    moves: Vec<Move>,
    first: Vec<u32>,
    accepting: Vec<bool>,
    starts: Vec<StateId>,
}

/// A DFA whose states stand for sets of an NFA's states.
pub struct Subsets {
    pub dfa: Dfa,
    pub sets: Vec<Vec<StateId>>,
}

/// Allowed per DFA state of the bound, so that few but huge subsets cannot take long either.
const STEPS_PER_SUBSET: usize = 200;
const CELLS_PER_SUBSET: usize = 10;

impl Nfa {
    pub fn new(symbols: usize, mut moves: Vec<Move>, accepting: Vec<bool>, mut starts: Vec<StateId>) -> Self {
        moves.sort_unstable();
        moves.dedup();
        starts.sort_unstable();
        starts.dedup();
        let mut first = vec![0u32; accepting.len() + 1];
        moves.iter().for_each(|step| first[step.from.index() + 1] += 1);
        (1..first.len()).for_each(|state| first[state] += first[state - 1]);
        Self { symbols, moves, first, accepting, starts }
    }

    pub fn from_dfa(dfa: &PartialDfa) -> Self {
        let states = StateId::all(dfa.states());
        let moves =
            states.clone().flat_map(|from| dfa.moves_from(from).map(move |(symbol, to)| Move { from, symbol, to }));
        Self::new(dfa.symbols(), moves.collect(), states.map(|s| dfa.is_accepting(s)).collect(), vec![dfa.start()])
    }

    /// The same moves with the symbols of `from` numbered as in `to`, which must hold them all.
    pub fn translated(&self, from: &Alphabet, to: &Alphabet) -> Self {
        let symbol = |symbol| match symbol {
            SymbolId::EMPTY => symbol,
            _ => to.id(from.text(symbol)).expect("the new alphabet holds the old one"),
        };
        let moves = self.moves.iter().map(|step| Move { symbol: symbol(step.symbol), ..*step }).collect();
        Self::new(to.len(), moves, self.accepting.clone(), self.starts.clone())
    }

    /// The machine on the states in `kept`, numbered in that order.
    pub fn restricted_to(&self, kept: &[StateId]) -> Self {
        let mut numbers = vec![None; self.states()];
        StateId::all(kept.len()).zip(kept).for_each(|(number, state)| numbers[state.index()] = Some(number));
        let renumbered =
            |step: &Move| Some(Move { from: numbers[step.from.index()]?, to: numbers[step.to.index()]?, ..*step });
        let accepting = kept.iter().map(|state| self.accepting[state.index()]).collect();
        let starts = self.starts.iter().filter_map(|start| numbers[start.index()]).collect();
        Self::new(self.symbols, self.moves.iter().filter_map(renumbered).collect(), accepting, starts)
    }

    /// Accepts each word spelled backwards.
    pub fn reversed(&self) -> Self {
        let moves = self.moves.iter().map(|step| Move { from: step.to, to: step.from, ..*step }).collect();
        let accepting = StateId::all(self.states()).map(|state| self.starts.binary_search(&state).is_ok()).collect();
        let starts = StateId::all(self.states()).filter(|state| self.accepting[state.index()]).collect();
        Self::new(self.symbols, moves, accepting, starts)
    }

    /// All but the blank ones, which neither start nor accept and have no move in or out.
    pub fn states_in_use(&self) -> Vec<StateId> {
        let mut used = self.accepting.clone();
        let ends = self.moves.iter().flat_map(|step| [step.from, step.to]);
        ends.chain(self.starts.iter().copied()).for_each(|state| used[state.index()] = true);
        StateId::all(self.states()).filter(|state| used[state.index()]).collect()
    }

    /// Breadth first.
    pub fn reachable(&self) -> Vec<StateId> {
        let (mut found, mut seen) = (self.starts.clone(), vec![false; self.states()]);
        found.iter().for_each(|state| seen[state.index()] = true);
        let mut done = 0;
        while let Some(&state) = found.get(done) {
            done += 1;
            let targets = self.moves_from(state).iter().map(|step| step.to);
            found.extend(targets.filter(|to| !std::mem::replace(&mut seen[to.index()], true)));
        }
        found
    }

    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn accepting(&self) -> &[bool] {
        &self.accepting
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn moves_from(&self, state: StateId) -> &[Move] {
        &self.moves[self.first[state.index()] as usize..self.first[state.index() + 1] as usize]
    }

    pub fn moves_on(&self, state: StateId, symbol: SymbolId) -> &[Move] {
        let moves = self.moves_from(state);
        &moves[moves.partition_point(|step| step.symbol < symbol)..moves.partition_point(|step| step.symbol <= symbol)]
    }

    pub fn any_accepts(&self, set: &[StateId]) -> bool {
        set.iter().any(|state| self.accepting[state.index()])
    }

    /// The states the machine can be in before `word` and after each of its symbols.
    pub fn trace(&self, word: &[SymbolId]) -> Vec<Vec<StateId>> {
        let mut stepper = Stepper::new(self);
        let mut sets = vec![stepper.start()];
        for &symbol in word {
            sets.push(stepper.step(&sets[sets.len() - 1], symbol));
        }
        sets
    }

    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        let mut stepper = Stepper::new(self);
        let start = stepper.start();
        self.any_accepts(&word.iter().fold(start, |set, &symbol| stepper.step(&set, symbol)))
    }

    /// A start state and the fewest moves from it that accept `word`, if any do.
    pub fn accepting_run(&self, word: &[SymbolId]) -> Option<(StateId, Vec<Move>)> {
        let mut came_by: FxHashMap<_, Option<Move>> = self.starts.iter().map(|&start| ((start, 0), None)).collect();
        let mut queue: std::collections::VecDeque<_> = self.starts.iter().map(|&start| (start, 0)).collect();
        let (mut state, mut read) = loop {
            let (state, read) = queue.pop_front()?;
            if read == word.len() && self.accepting[state.index()] {
                break (state, read);
            }
            let reading = word.get(read).map_or(&[][..], |&symbol| self.moves_on(state, symbol));
            for &step in reading.iter().chain(self.moves_on(state, SymbolId::EMPTY)) {
                let next = (step.to, read + usize::from(step.symbol != SymbolId::EMPTY));
                came_by.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some(step)
                });
            }
        };
        let mut run = Vec::new();
        while let Some(step) = came_by[&(state, read)] {
            run.push(step);
            (state, read) = (step.from, read - usize::from(step.symbol != SymbolId::EMPTY));
        }
        run.reverse();
        Some((state, run))
    }

    /// The subset construction, on reachable subsets only. The empty set is the dead state.
    pub fn determinize(&self, max_states: usize) -> Result<Subsets, TooLarge> {
        let mut budget = Budget::new(max_states.saturating_mul(STEPS_PER_SUBSET));
        let mut stepper = Stepper::new(self);
        let mut sets = vec![stepper.start()];
        let mut numbers = FxHashMap::from_iter([(sets[0].clone(), StateId::new(0))]);
        let mut table = Vec::new();
        let mut done = 0;
        while done < sets.len() {
            for symbol in SymbolId::all(self.symbols) {
                let set = stepper.step(&sets[done], symbol);
                budget.spend(stepper.take_work())?;
                table.push(*numbers.entry(set).or_insert_with_key(|set| {
                    sets.push(set.clone());
                    StateId::new(sets.len() - 1)
                }));
            }
            if sets.len() > max_states || !table_fits(done, self.symbols, max_states) {
                return Err(TooLarge);
            }
            done += 1;
        }
        let accepting = sets.iter().map(|set| self.any_accepts(set)).collect();
        Ok(Subsets { dfa: Dfa::new(self.symbols, table, accepting, StateId::new(0)), sets })
    }
}

/// Whether a transition table is small enough for a bound on DFA states, whatever the alphabet.
pub fn table_fits(states: usize, symbols: usize, max_states: usize) -> bool {
    states.saturating_mul(symbols) <= max_states.saturating_mul(CELLS_PER_SUBSET)
}

/// Moves sets of states through an NFA. Sets are sorted and closed under empty moves.
pub(super) struct Stepper<'a> {
    nfa: &'a Nfa,
    seen: Vec<bool>,
    work: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: vec![false; nfa.states()], work: 0 }
    }

    pub fn start(&mut self) -> Vec<StateId> {
        self.closure(self.nfa.starts.iter().copied())
    }

    pub fn step(&mut self, set: &[StateId], symbol: SymbolId) -> Vec<StateId> {
        let nfa = self.nfa;
        self.work += set.len();
        self.closure(set.iter().flat_map(|&state| nfa.moves_on(state, symbol)).map(|step| step.to))
    }

    /// The states and moves looked at since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) + 1
    }

    pub fn closure(&mut self, seeds: impl Iterator<Item = StateId>) -> Vec<StateId> {
        let mut set = Vec::new();
        seeds.for_each(|state| self.add(state, &mut set));
        let mut done = 0;
        while let Some(&state) = set.get(done) {
            done += 1;
            for step in self.nfa.moves_from(state).iter().rev().take_while(|step| step.symbol == SymbolId::EMPTY) {
                self.add(step.to, &mut set);
            }
        }
        set.iter().for_each(|state| self.seen[state.index()] = false);
        set.sort_unstable();
        set
    }

    fn add(&mut self, state: StateId, set: &mut Vec<StateId>) {
        self.work += 1;
        if !std::mem::replace(&mut self.seen[state.index()], true) {
            set.push(state);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    /// Depth-first search over (state, position), which shares no code with the subset construction.
    fn some_run_accepts(nfa: &Nfa, word: &[SymbolId]) -> bool {
        let mut open: Vec<_> = nfa.starts.iter().map(|&state| (state, 0)).collect();
        let mut seen = std::collections::HashSet::new();
        while let Some((state, at)) = open.pop() {
            if !seen.insert((state, at)) {
                continue;
            }
            if at == word.len() && nfa.accepting[state.index()] {
                return true;
            }
            for step in nfa.moves.iter().filter(|step| step.from == state) {
                if step.symbol == SymbolId::EMPTY || word.get(at) == Some(&step.symbol) {
                    open.push((step.to, at + usize::from(step.symbol != SymbolId::EMPTY)));
                }
            }
        }
        false
    }

    #[test]
    fn determinizing_keeps_the_language() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let nfa = random::nfa(&mut rng, 5, 2);
            let dfa = nfa.determinize(100).unwrap().dfa;
            for word in random::words_up_to(2, 5) {
                let expected = some_run_accepts(&nfa, &word);
                let read_by = |(_, run): (_, Vec<Move>)| {
                    run.iter().map(|step| step.symbol).filter(|&s| s != SymbolId::EMPTY).collect()
                };
                assert_eq!(nfa.accepting_run(&word).map(read_by), expected.then(|| word.clone()));
                assert_eq!((dfa.accepts(&word), nfa.accepts(&word)), (expected, expected), "{word:?} on {nfa:?}");
            }
        }
    }
}
