//! An NFA of up to 64 states as bit sets, which a search edits in place.

use crate::automata::nfa::{Move, Nfa};
use crate::automata::repair::sample::{Bits, Sample, ones};
use crate::automata::{StateId, SymbolId};

pub const MOST_STATES: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Grid {
    /// The symbols, and last the empty move.
    pub columns: usize,
    /// The targets of each state and column.
    pub cells: Vec<u64>,
    pub accepting: u64,
    pub starts: u64,
}

impl Grid {
    pub fn new(nfa: &Nfa) -> Self {
        let columns = nfa.symbols() + 1;
        let mut cells = vec![0; nfa.states() * columns];
        for step in nfa.moves() {
            cells[step.from.index() * columns + step.symbol.index().min(columns - 1)] |= 1 << step.to.index();
        }
        let accepting = nfa.accepting().iter().rev().fold(0, |set, &accepts| set << 1 | u64::from(accepts));
        Self { columns, cells, accepting, starts: nfa.starts().iter().map(|start| 1 << start.index()).sum() }
    }

    pub fn states(&self) -> usize {
        self.cells.len() / self.columns
    }

    pub fn resize(&mut self, states: usize) {
        self.cells.resize(states * self.columns, 0);
    }

    pub fn nfa(&self) -> Nfa {
        let moves = self.cells.iter().enumerate().flat_map(|(cell, &targets)| {
            let (from, column) = (StateId::new(cell / self.columns), cell % self.columns);
            let symbol = if column + 1 == self.columns { SymbolId::EMPTY } else { SymbolId::new(column) };
            ones(targets).map(move |to| Move { from, symbol, to: StateId::new(to) })
        });
        let accepting = (0..self.states()).map(|state| self.accepting >> state & 1 == 1).collect();
        Nfa::new(self.columns - 1, moves.collect(), accepting, ones(self.starts).map(StateId::new).collect())
    }

    /// Fills `reached` with the places at which the machine can be in each state. Gives those at which it accepts,
    /// and the steps taken.
    pub fn forward<const LANES: usize>(
        &self,
        sample: &Sample<LANES>,
        reached: &mut Vec<Bits<LANES>>,
    ) -> (Bits<LANES>, usize) {
        reached.clear();
        reached.resize(self.states(), Bits::NONE);
        ones(self.starts).for_each(|start| reached[start] = sample.starts);
        let (mut waiting, mut steps) = (self.starts, 0);
        while waiting != 0 {
            for from in ones(waiting) {
                waiting &= !(1 << from);
                for (column, &targets) in self.cells[from * self.columns..][..self.columns].iter().enumerate() {
                    let arriving = if targets == 0 { continue } else { step(sample, reached[from], column) };
                    for to in ones(targets) {
                        waiting |= u64::from(!reached[to].holds(arriving)) << to;
                        reached[to] |= arriving;
                        steps += 1;
                    }
                }
            }
        }
        (ones(self.accepting).fold(Bits::NONE, |all, state| all | reached[state]), steps + self.cells.len())
    }

    /// For each state, the places from which it accepts the rest of the word; and the steps taken.
    pub fn backward<const LANES: usize>(&self, sample: &Sample<LANES>) -> (Vec<Bits<LANES>>, usize) {
        let mut finishing = vec![Bits::NONE; self.states()];
        ones(self.accepting).for_each(|state| finishing[state] = sample.ends);
        let (mut changed, mut steps) = (self.accepting, 0);
        while changed != 0 {
            let earlier = std::mem::take(&mut changed);
            for (from, row) in self.cells.chunks_exact(self.columns).enumerate().rev() {
                for (column, targets) in row.iter().enumerate() {
                    if targets & (earlier | changed) == 0 {
                        continue;
                    }
                    let after = ones(*targets).fold(Bits::NONE, |all, to| all | finishing[to]);
                    let before = sample.before.get(column).map_or(after, |&before| after.backward() & before);
                    changed |= u64::from(!finishing[from].holds(before)) << from;
                    finishing[from] |= before;
                    steps += 2;
                }
            }
            steps += self.cells.len() / 4;
        }
        (finishing, steps)
    }
}

/// Where a move in `column` leads from these places.
#[inline]
pub fn step<const LANES: usize>(sample: &Sample<LANES>, places: Bits<LANES>, column: usize) -> Bits<LANES> {
    sample.before.get(column).map_or(places, |&before| (places & before).onward())
}
