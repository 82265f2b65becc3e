//! What a file says, before it is checked.

use rustc_hash::FxHashMap;

use super::model::Model;
use super::note::Notes;
use super::syntax::expression::Plus;
use super::syntax::lists;
use crate::automata::StateId;
use crate::automata::alphabet::Symbol;
use crate::automata::machine::Point;
use crate::automata::names::Names;
use crate::wording::{self, quoted};

#[derive(Clone)]
pub enum Content {
    Automaton(Box<Draft>),
    Expression(Expression),
}

impl Content {
    pub fn notes(&mut self) -> &mut Notes {
        match self {
            Self::Automaton(draft) => &mut draft.notes,
            Self::Expression(expression) => &mut expression.notes,
        }
    }
}

impl From<Draft> for Content {
    fn from(draft: Draft) -> Self {
        Self::Automaton(Box::new(draft))
    }
}

#[derive(Clone)]
pub struct Expression {
    pub text: String,
    /// The line on which `text` begins.
    pub line: u32,
    pub in_jflap: bool,
    /// What `+` means, where the file's own format settles it.
    pub plus: Option<Plus>,
    pub alphabet: Option<Vec<Symbol>>,
    /// Nothing but its shape says that this is an expression, so it may be prose.
    pub presumed: bool,
    /// The labels and titles that were blanked out of `text`, each from the start of its line, counted from 0.
    pub blanked: Vec<(usize, String)>,
    pub notes: Notes,
}

impl Expression {
    pub fn new(text: &str, line: u32) -> Self {
        let (text, notes) = (text.to_owned(), Notes::default());
        Self { text, line, in_jflap: false, plus: None, alphabet: None, presumed: false, blanked: Vec::new(), notes }
    }
}

/// What an arrow says, in the terms of the program that saved it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Empty,
    /// One symbol, however long.
    Symbol(Symbol),
    /// Symbols in a row.
    Word(Symbol),
    /// Symbols in a row, unless there is a `[`, which makes a range.
    Jflap(Symbol),
    /// Any one symbol but these.
    AnyBut(Vec<Symbol>),
}

impl Label {
    pub fn text(&self) -> &str {
        match self {
            Self::Symbol(text) | Self::Word(text) | Self::Jflap(text) => text,
            Self::Empty => "ε",
            Self::AnyBut(_) => "Σ",
        }
    }

    /// For formats in which `ε` or nothing is an empty move.
    pub fn symbol_or_empty(text: &str) -> Self {
        if is_empty_word(text) { Self::Empty } else { Self::Symbol(text.into()) }
    }
}

pub fn is_empty_word(text: &str) -> bool {
    matches!(text, "" | "ε" | "ϵ" | "ɛ" | "𝜀" | "𝜖" | "λ" | "Λ" | "𝜆" | "eps" | "epsilon" | "lambda" | "<eps>")
}

/// The symbols that `Σ ∖ {a, b}` leaves out.
fn excepted(label: &str) -> Option<Vec<Symbol>> {
    let set = label.strip_prefix('Σ')?.trim_start().strip_prefix(['∖', '\\', '-', '−'])?.trim();
    let symbols = lists::with_ranges(lists::names(lists::unbracketed(set).unwrap_or(set)));
    let are_symbols = symbols.iter().all(|symbol| symbol.chars().count() == 1 && symbol != "…");
    (are_symbols && !symbols.is_empty()).then(|| symbols.iter().map(|symbol| symbol.as_str().into()).collect())
}

#[derive(Clone, Copy)]
pub struct Arrow {
    pub from: StateId,
    pub to: StateId,
    /// An index into `Draft::labels`.
    pub label: u32,
}

#[derive(Clone, Default)]
pub struct Draft {
    pub names: Names,
    pub accepting: Vec<bool>,
    pub starts: Vec<StateId>,
    pub arrows: Vec<Arrow>,
    /// Each distinct label, and the line on which it first stands.
    pub labels: Vec<(Label, u32)>,
    /// Used only if every state has one.
    pub positions: Vec<Point>,
    /// The alphabet that the file declares.
    pub alphabet: Option<Vec<Symbol>>,
    /// How to mark the start state in this format.
    pub start_advice: &'static str,
    /// A caution that is only for a finite automaton, since a machine with output has no accepting states.
    pub if_none_accepts: Option<String>,
    pub notes: Notes,
    /// What the moves on some line look like, if not a finite automaton's. The alphabet settles it.
    pub other_model: Option<(Model, u32)>,
    /// Each arrow of a drawing with its whole label and line, for the readers of other machines.
    pub drawn: Vec<(StateId, StateId, String, u32)>,
    label_numbers: FxHashMap<Label, u32>,
    states_by_key: FxHashMap<Symbol, StateId>,
}

impl Draft {
    pub fn new(start_advice: &'static str) -> Self {
        Self {
            start_advice,
            names: Names::with_capacity(16),
            accepting: Vec::with_capacity(16),
            arrows: Vec::with_capacity(32),
            ..Self::default()
        }
    }

    /// A state that the reader keeps track of itself.
    pub fn push_state(&mut self, name: &str) -> StateId {
        self.accepting.push(false);
        self.names.push(name)
    }

    /// A state that the file refers to by `key`. A second one with that key is a fault.
    pub fn declare(&mut self, key: &str, name: &str, line: u32) -> StateId {
        let state = self.push_state(if name.trim().is_empty() { key } else { name });
        if self.states_by_key.is_empty() {
            self.states_by_key.reserve(24);
        }
        if self.states_by_key.insert(key.into(), state).is_some() {
            self.notes.fault(line, format!("state {} is defined twice; remove or rename one", quoted(key)));
        }
        state
    }

