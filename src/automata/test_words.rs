//! A bounded set of words that most wrong machines get wrong.

use rustc_hash::FxHashSet;

use super::minimal::MinimalDfa;
use super::{StateId, SymbolId, Word};

/// At most `most` words, shortest first and then in alphabet order.
///
/// Up to a third are simply the shortest words. The rest follow Chow's W-method (1978): a word that
/// reaches each state, then a few more symbols, then a word that tells the state reached from another.
pub fn test_words(dfa: &MinimalDfa, most: usize) -> Vec<Word> {
    let mut words: FxHashSet<Word> = all_words(dfa.symbols()).take(most.div_ceil(3)).collect();
    let access = dfa.first_words(most);
    let mut endings: Vec<Option<Vec<Word>>> = vec![None; dfa.states()];
    'full: for middle in all_words(dfa.symbols()).take(most) {
        for prefix in &access {
            let stem = [&prefix[..], &middle].concat();
            let reached = stem.iter().fold(dfa.start(), |state, &symbol| dfa.next(state, symbol));
            for ending in endings[reached.index()].get_or_insert_with(|| telling_words(dfa, reached)) {
                if words.len() >= most {
                    break 'full;
                }
                words.insert([&stem[..], ending].concat());
            }
        }
    }
    let mut words: Vec<_> = words.into_iter().collect();
    words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    words
}

/// Words that separate `state` from the dead state and from the first few others.
fn telling_words(dfa: &MinimalDfa, state: StateId) -> Vec<Word> {
    let others = dfa.dead_state().into_iter().chain(StateId::all(dfa.states().min(32)));
    let mut words: Vec<_> = others.filter_map(|other| dfa.separating_word(state, other)).collect();
    words.push(Word::new());
    words.sort();
    words.dedup();
    words
}

/// Every word, shortest first and then in alphabet order.
pub(super) fn all_words(symbols: usize) -> impl Iterator<Item = Word> {
    std::iter::successors(Some(Word::new()), move |word| {
        let mut next = word.clone();
        for symbol in next.iter_mut().rev() {
            *symbol = SymbolId::new((symbol.index() + 1) % symbols);
            if symbol.index() != 0 {
                return Some(next);
            }
        }
        next.push(SymbolId::new(0));
        (symbols > 0).then_some(next)
    })
}
