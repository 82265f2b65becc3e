//! A regular expression as its author wrote it: the text, its syntax tree, and the NFA that it stands for.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::alphabet::{Alphabet, Symbol};
use super::nfa::Nfa;
use super::regex::Regex;

#[derive(Clone, Debug)]
pub struct Expression {
    pub alphabet: Arc<Alphabet>,
    /// With spaces in place of any label.
    pub text: String,
    pub tree: Tree,
    pub nfa: Nfa,
}

/// What `+` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Plus {
    Union,
    Repeat,
}

impl Plus {
    pub fn other(self) -> Self {
        if self == Self::Union { Self::Repeat } else { Self::Union }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Only `+`, `*`, brackets, `!` and `λ` are special.
    Jflap,
    Text(Plus),
    /// As `Text`, but square brackets group, as some books have it.
    Grouping(Plus),
}

impl Syntax {
    pub fn plus(self) -> Plus {
        if let Self::Text(plus) | Self::Grouping(plus) = self { plus } else { Plus::Union }
    }
}

#[derive(Clone, Debug)]
pub struct Tree {
    pub syntax: Syntax,
    /// What each name stands for, in the order of the definitions.
    pub definitions: Vec<Node>,
    pub root: Node,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// Its bytes in the text.
    pub span: Range<usize>,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub enum Form {
    Symbol(Symbol),
    /// `[abc]`
    OneOf(Vec<Symbol>),
    /// `[^a]`, or with no symbols `Σ`.
    AnyBut(Vec<Symbol>),
    EmptyWord,
    NoWords,
    /// The number of a definition.
    Name(usize),
    Brackets(Box<Node>),
    Concat(Vec<Node>),
    Union(Vec<Node>),
    Repeat {
        body: Box<Node>,
        least: usize,
        most: Option<usize>,
    },
}

impl Tree {
    /// A class or a name counts as one.
    pub fn symbols_written(&self) -> usize {
        self.definitions.iter().chain([&self.root]).map(Node::symbols_written).sum()
    }

    /// What it means, without how it was written.
    pub fn regex(&self) -> Rc<Regex> {
        let mut defined = Vec::new();
        for definition in &self.definitions {
            defined.push(definition.regex(&defined));
        }
        self.root.regex(&defined)
    }
}

impl Node {
    fn symbols_written(&self) -> usize {
        match &self.form {
            Form::Brackets(body) | Form::Repeat { body, .. } => body.symbols_written(),
            Form::Concat(parts) | Form::Union(parts) => parts.iter().map(Self::symbols_written).sum(),
            _ => 1,
        }
    }

    fn regex(&self, defined: &[Rc<Regex>]) -> Rc<Regex> {
        let each = |parts: &[Self]| parts.iter().map(|part| part.regex(defined)).collect();
        Rc::new(match &self.form {
            Form::Name(number) => return defined[*number].clone(),
            Form::Brackets(inside) => return inside.regex(defined),
            Form::Symbol(symbol) => Regex::Symbol(symbol.clone()),
            Form::OneOf(symbols) => Regex::Union(symbols.iter().map(|symbol| Regex::symbol(symbol)).collect()),
            Form::AnyBut(symbols) => Regex::AnyBut(symbols.clone()),
            Form::EmptyWord => Regex::EMPTY_WORD,
            Form::NoWords => Regex::EMPTY_LANGUAGE,
            Form::Concat(parts) => Regex::Concat(each(parts)),
            Form::Union(parts) => Regex::Union(each(parts)),
            Form::Repeat { body, least, most } => {
                Regex::Repeat { body: body.regex(defined), least: *least, most: *most }
            }
        })
    }
}
