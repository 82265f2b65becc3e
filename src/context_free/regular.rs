//! Between grammars and finite automata.

use std::sync::Arc;

use super::components::components;
use super::grammar::{Grammar, Item};
use super::shortest::trimmed;
use crate::automata::alphabet::Alphabet;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::{Move, Nfa};
use crate::automata::{Budget, StateId, SymbolId, VariableId};

/// A right-linear grammar with a variable for each state.
pub fn grammar_of(dfa: &MinimalDfa, alphabet: &Arc<Alphabet>) -> Grammar {
    let (mut grammar, dead) = (Grammar::new(alphabet.clone(), "Q0"), dfa.dead_state());
    let variable = |state: StateId| VariableId::new(state.index());
    (1..dfa.states()).for_each(|state| _ = grammar.add_variable(&format!("Q{state}")));
    for state in StateId::all(dfa.states()) {
        for (symbol, to) in dfa.as_partial().moves_from(state).filter(|&(_, to)| Some(to) != dead) {
            grammar.add_rule(variable(state), vec![Item::Terminal(symbol), Item::Variable(variable(to))]);
        }
        if dfa.is_accepting(state) {
            grammar.add_rule(variable(state), Vec::new());
        }
    }
    grammar
}

/// The minimal DFA, if each group of mutually recursive variables recurs only at the left or only at the right
/// (Nederhof, 2000). That covers left- and right-linear grammars, and once the grammar is binary, finite languages.
pub fn dfa_of(grammar: &Grammar, has_empty_word: bool, max_states: usize) -> Option<MinimalDfa> {
    let grammar = trimmed(grammar);
    let groups = Groups::of(&grammar)?;
    let (start, end) = (StateId::new(0), StateId::new(1));
    let (mut states, mut moves, mut budget) = (2, Vec::new(), Budget::new(max_states.saturating_mul(4)));
    let mut open = vec![(start, Item::Variable(grammar.start), end)];
    while let Some((from, item, to)) = open.pop() {
        let Item::Variable(variable) = item else {
            moves.extend(item.terminal().map(|symbol| Move { from, symbol, to }));
            continue;
        };
        // A copy of the group, with a state for each variable.
        let (group, first) = (groups.number[variable.index()], states);
        let state = |variable: VariableId| StateId::new(first + groups.place[variable.index()]);
        let empty = |from, to| Move { from, symbol: SymbolId::EMPTY, to };
        states += groups.sizes[group];
        let is_left = groups.recurs_left[group];
        moves.push(if is_left { empty(state(variable), to) } else { empty(from, state(variable)) });
        for rule in groups.rules[group].iter().map(|&rule| &grammar.rules[rule]) {
            budget.spend(rule.right.len() + 1).ok()?;
            let own = |item: &Item| item.variable().filter(|inner| groups.number[inner.index()] == group).map(state);
            let recurring = if is_left { rule.right.first() } else { rule.right.last() }.and_then(own);
            let (mut at, last) = if is_left {
                (recurring.unwrap_or(from), state(rule.left))
            } else {
                (state(rule.left), recurring.unwrap_or(to))
            };
            for &item in rule.right.iter().filter(|item| own(item).is_none()) {
                open.push((at, item, StateId::new(states)));
                (at, states) = (StateId::new(states), states + 1);
            }
            moves.push(empty(at, last));
        }
    }
    let accepting = StateId::all(states).map(|state| state == end || state == start && has_empty_word).collect();
    let nfa = Nfa::new(grammar.alphabet.len(), moves, accepting, vec![start]);
    Some(MinimalDfa::of_complete(&nfa.determinize(max_states).ok()?.dfa).0)
}

struct Groups {
    /// For each variable, its group and its place in that.
    number: Vec<usize>,
    place: Vec<usize>,
    sizes: Vec<usize>,
    rules: Vec<Vec<usize>>,
    recurs_left: Vec<bool>,
}

impl Groups {
    fn of(grammar: &Grammar) -> Option<Self> {
        let number = components(&grammar.uses());
        let count = number.len();
        let mut sizes = vec![0; count];
        let place = |&group: &usize| {
            sizes[group] += 1;
            sizes[group] - 1
        };
        let place = number.iter().map(place).collect();
        // Whether something stands before, and after, a recursive use.
        let (mut rules, mut sides) = (vec![Vec::new(); count], vec![(false, false); count]);
        for (at, rule) in grammar.rules.iter().enumerate() {
            let group = number[rule.left.index()];
            rules[group].push(at);
            for (place, item) in rule.right.iter().enumerate() {
                if item.variable().is_some_and(|inner| number[inner.index()] == group) {
                    sides[group].0 |= place > 0;
                    sides[group].1 |= place + 1 < rule.right.len();
                }
            }
        }
        let recurs_left = sides.iter().map(|(_, after)| *after).collect();
        (!sides.contains(&(true, true))).then_some(Self { number, place, sizes, rules, recurs_left })
    }
}
