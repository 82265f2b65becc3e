//! A context-free grammar as its author wrote it.

use std::sync::Arc;

use compact_str::CompactString;

use crate::automata::alphabet::Alphabet;
use crate::automata::{SymbolId, VariableId};

#[derive(Clone, Debug)]
pub struct Grammar {
    /// The terminals.
    pub alphabet: Arc<Alphabet>,
    pub variables: Vec<Variable>,
    pub start: VariableId,
    /// One for each alternative, in the order written.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: CompactString,
    /// It stands for a part of an EBNF rule, such as `(',' x)*`, and has that text for its name.
    pub is_helper: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub left: VariableId,
    pub right: Vec<Item>,
    /// 0 if it was not read from a file.
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Terminal(SymbolId),
    Variable(VariableId),
}

/// A parse tree. A terminal's leaf has no rule, and an empty rule has no children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    pub item: Item,
    /// Its place among the grammar's rules.
    pub rule: Option<usize>,
    pub children: Vec<Tree>,
}

impl Item {
    pub fn variable(self) -> Option<VariableId> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }

    pub fn terminal(self) -> Option<SymbolId> {
        if let Self::Terminal(symbol) = self { Some(symbol) } else { None }
    }
}

impl Grammar {
    /// A grammar of one variable, the start, and no rules yet.
    pub fn new(alphabet: Arc<Alphabet>, start: &str) -> Self {
        let variables = vec![Variable { name: start.into(), is_helper: false }];
        Self { alphabet, variables, start: VariableId::new(0), rules: Vec::new() }
    }

    pub fn add_variable(&mut self, name: &str) -> VariableId {
        self.variables.push(Variable { name: name.into(), is_helper: false });
        VariableId::new(self.variables.len() - 1)
    }

    pub fn add_rule(&mut self, left: VariableId, right: Vec<Item>) {
        self.rules.push(Rule { left, right, line: 0 });
    }

    pub fn variable_ids(&self) -> impl Iterator<Item = VariableId> + Clone + use<> {
        VariableId::all(self.variables.len())
    }

    pub fn name(&self, item: Item) -> &str {
        match item {
            Item::Terminal(symbol) => self.alphabet.text(symbol),
            Item::Variable(variable) => &self.variables[variable.index()].name,
        }
    }

    /// For each variable, the places of its rules.
    pub fn rules_by_variable(&self) -> Vec<Vec<usize>> {
        let mut places = vec![Vec::new(); self.variables.len()];
        self.rules.iter().enumerate().for_each(|(place, rule)| places[rule.left.index()].push(place));
        places
    }

    /// For each variable, the numbers of those in its rules.
    pub fn uses(&self) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.variables.len()];
        for rule in &self.rules {
            uses[rule.left.index()].extend(rule.right.iter().filter_map(|item| Some(item.variable()?.index())));
        }
        uses
    }

    /// A sentential form, with spaces only where some name is longer than a character. The empty one is `ε`.
    pub fn spell(&self, form: &[Item]) -> String {
        let is_long = |variable: &Variable| variable.name.chars().nth(1).is_some();
        let gap = if self.alphabet.has_long_symbols() || self.variables.iter().any(is_long) { " " } else { "" };
        if form.is_empty() {
            "ε".into()
        } else {
            form.iter().map(|&item| self.name(item)).collect::<Vec<_>>().join(gap)
        }
    }

    /// `S → aSb`
    pub fn spell_rule(&self, rule: &Rule) -> String {
        format!("{} → {}", self.name(Item::Variable(rule.left)), self.spell(&rule.right))
    }

    /// A line for each variable that has rules, the start first: `S → aSb | ε`.
    pub fn lines(&self) -> Vec<(VariableId, String)> {
        let places = self.rules_by_variable();
        let line = |variable: VariableId| {
            let rights: Vec<_> = places[variable.index()].iter().map(|&at| self.spell(&self.rules[at].right)).collect();
            let name = self.name(Item::Variable(variable));
            (!rights.is_empty()).then(|| (variable, format!("{name} → {}", rights.join(" | "))))
        };
        let others = self.variable_ids().filter(|&variable| variable != self.start);
        std::iter::once(self.start).chain(others).filter_map(line).collect()
    }
}

/// A grammar for tests from `S -> aSb | ; A -> a`: capitals are variables, and `terminals` lists the rest in order.
#[cfg(test)]
pub fn compact(terminals: &str, text: &str) -> Grammar {
    let alphabet = Arc::new(Alphabet::new(terminals.chars().map(String::from)));
    let mut grammar = Grammar::new(alphabet.clone(), &text.trim()[..1]);
    let variable = |grammar: &mut Grammar, name: &str| {
        let known = grammar.variables.iter().position(|variable| variable.name == name);
        known.map_or_else(|| grammar.add_variable(name), VariableId::new)
    };
    for (left, rights) in text.split(';').map(|line| line.split_once("->").unwrap()) {
        let left = variable(&mut grammar, left.trim());
        for right in rights.split('|') {
            let item = |c: char| match alphabet.id(&c.to_string()) {
                Some(symbol) => Item::Terminal(symbol),
                None => Item::Variable(variable(&mut grammar, &c.to_string())),
            };
            let right = right.trim().chars().map(item).collect();
            grammar.add_rule(left, right);
        }
    }
    grammar
}
