//! Runs a submission and a reference side by side, to find the words on which they differ.

use rustc_hash::FxHashMap;

use super::dfa::{Dfa, PartialDfa, word_to};
use super::{StateId, SymbolId, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Submission,
    Reference,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub word: Word,
    pub accepted_by: Side,
}

/// A reachable pair of states, and the step by which the search first came to it.
pub(super) struct Pair {
    pub states: (StateId, StateId),
    /// Whether the submission accepts here, and whether the reference does.
    pub accepts: (bool, bool),
    parent: u32,
    symbol: SymbolId,
}

/// Pairs are numbered breadth first with symbols in order, so a lower number means an earlier word:
/// shorter first, then first in alphabet order.
pub struct Product {
    pub(super) symbols: usize,
    pub(super) pairs: Vec<Pair>,
    table: Vec<u32>,
}

impl Product {
    /// Stops at `max_cells` table cells. Words found until then are still the earliest.
    pub fn new(submission: &Dfa, reference: &Dfa, max_cells: usize) -> Self {
        let symbols = submission.symbols();
        assert_eq!(symbols, reference.symbols(), "both machines are over one alphabet");
        let pair = |states: (StateId, StateId), parent: usize, symbol| Pair {
            states,
            accepts: (submission.is_accepting(states.0), reference.is_accepting(states.1)),
            parent: parent as u32,
            symbol,
        };
        let start = (submission.start(), reference.start());
        let mut numbers = FxHashMap::with_capacity_and_hasher(100, Default::default());
        let (mut pairs, mut table) = (Vec::with_capacity(64), Vec::with_capacity(128));
        numbers.insert(start, 0);
        pairs.push(pair(start, 0, SymbolId::EMPTY));
        let mut done = 0;
        while done < pairs.len() && table.len() < max_cells {
            let (mine, theirs) = pairs[done].states;
            for symbol in SymbolId::all(symbols) {
                let states = (submission.next(mine, symbol), reference.next(theirs, symbol));
                table.push(*numbers.entry(states).or_insert_with(|| {
                    pairs.push(pair(states, done, symbol));
                    pairs.len() as u32 - 1
                }));
            }
            done += 1;
        }
        Self { symbols, pairs, table }
    }

    /// False if the search stopped at its bound. Then the absence of a word proves nothing.
    pub fn is_whole(&self) -> bool {
        self.table.len() == self.pairs.len() * self.symbols
    }

    pub fn cells(&self) -> usize {
        self.table.len()
    }

    pub(super) fn row(&self, pair: usize) -> &[u32] {
        &self.table[pair * self.symbols..][..self.symbols]
    }

    fn differs(&self, pair: usize) -> bool {
        self.pairs[pair].accepts.0 != self.pairs[pair].accepts.1
    }

    /// The earliest word that only one side accepts, then the earliest that only the other does.
    pub fn counterexamples(&self) -> Vec<Counterexample> {
        let mut found = [((true, false), Side::Submission), ((false, true), Side::Reference)]
            .map(|(accepts, side)| self.pairs.iter().position(|pair| pair.accepts == accepts).map(|at| (at, side)));
        found.sort_by_key(|found| found.map(|(at, _)| at));
        let word = |at| word_to(at, |at| (self.pairs[at].parent as usize, self.pairs[at].symbol));
        found.into_iter().flatten().map(|(at, accepted_by)| Counterexample { word: word(at), accepted_by }).collect()
    }

    /// Whether the submission accepts exactly the words that the reference rejects.
    /// The first `most` of the shortest words that only one side accepts.
    pub fn shortest_differences(&self, most: usize) -> Vec<Word> {
        let mut depths = vec![0; self.pairs.len()];
        (1..self.pairs.len()).for_each(|pair| depths[pair] = depths[self.pairs[pair].parent as usize] + 1);
        let Some(length) = (0..self.pairs.len()).find(|&pair| self.differs(pair)).map(|pair| depths[pair]) else {
            return Vec::new();
        };
        // For each pair, the endings of such words. Each of their symbols leads one level deeper.
        let mut endings = vec![Vec::<Word>::new(); self.pairs.len()];
        for pair in (0..self.pairs.len()).rev().filter(|&pair| depths[pair] <= length) {
            let onward =
                SymbolId::all(self.symbols).zip(self.row(pair)).filter(|(_, to)| depths[**to as usize] > depths[pair]);
            let longer = onward
                .flat_map(|(symbol, &to)| endings[to as usize].iter().map(move |rest| [&[symbol], &rest[..]].concat()));
            endings[pair] = self.differs(pair).then(Word::new).into_iter().chain(longer).take(most).collect();
        }
        endings.swap_remove(0)
    }

    pub fn is_complement(&self) -> bool {
        self.is_whole() && (0..self.pairs.len()).all(|pair| self.differs(pair))
    }

    pub fn differs_only_on_the_empty_word(&self) -> bool {
        self.is_whole() && self.differs(0) && self.table.iter().all(|&to| !self.differs(to as usize))
    }

