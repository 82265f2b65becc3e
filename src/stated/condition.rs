//! What a statement says of a word. docs/languages.md gives the notation.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use crate::automata::minimal::MinimalDfa;
use crate::automata::{SymbolId, Word};

/// Bytes of the statement.
pub type Span = Range<usize>;

pub type Membership = Arc<dyn Fn(&[SymbolId]) -> bool + Send + Sync>;

/// Of either sort, in one pattern.
pub const MOST_NAMES: usize = 8;

#[derive(Clone)]
pub enum Condition {
    Always(bool),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Has(Part, Word),
    /// The symbol at a place from 1, or from -1 at the end. `None` is past the end.
    At(i64, Option<SymbolId>),
    Regular(Arc<MinimalDfa>),
    /// A grammar's or a pushdown automaton's language.
    Member(Membership, Span),
    /// It holds if the number compares with 0 in one of these ways.
    Compare(Number, &'static [Ordering], Span),
    Concat(Box<Condition>, Box<Condition>),
    Star(Box<Condition>),
    Reversed(Box<Condition>, Span),
    Palindrome(Span),
    Pattern(Box<Pattern>),
    /// Of one of a pattern's words, and not of the whole.
    Of(usize, Box<Condition>),
    SameWords(usize, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Whole,
    Prefix,
    Suffix,
    Factor,
    Subsequence,
}

#[derive(Clone)]
pub enum Number {
    Constant(i64),
    Length,
    Count(Word),
    /// The maximal runs of a symbol of which the condition holds.
    Runs(SymbolId, Box<Condition>),
    /// The base, and each symbol's digit.
    Value(i64, Vec<i64>),
    /// One of a pattern's exponents.
    Name(usize),
    Of(usize, Box<Number>),
    /// Each with its factor.
    Sum(Vec<(i64, Number)>),
    Remainder(Box<Number>, i64),
    Absolute(Box<Number>),
}

/// `a^i b (ab)^j where i < j`
#[derive(Clone)]
pub struct Pattern {
    pub blocks: Vec<Block>,
    pub names: usize,
    pub condition: Condition,
    pub span: Span,
}

#[derive(Clone)]
pub enum Block {
    /// A word that is not empty, to the power of a constant plus each name times its factor.
    /// A name's first factor in the pattern is above 0.
    Power { word: Word, constant: i64, names: Vec<(i64, usize)> },
    /// Any word, the same wherever its name stands.
    Named { name: usize, is_reversed: bool },
}

impl Condition {
    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(Box::new(self)) }
    }

    pub fn then(self, next: Self) -> Self {
        Self::Concat(Box::new(self), Box::new(next))
    }

    /// Whether it speaks of a pattern's names.
    pub fn has_names(&self) -> bool {
        match self {
            Self::Of(..) | Self::SameWords(..) => true,
            Self::Not(inner) => inner.has_names(),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::has_names),
            Self::Compare(number, ..) => number.has(&|part| matches!(part, Number::Name(_) | Number::Of(..))),
            _ => false,
        }
    }
}

impl Number {
    pub fn has(&self, wanted: &dyn Fn(&Self) -> bool) -> bool {
        wanted(self)
            || match self {
                Self::Sum(terms) => terms.iter().any(|(_, term)| term.has(wanted)),
                Self::Remainder(inner, _) | Self::Absolute(inner) => inner.has(wanted),
                _ => false,
            }
    }

    /// With each outermost part replaced for which `new` has a replacement.
    pub fn replaced(&self, new: &mut dyn FnMut(&Self) -> Option<Self>) -> Self {
        new(self).unwrap_or_else(|| match self {
            Self::Sum(terms) => Self::Sum(terms.iter().map(|(factor, term)| (*factor, term.replaced(new))).collect()),
            Self::Remainder(inner, modulus) => Self::Remainder(Box::new(inner.replaced(new)), *modulus),
            Self::Absolute(inner) => Self::Absolute(Box::new(inner.replaced(new))),
            other => other.clone(),
        })
    }

    /// The constant and the other terms, with sums multiplied out. `None` if a number overflows.
    pub fn terms(&self) -> Option<(i64, Vec<(i64, &Self)>)> {
        let (mut constant, mut terms, mut open) = (0i64, Vec::new(), vec![(1i64, self)]);
        while let Some((factor, number)) = open.pop() {
            match number {
                Self::Constant(value) => constant = constant.checked_add(factor.checked_mul(*value)?)?,
                Self::Sum(parts) => {
                    for (inner, part) in parts.iter().rev() {
                        open.push((factor.checked_mul(*inner)?, part));
                    }
                }
                _ => terms.push((factor, number)),
            }
        }
        Some((constant, terms))
    }
}
