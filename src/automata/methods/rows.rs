//! Row merging: merge states that agree on acceptance and have identical rows, until none are left.

use super::{Blocks, block_numbers, blocks_by};
use crate::automata::StateId;
use crate::automata::dfa::Dfa;
use crate::automata::hopcroft::equivalent_states;

pub struct Merge {
    /// The first state of each row that is merged.
    pub rows: Vec<StateId>,
    /// The rows differ, and are equivalent only through a cycle, so row merging alone had stopped short.
    pub through_cycle: bool,
    /// The states that each row stands for afterwards.
    pub blocks: Blocks,
}

pub fn merges(dfa: &Dfa) -> Vec<Merge> {
    let class_of = equivalent_states(dfa).class_of;
    let mut blocks = blocks_by(StateId::all(dfa.states()), |state| state);
    let mut merges = Vec::<Merge>::new();
    loop {
        let number = block_numbers(&blocks, dfa.states());
        let firsts = blocks.iter().map(|block| block[0]);
        let row =
            |state| (dfa.is_accepting(state), dfa.row(state).iter().map(|to| number[to.index()]).collect::<Vec<_>>());
        let several = |found: Blocks| found.into_iter().find(|rows| rows.len() > 1);
        let identical = several(blocks_by(firsts.clone(), row));
        let through_cycle = identical.is_none();
        let Some(rows) = identical.or_else(|| several(blocks_by(firsts, |state| class_of[state.index()]))) else {
            return merges;
        };
        let merged = |state: StateId| rows.iter().any(|row| number[row.index()] == number[state.index()]);
        blocks = blocks_by(StateId::all(dfa.states()), |state| (!merged(state)).then_some(number[state.index()]));
        merges.push(Merge { rows, through_cycle, blocks: blocks.clone() });
    }
}
