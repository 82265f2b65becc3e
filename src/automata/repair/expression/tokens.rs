//! An expression as a row of tokens. An edit to its tree is then a few splices, which fit its text too.

use std::ops::Range;
use std::rc::Rc;

use crate::automata::SymbolId;
use crate::automata::alphabet::Alphabet;
use crate::automata::expression::{Form, Node, Tree};
use crate::automata::regex::Regex;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    /// One symbol out of a set in `Sets`.
    Symbols(u32),
    EmptyWord,
    Name(u32),
    Repeat(Counts),
    Or,
    Open,
    Close,
    /// Ends a definition.
    End,
}

/// The least and the most times, with `ANY` for no most.
pub type Counts = [u16; 2];
pub const ANY: u16 = u16::MAX;
pub const STAR: Token = Token::Repeat([0, ANY]);
pub const PLUS: Token = Token::Repeat([1, ANY]);

impl Token {
    pub fn is_leaf(self) -> bool {
        matches!(self, Self::Symbols(_) | Self::EmptyWord | Self::Name(_))
    }

    pub fn is_repeat(self) -> bool {
        matches!(self, Self::Repeat(_))
    }

    pub fn is_bracket(self) -> bool {
        matches!(self, Self::Open | Self::Close)
    }

    pub fn begins_factor(self) -> bool {
        self.is_leaf() || self == Self::Open
    }

    pub fn ends_factor(self) -> bool {
        !matches!(self, Self::Or | Self::Open | Self::End)
    }
}

/// Sets of symbols, each sorted. The first hold one symbol each, in the alphabet's order.
pub struct Sets<'a> {
    pub alphabet: &'a Alphabet,
    /// The problem's own symbols. Those after them are foreign.
    pub known: usize,
    pub all: Vec<Vec<SymbolId>>,
}

/// Each token with its bytes in the text.
pub type Placed = Vec<(Token, Range<usize>)>;

impl<'a> Sets<'a> {
    pub fn new(alphabet: &'a Alphabet, known: usize) -> Self {
        Self { alphabet, known, all: alphabet.ids().map(|symbol| vec![symbol]).collect() }
    }

    pub fn token(&mut self, symbols: impl IntoIterator<Item = SymbolId>) -> Token {
        let mut set = Vec::from_iter(symbols);
        set.sort_unstable();
        set.dedup();
        let number =
            if let [only] = set[..] { Some(only.index()) } else { self.all.iter().position(|known| *known == set) };
        Token::Symbols(number.unwrap_or_else(|| {
            self.all.push(set);
            self.all.len() - 1
        }) as u32)
    }

    /// `None` if a count is too large for a token.
    pub fn tokens(&mut self, tree: &Tree) -> Option<Placed> {
        let mut tokens = Placed::new();
        for node in tree.definitions.iter().chain([&tree.root]) {
            let end = tokens.last().map(|(_, span)| span.end..node.span.start);
            tokens.extend(end.map(|span| (Token::End, span)));
            self.push(node, &mut tokens)?;
        }
        Some(tokens)
    }

    fn push(&mut self, node: &Node, tokens: &mut Placed) -> Option<()> {
        let (Range { start, end }, alphabet) = (node.span.clone(), self.alphabet);
        let (token, start) = match &node.form {
            Form::Symbol(symbol) => (self.token(alphabet.id(symbol)), start),
            Form::OneOf(symbols) => (self.token(symbols.iter().filter_map(|symbol| alphabet.id(symbol))), start),
            Form::AnyBut(symbols) => {
                let is_allowed = |&symbol: &SymbolId| symbols.iter().all(|text| text != alphabet.text(symbol));
                (self.token(SymbolId::all(self.known).filter(is_allowed)), start)
            }
            Form::NoWords => (self.token([]), start),
            Form::EmptyWord => (Token::EmptyWord, start),
            Form::Name(number) => (Token::Name(*number as u32), start),
            Form::Brackets(inside) => {
                tokens.push((Token::Open, start..start + 1));
                self.push(inside, tokens)?;
                (Token::Close, end - 1)
            }
            Form::Repeat { body, least, most } => {
                self.push(body, tokens)?;
                let count = |count: usize| u16::try_from(count).ok().filter(|&count| count < ANY - 1);
                (Token::Repeat([count(*least)?, most.map_or(Some(ANY), count)?]), body.span.end)
            }
            Form::Concat(parts) => return parts.iter().try_for_each(|part| self.push(part, tokens)),
            Form::Union(parts) => {
                self.push(&parts[0], tokens)?;
                return parts.windows(2).try_for_each(|pair| {
                    tokens.push((Token::Or, pair[0].span.end..pair[1].span.start));
                    self.push(&pair[1], tokens)
                });
            }
        };
        tokens.push((token, start..end));
        Some(())
    }

