//! Partition refinement with one split per step: the first group that some symbol splits.

use super::partition::{Round, Split, by_acceptance};
use super::{block_numbers, blocks_by};
use crate::automata::SymbolId;
use crate::automata::dfa::Dfa;

/// The groups at the start and after each split.
pub fn steps(dfa: &Dfa) -> Vec<Round> {
    std::iter::successors(Some(by_acceptance(dfa)), |before| {
        let number = block_numbers(&before.blocks, dfa.states());
        before.blocks.iter().enumerate().find_map(|(place, group)| {
            SymbolId::all(dfa.symbols()).find_map(|symbol| {
                let parts = blocks_by(group.iter().copied(), |state| number[dfa.next(state, symbol).index()]);
                let splits: Vec<_> =
                    parts[1..].iter().map(|part| Split { states: (group[0], part[0]), symbol }).collect();
                (!splits.is_empty()).then(|| {
                    let mut blocks = before.blocks.clone();
                    blocks.splice(place..=place, parts);
                    blocks.sort();
                    Round { blocks, splits }
                })
            })
        })
    })
    .collect()
}
