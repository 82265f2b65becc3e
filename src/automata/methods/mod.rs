//! Minimization by the five classroom methods. Each produces its working as data.

pub mod groups;
pub mod pairs;
pub mod partition;
pub mod rows;
pub mod table;

use std::sync::Arc;

use super::alphabet::Alphabet;
use super::description::Description;
use super::dfa::{Dfa, PartialDfa};
use super::machine::{Body, Machine};
use super::minimal::MinimalDfa;
use super::names::Names;
use super::nfa::Subsets;
use super::{StateId, TooLarge};

/// Blocks of states, each sorted, in order of their first states.
pub type Blocks = Vec<Vec<StateId>>;

/// Two states, the lower first.
pub type Pair = (StateId, StateId);

pub fn pair(p: StateId, q: StateId) -> Pair {
    (p.min(q), p.max(q))
}

pub fn all_pairs(states: usize) -> impl Iterator<Item = Pair> {
    StateId::all(states).flat_map(move |p| StateId::all(states).skip(p.index() + 1).map(move |q| (p, q)))
}

/// Gathers the states that have equal keys. They must come in order.
pub fn blocks_by<K: std::hash::Hash + Eq>(states: impl Iterator<Item = StateId>, key: impl Fn(StateId) -> K) -> Blocks {
    let (mut blocks, mut numbers) = (Blocks::new(), rustc_hash::FxHashMap::default());
    for state in states {
        let number = *numbers.entry(key(state)).or_insert_with(|| {
            blocks.push(Vec::new());
            blocks.len() - 1
        });
        blocks[number].push(state);
    }
    blocks
}

/// The number of each state's block, or `usize::MAX` for a state in none.
pub fn block_numbers(blocks: &Blocks, states: usize) -> Vec<usize> {
    let mut numbers = vec![usize::MAX; states];
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|state| numbers[state.index()] = number);
    }
    numbers
}

/// A DFA made ready for any of the methods, with its states in the author's order.
#[derive(Clone, Debug)]
pub struct Prepared {
    pub alphabet: Arc<Alphabet>,
    pub names: Names,
    pub dfa: Dfa,
    /// The names of the unreachable states, whether they were removed or kept.
    pub unreachable: Names,
    pub added_dead: Option<StateId>,
    pub was_determinized: bool,
}

impl Prepared {
    pub fn new(description: &Description, keep_unreachable: bool, max_states: usize) -> Result<Self, TooLarge> {
        let alphabet = description.alphabet().clone();
        let Some((machine, given)) = description.automaton().zip(description.dfa()) else {
            let nfa = description.nfa();
            let Subsets { dfa, sets } = nfa.determinize(max_states)?;
            let names = match description.automaton().filter(|machine| machine.names.len() == nfa.states()) {
                Some(machine) => sets.iter().map(|set| machine.names.set(set)).collect(),
                None => (0..sets.len()).map(|number| format!("q{number}")).collect(),
            };
            let unreachable = Names::default();
            return Ok(Self { alphabet, names, dfa, unreachable, added_dead: None, was_determinized: true });
        };
        let mut reached = vec![false; given.states()];
        given.reachable().iter().for_each(|state| reached[state.index()] = true);
        let states = StateId::all(given.states());
        let unreachable = states.clone().filter(|s| !reached[s.index()]).map(|s| machine.names.get(s)).collect();
        let kept: Vec<_> = states.filter(|state| keep_unreachable || reached[state.index()]).collect();
        let mut names: Names = kept.iter().map(|&state| machine.names.get(state)).collect();
        let dfa = given.restricted_to(&kept).completed();
        let added_dead = (dfa.states() > kept.len()).then(|| names.push(&machine.names.unused("dead")));
        Ok(Self { alphabet, names, dfa, unreachable, added_dead, was_determinized: false })
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.dfa.states())
    }

    /// The author's states that can be reached, in order. Courses differ on whether a working has the others.
    pub fn needed_states(&self) -> Vec<StateId> {
        let mut needed = self.dfa.as_partial().reachable();
        needed.retain(|&state| Some(state) != self.added_dead);
        needed.sort_unstable();
        needed
    }

    /// The classes by Hopcroft's algorithm.
    pub fn classes(&self) -> Blocks {
        let classes = super::hopcroft::equivalent_states(&self.dfa);
        blocks_by(self.states(), |state| classes.class_of[state.index()])
    }

    /// The machine with each block as one state. The states of a block must be equivalent.
    pub fn quotient(&self, blocks: &Blocks) -> Machine {
        let numbers = block_numbers(blocks, self.dfa.states());
        let block_of = |state: &StateId| StateId::new(numbers[state.index()]);
        let table = blocks.iter().flat_map(|block| self.dfa.row(block[0])).map(block_of).collect();
        let accepting = blocks.iter().map(|block| self.dfa.is_accepting(block[0])).collect();
        let dfa = Dfa::new(self.dfa.symbols(), table, accepting, block_of(&self.dfa.start()));
        let name = |block: &Vec<StateId>| {
            if let [only] = block[..] { self.names.get(only).into() } else { self.names.set(block) }
        };
        Machine::new(self.alphabet.clone(), blocks.iter().map(name).collect(), Body::Deterministic(dfa.into_partial()))
    }

    /// The minimal DFA, its states named after their classes. Classes that cannot be reached are left out,
    /// and with `trim` so is the dead state.
    pub fn minimal_machine(&self, trim: bool) -> Machine {
        let (minimal, state_of) = MinimalDfa::of_complete(&self.dfa);
        let mut classes = vec![Vec::new(); minimal.states()];
        for state in self.states() {
            if let Some(class) = state_of[state.index()] {
                classes[class.index()].push(state);
            }
        }
        let (dfa, kept): (PartialDfa, Vec<_>) = match trim {
            true => (minimal.without_dead_state(), minimal.states_without_dead()),
            false => (minimal.as_partial().clone(), StateId::all(minimal.states()).collect()),
        };
        let mut order: Vec<_> = StateId::all(kept.len()).collect();
        let class = |state: StateId| &classes[kept[state.index()].index()];
        order.sort_by_key(|&state| class(state)[0]);
        let names = order.iter().map(|&state| self.names.set(class(state))).collect();
        Machine::new(self.alphabet.clone(), names, Body::Deterministic(dfa.restricted_to(&order)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    #[test]
    fn all_five_methods_give_hopcrofts_classes() {
        let mut rng = fastrand::Rng::with_seed(12);
        let mut stopped_short = 0;
        for _ in 0..600 {
            let dfa = random::dfa_with_twins(&mut rng, 7, 3).completed();
            let classes = crate::automata::hopcroft::equivalent_states(&dfa);
            let expected = blocks_by(StateId::all(dfa.states()), |state| classes.class_of[state.index()]);
            assert_eq!(partition::rounds(&dfa).pop().unwrap().blocks, expected);
            assert_eq!(groups::steps(&dfa).pop().unwrap().blocks, expected);
            assert_eq!(table::classes(&dfa, &table::marks(&dfa)), expected);
            assert_eq!(pairs::classes(&dfa, &pairs::rounds(&dfa).pop().unwrap().pairs), expected);
            let merging = rows::merges(&dfa);
            stopped_short += usize::from(merging.iter().any(|merge| merge.through_cycle));
            let singletons = blocks_by(StateId::all(dfa.states()), |state| state);
            assert_eq!(merging.last().map_or(&singletons, |merge| &merge.blocks), &expected);
        }
        assert!(stopped_short > 20);
    }
}
