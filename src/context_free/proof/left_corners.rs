//! Removes left recursion by the left-corner transform (Rosenkrantz and Lewis, 1970), only where there is any.

use rustc_hash::FxHashMap;

use crate::automata::VariableId;
use crate::context_free::binary::Binary;
use crate::context_free::components::components;
use crate::context_free::grammar::{Grammar, Item};
use crate::context_free::shortest::{Shortest, trimmed};

/// For each variable that can derive a form beginning with itself, the group of those with which it does.
fn recursive_groups(grammar: &Grammar) -> Vec<Option<usize>> {
    let (shortest, mut corners) = (Shortest::of(grammar), vec![Vec::new(); grammar.variables.len()]);
    for rule in &grammar.rules {
        let vanishing = rule.right.iter().take_while(|&&item| shortest.is_nullable(item)).count();
        corners[rule.left.index()]
            .extend(rule.right.iter().take(vanishing + 1).filter_map(|item| Some(item.variable()?.index())));
    }
    let groups = components(&corners);
    let group =
        |(own, group): (&Vec<usize>, &usize)| own.iter().any(|&corner| groups[corner] == *group).then_some(*group);
    corners.iter().zip(&groups).map(group).collect()
}

/// The same language. `None` if that takes too many variables.
pub fn without_left_recursion(written: Grammar, most_variables: usize) -> Option<Grammar> {
    if recursive_groups(&written).iter().all(Option::is_none) {
        return Some(written);
    }
    let grammar = fit_for_transform(written);
    let (groups, mut made) = (recursive_groups(&grammar), Grammar { rules: Vec::new(), ..grammar.clone() });
    made.rules.extend(grammar.rules.iter().filter(|rule| groups[rule.left.index()].is_none()).cloned());
    for goal in grammar.variable_ids().filter(|goal| groups[goal.index()].is_some()) {
        let is_within = |variable: &VariableId| groups[variable.index()] == groups[goal.index()];
        // For each corner, what is left of the goal after it.
        let rests: FxHashMap<_, _> =
            grammar.variable_ids().filter(is_within).map(|corner| (corner, made.add_variable(""))).collect();
        if made.variables.len() > most_variables {
            return None;
        }
        made.add_rule(rests[&goal], Vec::new());
        for rule in grammar.rules.iter().filter(|rule| is_within(&rule.left)) {
            let corner = rule.right.first().and_then(|item| item.variable()).filter(is_within);
            let after = [&rule.right[usize::from(corner.is_some())..], &[Item::Variable(rests[&rule.left])]].concat();
            made.add_rule(corner.map_or(goal, |corner| rests[&corner]), after);
        }
    }
    recursive_groups(&made).iter().all(Option::is_none).then_some(made)
}

/// Empty and unit rules can hide left recursion from the transform. The author's rules are kept where they do not.
fn fit_for_transform(written: Grammar) -> Grammar {
    let (shortest, groups) = (Shortest::of(&written), recursive_groups(&written));
    let is_plain = |right: &[Item]| match right {
        [] => true,
        [Item::Terminal(_), ..] => true,
        [first, rest @ ..] => !shortest.is_nullable(*first) && shortest.length(rest) != Some(0),
    };
    if written.rules.iter().all(|rule| groups[rule.left.index()].is_none() || is_plain(&rule.right)) {
        return written;
    }
    let Binary { mut grammar, has_empty_word, .. } = Binary::of(&written);
    if has_empty_word {
        let (start, inner) = (grammar.add_variable(""), Item::Variable(grammar.start));
        grammar.add_rule(start, vec![inner]);
        grammar.add_rule(start, Vec::new());
        grammar.start = start;
    }
    trimmed(&grammar)
}
