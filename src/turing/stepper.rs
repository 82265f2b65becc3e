//! Takes a machine's steps for as long as it has no choice.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::configuration::Configuration;
use super::machine::{AcceptBy, Machine};
use crate::automata::{StateId, SymbolId};

const MOST_CELLS: usize = 1 << 18;
const MOST_REMEMBERED: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Accepts,
    /// No move applies.
    Stuck,
    InRejectingState,
    /// A head moved left from the first cell.
    FellOff,
}

pub enum Stop {
    Halt(Halt),
    /// Several moves apply. They are given by their places in the machine.
    Choice(Rc<[usize]>),
}

/// The one move of a one-tape machine for a state and a symbol.
#[derive(Clone, Copy)]
struct Cell {
    /// Where the next state's row begins.
    row: u32,
    write: SymbolId,
    shift: isize,
}

/// Not looked up yet, or not just one move.
const NO_CELL: Cell = Cell { row: u32::MAX, write: SymbolId::EMPTY, shift: 0 };

pub struct Stepper<'m> {
    pub machine: &'m Machine,
    by_state: Vec<Vec<usize>>,
    /// Filled as moves are met. It is empty for several tapes.
    table: Vec<Cell>,
    /// A row has two to this power cells.
    row_bits: u32,
    /// By the state and the symbols under the heads.
    remembered: FxHashMap<Vec<u32>, Rc<[usize]>>,
    key: Vec<u32>,
    /// Work besides the steps, in steps.
    pub overhead: usize,
}

impl<'m> Stepper<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        let row_bits = machine.symbols.len().next_power_of_two().ilog2();
        let cells = machine.states.len() << row_bits;
        let has_table = machine.tapes + machine.variables == 1 && cells <= MOST_CELLS;
        Self {
            machine,
            by_state: machine.moves_by_state(),
            table: vec![NO_CELL; if has_table { cells } else { 0 }],
            row_bits,
            remembered: FxHashMap::default(),
            key: Vec::new(),
            overhead: 0,
        }
    }

    /// The moves that apply.
    pub fn moves(&mut self, now: &Configuration) -> Rc<[usize]> {
        self.key.clear();
        self.key.push(now.state.index() as u32);
        self.key.extend(now.under_heads().map(|symbol| symbol.index() as u32));
        if let Some(known) = self.remembered.get(&self.key) {
            return known.clone();
        } else if self.remembered.len() == MOST_REMEMBERED {
            self.remembered.clear();
        }
        let found: Rc<[usize]> = self.look_up(now).into();
        self.remembered.insert(self.key.clone(), found.clone());
        found
    }

    fn look_up(&mut self, now: &Configuration) -> Vec<usize> {
        let Machine { moves, blocks, .. } = self.machine;
        let mut state = Some(now.state).filter(|&state| !self.machine.stops_in(state));
        while let Some(own) = state.map(|state| &self.by_state[state.index()]) {
            self.overhead += own.len() / 16;
            let matches = |&place: &usize| {
                moves[place].actions.iter().zip(now.under_heads()).all(|(action, symbol)| action.read.matches(symbol))
            };
            let mut found: Vec<_> = own.iter().copied().filter(matches).collect();
            if let Some(rank) = found.iter().map(|&place| moves[place].rank).min() {
                found.retain(|&place| moves[place].rank == rank);
                found.dedup_by_key(|place| &moves[*place]);
                return found;
            }
            state = state.and_then(|state| blocks[state.index()]);
        }
        Vec::new()
    }

    fn halt_in(&self, state: StateId) -> Halt {
        if self.machine.rejecting[state.index()] {
            Halt::InRejectingState
        } else if self.machine.states.is_accepting(state) || self.machine.conventions.accept_by == AcceptBy::Halting {
            Halt::Accepts
        } else {
            Halt::Stuck
        }
    }

    /// Takes up to `most` steps, and says how many and why no more.
    pub fn advance(&mut self, now: &mut Configuration, most: usize) -> (usize, Option<Stop>) {
        let (ends, mut taken) = (self.machine.conventions.ends, 0);
        while taken < most {
            if !self.table.is_empty() {
                let steps = self.sprint(now, most - taken);
                taken += steps;
                if !now.tapes[0].settle(ends) {
                    return (taken, Some(Stop::Halt(Halt::FellOff)));
                } else if steps > 0 {
                    continue;
                }
            }
            let moves = self.moves(now);
            let step = match *moves {
                [] => return (taken, Some(Stop::Halt(self.halt_in(now.state)))),
                [only] => &self.machine.moves[only],
                _ => return (taken, Some(Stop::Choice(moves))),
            };
            if self.table.is_empty() {
                taken += 1;
                if !now.apply(step, ends) {
                    return (taken, Some(Stop::Halt(Halt::FellOff)));
                }
            } else {
                let (read, action) = (now.tapes[0].at(now.tapes[0].head), &step.actions[0]);
                self.table[(now.state.index() << self.row_bits) + read.index()] = Cell {
                    row: (step.to.index() << self.row_bits) as u32,
                    write: action.write.unwrap_or(read),
                    shift: action.shift as isize,
                };
            }
        }
        (taken, None)
    }

    /// Follows the table until it has no move or the head leaves the known cells.
    fn sprint(&self, now: &mut Configuration, most: usize) -> usize {
        let tape = &mut now.tapes[0];
        let (mut row, mut head, mut left) =
            (now.state.index() << self.row_bits, (tape.head - tape.first) as usize, most);
        let (cells, table) = (tape.cells_mut(), &self.table[..]);
        while left > 0 {
            let Some(&read) = cells.get(head) else { break };
            let cell = table[row + read.index()];
            if cell.row == NO_CELL.row {
                break;
            }
            // Most steps cross a stretch of one symbol. Those need not wait for the table.
            loop {
                cells[head] = cell.write;
                (head, left) = (head.wrapping_add_signed(cell.shift), left - 1);
                if cell.row as usize != row || left == 0 || cells.get(head) != Some(&read) {
                    break;
                }
            }
            row = cell.row as usize;
        }
        tape.head = tape.first + head as isize;
        now.state = StateId::new(row >> self.row_bits);
        most - left
    }
}
