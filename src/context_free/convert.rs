//! The textbook constructions: a grammar's Chomsky form, and its pushdown automaton.

use rustc_hash::{FxHashMap, FxHashSet};

use super::binary::Binary;
use super::grammar::{Grammar, Item};
use super::pda::{Acceptance, Move, Pda};
use crate::automata::alphabet::Alphabet;
use crate::automata::states::States;
use crate::automata::{StateId, SymbolId, TooLarge, VariableId, Word};

/// The start is new and stands on no right side. The other variables are named V1, V2 and so on.
pub fn chomsky_form(written: &Grammar, most_rules: usize) -> Result<Grammar, TooLarge> {
    let Binary { grammar, has_empty_word, .. } = Binary::of(written);
    let unused = |name: String| {
        std::iter::successors(Some(name), |name| Some(format!("{name}'"))).find(|name| !grammar.alphabet.contains(name))
    };
    let (rules, mut made) =
        (grammar.rules_by_variable(), Grammar::new(grammar.alphabet.clone(), &unused("S".into()).unwrap_or_default()));
    let (mut items, mut numbers) = (vec![Item::Variable(grammar.start)], FxHashMap::<Item, VariableId>::default());
    let mut done = 0;
    while let Some(&item) = items.get(done) {
        // Unit rules are followed to the rules that are none.
        let (mut open, mut seen) = (vec![vec![item]], FxHashSet::default());
        while let Some(right) = open.pop() {
            match right[..] {
                _ if !seen.insert(right.clone()) => {}
                [Item::Variable(inner)] => {
                    open.extend(rules[inner.index()].iter().rev().map(|&rule| grammar.rules[rule].right.clone()))
                }
                [_] => made.add_rule(VariableId::new(done), right),
                _ => {
                    let variable = |item: &Item| {
                        Item::Variable(*numbers.entry(*item).or_insert_with(|| {
                            items.push(*item);
                            made.add_variable(&unused(format!("V{}", items.len() - 1)).unwrap_or_default())
                        }))
                    };
                    let right = right.iter().map(variable).collect();
                    made.add_rule(VariableId::new(done), right);
                }
            }
        }
        done += 1;
        if made.rules.len() > most_rules {
            return Err(TooLarge);
        }
    }
    if has_empty_word {
        made.add_rule(made.start, Vec::new());
    }
    Ok(made)
}

/// Top down, in three states. It accepts by final state and by empty stack alike, from a stack of Z as in JFLAP.
pub fn pda_of(grammar: &Grammar) -> Pda {
    let mut names = vec![String::from("Z")];
    let items = grammar.alphabet.ids().map(Item::Terminal).chain(grammar.variable_ids().map(Item::Variable));
    for item in items {
        // One character each, since most tools read a push that way.
        let spare = ('A'..='Y')
            .chain('Α'..='Ω')
            .chain('一'..)
            .filter(|c| c.is_alphabetic() && !"ΛΣ".contains(*c))
            .map(String::from);
        let own = Some(grammar.name(item).to_owned()).filter(|name| name.chars().count() == 1);
        names.extend(own.into_iter().chain(spare).find(|name| !names.contains(name)));
    }
    let on_stack = |item: &Item| match *item {
        Item::Terminal(symbol) => SymbolId::new(1 + symbol.index()),
        Item::Variable(variable) => SymbolId::new(1 + grammar.alphabet.len() + variable.index()),
    };
    let ([first, working, last], bottom) = ([0, 1, 2].map(StateId::new), SymbolId::new(0));
    let step = |from, read: Word, pop: SymbolId, push: Word, to| Move { from, read, pop: vec![pop], push, to, line: 0 };
    let mut moves =
        vec![step(first, Word::new(), bottom, vec![on_stack(&Item::Variable(grammar.start)), bottom], working)];
    for rule in &grammar.rules {
        moves.push(step(
            working,
            Word::new(),
            on_stack(&Item::Variable(rule.left)),
            rule.right.iter().map(on_stack).collect(),
            working,
        ));
    }
    moves.extend(
        grammar
            .alphabet
            .ids()
            .map(|symbol| step(working, vec![symbol], on_stack(&Item::Terminal(symbol)), Word::new(), working)),
    );
    moves.push(step(working, Word::new(), bottom, Word::new(), last));
    let states = States {
        names: ["q0", "q1", "q2"].map(String::from).into_iter().collect(),
        start: first,
        accepting: vec![false, false, true],
        positions: Vec::new(),
    };
    let (alphabet, stack_alphabet) = (grammar.alphabet.clone(), Alphabet::new(names));
    Pda { alphabet, stack_alphabet, states, initial_stack: vec![bottom], moves, acceptance: Acceptance::FinalState }
}
