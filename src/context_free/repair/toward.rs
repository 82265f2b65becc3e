//! The reference's own rules in the author's names, which is a repair however long.

use super::slips::distance;
use crate::automata::VariableId;
use crate::context_free::grammar::{Grammar, Item, Rule};
use crate::context_free::shortest::trimmed;

const MOST_RULES: usize = 60;
const MOST_ITEMS: usize = 400;

/// The starts correspond. Each other variable is given the author's whose rules are most like its own.
pub fn renamed(reference: &Grammar, own: &Grammar) -> Option<Grammar> {
    let reference = trimmed(reference);
    let is_small = |grammar: &Grammar| {
        grammar.rules.len().max(grammar.variables.len()) <= MOST_RULES
            && grammar.rules.iter().map(|rule| rule.right.len()).sum::<usize>() <= MOST_ITEMS
    };
    if !is_small(&reference) || !is_small(own) {
        return None;
    }
    let mut names = vec![None; reference.variables.len()];
    names[reference.start.index()] = Some(own.start);
    loop {
        let theirs = reference.variable_ids().filter(|theirs| names[theirs.index()].is_none());
        let pairs = theirs.flat_map(|theirs| {
            own.variable_ids().filter(|mine| !names.contains(&Some(*mine))).map(move |mine| (theirs, mine))
        });
        let Some((theirs, mine)) = pairs.min_by_key(|&pair| unlikeness(&reference, own, &names, pair)) else { break };
        names[theirs.index()] = Some(mine);
    }
    let mut grammar = Grammar { rules: Vec::new(), ..own.clone() };
    let fresh = |grammar: &mut Grammar| {
        let is_free = |name: &String| {
            grammar.variables.iter().all(|known| known.name != name) && !grammar.alphabet.contains(name)
        };
        let name = ('A'..='Z').map(String::from).chain((1..).map(|number| format!("V{number}"))).find(is_free);
        grammar.add_variable(&name.unwrap_or_default())
    };
    let names: Vec<_> = names.into_iter().map(|name| name.unwrap_or_else(|| fresh(&mut grammar))).collect();
    let item = |item: &Item| item.variable().map_or(*item, |variable| Item::Variable(names[variable.index()]));
    let rule =
        |rule: &Rule| Rule { left: names[rule.left.index()], right: rule.right.iter().map(item).collect(), line: 0 };
    grammar.rules = reference.rules.iter().map(rule).collect();
    Some(grammar)
}

/// In hundredths of the reference's symbols. Variables that have no partner yet all look alike.
fn unlikeness(
    reference: &Grammar,
    own: &Grammar,
    names: &[Option<VariableId>],
    (theirs, mine): (VariableId, VariableId),
) -> usize {
    let their_item = |item: &Item| match item.variable() {
        Some(variable) => (if variable == theirs { Some(mine) } else { names[variable.index()] }).map(Item::Variable),
        None => Some(*item),
    };
    let my_item = |item: &Item| {
        Some(*item).filter(|item| item.variable().is_none_or(|own| own == mine || names.contains(&Some(own))))
    };
    let mine: Vec<Vec<_>> = own
        .rules
        .iter()
        .filter(|rule| rule.left == mine)
        .map(|rule| rule.right.iter().map(my_item).collect())
        .collect();
    let (mut apart, mut size) = (0, 1);
    for rule in reference.rules.iter().filter(|rule| rule.left == theirs) {
        let right: Vec<_> = rule.right.iter().map(their_item).collect();
        apart += mine.iter().map(|own| distance(own, &right)).min().unwrap_or(right.len() + 1);
        size += right.len();
    }
    100 * apart / size
}
