//! Exact membership for any context-free grammar, whatever empty rules, cycles or left recursion it has.

use super::binary::Binary;
use super::chart::{Chart, Rows};
use super::grammar::{Grammar, Item, Tree};
use super::shortest::Shortest;
use super::trees::Parser;
use crate::automata::{Budget, SymbolId, TooLarge, Word, shortest_first};

/// 128 MB.
const MOST_CELLS: usize = 16_000_000;

const MOST_RULES_TRIED: usize = 300;
/// Of a word that is tried because it is the shortest to use some rule.
pub const LONGEST_FOR_A_RULE: usize = 400;

pub struct Recognizer {
    pub grammar: Grammar,
    pub shortest: Shortest,
    pub binary: Binary,
    rows: Rows,
}

impl Recognizer {
    pub fn new(grammar: &Grammar) -> Self {
        let binary = Binary::of(grammar);
        Self { grammar: grammar.clone(), shortest: Shortest::of(grammar), rows: Rows::of(&binary), binary }
    }

    /// For a word of homework's size. Others need `accepts_within`.
    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        self.derives(&self.chart(word), Item::Variable(self.grammar.start), 0, word.len())
    }

    pub fn accepts_within(&self, word: &[SymbolId], budget: &mut Budget) -> Result<bool, TooLarge> {
        Ok(self.derives(&self.chart_within(word, budget)?, Item::Variable(self.grammar.start), 0, word.len()))
    }

    pub fn chart(&self, word: &[SymbolId]) -> Chart {
        self.rows.chart(word, &mut Budget::new(usize::MAX)).expect("the work has no bound")
    }

    pub fn chart_within(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Chart, TooLarge> {
        if self.rows.cells(word.len()) > MOST_CELLS { Err(TooLarge) } else { self.rows.chart(word, budget) }
    }

    fn row(&self, item: Item) -> usize {
        self.rows
            .row(item.variable().map_or(item, |variable| Item::Variable(self.binary.variable_of[variable.index()])))
    }

    /// Whether one of the author's items derives the symbols `from..to` of the chart's word.
    pub fn derives(&self, chart: &Chart, item: Item, from: usize, to: usize) -> bool {
        if from == to { self.shortest.is_nullable(item) } else { chart.has(self.row(item), from, to) }
    }

    /// As bits, the lengths of the prefixes that a form derives, for a word of up to 63 symbols.
    pub fn ends(&self, chart: &Chart, form: &[Item]) -> u64 {
        form.iter().fold(1, |places: u64, &item| {
            let (mut left, mut ends) = (places, if self.shortest.is_nullable(item) { places } else { 0 });
            while left != 0 {
                ends |= chart.ends(self.row(item), left.trailing_zeros() as usize);
                left &= left - 1;
            }
            ends
        })
    }

    /// A parse tree, and with `most` above 1 a second one if the word has another. A tree of thousands of nodes
    /// is not built.
    pub fn trees(&self, word: &[SymbolId], most: usize) -> Vec<Tree> {
        let chart = self.chart(word);
        let derives = |item, from, to| self.derives(&chart, item, from, to);
        Parser::new(&self.grammar, &self.shortest, &derives).trees(word.len(), most)
    }

    /// How many of the word's first symbols some word of the language begins with.
    pub fn longest_prefix(&self, word: &[SymbolId]) -> usize {
        let (chart, start) = (self.chart(word), self.row(Item::Variable(self.grammar.start)));
        Vec::from_iter(1..=word.len()).partition_point(|&length| self.rows.can_go_on(&chart, start, length))
    }
}

/// For each rule, the shortest word that uses it.
pub fn words_of_rules(Recognizer { grammar, shortest, .. }: &Recognizer, longer_than: Option<usize>) -> Vec<Word> {
    let rules = grammar.rules.iter().filter(|rule| shortest.length_through(rule) > longer_than);
    let mut words: Vec<_> = rules
        .filter_map(|rule| shortest.word_through(grammar, rule, LONGEST_FOR_A_RULE))
        .take(MOST_RULES_TRIED)
        .collect();
    shortest_first(&mut words);
    words
}
