//! A state and the tapes.

use super::machine::{BLANK, Ends, Machine, Move, Output};
use crate::automata::{StateId, SymbolId};

/// The cells that the input filled or the head has visited. Places count from the input's first cell.
#[derive(Clone, Debug)]
pub struct Tape {
    /// It has blank room to the left of `first`.
    buffer: Vec<SymbolId>,
    /// Where place 0 is in the buffer.
    origin: isize,
    blank: SymbolId,
    pub first: isize,
    pub head: isize,
    /// How often the left end has held the head back.
    pub bumps: usize,
}

impl Tape {
    fn new(word: &[SymbolId], blank: SymbolId) -> Self {
        const ROOM: usize = 4;
        let mut buffer = Vec::with_capacity(word.len() + 3 * ROOM);
        buffer.resize(ROOM, blank);
        buffer.extend(if word.is_empty() { std::slice::from_ref(&blank) } else { word });
        Self { buffer, origin: ROOM as isize, blank, first: 0, head: 0, bumps: 0 }
    }

    pub fn last(&self) -> isize {
        self.buffer.len() as isize - self.origin - 1
    }

    pub fn at(&self, place: isize) -> SymbolId {
        self.buffer.get((place + self.origin) as usize).copied().unwrap_or(self.blank)
    }

    /// From `first` to `last`.
    pub fn cells(&self) -> &[SymbolId] {
        &self.buffer[(self.first + self.origin) as usize..]
    }

    pub fn cells_mut(&mut self) -> &mut [SymbolId] {
        &mut self.buffer[(self.first + self.origin) as usize..]
    }

    /// Deals with a head that has just left the cells. False if it fell off the tape.
    pub fn settle(&mut self, ends: Ends) -> bool {
        if self.head > self.last() {
            self.buffer.push(self.blank);
        } else if self.head < self.first && ends != Ends::TwoWay {
            (self.head, self.bumps) = (self.first, self.bumps + 1);
            return ends == Ends::LeftStays;
        } else if self.head < self.first {
            self.first = self.head;
            if self.first + self.origin < 0 {
                let room = self.buffer.len();
                self.buffer.splice(..0, std::iter::repeat_n(self.blank, room));
                self.origin += room as isize;
            }
        }
        true
    }

    /// The cells without the blanks at either end, and the place of the first.
    fn written(&self) -> (isize, &[SymbolId]) {
        let cells = self.cells();
        let Some(start) = cells.iter().position(|&cell| cell != self.blank) else { return (self.head, &[]) };
        let end = cells.iter().rposition(|&cell| cell != self.blank).unwrap_or(start);
        (self.first + start as isize, &cells[start..=end])
    }
}

#[derive(Clone, Debug)]
pub struct Configuration {
    pub state: StateId,
    pub tapes: Vec<Tape>,
}

impl Configuration {
    pub fn start(machine: &Machine, word: &[SymbolId]) -> Self {
        let tape = |number| Tape::new(if number == 0 { word } else { &[] }, machine.blank);
        Self { state: machine.states.start, tapes: (0..machine.tapes + machine.variables).map(tape).collect() }
    }

    pub fn under_heads(&self) -> impl Iterator<Item = SymbolId> {
        self.tapes.iter().map(|tape| tape.at(tape.head))
    }

    pub fn size(&self) -> usize {
        self.tapes.iter().map(|tape| tape.buffer.len()).sum()
    }

    /// False if a head fell off its tape.
    pub fn apply(&mut self, step: &Move, ends: Ends) -> bool {
        self.state = step.to;
        let mut is_on = true;
        for (tape, action) in self.tapes.iter_mut().zip(&step.actions) {
            if let Some(symbol) = action.write {
                tape.buffer[(tape.head + tape.origin) as usize] = symbol;
            }
            tape.head += action.shift as isize;
            is_on &= tape.settle(ends);
        }
        is_on
    }

    /// Equal for two configurations only if they have the same future.
    pub fn key(&self, ends: Ends) -> Vec<u32> {
        let mut key = vec![self.state.index() as u32];
        for tape in &self.tapes {
            let (start, cells) = tape.written();
            let from_end = if ends == Ends::TwoWay { 0 } else { tape.head };
            key.extend([from_end as u32, (tape.head - start) as u32, cells.len() as u32]);
            key.extend(cells.iter().map(|cell| cell.index() as u32));
        }
        key
    }

    pub fn output(&self, machine: &Machine) -> String {
        let tape = &self.tapes[if machine.conventions.output_is_on_last_tape { machine.tapes - 1 } else { 0 }];
        let cells = match machine.conventions.output {
            Output::Tape => tape.written().1,
            Output::Head => {
                let rest = &tape.cells()[(tape.head - tape.first) as usize..];
                rest.split(|&cell| cell == machine.blank).next().unwrap_or_default()
            }
        };
        // A blank that is a digit, as in a busy beaver, stays that digit.
        let is_digit = machine.symbols.text(machine.blank).starts_with(|c: char| c.is_ascii_digit());
        cells
            .iter()
            .map(|&cell| if cell == machine.blank && !is_digit { BLANK } else { machine.symbols.text(cell) })
            .collect()
    }
}