    pub fn find(&self, key: &str) -> Option<StateId> {
        self.states_by_key.get(key).copied()
    }

    /// The names by which the file refers to its states.
    pub fn keys(&self) -> impl Iterator<Item = (&str, StateId)> {
        self.states_by_key.iter().map(|(key, state)| (key.as_str(), *state))
    }

    /// The state called `name`, made on first mention.
    pub fn find_or_declare(&mut self, name: &str) -> StateId {
        self.find(name).unwrap_or_else(|| self.declare(name, name, 0))
    }

    /// The state with this key. If there is none, a fault says that `user` names a missing state.
    pub fn require(&mut self, key: &str, line: u32, user: impl FnOnce(&Names) -> String) -> Option<StateId> {
        let state = self.find(key);
        if state.is_none() {
            let near = if self.notes.is_full() { String::new() } else { wording::suggestion(key, self.names.iter()) };
            let advice = if near.is_empty() { "; add that state or correct the name" } else { &near };
            self.notes
                .fault(line, format!("{} {}, but there is no such state{advice}", user(&self.names), quoted(key)));
        }
        state
    }

    pub fn label(&mut self, label: Label, line: u32) -> u32 {
        // Most files have two or three labels, which are quicker to compare than to hash.
        const FEW: usize = 8;
        if let Some(number) = self.labels.iter().take(FEW).position(|(known, _)| *known == label) {
            return number as u32;
        }
        let next = self.labels.len() as u32;
        let number =
            if self.labels.len() < FEW { next } else { *self.label_numbers.entry(label.clone()).or_insert(next) };
        if number == next {
            self.labels.push((label, line));
        }
        number
    }

    pub fn add_arrow(&mut self, from: StateId, label: Label, to: StateId, line: u32) {
        let label = self.label(label, line);
        self.arrows.push(Arrow { from, to, label });
    }

    /// An arrow between the states with these keys, which must exist.
    pub fn add_arrow_by_keys(&mut self, from: &str, label: Label, to: &str, line: u32) {
        let from = self.require(from, line, |_| "a transition leaves".into());
        let to = self.require(to, line, |names| match from {
            Some(from) => format!("a transition from {} goes to", quoted(names.get(from))),
            None => "a transition goes to".into(),
        });
        if let (Some(from), Some(to)) = (from, to) {
            self.add_arrow(from, label, to, line);
        }
    }

    /// Adds an arrow for each symbol of a drawn label such as `a, b`. Quotes keep `','` a symbol.
    pub fn add_arrows_for_list(&mut self, from: StateId, list: &str, to: StateId, line: u32) {
        self.other_model = self.other_model.take().or_else(|| Some((super::other_moves::of_label(list)?, line)));
        self.drawn.push((from, to, list.into(), line));
        let parts = lists::split(list, |c| matches!(c, ',' | '\n'));
        if parts.iter().all(|part| part.is_empty()) {
            let (from, to) = (quoted(self.names.get(from)), quoted(self.names.get(to)));
            self.notes.fault(line, format!("the arrow from {from} to {to} has no label; write its symbols, or ε"));
        }
        let parts = lists::with_ranges(parts);
        for part in parts.iter().map(String::as_str).filter(|part| !part.is_empty()) {
            if let Some(excepted) = excepted(part) {
                if parts.len() > 1 && !part.ends_with('}') {
                    self.notes.doubt(
                        line,
                        format!("in {}, only one symbol was taken from Σ; put a set in braces", quoted(list)),
                    );
                }
                self.add_arrow(from, Label::AnyBut(excepted), to, line);
                continue;
            }
            let label = match lists::unquoted(part) {
                Some(symbol) if !symbol.is_empty() => Label::Symbol(symbol.into()),
                _ if part == "Σ" => Label::AnyBut(Vec::new()),
                None if !is_empty_word(part) => Label::Word(part.into()),
                _ => Label::Empty,
            };
            self.add_arrow(from, label, to, line);
        }
    }

    pub fn set_position(&mut self, x: Option<&str>, y: Option<&str>) {
        let number = |text: Option<&str>| text?.trim().parse::<f32>().ok().filter(|number| number.abs() < 1e7);
        if let (Some(x), Some(y)) = (number(x), number(y)) {
            self.positions.push([x, y]);
        }
    }

    pub fn renumber_lines(&mut self, mut renumbered: impl FnMut(u32) -> u32) {
        self.labels
            .iter_mut()
            .map(|(_, line)| line)
            .chain(self.notes.lines_mut())
            .for_each(|line| *line = renumbered(*line));
    }

    /// Formats with ids let two states share a name. Feedback must tell them apart.
    pub fn rename_repeats(&mut self) {
        let mut sorted: Vec<_> = self.names.iter().collect();
        sorted.sort_unstable();
        if sorted.windows(2).all(|pair| pair[0] != pair[1]) {
            return;
        }
        let (mut names, mut seen) = (Names::default(), FxHashMap::<&str, usize>::default());
        for name in self.names.iter() {
            let count = seen.entry(name).or_default();
            *count += 1;
            if *count == 1 {
                names.push(name);
                continue;
            }
            while sorted.binary_search(&format!("{name}#{count}").as_str()).is_ok() {
                *count += 1;
            }
            let renamed = format!("{name}#{count}");
            self.notes.remark(
                None,
                format!("another state is also named {}; here it is called {}", quoted(name), quoted(&renamed)),
            );
            names.push(&renamed);
        }
        self.names = names;
    }
}
