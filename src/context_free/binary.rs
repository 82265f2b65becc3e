//! A grammar with one or two items in each rule, no empty rule and no cycle of unit rules.
//!
//! Unlike Chomsky's form it is linear in the grammar's size (Lange and Leiß, 2009). It is made without merging
//! rules, so two parse trees of a word stay two, unless they differ only in a cycle or in how ε is derived.

use rustc_hash::{FxHashMap, FxHashSet};

use super::components::components;
use super::grammar::{Grammar, Item, Rule, Variable};
use super::shortest::Shortest;
use crate::automata::VariableId;

pub struct Binary {
    /// A unit rule leads only to a variable with a lower number, and every rule derives a word.
    pub grammar: Grammar,
    /// For each of the author's variables, the one here that derives its words other than ε.
    pub variable_of: Vec<VariableId>,
    pub has_empty_word: bool,
}

impl Binary {
    pub fn of(written: &Grammar) -> Self {
        let short = in_pairs(written);
        let (shortest, mut rules) = (Shortest::of(&short), Vec::new());
        for rule in short.rules.iter().filter(|rule| !rule.right.is_empty()) {
            if let [first, second] = rule.right[..] {
                let kept =
                    [(first, second), (second, first)].into_iter().filter(|&(_, gone)| shortest.is_nullable(gone));
                rules.extend(kept.map(|(kept, _)| Rule { right: vec![kept], ..*rule }));
            }
            rules.push(rule.clone());
        }
        let mut units = vec![Vec::new(); short.variables.len()];
        for rule in &rules {
            if let [Item::Variable(to)] = rule.right[..] {
                units[rule.left.index()].push(to.index());
            }
        }
        let numbers: Vec<_> = components(&units).into_iter().map(VariableId::new).collect();
        for rule in &mut rules {
            rule.left = numbers[rule.left.index()];
            for item in &mut rule.right {
                *item = item.variable().map_or(*item, |variable| Item::Variable(numbers[variable.index()]));
            }
        }
        rules.retain(|rule| rule.right != [Item::Variable(rule.left)]);
        let count = numbers.iter().max().map_or(0, |last| last.index() + 1);
        let mut grammar = Grammar {
            alphabet: written.alphabet.clone(),
            variables: vec![Variable { name: "".into(), is_helper: true }; count],
            start: numbers[written.start.index()],
            rules,
        };
        let lengths = Shortest::of(&grammar);
        grammar.rules.retain(|rule| lengths.length(&rule.right).is_some());
        let has_empty_word = shortest.is_nullable(Item::Variable(written.start));
        Self { grammar, variable_of: numbers[..written.variables.len()].to_vec(), has_empty_word }
    }
}

/// Long rules cut into pairs from the right. A rule that is written twice counts once.
pub fn in_pairs(written: &Grammar) -> Grammar {
    let mut grammar = Grammar {
        rules: Vec::new(),
        variables: written.variables.clone(),
        alphabet: written.alphabet.clone(),
        start: written.start,
    };
    let (mut tails, mut seen) = (FxHashMap::<[Item; 2], VariableId>::default(), FxHashSet::default());
    for rule in written.rules.iter().filter(|rule| seen.insert((rule.left, &rule.right))) {
        let mut right = rule.right.clone();
        while let [_, .., first, second] = right[..] {
            let tail = *tails.entry([first, second]).or_insert_with(|| {
                let tail = grammar.add_variable("");
                grammar.add_rule(tail, vec![first, second]);
                tail
            });
            right.splice(right.len() - 2.., [Item::Variable(tail)]);
        }
        grammar.add_rule(rule.left, right);
    }
    grammar
}
