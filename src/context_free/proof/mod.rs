//! Proofs that two grammars have one language. The question is undecidable, so no proof means nothing.

mod induction;
mod left_corners;
mod same_rules;

use super::grammar::{Grammar, Item, Rule};
use super::shortest::trimmed;
use crate::automata::{Budget, VariableId};

/// Larger grammars are only compared by their words. It also bounds recursion.
const MOST_VARIABLES: usize = 400;
const WORK_ON_RULES: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// Both are regular, finite languages included, and their minimal DFAs are the same.
    Regular,
    SameRules,
    Induction,
}

/// Both grammars number their terminals alike.
pub fn prove(one: &Grammar, other: &Grammar) -> Option<Proof> {
    let both = [one, other].map(|grammar| compacted(&trimmed(grammar)));
    let (_, starts) = same_rules::merged(joined(&both), &mut Budget::new(WORK_ON_RULES))?;
    if starts[0] == starts[1] {
        return Some(Proof::SameRules);
    } else if both.iter().any(|grammar| grammar.variables.len() > MOST_VARIABLES) {
        return None;
    }
    let [one, other] = both.map(|grammar| left_corners::without_left_recursion(grammar, MOST_VARIABLES));
    let both = [one?, other?].map(|grammar| compacted(&trimmed(&grammar)));
    let (grammar, starts) = same_rules::merged(joined(&both), &mut Budget::new(WORK_ON_RULES))?;
    induction::proves_equal(&grammar, starts).then_some(Proof::Induction)
}

fn renumbered(rule: &Rule, number: impl Fn(VariableId) -> VariableId) -> Rule {
    let item = |item: &Item| item.variable().map_or(*item, |variable| Item::Variable(number(variable)));
    Rule { left: number(rule.left), right: rule.right.iter().map(item).collect(), line: rule.line }
}

/// Without the variables that have no rule, other than the start. No rule may use one.
fn compacted(grammar: &Grammar) -> Grammar {
    let (rules, mut compact) = (grammar.rules_by_variable(), Grammar::new(grammar.alphabet.clone(), ""));
    let is_kept = |variable: VariableId| variable != grammar.start && !rules[variable.index()].is_empty();
    let number = |variable| if is_kept(variable) { compact.add_variable("") } else { VariableId::new(0) };
    let numbers: Vec<_> = grammar.variable_ids().map(number).collect();
    compact.rules = grammar.rules.iter().map(|rule| renumbered(rule, |variable| numbers[variable.index()])).collect();
    compact
}

/// One grammar with the variables of both, and the two starts.
fn joined([one, other]: &[Grammar; 2]) -> (Grammar, [VariableId; 2]) {
    let (mut both, shifted) =
        (one.clone(), |variable: VariableId| VariableId::new(one.variables.len() + variable.index()));
    both.variables.extend_from_slice(&other.variables);
    both.rules.extend(other.rules.iter().map(|rule| renumbered(rule, shifted)));
    if other.alphabet.len() > one.alphabet.len() {
        both.alphabet = other.alphabet.clone();
    }
    (both, [one.start, shifted(other.start)])
}
