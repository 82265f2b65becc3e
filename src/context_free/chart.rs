//! Which variable derives which part of a word: CYK on a binary grammar, with the parts' ends as bits.
//!
//! It takes time only for the parts that are derived, at most cubic in the word's length.

use super::binary::Binary;
use super::grammar::Item;
use crate::automata::{Budget, SymbolId, TooLarge};

/// The binary grammar's rules by their first item. A row is a terminal's id, or a variable's after those.
pub struct Rows {
    symbols: usize,
    /// The left side's row, and the second item's if there is one.
    above: Vec<Vec<(usize, Option<usize>)>>,
}

pub struct Chart {
    rows: usize,
    stride: usize,
    ends: Vec<u64>,
}

impl Rows {
    pub fn of(binary: &Binary) -> Self {
        let symbols = binary.grammar.alphabet.len();
        let mut rows = Self { symbols, above: vec![Vec::new(); symbols + binary.grammar.variables.len()] };
        for rule in &binary.grammar.rules {
            let above = (rows.row(Item::Variable(rule.left)), rule.right.get(1).map(|&second| rows.row(second)));
            let first = rows.row(rule.right[0]);
            rows.above[first].push(above);
        }
        rows
    }

    pub fn row(&self, item: Item) -> usize {
        match item {
            Item::Terminal(symbol) => symbol.index(),
            Item::Variable(variable) => self.symbols + variable.index(),
        }
    }

    /// The 64-bit cells of a chart for a word of this length.
    pub fn cells(&self, length: usize) -> usize {
        self.above.len().saturating_mul(length + 1).saturating_mul(length / 64 + 1)
    }

    pub fn chart(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Chart, TooLarge> {
        budget.spend(self.cells(word.len()) / 4)?;
        let (rows, stride) = (self.above.len(), word.len() / 64 + 1);
        let (mut chart, mut open) = (Chart { rows, stride, ends: vec![0; self.cells(word.len())] }, Vec::new());
        for (from, symbol) in word.iter().enumerate().rev().filter(|(_, symbol)| symbol.index() < self.symbols) {
            chart.add(symbol.index(), from, (from + 1) / 64, 1 << ((from + 1) % 64), &mut open);
            while let Some((row, to)) = open.pop() {
                budget.spend(1 + self.above[row].len() * (stride - to / 64))?;
                for &(left, second) in &self.above[row] {
                    let Some(second) = second else {
                        chart.add(left, from, to / 64, 1 << (to % 64), &mut open);
                        continue;
                    };
                    for cell in to / 64..stride {
                        chart.add(left, from, cell, chart.ends[chart.place(second, to) + cell], &mut open);
                    }
                }
            }
        }
        Ok(chart)
    }

    /// Whether `start` derives a word that begins with the first `length` symbols of the chart's, at least one.
    pub fn can_go_on(&self, chart: &Chart, start: usize, length: usize) -> bool {
        // For each place, the rows that derive a word which begins with the symbols from there up to `length`.
        let mut begins = vec![vec![false; self.above.len()]; length];
        for from in (0..length).rev() {
            let mut open: Vec<_> = (0..self.above.len()).filter(|&row| chart.has(row, from, length)).collect();
            for (first, above) in self.above.iter().enumerate() {
                let goes_on =
                    |second: usize| (from + 1..length).any(|to| begins[to][second] && chart.has(first, from, to));
                open.extend(above.iter().filter(|(_, second)| second.is_some_and(goes_on)).map(|(left, _)| left));
            }
            while let Some(row) = open.pop() {
                if !std::mem::replace(&mut begins[from][row], true) {
                    open.extend(self.above[row].iter().map(|(left, _)| left));
                }
            }
        }
        begins[0][start]
    }
}

impl Chart {
    #[inline]
    fn place(&self, row: usize, from: usize) -> usize {
        (from * self.rows + row) * self.stride
    }

    #[inline]
    fn add(&mut self, row: usize, from: usize, cell: usize, ends: u64, open: &mut Vec<(usize, usize)>) {
        let place = self.place(row, from) + cell;
        let mut new = ends & !self.ends[place];
        self.ends[place] |= new;
        while new != 0 {
            open.push((row, cell * 64 + new.trailing_zeros() as usize));
            new &= new - 1;
        }
    }

    /// As bits, where what the row derives from a place can end, for a word of up to 63 symbols.
    pub fn ends(&self, row: usize, from: usize) -> u64 {
        self.ends[self.place(row, from)]
    }

    /// Whether the row derives the symbols `from..to`. No row derives the empty word.
    pub fn has(&self, row: usize, from: usize, to: usize) -> bool {
        self.ends[self.place(row, from) + to / 64] >> (to % 64) & 1 == 1
    }
}
