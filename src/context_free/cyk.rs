//! The CYK table as it is filled in by hand, for a grammar in Chomsky normal form.

use std::collections::BTreeSet;

use super::grammar::{Grammar, Item};
use crate::automata::{SymbolId, VariableId};

pub type Cell = BTreeSet<VariableId>;
/// A row for each length from 1, with a cell for each place at which a part of that length begins.
pub type Table = Vec<Vec<Cell>>;

/// What belongs into a cell, given the rows for the shorter parts.
pub fn cell(grammar: &Grammar, word: &[SymbolId], below: &[Vec<Cell>], start: usize, length: usize) -> Cell {
    let derives = |right: &[Item]| match *right {
        [Item::Terminal(symbol)] => length == 1 && word[start] == symbol,
        [Item::Variable(first), Item::Variable(second)] => (1..length).any(|cut| {
            below[cut - 1][start].contains(&first) && below[length - cut - 1][start + cut].contains(&second)
        }),
        _ => false,
    };
    grammar.rules.iter().filter(|rule| derives(&rule.right)).map(|rule| rule.left).collect()
}

pub fn table(grammar: &Grammar, word: &[SymbolId]) -> Table {
    let mut table = Table::new();
    for length in 1..=word.len() {
        table.push((0..=word.len() - length).map(|start| cell(grammar, word, &table, start, length)).collect());
    }
    table
}
