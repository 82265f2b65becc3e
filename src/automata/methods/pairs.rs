//! Pair elimination: start from the pairs that agree on acceptance and drop those that lead outside the set.

use std::collections::BTreeSet;

use super::{Blocks, Pair, all_pairs, blocks_by, pair};
use crate::automata::dfa::Dfa;
use crate::automata::{StateId, SymbolId};

pub type PairSet = BTreeSet<Pair>;

pub struct Round {
    pub pairs: PairSet,
    /// The pairs that left, each with a symbol that took it outside the set before.
    pub dropped: Vec<(Pair, SymbolId)>,
}

/// E0, E1, … up to the last one that changes.
pub fn rounds(dfa: &Dfa) -> Vec<Round> {
    let pairs = all_pairs(dfa.states()).filter(|&(p, q)| dfa.is_accepting(p) == dfa.is_accepting(q)).collect();
    std::iter::successors(Some(Round { pairs, dropped: Vec::new() }), |before| {
        let mut round = Round { pairs: PairSet::new(), dropped: Vec::new() };
        for &(p, q) in &before.pairs {
            let leaves = |&symbol: &SymbolId| {
                let (p, q) = (dfa.next(p, symbol), dfa.next(q, symbol));
                p != q && !before.pairs.contains(&pair(p, q))
            };
            match SymbolId::all(dfa.symbols()).find(leaves) {
                Some(symbol) => round.dropped.push(((p, q), symbol)),
                None => drop(round.pairs.insert((p, q))),
            }
        }
        (!round.dropped.is_empty()).then_some(round)
    })
    .collect()
}

/// The classes in which every pair of `together` shares a class.
pub fn classes(dfa: &Dfa, together: &PairSet) -> Blocks {
    let mut leader: Vec<_> = StateId::all(dfa.states()).collect();
    for &(p, q) in together {
        let (keep, replace) = (leader[p.index()], leader[q.index()]);
        if keep != replace {
            leader.iter_mut().filter(|leader| **leader == replace).for_each(|leader| *leader = keep);
        }
    }
    blocks_by(StateId::all(dfa.states()), |state| leader[state.index()])
}
