//! k-equivalence (Moore): each round splits every block that the round before it can split.

use super::{Blocks, block_numbers, blocks_by};
use crate::automata::dfa::Dfa;
use crate::automata::{StateId, SymbolId};

/// A partition, and the splits that made it from the one before.
pub struct Round {
    pub blocks: Blocks,
    pub splits: Vec<Split>,
}

/// Two states of one block that `symbol` takes into different blocks.
pub struct Split {
    pub states: (StateId, StateId),
    pub symbol: SymbolId,
}

pub(super) fn by_acceptance(dfa: &Dfa) -> Round {
    Round { blocks: blocks_by(StateId::all(dfa.states()), |state| dfa.is_accepting(state)), splits: Vec::new() }
}

/// P0, P1, … up to the last one that changes.
pub fn rounds(dfa: &Dfa) -> Vec<Round> {
    std::iter::successors(Some(by_acceptance(dfa)), |before| {
        let number = block_numbers(&before.blocks, dfa.states());
        let targets = |state| dfa.row(state).iter().map(|to| number[to.index()]).collect::<Vec<_>>();
        let (mut blocks, mut splits) = (Blocks::new(), Vec::new());
        for block in &before.blocks {
            let parts = blocks_by(block.iter().copied(), targets);
            for (place, part) in parts.iter().enumerate() {
                for earlier in &parts[..place] {
                    let (p, q) = (earlier[0], part[0]);
                    let symbol = targets(p).iter().zip(targets(q)).position(|(a, b)| *a != b);
                    splits.extend(symbol.map(|symbol| Split { states: (p, q), symbol: SymbolId::new(symbol) }));
                }
            }
            blocks.extend(parts);
        }
        blocks.sort();
        (!splits.is_empty()).then_some(Round { blocks, splits })
    })
    .collect()
}