    /// If finitely many words are wrong: how many (saturating), and the first `most` of them.
    pub fn finite_difference(&self, most: usize) -> Option<(u64, Vec<Word>)> {
        let counts = self.is_whole().then(|| self.wrong_words_from_each_pair())??;
        // Every prefix in the queue leads to a wrong word, so a queue cut to `most` per length still
        // finds `most` words; they are the earliest ones only if nothing was cut.
        let (mut words, mut prefixes, mut level) = (Vec::new(), vec![(0, 0, SymbolId::EMPTY)], 0..1);
        while !level.is_empty() && words.len() < most {
            for at in level.clone() {
                let pair = prefixes[at].0;
                let onward =
                    SymbolId::all(self.symbols).zip(self.row(pair)).filter(|(_, to)| counts[**to as usize] > 0);
                let room = level.end + most - prefixes.len();
                prefixes.extend(onward.take(room).map(|(symbol, &to)| (to as usize, at, symbol)));
                if self.differs(pair) && words.len() < most {
                    words.push(word_to(at, |at| (prefixes[at].1, prefixes[at].2)));
                }
            }
            level = level.end..prefixes.len();
        }
        Some((counts[0], words))
    }

    /// `None` if a cycle can reach a differing pair, which makes the count infinite.
    fn wrong_words_from_each_pair(&self) -> Option<Vec<u64>> {
        // Peel off the pairs that no cycle leads to, in topological order.
        let mut arrivals = vec![0u32; self.pairs.len()];
        self.table.iter().for_each(|&to| arrivals[to as usize] += 1);
        let mut order = if arrivals[0] == 0 { vec![0] } else { Vec::new() };
        let mut done = 0;
        while let Some(&pair) = order.get(done) {
            done += 1;
            for &to in self.row(pair) {
                arrivals[to as usize] -= 1;
                if arrivals[to as usize] == 0 {
                    order.push(to as usize);
                }
            }
        }
        if (0..self.pairs.len()).any(|pair| arrivals[pair] > 0 && self.differs(pair)) {
            return None;
        }
        let mut counts = vec![0u64; self.pairs.len()];
        for &pair in order.iter().rev() {
            let own = u64::from(self.differs(pair));
            counts[pair] = self.row(pair).iter().fold(own, |sum, &to| sum.saturating_add(counts[to as usize]));
        }
        Some(counts)
    }
}

/// A state of the submission, two words that both lead to it, and an ending with which the reference
/// accepts only one of them. `reference` must be minimal, so that its states all differ.
pub fn confused_words(submission: &PartialDfa, reference: &Dfa) -> Option<(StateId, [Word; 2], Word)> {
    let mut first_visits = vec![None; submission.states()];
    first_visits[submission.start().index()] = Some(0);
    let mut visits = vec![(submission.start(), reference.start(), 0, SymbolId::EMPTY)];
    let mut done = 0;
    while let Some(&(state, label, ..)) = visits.get(done) {
        for (symbol, to) in submission.moves_from(state) {
            let visit = (to, reference.next(label, symbol), done, symbol);
            let first = *first_visits[to.index()].get_or_insert(visits.len());
            if first == visits.len() {
                visits.push(visit);
            } else if visits[first].1 != visit.1 {
                visits.push(visit);
                let words = [first, visits.len() - 1].map(|at| word_to(at, |at| (visits[at].2, visits[at].3)));
                return Some((to, words, reference.separating_word(visits[first].1, visit.1)?));
            }
        }
        done += 1;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::minimal::MinimalDfa;
    use crate::automata::random;

    #[test]
    fn counterexamples_replay_on_both_machines_and_are_the_earliest() {
        let mut rng = fastrand::Rng::with_seed(6);
        let words = random::words_up_to(2, 9);
        let (mut equal, mut finite) = (0, 0);
        for _ in 0..600 {
            let reference = random::dfa(&mut rng, 4, 2);
            let submission = random::edited(&mut rng, &reference, 2);
            let minimal = (MinimalDfa::of(&submission), MinimalDfa::of(&reference));
            let product = Product::new(&minimal.0, &minimal.1, usize::MAX);
            if let Some((state, words, ending)) = confused_words(&submission, &minimal.1) {
                assert!(words.iter().all(|word| submission.path(word).get(word.len()) == Some(&state)));
                let [first, second] = words.map(|word| minimal.1.accepts(&[word, ending.clone()].concat()));
                assert_ne!(first, second);
            }
            let (submission, reference) = (submission.completed(), reference.completed());
            let wrong: Vec<_> =
                words.iter().filter(|w| submission.accepts(w) != reference.accepts(w)).cloned().collect();
            let found = product.counterexamples();
            assert_eq!(found.first().map(|found| &found.word), wrong.first());
            assert_eq!(found.is_empty(), minimal.0 == minimal.1);
            for Counterexample { word, accepted_by } in &found {
                let by_submission = *accepted_by == Side::Submission;
                assert_eq!((submission.accepts(word), reference.accepts(word)), (by_submission, !by_submission));
                assert_eq!(wrong.iter().find(|w| submission.accepts(w) == by_submission), Some(word));
            }
            equal += usize::from(found.is_empty());
            if let Some((count, listed)) = product.finite_difference(100) {
                finite += usize::from(count > 0);
                assert_eq!((count as usize, &listed), (wrong.len(), &wrong));
            }
        }
        assert!(equal > 20 && finite > 5, "{equal} equal and {finite} finite cases are too few to test");
    }
}