    /// What well-formed tokens mean.
    pub fn regex(&self, tokens: &[Token]) -> Rc<Regex> {
        // For each open bracket, its alternatives so far, each a list of factors.
        let (mut defined, mut open) = (Vec::<Rc<Regex>>::new(), vec![vec![Vec::new()]]);
        let joined = |alternatives: Vec<Vec<Rc<Regex>>>| {
            Rc::new(Regex::Union(alternatives.into_iter().map(|factors| Rc::new(Regex::Concat(factors))).collect()))
        };
        for &token in tokens.iter().chain([&Token::End]) {
            let depth = open.len() - 1;
            let factor = match token {
                Token::Symbols(set) => {
                    let symbols =
                        self.all[set as usize].iter().map(|&symbol| Regex::symbol(self.alphabet.text(symbol)));
                    Some(Rc::new(Regex::Union(symbols.collect())))
                }
                Token::EmptyWord => Some(Rc::new(Regex::EMPTY_WORD)),
                Token::Name(number) => Some(defined[number as usize].clone()),
                Token::Repeat([least, most]) => open[depth].last_mut().and_then(Vec::pop).map(|body| {
                    Rc::new(Regex::Repeat { body, least: least.into(), most: (most != ANY).then_some(most.into()) })
                }),
                Token::Close => open.pop().map(joined),
                Token::Or => {
                    open[depth].push(Vec::new());
                    None
                }
                Token::Open => {
                    open.push(vec![Vec::new()]);
                    None
                }
                Token::End => {
                    defined.push(joined(std::mem::replace(&mut open[0], vec![Vec::new()])));
                    None
                }
            };
            open.last_mut().and_then(|group| group.last_mut()).expect("the brackets match").extend(factor);
        }
        defined.pop().expect("the last definition is the expression")
    }
}

/// How tokens fit together. It is filled again for each candidate, so that nothing is allocated.
#[derive(Default)]
pub struct Shape {
    /// For each token that begins a factor, where its leaf or brackets end.
    pub atom_ends: Vec<u32>,
    /// Where each definition begins, and last the expression itself.
    pub beginnings: Vec<u32>,
    open: Vec<u32>,
}

impl Shape {
    /// False if the tokens are no expression.
    pub fn read(&mut self, tokens: &[Token]) -> bool {
        self.atom_ends.resize(tokens.len(), 0);
        self.open.clear();
        self.beginnings.clear();
        self.beginnings.push(0);
        let mut has_factor = false;
        for (at, &token) in (0..).zip(tokens) {
            self.atom_ends[at as usize] = at + 1;
            match token {
                Token::Symbols(_) | Token::EmptyWord => {}
                Token::Name(number) if (number as usize) < self.beginnings.len() - 1 => {}
                Token::Open => self.open.push(at),
                Token::Repeat(_) | Token::Or if has_factor => {}
                Token::Close if has_factor => match self.open.pop() {
                    Some(open) => self.atom_ends[open as usize] = at + 1,
                    None => return false,
                },
                Token::End if has_factor && self.open.is_empty() => self.beginnings.push(at + 1),
                _ => return false,
            }
            has_factor = token.ends_factor();
        }
        has_factor && self.open.is_empty()
    }

    /// The alternatives that begin at `start`, each as the places where its factors begin and the last one ends.
    pub fn alternatives(&self, tokens: &[Token], start: usize) -> Vec<Vec<usize>> {
        let (mut alternatives, mut at) = (vec![Vec::new()], start);
        loop {
            alternatives.last_mut().expect("there is one").push(at);
            match tokens.get(at) {
                Some(Token::Or) => {
                    alternatives.push(Vec::new());
                    at += 1;
                }
                Some(token) if token.begins_factor() => at = self.factor_end(tokens, at),
                _ => return alternatives,
            }
        }
    }

    #[inline]
    pub fn factor_end(&self, tokens: &[Token], start: usize) -> usize {
        let end = self.atom_ends[start] as usize;
        end + tokens[end..].iter().take_while(|token| token.is_repeat()).count()
    }

    /// Where the inside of each pair of brackets begins, and each definition.
    pub fn groups<'t>(&'t self, tokens: &'t [Token]) -> impl Iterator<Item = usize> + 't {
        let inner = (1..).zip(tokens).filter(|(_, token)| **token == Token::Open).map(|(at, _)| at);
        self.beginnings.iter().map(|&at| at as usize).chain(inner)
    }
}
