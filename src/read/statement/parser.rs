//! The operators of a statement, with Python's precedence.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::cursor::{Cursor, Fault, Parsed};
use crate::automata::alphabet::Alphabet;
use crate::automata::{SymbolId, Word};
use crate::limits::{self, Limits};
use crate::read::is_empty_word;
use crate::stated::condition::{Condition, Number, Span};
use crate::wording::{clipped, quoted};

const RELATIONS: &[(&str, &[Ordering])] = &[
    ("==", &[Equal]),
    ("!=", &[Less, Greater]),
    ("≠", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    ("≤", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("≥", &[Greater, Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// What `matches` and `accepts` name.
pub enum Source<'s> {
    Expression(&'s str),
    File(&'s str),
}

/// The language of a source, or why there is none.
pub type Resolve<'a> = dyn FnMut(Source, Span) -> Result<Condition, crate::read::Refusal> + 'a;

#[derive(Clone)]
pub enum Term {
    Condition(Condition),
    Number(Number),
    /// `at(k)`
    Place(i64),
    Text(Word),
    /// A pattern's named word.
    Word(usize),
}

/// The names of the pattern that is being read.
#[derive(Default)]
pub struct Scope<'t> {
    pub numbers: Vec<&'t str>,
    pub words: Vec<&'t str>,
    /// In an exponent, a new name declares itself.
    pub declares: bool,
}

pub struct Parser<'t, 'r> {
    pub cursor: Cursor<'t>,
    pub alphabet: &'t Alphabet,
    pub limits: &'t Limits,
    pub resolve: &'r mut Resolve<'r>,
    pub scope: Option<Scope<'t>>,
    pub depth: usize,
    pub cautions: Vec<Fault>,
}

impl Parser<'_, '_> {
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        self.deeper()?;
        let parsed = parse(self);
        self.depth = depth;
        parsed
    }

    pub fn deeper(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > self.limits.nesting {
            return self.cursor.fault(limits::exceeded("this is nested too deeply", "nesting", self.limits.nesting));
        }
        Ok(())
    }

    pub fn condition(&mut self) -> Parsed<Condition> {
        let at = self.cursor.at;
        self.either()?.condition(at)
    }

    pub fn either(&mut self) -> Parsed<Term> {
        self.nested(|parser| {
            parser.joined("or", Condition::Any, |parser| parser.joined("and", Condition::All, Self::negation))
        })
    }

    fn joined(
        &mut self,
        word: &str,
        join: fn(Vec<Condition>) -> Condition,
        part: fn(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        let mut parts = vec![(self.cursor.at, part(self)?)];
        while self.cursor.eat(word) {
            parts.push((self.cursor.at, part(self)?));
        }
        if parts.len() == 1 {
            return Ok(parts.remove(0).1);
        }
        let mut conditions = Vec::new();
        for (at, part) in parts {
            let condition = part.condition(at)?;
            if word == "or" && self.scope.is_some() && !condition.has_names() {
                let cause = "\"where\" reaches to the end, and this is about none of its names; put the pattern and its \"where\" in brackets";
                return Err(Fault { at, cause: cause.into() });
            }
            conditions.push(condition);
        }
        Ok(Term::Condition(join(conditions)))
    }

    fn negation(&mut self) -> Parsed<Term> {
        if self.cursor.eat("not") {
            let at = self.cursor.at;
            return Ok(Term::Condition(self.nested(Self::negation)?.condition(at)?.negated()));
        } else if self.cursor.rest().starts_with('{') && !self.alphabet.contains("{") {
            return self
                .cursor
                .fault("leave out the braces and write \"where\" for the bar, as in a^n b^n where n >= 1");
        } else if self.is_at_pattern() {
            return self.pattern().map(Term::Condition);
        }
        let (mut start, mut left, mut all) = (self.cursor.at, self.sum()?, Vec::new());
        while let Some((_, ways)) = RELATIONS.iter().find(|(sign, _)| self.cursor.eat(sign)) {
            let (next, right) = (self.cursor.at, self.sum()?);
            all.push(self.compared(left, ways, right.clone(), self.cursor.since(start))?);
            (start, left) = (next, right);
        }
        if self.cursor.rest().starts_with('=') {
            return self.cursor.fault("write == to compare");
        }
        Ok(if all.is_empty() { left } else { Term::Condition(Condition::All(all)) })
    }

    fn compared(&self, left: Term, ways: &'static [Ordering], right: Term, span: Span) -> Parsed<Condition> {
        let fault = |cause: &str| Err(Fault { at: span.start, cause: cause.into() });
        let same = match (left, right) {
            (Term::Number(left), Term::Number(right)) => {
                return Ok(Condition::Compare(Number::Sum(vec![(1, left), (-1, right)]), ways, span));
            }
            (Term::Place(one), Term::Place(other)) => {
                let both = |symbol| Condition::All(vec![Condition::At(one, symbol), Condition::At(other, symbol)]);
                Condition::Any(self.alphabet.ids().map(Some).chain([None]).map(both).collect())
            }
            (Term::Place(place), Term::Text(word)) | (Term::Text(word), Term::Place(place)) => match word[..] {
                [symbol] => Condition::At(place, Some(symbol)),
                _ => return fault("at(k) is one symbol, so compare it with one"),
            },
            (Term::Place(_), Term::Number(_)) | (Term::Number(_), Term::Place(_)) => {
                return fault("at(k) is a symbol; put the symbol that it is compared with in quotes");
            }
            (Term::Word(one), Term::Word(other)) => Condition::SameWords(one, other),
            (Term::Word(name), Term::Text(word)) | (Term::Text(word), Term::Word(name)) => {
                Condition::Of(name, Box::new(Condition::Has(crate::stated::condition::Part::Whole, word)))
            }
            (Term::Condition(one), Term::Condition(other)) => Condition::Any(vec![
                Condition::All(vec![one.clone(), other.clone()]),
                Condition::All(vec![one.negated(), other.negated()]),
            ]),
            _ => return fault("these two cannot be compared"),
        };
        match ways {
            [Equal] => Ok(same),
            [Less, Greater] => Ok(same.negated()),
            _ => fault("only numbers have an order; use == or !="),
        }
    }

    pub fn sum(&mut self) -> Parsed<Term> {
        let (at, first) = (self.cursor.at, self.product()?);
        let sign =
            |cursor: &mut Cursor| [("+", 1), ("-", -1), ("−", -1)].into_iter().find(|(sign, _)| cursor.eat(sign));
        let mut terms = Vec::new();
        while let Some((_, factor)) = sign(&mut self.cursor) {
            let at = self.cursor.at;
            let is_bracketed = self.cursor.rest().starts_with('(');
            terms.push((factor, self.product()?.number(at)?));
            let is_remainder = |number: &Number| matches!(number, Number::Remainder(..));
            let is_first_plain =
                first.constant().is_none() && !matches!(&first, Term::Number(own) if is_remainder(own));
            if is_first_plain && !is_bracketed && terms.last().is_some_and(|(_, last)| is_remainder(last)) {
                let cause = "the remainder is of this term alone; put the sum in brackets if it is meant".into();
                self.cautions.push(Fault { at, cause });
            }
        }
        if terms.is_empty() {
            return Ok(first);
        }
        terms.insert(0, (1, first.number(at)?));
        Ok(Term::Number(Number::Sum(terms)))
    }

    fn product(&mut self) -> Parsed<Term> {
        let (start, depth, mut left) = (self.cursor.at, self.depth, self.signed()?);
        loop {
            // `2n`
            let is_joined = self.cursor.at == self.cursor.done
                && left.constant().is_some()
                && self.cursor.rest().starts_with(char::is_alphabetic)
                && !self.cursor.is_at_end();
            let is_remainder = self.cursor.eat("%") || self.cursor.eat("mod");
            if !is_remainder && !is_joined && !self.cursor.eat("*") {
                self.depth = depth;
                return Ok(left);
            }
            self.deeper()?;
            let (at, right) = (self.cursor.at, self.signed()?);
            let fault = |cause: &str| Err(Fault { at, cause: cause.into() });
            left = Term::Number(match (left.constant(), right.constant()) {
                (_, Some(modulus @ 1..)) if is_remainder => Number::Remainder(Box::new(left.number(start)?), modulus),
                _ if is_remainder => return fault("% takes a constant above 0"),
                (_, Some(factor)) => Number::Sum(vec![(factor, left.number(start)?)]),
                (Some(factor), _) => Number::Sum(vec![(factor, right.number(at)?)]),
                _ => return fault("one side of * must be a constant"),
            });
        }
    }

    fn signed(&mut self) -> Parsed<Term> {
        if !self.cursor.eat("-") && !self.cursor.eat("−") {
            return self.primary();
        }
        let at = self.cursor.at;
        Ok(Term::Number(Number::Sum(vec![(-1, self.nested(Self::signed)?.number(at)?)])))
    }

    fn primary(&mut self) -> Parsed<Term> {
        if self.cursor.eat("(") {
            let inner = self.either()?;
            self.cursor.expect(")")?;
            Ok(inner)
        } else if self.cursor.is_at_quote() {
            self.word().map(Term::Text)
        } else if let Some(number) = self.cursor.digits()? {
            Ok(Term::Number(Number::Constant(number)))
        } else {
            self.named()
        }
    }

    /// One in quotes.
    pub fn word(&mut self) -> Parsed<Word> {
        let (at, text) = (self.cursor.at, self.cursor.quoted()?);
        self.symbols(text, at)
    }

    pub fn symbols(&self, text: &str, at: usize) -> Parsed<Word> {
        let word = self.alphabet.read_word(text).or_else(|| is_empty_word(text).then(Vec::<SymbolId>::new));
        word.ok_or_else(|| {
            let alphabet = self.alphabet.symbols().join(", ");
            Fault {
                at,
                cause: format!("{} is not a word over the alphabet {{{}}}", quoted(text), clipped(&alphabet, 60)),
            }
        })
    }
}

impl Term {
    pub fn condition(self, at: usize) -> Parsed<Condition> {
        let cause = match self {
            Self::Condition(condition) => return Ok(condition),
            Self::Number(_) => "this is a number where a condition belongs; compare it, as in length == 3",
            Self::Place(_) => "this is a symbol where a condition belongs; compare it, as in at(1) == \"a\"",
            Self::Text(_) | Self::Word(_) => "this is a word where a condition belongs; write is(…) or contains(…)",
        };
        Err(Fault { at, cause: cause.into() })
    }

    pub fn number(self, at: usize) -> Parsed<Number> {
        if let Self::Number(number) = self {
            Ok(number)
        } else {
            Err(Fault { at, cause: "a number belongs here".into() })
        }
    }

    pub fn constant(&self) -> Option<i64> {
        let Self::Number(number) = self else { return None };
        number
            .terms()
            .filter(|(constant, terms)| terms.is_empty() && constant.abs() <= 1_000_000_000)
            .map(|(constant, _)| constant)
    }
}
