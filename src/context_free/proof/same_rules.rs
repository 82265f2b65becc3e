//! Merges the variables that have the same rules up to order and names, by refining a partition.
//!
//! Variables stay together while their sets of right sides are equal, each variable standing for its block. By
//! induction on parse trees, those of one block then derive the same words.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::{Budget, VariableId};
use crate::context_free::grammar::{Grammar, Item, Rule};

/// The grammar with a variable for each block, and the blocks of the two starts.
pub fn merged(
    (mut grammar, starts): (Grammar, [VariableId; 2]),
    budget: &mut Budget,
) -> Option<(Grammar, [VariableId; 2])> {
    let rules = grammar.rules_by_variable();
    let (mut blocks, mut count) = (vec![VariableId::new(0); rules.len()], 1);
    let right = |rule: &Rule, blocks: &[VariableId]| -> Vec<Item> {
        rule.right.iter().map(|item| item.variable().map_or(*item, |own| Item::Variable(blocks[own.index()]))).collect()
    };
    loop {
        budget.spend(10 * (grammar.rules.len() + rules.len())).ok()?;
        let mut numbers = FxHashMap::default();
        let block = |(own, block): (&Vec<usize>, &VariableId)| {
            let mut rights: Vec<_> = own.iter().map(|&rule| right(&grammar.rules[rule], &blocks)).collect();
            rights.sort_unstable();
            rights.dedup();
            let next = VariableId::new(numbers.len());
            *numbers.entry((*block, rights)).or_insert(next)
        };
        blocks = rules.iter().zip(&blocks).map(block).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            break;
        }
    }
    let mut seen = FxHashSet::default();
    let all =
        grammar.rules.iter().map(|rule| Rule { left: blocks[rule.left.index()], right: right(rule, &blocks), line: 0 });
    grammar.rules = all.filter(|rule| seen.insert((rule.left, rule.right.clone()))).collect();
    grammar.variables.truncate(count);
    grammar.start = blocks[starts[0].index()];
    Some((grammar, starts.map(|start| blocks[start.index()])))
}
