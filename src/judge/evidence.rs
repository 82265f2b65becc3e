//! What was found on an answer, as data that any output can show. The feedback level does not limit it.

use std::fmt;
use std::ops::Range;

use compact_str::CompactString;

use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::machine::Machine;
pub use crate::automata::product::Side;
use crate::automata::states::Drawing;
use crate::automata::{StateId, SymbolId};
use crate::context_free::grammar::{self, Grammar};
use crate::wording::{self, clipped, count, quoted};

/// A longer repair is told only in part.
const MOST_EDITS: usize = 12;

pub struct Evidence {
    pub exhibit: Exhibit,
    /// The earliest wrong word, then the earliest in the other direction.
    pub words: Vec<WrongWord>,
    /// Where the hint points.
    pub place: Option<Place>,
    pub repair: Option<Repair>,
    /// Parse trees, each with its caption.
    pub trees: Vec<(String, Tree)>,
}

impl Evidence {
    pub fn new(exhibit: Exhibit) -> Self {
        Self { exhibit, words: Vec::new(), place: None, repair: None, trees: Vec::new() }
    }
}

/// The answer as it is put before a reader.
pub enum Exhibit {
    Automaton(Machine),
    Text(String),
    /// A machine with a stack, a tape or an output.
    Drawing(Drawing),
    Table(Table),
}

pub struct Table {
    pub caption: String,
    /// The first is the header.
    pub rows: Vec<Vec<Cell>>,
}

pub struct Cell {
    pub text: String,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    None,
    Right,
    Wrong,
    /// Wrong only because of an earlier mistake.
    Follows,
}

impl Mark {
    pub fn on(self, text: impl Into<String>) -> Cell {
        Cell { text: text.into(), mark: self }
    }
}

pub struct Tree {
    pub label: String,
    pub children: Vec<Tree>,
}

impl Tree {
    /// The parts of an EBNF rule have no node of their own.
    pub fn of(tree: &grammar::Tree, grammar: &Grammar) -> Self {
        fn below(tree: &grammar::Tree, grammar: &Grammar) -> Vec<Tree> {
            let nodes = |child: &grammar::Tree| match child.item.variable() {
                Some(variable) if grammar.variables[variable.index()].is_helper => below(child, grammar),
                _ => vec![Tree::of(child, grammar)],
            };
            tree.children.iter().flat_map(nodes).collect()
        }
        let mut children = below(tree, grammar);
        if children.is_empty() && tree.rule.is_some() {
            children.push(Self { label: "ε".into(), children: Vec::new() });
        }
        Self { label: grammar.name(tree.item).into(), children }
    }
}

impl Exhibit {
    pub fn automaton(&self) -> Option<&Machine> {
        if let Self::Automaton(machine) = self { Some(machine) } else { None }
    }
}

pub enum Place {
    State(StateId),
    /// Bytes of the text.
    Span(Range<usize>),
}

pub struct WrongWord {
    pub symbols: Vec<Symbol>,
    pub spelled: String,
    pub accepted_by: Side,
    /// Before the word and after each symbol. It is empty if no page will show it.
    pub run: Vec<Moment>,
    /// The same for an answer that is a text.
    pub matched: Option<Matched>,
    /// The same for a drawing. A page has room for a few hundred.
    pub steps: Vec<Step>,
    /// What is wrong, if it is not that one side accepts the word. `accepted_by` then says nothing.
    pub outputs: Option<Outputs>,
}

pub struct Outputs {
    /// `None` where there is none, as when a machine is stuck or does not halt.
    pub expected: Option<Vec<Symbol>>,
    pub given: Option<Vec<Symbol>>,
}

/// One configuration of a run.
pub struct Step {
    pub state: StateId,
    /// The arrow that led here, by its place in the drawing.
    pub arrow: Option<usize>,
    /// How many of the word's symbols have been read.
    pub read: usize,
    pub stores: Vec<Store>,
    pub caption: String,
}

/// A stack, a tape or the output so far.
pub struct Store {
    pub name: String,
    pub cells: Vec<Symbol>,
    /// The cell under the head, or on top.
    pub head: Option<usize>,
}

/// How a text matches a word, or as much of it as it can. Spans are bytes of the text.
pub struct Matched {
    pub parts: Vec<Part>,
    /// The alternative that the parts lie in.
    pub alternative: Range<usize>,
    /// The part that could not go on.
    pub stop: Option<Range<usize>>,
}

pub struct Part {
    pub span: Range<usize>,
    /// Those of the word that it takes.
    pub symbols: Range<usize>,
}

