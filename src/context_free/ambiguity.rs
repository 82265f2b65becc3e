//! Looks for a word with two parse trees. The question is undecidable, so finding none proves nothing.

use super::grammar::Tree;
use super::membership::{Recognizer, words_of_rules};
use crate::automata::Word;
use crate::automata::word_set::{WordSet, word_numbered};

const MOST_WORDS_PARSED: usize = 100;

pub struct Ambiguity {
    pub word: Word,
    pub trees: Vec<Tree>,
}

/// A word with two trees. Listing the words finds most; those that differ only in empty or unit rules show on the
/// shortest word of some rule.
pub fn ambiguity(
    recognizer: &Recognizer,
    made_twice: Option<&Word>,
    sets: &[WordSet],
    symbols: usize,
) -> Option<Ambiguity> {
    let short = sets
        .iter()
        .enumerate()
        .flat_map(|(length, set)| set.numbers().map(move |number| word_numbered(number, symbols, length)));
    let mut words: Vec<_> =
        short.take(MOST_WORDS_PARSED).chain(made_twice.cloned()).chain(words_of_rules(recognizer, None)).collect();
    words.retain(|word| word.len() <= 60);
    crate::automata::shortest_first(&mut words);
    words
        .into_iter()
        .map(|word| Ambiguity { trees: recognizer.trees(&word, 2), word })
        .find(|found| found.trees.len() > 1)
}
