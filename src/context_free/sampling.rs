//! Seeded long words of a grammar, each of a length chosen beforehand.

use fastrand::Rng;

use super::binary::Binary;
use super::grammar::Item;
use crate::automata::sampling::{LONGEST, lengths_to_try, pick};
use crate::automata::{Budget, TooLarge, Word};

/// At most `count` words, of up to `LONGEST` symbols.
pub fn members(binary: &Binary, count: usize, rng: &mut Rng, budget: &mut Budget) -> Result<Vec<Word>, TooLarge> {
    let (grammar, lengths) = (&binary.grammar, lengths(binary, budget)?);
    let rules = grammar.rules_by_variable();
    let has = |item: Item, length: usize| lengths_of(&lengths, item) >> length & 1 == 1;
    let start = Item::Variable(grammar.start);
    let mut words = Vec::new();
    for length in lengths_to_try(|length| has(start, length), count) {
        // Each word leans to some rules and to one side, so that deep and lopsided trees occur too.
        let (liking, lean) = (rng.u64(..), rng.u8(..4));
        let is_liked = |rule: usize| liking >> (rule % 64) & 1 == 1;
        let (mut word, mut open) = (Word::new(), vec![(start, length)]);
        while let Some((item, length)) = open.pop() {
            let Item::Variable(variable) = item else {
                word.extend(item.terminal());
                continue;
            };
            budget.spend(rules[variable.index()].len() * length)?;
            let cuts = |rule: usize| {
                let right = &grammar.rules[rule].right;
                let fits = move |&cut: &usize| {
                    has(right[0], cut) && right.get(1).map_or(cut == length, |&second| has(second, length - cut))
                };
                (1..=length).filter(fits)
            };
            let mut fitting: Vec<_> =
                rules[variable.index()].iter().copied().filter(|&rule| cuts(rule).next().is_some()).collect();
            if fitting.iter().any(|&rule| is_liked(rule)) && rng.u8(..4) > 0 {
                fitting.retain(|&rule| is_liked(rule));
            }
            let rule = *pick(&fitting, rng);
            let cuts: Vec<_> = cuts(rule).collect();
            let cut = *match lean {
                0 if rng.bool() => &cuts[0],
                1 if rng.bool() => &cuts[cuts.len() - 1],
                _ => pick(&cuts, rng),
            };
            open.extend(grammar.rules[rule].right.iter().copied().zip([cut, length - cut]).rev());
        }
        words.push(word);
    }
    Ok(words)
}

fn lengths_of(lengths: &[u128], item: Item) -> u128 {
    item.variable().map_or(0b10, |variable| lengths[variable.index()])
}

/// For each variable, the lengths of its words as bits. A length needs only shorter ones and earlier variables.
fn lengths(binary: &Binary, budget: &mut Budget) -> Result<Vec<u128>, TooLarge> {
    let mut rules = Vec::from_iter(&binary.grammar.rules);
    rules.sort_by_key(|rule| rule.left);
    let mut lengths = vec![0u128; binary.grammar.variables.len()];
    for length in 1..=LONGEST {
        budget.spend(rules.len())?;
        for rule in &rules {
            let rests = rule.right.get(1).map_or(1, |&second| lengths_of(&lengths, second));
            let fits = lengths_of(&lengths, rule.right[0]) & (rests.reverse_bits() >> (127 - length)) != 0;
            lengths[rule.left.index()] |= u128::from(fits) << length;
        }
    }
    Ok(lengths)
}
