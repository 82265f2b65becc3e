//! Table filling (Myhill–Nerode): mark every pair of states that some word tells apart.

use std::collections::BTreeMap;

use super::{Blocks, Pair, all_pairs, pair};
use crate::automata::dfa::Dfa;
use crate::automata::{SymbolId, Word};

pub struct Mark {
    pub pair: Pair,
    /// A shortest word that one of the two accepts. Its first symbol leads to a pair marked earlier.
    pub word: Word,
}

/// The marks in the order they are made, a pass at a time. Pass i finds the words of length i.
pub fn marks(dfa: &Dfa) -> Vec<Mark> {
    let differing = all_pairs(dfa.states()).filter(|&(p, q)| dfa.is_accepting(p) != dfa.is_accepting(q));
    let mut pass: Vec<_> = differing.map(|pair| Mark { pair, word: Word::new() }).collect();
    let (mut marks, mut place_of) = (Vec::<Mark>::new(), BTreeMap::new());
    while !pass.is_empty() {
        for mark in pass {
            place_of.insert(mark.pair, marks.len());
            marks.push(mark);
        }
        let unmarked = all_pairs(dfa.states()).filter(|pair| !place_of.contains_key(pair));
        let mark = |(p, q)| {
            SymbolId::all(dfa.symbols()).find_map(|symbol| {
                let cause = &marks[*place_of.get(&pair(dfa.next(p, symbol), dfa.next(q, symbol)))?];
                Some(Mark { pair: (p, q), word: [&[symbol], &cause.word[..]].concat() })
            })
        };
        pass = unmarked.filter_map(mark).collect();
    }
    marks
}

/// The classes that the unmarked pairs make.
pub fn classes(dfa: &Dfa, marks: &[Mark]) -> Blocks {
    let mut unmarked: super::pairs::PairSet = all_pairs(dfa.states()).collect();
    for mark in marks {
        unmarked.remove(&mark.pair);
    }
    super::pairs::classes(dfa, &unmarked)
}
