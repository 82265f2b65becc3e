//! Long words that stand a chance of meeting a condition, for statements that no automaton can be unrolled from.

use fastrand::Rng;

use super::condition::{Block, Condition, MOST_NAMES, Pattern};
use crate::automata::sampling::{below, pick};
use crate::automata::{SymbolId, Word};

/// Over some of the symbols only, since a separator such as `#` seldom belongs inside.
fn any_word(length: usize, symbols: usize, rng: &mut Rng) -> Word {
    let left_out = below(symbols + 1, rng);
    let usable: Vec<_> = SymbolId::all(symbols).filter(|symbol| symbols < 3 || symbol.index() != left_out).collect();
    (0..length).filter(|_| symbols > 0).map(|_| *pick(&usable, rng)).collect()
}

/// A word of about this length, which the caller must still check.
pub fn propose(condition: &Condition, length: usize, symbols: usize, rng: &mut Rng) -> Word {
    match condition {
        Condition::All(parts) | Condition::Any(parts) if !parts.is_empty() => {
            propose(pick(parts, rng), length, symbols, rng)
        }
        Condition::Concat(first, second) => {
            let cut = below(length + 1, rng);
            [propose(first, cut, symbols, rng), propose(second, length - cut, symbols, rng)].concat()
        }
        Condition::Star(inner) => {
            let parts = 1 + below(4, rng);
            (0..parts).flat_map(|_| propose(inner, length / parts, symbols, rng)).collect()
        }
        Condition::Reversed(inner, _) => propose(inner, length, symbols, rng).into_iter().rev().collect(),
        Condition::Palindrome(_) => {
            let half = any_word(length.div_ceil(2), symbols, rng);
            half.iter().chain(half.iter().rev().skip(length % 2)).copied().collect()
        }
        Condition::Pattern(pattern) => filled(pattern, length, symbols, rng),
        _ => any_word(length, symbols, rng),
    }
}

fn filled(pattern: &Pattern, length: usize, symbols: usize, rng: &mut Rng) -> Word {
    let is_open = |block: &&Block| !matches!(block, Block::Power { names, .. } if names.is_empty());
    let usual = length / pattern.blocks.iter().filter(is_open).count().max(1);
    // Sizes are often equal, because conditions often ask for that.
    let size = |rng: &mut Rng| if rng.bool() { usual } else { below(2 * usual + 1, rng) };
    let numbers = [(); MOST_NAMES].map(|()| size(rng) as i64);
    let words = [(); MOST_NAMES].map(|()| any_word(size(rng), symbols, rng));
    let block = |block: &Block| match block {
        Block::Power { word, constant, names } => {
            let power = constant + names.iter().map(|&(factor, name)| factor * numbers[name]).sum::<i64>();
            word.repeat(power.clamp(0, 2 * length as i64 + 2) as usize)
        }
        Block::Named { name, is_reversed: true } => words[*name].iter().rev().copied().collect(),
        Block::Named { name, .. } => words[*name].clone(),
    };
    pattern.blocks.iter().flat_map(block).collect()
}
