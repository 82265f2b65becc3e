//! Rules whose symbols are still texts.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::VariableId;
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::context_free::grammar::{Grammar, Item, Rule};
use crate::limits::Limits;
use crate::read::model::Model;
use crate::read::note::{Notes, Refusal};
use crate::read::understood::{Understood, over};
use crate::wording::quoted;

/// A grammar may have this many symbols for each rule that it may have.
const SYMBOLS_PER_RULE: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    Variable(Symbol),
    Terminal(Symbol),
    /// A part of an EBNF rule, by its text.
    Helper(Symbol),
}

#[derive(Default)]
pub struct Spelled {
    pub rules: Vec<(Name, Vec<Name>, u32)>,
    /// Without one, the first rule's left side starts.
    pub start: Option<Symbol>,
    pub notes: Notes,
}

pub fn unrestricted(left: &str, line: u32) -> Refusal {
    let text = format!(
        "this is an unrestricted grammar, not a context-free one: the left side {} is more than one variable",
        quoted(left)
    );
    Refusal { model: Some(Model::Other("an unrestricted grammar".into())), ..Refusal::fault(line, text) }
}

pub fn too_large(limits: &Limits) -> Refusal {
    Refusal::limit(None, "the grammar is too large", "rules", limits.rules)
}

impl Name {
    pub fn text(&self) -> &str {
        let (Self::Variable(text) | Self::Terminal(text) | Self::Helper(text)) = self;
        text
    }
}

impl Spelled {
    pub fn finished(self, known: Option<&Arc<Alphabet>>, limits: &Limits) -> Result<Understood<Grammar>, Refusal> {
        let Self { rules, start, mut notes } = self;
        let symbols: usize = rules.iter().map(|(_, right, _)| right.len()).sum();
        if rules.len() > limits.rules || symbols > limits.rules.saturating_mul(SYMBOLS_PER_RULE) {
            return Err(too_large(limits));
        }
        let Some((first, ..)) = rules.iter().find(|(left, ..)| matches!(left, Name::Variable(_))) else {
            notes.fault(None, "the grammar has no rules; write them, save the file and hand that in");
            return Err(notes.into_refusal());
        };
        let on_the_right = || rules.iter().flat_map(|(_, right, line)| right.iter().map(move |name| (name, *line)));
        let terminals = on_the_right().filter(|(name, _)| matches!(name, Name::Terminal(_)));
        let (alphabet, known_symbols) =
            over(known, terminals.map(|(name, line)| (name.text(), line)), limits, &mut notes)?;
        let start = start.as_deref().unwrap_or(first.text());
        let mut grammar = Grammar::new(alphabet.clone(), start);
        let mut numbers = FxHashMap::from_iter([(start.to_owned(), grammar.start)]);
        let mut variable = |name: &Name, grammar: &mut Grammar| -> VariableId {
            let variable = *numbers.entry(name.text().into()).or_insert_with(|| grammar.add_variable(name.text()));
            grammar.variables[variable.index()].is_helper = matches!(name, Name::Helper(_));
            variable
        };
        rules.iter().for_each(|(left, ..)| _ = variable(left, &mut grammar));
        for (left, right, line) in &rules {
            let item = |name: &Name| match alphabet.id(name.text()) {
                Some(symbol) if matches!(name, Name::Terminal(_)) => Item::Terminal(symbol),
                _ => Item::Variable(variable(name, &mut grammar)),
            };
            let right = right.iter().map(item).collect();
            let left = variable(left, &mut grammar);
            grammar.rules.push(Rule { left, right, line: *line });
        }
        let defined: FxHashSet<_> = rules.iter().map(|(left, ..)| left.text()).collect();
        let variables = on_the_right()
            .filter(|(name, _)| matches!(name, Name::Variable(_)))
            .map(|(name, line)| (name.text(), line));
        for (name, line) in variables.chain([(start, 0)]).filter(|(name, _)| !defined.contains(name)) {
            notes.guess(line, format!("{} was read as a variable, and it has no rule", quoted(name)));
        }
        let named_s = numbers.get("S").filter(|&&other| other != grammar.start);
        let others =
            named_s.map(|&start| ("with S as the start variable".into(), Grammar { start, ..grammar.clone() }));
        Understood::new(grammar, notes, known_symbols, Vec::from_iter(others))
    }
}
