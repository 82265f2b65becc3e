//! Every word of a grammar, length by length, from a bit set for each variable and length.
//!
//! A variable with k symbols around it is needed only up to k less than the length at hand.

use super::binary::Binary;
use super::grammar::Item;
use super::shortest::Shortest;
use crate::automata::word_set::{WordSet, all_of_length, word_numbered};
use crate::automata::{Budget, TooLarge, VariableId, Word};

/// 64 MB.
const MOST_CELLS: usize = 4_000_000;

pub struct Lister<'a> {
    binary: &'a Binary,
    /// The words are over this many of the alphabet's first symbols. Those with any other are left out.
    symbols: usize,
    shortest: Shortest,
    rules: Vec<Vec<usize>>,
    /// The variables in use, each with the symbols around it, and each after those that it needs.
    order: Vec<(usize, VariableId)>,
    /// By variable and length.
    sets: Vec<Vec<WordSet>>,
    terminals: Vec<[WordSet; 2]>,
    length: usize,
    room: Budget,
    /// The first word of the grammar that was made in two ways.
    pub made_twice: Option<Word>,
}

impl<'a> Lister<'a> {
    pub fn new(binary: &'a Binary, symbols: usize) -> Self {
        let (grammar, shortest) = (&binary.grammar, Shortest::of(&binary.grammar));
        let mut order: Vec<_> =
            grammar.variable_ids().filter_map(|variable| Some((shortest.length_around(variable)?, variable))).collect();
        order.sort_unstable_by_key(|&(around, variable)| (std::cmp::Reverse(around), variable));
        let terminal = |symbol| [WordSet::default(), WordSet::from_iter((symbol < symbols).then_some(symbol as u64))];
        Self {
            binary,
            symbols,
            shortest,
            rules: grammar.rules_by_variable(),
            order,
            sets: vec![vec![WordSet::default()]; grammar.variables.len()],
            terminals: (0..grammar.alphabet.len()).map(terminal).collect(),
            length: 0,
            room: Budget::new(MOST_CELLS),
            made_twice: None,
        }
    }

    /// The sets from length 0 up to `longest`, or as far as the work allows.
    pub fn up_to(&mut self, longest: usize, budget: &mut Budget) -> Vec<WordSet> {
        (0..=longest).map_while(|_| self.next(budget).ok()).collect()
    }

    /// The words of the next length. After an error it must not be called again.
    pub fn next(&mut self, budget: &mut Budget) -> Result<WordSet, TooLarge> {
        let length = self.length;
        self.length += 1;
        if length == 0 {
            return Ok(WordSet::from_iter(self.binary.has_empty_word.then_some(0)));
        }
        all_of_length(self.symbols, length).ok_or(TooLarge)?;
        for place in self.order.partition_point(|(around, _)| *around >= length)..self.order.len() {
            let (around, variable) = self.order[place];
            let (set, twice) = self.made(variable, length - around, budget)?;
            if let Some(number) = twice.filter(|_| self.made_twice.is_none()) {
                let inside = word_numbered(number, self.symbols, length - around);
                self.made_twice = Some(self.shortest.surrounded(&self.binary.grammar, variable, inside));
            }
            self.room.spend(set.cells() + 2)?;
            self.sets[variable.index()].push(set);
        }
        Ok(self.sets[self.binary.grammar.start.index()][length].clone())
    }

    fn set(&self, item: Item, length: usize) -> Option<&WordSet> {
        let sets = match item {
            Item::Terminal(symbol) => &self.terminals[symbol.index()][..],
            Item::Variable(variable) => &self.sets[variable.index()],
        };
        sets.get(length).filter(|set| !set.is_empty())
    }

    fn made(
        &self,
        variable: VariableId,
        length: usize,
        budget: &mut Budget,
    ) -> Result<(WordSet, Option<u64>), TooLarge> {
        let (mut all, mut twice) = (WordSet::default(), None);
        let mut add = |more: &WordSet, budget: &mut Budget| {
            budget.spend(all.cells() + more.cells())?;
            let (union, shared) = all.with(more);
            (all, twice) = (union, twice.or(shared));
            if all.cells() > MOST_CELLS / 4 { Err(TooLarge) } else { Ok(()) }
        };
        for &rule in &self.rules[variable.index()] {
            budget.spend(length)?;
            let (first, second) = match self.binary.grammar.rules[rule].right[..] {
                [first, second] => (first, second),
                ref unit => {
                    self.set(unit[0], length).map_or(Ok(()), |set| add(set, budget))?;
                    continue;
                }
            };
            for cut in 1..length {
                let Some((heads, tails)) = self.set(first, cut).zip(self.set(second, length - cut)) else { continue };
                let [all_words, all_tails] =
                    [length, length - cut].map(|length| (self.symbols as u64).pow(length as u32));
                let work = heads.count().saturating_mul(tails.cells() as u64);
                if work.min(all_words / 64) > MOST_CELLS as u64 / 4 {
                    return Err(TooLarge);
                }
                budget.spend(usize::try_from(work).map_err(|_| TooLarge)?)?;
                add(&heads.followed_by(tails, all_tails), budget)?;
            }
        }
        Ok((all, twice))
    }
}
