//! Seeded long words, for where not every word can be tried. The same seed gives the same words on any computer.

use fastrand::Rng;

use super::dfa::Dfa;
use super::{StateId, SymbolId, Word};

pub const LONGEST: usize = 100;

pub fn below(bound: usize, rng: &mut Rng) -> usize {
    rng.u32(..bound as u32) as usize
}

pub fn pick<'a, T>(items: &'a [T], rng: &mut Rng) -> &'a T {
    &items[below(items.len(), rng)]
}

/// `count` of the lengths that `has` words, from 1 to `LONGEST`. The shorter ones, which cost less, come more often.
pub fn lengths_to_try(has: impl Fn(usize) -> bool, count: usize) -> Vec<usize> {
    let lengths: Vec<_> = (1..=LONGEST).filter(|&length| has(length)).collect();
    let Some(last) = lengths.len().checked_sub(1) else { return Vec::new() };
    let evenly = |count: usize, from: usize, to: usize| (1..=count).map(move |step| from + (to - from) * step / count);
    evenly(count / 2, last / 16, last / 3)
        .chain(evenly(count - count / 2, last / 3, last))
        .map(|at| lengths[at])
        .collect()
}

/// At most `count` words that the DFA accepts.
pub fn members(dfa: &Dfa, count: usize, rng: &mut Rng) -> Vec<Word> {
    // For each state, as bits, the lengths of the words that lead from it to acceptance.
    let mut lengths: Vec<_> = StateId::all(dfa.states()).map(|state| u128::from(dfa.is_accepting(state))).collect();
    for _ in 0..LONGEST {
        let before = lengths.clone();
        for state in StateId::all(dfa.states()).rev() {
            lengths[state.index()] |= dfa.row(state).iter().fold(0, |all, to| all | lengths[to.index()]) << 1;
        }
        if lengths == before {
            break;
        }
    }
    let has = |state: StateId, length: usize| lengths[state.index()] >> length & 1 == 1;
    let member = |length: usize| {
        // Some words keep to a symbol for long, as a^n b^n does.
        let (mut word, mut state, patience) = (Word::new(), dfa.start(), *pick(&[1, 1, 4, length], rng));
        for left in (0..length).rev() {
            let open: Vec<_> = SymbolId::all(dfa.symbols()).filter(|&next| has(dfa.next(state, next), left)).collect();
            let again = word.last().filter(|last| open.contains(last) && below(patience, rng) > 0);
            let symbol = *again.unwrap_or_else(|| pick(&open, rng));
            word.push(symbol);
            state = dfa.next(state, symbol);
        }
        word
    };
    lengths_to_try(|length| has(dfa.start(), length), count).into_iter().map(member).collect()
}

/// The word with a symbol added, dropped or changed, or with two swapped.
pub fn near_miss(word: &[SymbolId], symbols: usize, rng: &mut Rng) -> Word {
    let (mut word, any) = (word.to_vec(), SymbolId::new(below(symbols.max(1), rng)));
    if word.is_empty() {
        return Word::from_iter((symbols > 0).then_some(any));
    }
    let [here, there] = [(); 2].map(|()| below(word.len(), rng));
    match rng.u8(..5) {
        0 => word.insert(here, word[here]),
        1 => word.insert(here + usize::from(rng.bool()), any),
        2 => _ = word.remove(here),
        3 => word[here] = any,
        _ => word.swap(here, there),
    }
    word
}
