//! The forms that a grammar or a pushdown automaton can be asked to have.

use super::grammar::{Grammar, Item, Rule};
use super::pda::{Move, Pda};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Chomsky,
    Greibach,
    RightLinear,
    NoEmptyRules,
    NoUnitRules,
}

impl Form {
    /// The rules that break it. The start may derive ε if it stands on no right side.
    pub fn broken_by(self, grammar: &Grammar) -> Vec<&Rule> {
        use Item::{Terminal, Variable};
        let start_recurs = grammar.rules.iter().any(|rule| rule.right.contains(&Variable(grammar.start)));
        let is_helper = |item: &Item| item.variable().is_some_and(|own| grammar.variables[own.index()].is_helper);
        let has_form = |rule: &Rule| match (self, &rule.right[..]) {
            (Self::Chomsky | Self::Greibach, right) if right.iter().any(is_helper) => false,
            (Self::RightLinear | Self::NoUnitRules, []) => true,
            (_, []) => rule.left == grammar.start && !start_recurs,
            (Self::Chomsky, right) => matches!(right, [Terminal(_)] | [Variable(_), Variable(_)]),
            (Self::Greibach, [first, rest @ ..]) => {
                first.terminal().is_some() && rest.iter().all(|item| item.variable().is_some())
            }
            (Self::RightLinear, [before @ .., _]) => before.iter().all(|item| item.terminal().is_some()),
            (Self::NoEmptyRules, _) => true,
            (Self::NoUnitRules, right) => !matches!(right, [Variable(_)]),
        };
        grammar.rules.iter().filter(|rule| !has_form(rule)).collect()
    }
}

/// The first two different moves that can both apply in one configuration.
pub fn competing_moves(pda: &Pda) -> Option<[&Move; 2]> {
    let overlap = |a: &[_], b: &[_]| a.iter().zip(b).all(|(a, b)| a == b);
    let competes = |a: &Move, b: &Move| {
        a.from == b.from
            && overlap(&a.read, &b.read)
            && overlap(&a.pop, &b.pop)
            && Move { line: b.line, ..a.clone() } != *b
    };
    let rival = |(place, later)| {
        pda.moves[..place].iter().find(|earlier| competes(earlier, later)).map(|earlier| [earlier, later])
    };
    pda.moves.iter().enumerate().find_map(rival)
}