impl WrongWord {
    pub fn new(alphabet: &Alphabet, word: &[SymbolId], accepted_by: Side) -> Self {
        Self {
            symbols: word.iter().map(|&symbol| alphabet.text(symbol).into()).collect(),
            spelled: alphabet.spell(word),
            accepted_by,
            run: Vec::new(),
            matched: None,
            steps: Vec::new(),
            outputs: None,
        }
    }

    /// Who accepts it, if that is what is wrong.
    pub fn side(&self) -> Option<Side> {
        self.outputs.is_none().then_some(self.accepted_by)
    }

    /// `"010"` or `the empty word`
    pub fn described(&self) -> String {
        wording::word(&self.spelled)
    }
}

pub struct Moment {
    pub read: Option<SymbolId>,
    /// In order, those inside long arrows too.
    pub states: Vec<StateId>,
    pub caption: String,
}

pub struct Repair {
    pub edits: Vec<Edit>,
    /// Proven to be the fewest.
    pub is_minimal: bool,
    /// A state may have several moves on one symbol, so an edit must say which one it replaces.
    pub is_of_nfa: bool,
    /// What the edits make of an expression.
    pub expression: Option<String>,
}

/// States past the machine's own are the added ones.
#[derive(Clone)]
pub struct State {
    pub id: StateId,
    pub name: CompactString,
}

#[derive(Clone)]
pub enum Edit {
    /// Replaces the move to `was` by one to `to`. Without a symbol it is an empty move.
    Redirect {
        state: State,
        symbol: Option<Symbol>,
        was: Option<State>,
        to: Option<State>,
    },
    Toggle {
        state: State,
        to_accepting: bool,
    },
    Start(State),
    AddState(State),
    /// `at` counts characters from 0. A larger piece costs more than one edit.
    Replace {
        at: usize,
        was: String,
        text: String,
        cost: usize,
    },
    /// Adds, removes or changes one `what`: a grammar's rule, or a move of a machine with a stack, tape or output.
    Rewrite {
        what: &'static str,
        was: Option<String>,
        text: Option<String>,
        cost: usize,
    },
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&clipped(&self.name, 40))
    }
}

/// `send q1 on "0" to q2 instead of q0`
impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::AddState(state) => write!(f, "add a state {state}"),
            Self::Replace { was, text, .. } => match [was, text].map(|text| text.trim()) {
                ["", text] => write!(f, "add {}", quoted(text)),
                [was, ""] => write!(f, "remove {}", quoted(was)),
                [was, text] => write!(f, "change {} to {}", quoted(was), quoted(text)),
            },
            Self::Rewrite { what, was, text, .. } => {
                match [was, text].map(|text| text.as_ref().map(|text| clipped(text, 200))) {
                    [Some(was), Some(text)] => write!(f, "replace the {what} {was} with the {what} {text}"),
                    [Some(was), None] => write!(f, "remove the {what} {was}"),
                    [None, text] => write!(f, "add the {what} {}", text.unwrap_or_default()),
                }
            }
            Self::Start(state) => write!(f, "start in {state}"),
            Self::Toggle { state, to_accepting: true } => write!(f, "make {state} accepting"),
            Self::Toggle { state, to_accepting: false } => write!(f, "make {state} rejecting"),
            Self::Redirect { state, symbol, was, to } => {
                let symbol = symbol.as_deref().map_or("ε".into(), quoted);
                match (was, to) {
                    (Some(was), Some(to)) => write!(f, "send {state} on {symbol} to {to} instead of {was}"),
                    (None, Some(to)) => write!(f, "add the missing move from {state} on {symbol} to {to}"),
                    (Some(was), None) => write!(f, "remove the move from {state} on {symbol} to {was}"),
                    (None, None) => write!(f, "remove the move from {state} on {symbol}"),
                }
            }
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let size = count(
            self.edits
                .iter()
                .map(|edit| if let Edit::Replace { cost, .. } | Edit::Rewrite { cost, .. } = edit { *cost } else { 1 })
                .sum(),
            "edit",
        );
        if self.is_minimal {
            write!(f, "Smallest repair ({size})")
        } else {
            write!(f, "A repair ({size}; a shorter one may exist)")
        }?;
        for (number, edit) in self.edits.iter().take(MOST_EDITS).enumerate() {
            write!(f, "{} {edit}", if number == 0 { ':' } else { ';' })?;
        }
        match self.edits.len().saturating_sub(MOST_EDITS) {
            0 => f.write_str("."),
            more => write!(f, "; and {more} more."),
        }?;
        self.expression.iter().try_for_each(|text| write!(f, " That gives: {}", clipped(text, 500)))
    }
}
