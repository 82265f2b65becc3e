//! Seeded grammars and pushdown automata for the tests, and naive ways to get their words.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;

use super::grammar::{Grammar, Item};
use super::pda::{Acceptance, Move, Pda};
use crate::automata::alphabet::Alphabet;
use crate::automata::states::States;
use crate::automata::{StateId, SymbolId, VariableId, Word};

fn item(rng: &mut Rng, grammar: &Grammar) -> Item {
    match rng.bool() {
        true => Item::Terminal(SymbolId::new(rng.usize(..grammar.alphabet.len()))),
        false => Item::Variable(VariableId::new(rng.usize(..grammar.variables.len()))),
    }
}

/// With empty rules, cycles, left recursion and useless variables, as they come.
pub fn grammar(rng: &mut Rng, symbols: usize) -> Grammar {
    let mut grammar = Grammar::new(Arc::new(Alphabet::new(&["a", "b", "c"][..symbols])), "S");
    ["A", "B", "C"].iter().take(rng.usize(..4)).for_each(|name| _ = grammar.add_variable(name));
    for left in grammar.variable_ids() {
        for _ in 0..rng.usize(1..4) {
            let right = (0..rng.usize(..4)).map(|_| item(rng, &grammar)).collect();
            grammar.add_rule(left, right);
        }
    }
    grammar
}

/// One symbol added, dropped or changed, or a rule added.
pub fn slipped(rng: &mut Rng, grammar: &Grammar) -> Grammar {
    let (mut slipped, new, rule) = (grammar.clone(), item(rng, grammar), rng.usize(..grammar.rules.len()));
    let right = &mut slipped.rules[rule].right;
    let at = rng.usize(..=right.len());
    match rng.usize(..7) {
        0 => slipped.add_rule(grammar.rules[rule].left, vec![new]),
        1 | 2 if at < right.len() => _ = right.remove(at),
        3 | 4 if at < right.len() => right[at] = new,
        _ => right.insert(at, new),
    }
    slipped
}

/// The same language: one use of a variable is replaced by each of its right sides.
pub fn unfolded(rng: &mut Rng, grammar: &Grammar) -> Grammar {
    let mut unfolded = grammar.clone();
    let rule = unfolded.rules.remove(rng.usize(..grammar.rules.len()));
    let Some(at) = rule.right.iter().position(|item| item.variable().is_some()) else { return grammar.clone() };
    for inner in grammar.rules.iter().filter(|inner| Item::Variable(inner.left) == rule.right[at]) {
        unfolded.add_rule(rule.left, [&rule.right[..at], &inner.right, &rule.right[at + 1..]].concat());
    }
    if unfolded.rules.is_empty() { grammar.clone() } else { unfolded }
}

/// Applies the rules to sets of words until nothing is new.
pub fn words(grammar: &Grammar, longest: usize) -> BTreeSet<Word> {
    let mut sets = vec![BTreeSet::<Word>::new(); grammar.variables.len()];
    loop {
        let before: usize = sets.iter().map(BTreeSet::len).sum();
        for rule in &grammar.rules {
            let mut made = BTreeSet::from([Word::new()]);
            for item in &rule.right {
                let own = item.variable().map_or_else(
                    || BTreeSet::from([Word::from_iter(item.terminal())]),
                    |inner| sets[inner.index()].clone(),
                );
                let longer = |head: &Word| {
                    own.iter()
                        .filter(|tail| head.len() + tail.len() <= longest)
                        .map(|tail| [&head[..], tail].concat())
                        .collect::<Vec<_>>()
                };
                made = made.iter().flat_map(longer).collect();
            }
            sets[rule.left.index()].extend(made);
        }
        if sets.iter().map(BTreeSet::len).sum::<usize>() == before {
            return sets.swap_remove(grammar.start.index());
        }
    }
}

pub fn pda(rng: &mut Rng) -> Pda {
    let count = rng.usize(1..4);
    let word = |rng: &mut Rng, lengths: &[usize]| {
        (0..lengths[rng.usize(..lengths.len())]).map(|_| SymbolId::new(rng.usize(..2))).collect()
    };
    let step = |rng: &mut Rng| Move {
        from: StateId::new(rng.usize(..count)),
        read: word(rng, &[0, 1, 1, 1, 1, 2]),
        pop: word(rng, &[0, 0, 1, 1, 1, 2]),
        push: word(rng, &[0, 0, 1, 2]),
        to: StateId::new(rng.usize(..count)),
        line: 1,
    };
    let names = (0..count).map(|state| format!("q{state}")).collect();
    Pda {
        alphabet: Arc::new(Alphabet::new(["a", "b"])),
        stack_alphabet: Alphabet::new(["Z", "A"]),
        states: States {
            names,
            start: StateId::new(0),
            accepting: (0..count).map(|_| rng.bool()).collect(),
            positions: Vec::new(),
        },
        initial_stack: word(rng, &[0, 1, 1]),
        moves: (0..rng.usize(2..8)).map(|_| step(rng)).collect(),
        acceptance: Acceptance::CHOICES[rng.usize(..4)].1,
    }
}
