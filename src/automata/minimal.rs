//! The minimal complete DFA of a language, in canonical numbering.
//!
//! States are numbered as a breadth-first search from the start meets them, trying symbols in alphabet
//! order. That numbering depends on the language alone, so two minimal DFAs are isomorphic exactly when
//! their tables are equal.

use std::ops::Deref;

use super::alphabet::Alphabet;
use super::dfa::{Dfa, PartialDfa};
use super::hopcroft::{Classes, equivalent_states};
use super::{StateId, SymbolId, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MinimalDfa(Dfa);

impl Deref for MinimalDfa {
    type Target = Dfa;

    fn deref(&self) -> &Dfa {
        &self.0
    }
}

impl MinimalDfa {
    /// Removes unreachable states, completes and minimizes.
    pub fn of(dfa: &PartialDfa) -> Self {
        Self::of_complete(&dfa.restricted_to(&dfa.reachable()).completed()).0
    }

    /// Also gives the minimal state of each state of `dfa`, unless its whole class is unreachable.
    pub fn of_complete(dfa: &Dfa) -> (Self, Vec<Option<StateId>>) {
        let Classes { class_of, count } = equivalent_states(dfa);
        let mut number = vec![StateId::NONE; count];
        let mut members = Vec::with_capacity(count);
        let mut table = Vec::with_capacity(count * dfa.symbols());
        number[class_of[dfa.start().index()] as usize] = StateId::new(0);
        members.push(dfa.start());
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            done += 1;
            for &to in dfa.row(member) {
                let number = &mut number[class_of[to.index()] as usize];
                if *number == StateId::NONE {
                    *number = StateId::new(members.len());
                    members.push(to);
                }
                table.push(*number);
            }
        }
        let accepting = members.iter().map(|&member| dfa.is_accepting(member)).collect();
        let states = class_of.iter().map(|&class| Some(number[class as usize]).filter(|&s| s != StateId::NONE));
        (Self(Dfa::new(dfa.symbols(), table, accepting, StateId::new(0))), states.collect())
    }

    pub fn into_partial(self) -> PartialDfa {
        self.0.into_partial()
    }

    /// The one state from which nothing is accepted, if there is one.
    pub fn dead_state(&self) -> Option<StateId> {
        StateId::all(self.states()).find(|&s| !self.is_accepting(s) && self.row(s).iter().all(|&to| to == s))
    }

    /// How many states can still reach acceptance.
    pub fn live_states(&self) -> usize {
        self.states() - usize::from(self.dead_state().is_some())
    }

    /// The first word that leads to each state, for the states that the first `most` lead to.
    pub fn first_words(&self, most: usize) -> Vec<Word> {
        let mut words = vec![Word::new()];
        for state in StateId::all(self.states().min(most)) {
            // Canonical numbering is breadth first, so a state is new exactly when it has the next number.
            for (symbol, to) in self.as_partial().moves_from(state) {
                if to.index() == words.len() {
                    words.push([&words[state.index()][..], &[symbol]].concat());
                }
            }
        }
        words
    }

    pub fn is_one_word(&self) -> bool {
        let dead = self.dead_state();
        let onward = |state| self.row(state).iter().filter(|&&to| Some(to) != dead).count();
        let mut live = StateId::all(self.states()).filter(|&state| Some(state) != dead);
        self.live_states() > 0 && live.all(|state| onward(state) == usize::from(!self.is_accepting(state)))
    }

    /// The states other than the dead one. The start state always stays.
    pub fn states_without_dead(&self) -> Vec<StateId> {
        let dead = self.dead_state();
        StateId::all(self.states()).filter(|&s| Some(s) != dead || s == self.start()).collect()
    }

    pub fn without_dead_state(&self) -> PartialDfa {
        let mut trimmed = self.as_partial().restricted_to(&self.states_without_dead());
        if self.live_states() == 0 {
            SymbolId::all(self.symbols()).for_each(|symbol| trimmed.set_move(self.start(), symbol, None));
        }
        trimmed
    }

    /// The same language over an alphabet with more symbols at its end.
    pub fn widened(&self, symbols: usize) -> Self {
        let accepting = StateId::all(self.states()).map(|state| self.is_accepting(state)).collect();
        let mut wider = PartialDfa::new(symbols, accepting, self.start());
        for state in StateId::all(self.states()) {
            self.as_partial().moves_from(state).for_each(|(symbol, to)| wider.set_move(state, symbol, Some(to)));
        }
        Self::of(&wider)
    }

    /// Bytes that are equal exactly when the languages are. The dead state and symbols that only lead
    /// to it are left out. Seals and mistake ids are made from these bytes, so they must never change.
    pub fn fingerprint(&self, alphabet: &Alphabet) -> Vec<u8> {
        let dead = self.dead_state();
        let number = |state: StateId| (state.index() - usize::from(dead.is_some_and(|dead| dead < state))) as u32;
        let mut bytes = Vec::with_capacity(self.states() * (5 + 9 * self.symbols()));
        for state in StateId::all(self.states()).filter(|&state| Some(state) != dead) {
            bytes.push(u8::from(self.is_accepting(state)));
            for (symbol, to) in self.as_partial().moves_from(state).filter(|&(_, to)| Some(to) != dead) {
                let text = alphabet.text(symbol);
                bytes.extend((text.len() as u32).to_le_bytes());
                bytes.extend(text.as_bytes());
                bytes.extend(number(to).to_le_bytes());
            }
            bytes.extend(0u32.to_le_bytes());
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    #[test]
    fn keeps_the_language_and_leaves_no_two_states_equivalent() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..500 {
            let dfa = random::dfa_with_twins(&mut rng, 6, 2);
            let (minimal, complete) = (MinimalDfa::of(&dfa), dfa.clone().completed());
            for word in random::words_up_to(dfa.symbols(), 7) {
                assert_eq!(minimal.accepts(&word), complete.accepts(&word));
            }
            assert_eq!(minimal.as_partial().reachable().len(), minimal.states());
            for p in StateId::all(minimal.states()) {
                assert!(StateId::all(p.index()).all(|q| minimal.separating_word(p, q).is_some()));
            }
        }
    }

    #[test]
    fn the_fingerprint_ignores_numbering_and_unused_symbols() {
        let mut rng = fastrand::Rng::with_seed(3);
        let alphabet = Alphabet::new(["a", "b", "c", "d"]);
        for _ in 0..500 {
            let dfa = random::dfa_with_twins(&mut rng, 6, 3);
            let minimal = MinimalDfa::of(&dfa);
            assert_eq!(minimal, MinimalDfa::of(&random::shuffled(&mut rng, &dfa)));
            assert_eq!(minimal.fingerprint(&alphabet), minimal.widened(4).fingerprint(&alphabet));
            let other = MinimalDfa::of(&random::dfa(&mut rng, 2, dfa.symbols()));
            assert_eq!(minimal == other, minimal.fingerprint(&alphabet) == other.fingerprint(&alphabet));
        }
    }
}
