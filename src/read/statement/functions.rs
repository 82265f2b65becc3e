//! The names that a statement may use, and their arguments.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::cursor::{Fault, Parsed};
use super::parser::{Parser, Source, Term};
use crate::automata::{SymbolId, Word};
use crate::stated::condition::{Condition, MOST_NAMES, Number, Part};
use crate::wording;

const PLAIN: &[&str] = &["length", "palindrome", "true", "false"];
const FUNCTIONS: &[&str] = &[
    "contains",
    "starts",
    "ends",
    "is",
    "subsequence",
    "matches",
    "accepts",
    "count",
    "value",
    "at",
    "abs",
    "followed_by",
    "preceded_by",
    "runs",
    "every_run",
    "some_run",
    "every_prefix",
    "some_prefix",
    "every_suffix",
    "some_suffix",
    "every_factor",
    "some_factor",
    "reversed",
    "concat",
    "star",
];

const ANY: Condition = Condition::Always(true);

impl Parser<'_, '_> {
    pub fn named(&mut self) -> Parsed<Term> {
        let (start, name) = (self.cursor.at, self.cursor.name());
        if let Some(term) = self.in_scope()? {
            return Ok(term);
        } else if name.is_empty() || self.cursor.is_at_end() {
            return self.cursor.fault("a condition or a number belongs here");
        } else if !PLAIN.contains(&name) && !FUNCTIONS.contains(&name) {
            let near = wording::suggestion(name, PLAIN.iter().chain(FUNCTIONS).copied());
            let advice = match &self.scope {
                Some(_) if name.chars().count() < 3 => "; it is in no exponent of the pattern",
                _ if near.is_empty() => "; a word needs quotes, as in contains(\"ab\")",
                _ => &near,
            };
            return self.cursor.fault(format!("unknown name {}{advice}", wording::quoted(name)));
        }
        self.cursor.take(name.len());
        if PLAIN.contains(&name) {
            if self.cursor.eat("(") {
                self.cursor.expect(")")?;
            }
            return Ok(match name {
                "length" => Term::Number(Number::Length),
                "palindrome" => Term::Condition(Condition::Palindrome(self.cursor.since(start))),
                _ => Term::Condition(Condition::Always(name == "true")),
            });
        }
        self.cursor.expect("(")?;
        // A condition inside is about a part of the word, where the pattern's names mean nothing.
        let scope = self.scope.take_if(|_| name != "abs");
        let term = self.nested(|parser| parser.call(name, start));
        self.scope = self.scope.take().or(scope);
        let term = term?;
        self.cursor.expect(")")?;
        Ok(term)
    }

    /// One of the pattern's own names.
    fn in_scope(&mut self) -> Parsed<Option<Term>> {
        let name = self.cursor.name();
        if self.scope.as_ref().is_some_and(|scope| scope.declares) {
            self.check_name(name)?;
        }
        let Some(scope) = self.scope.as_mut().filter(|_| !name.is_empty()) else { return Ok(None) };
        if scope.declares && !scope.numbers.contains(&name) && !scope.words.contains(&name) {
            scope.numbers.push(name);
            if scope.numbers.len() > MOST_NAMES {
                return self.cursor.fault(format!("a pattern may have at most {MOST_NAMES} names"));
            }
        }
        let [number, word] = [&scope.numbers, &scope.words].map(|names| names.iter().position(|known| *known == name));
        if number.or(word).is_some() {
            self.cursor.take(name.len());
        }
        let Some(word) = word else { return Ok(number.map(|number| Term::Number(Number::Name(number)))) };
        if !self.cursor.eat(".") {
            return Ok(Some(Term::Word(word)));
        }
        let (at, scope) = (self.cursor.at, self.scope.take());
        let inner = self.named();
        self.scope = scope;
        match inner? {
            Term::Condition(inner) => Ok(Some(Term::Condition(Condition::Of(word, Box::new(inner))))),
            Term::Number(inner) => Ok(Some(Term::Number(Number::Of(word, Box::new(inner))))),
            _ => Err(Fault { at, cause: "at(k) cannot be used on a named word; use starts, ends or matches".into() }),
        }
    }

    /// The arguments, up to the closing bracket.
    fn call(&mut self, name: &str, start: usize) -> Parsed<Term> {
        let parts = [
            ("is", Part::Whole),
            ("starts", Part::Prefix),
            ("ends", Part::Suffix),
            ("contains", Part::Factor),
            ("subsequence", Part::Subsequence),
        ];
        if let Some((_, part)) = parts.into_iter().find(|(known, _)| *known == name) {
            let words = self.list(Self::word)?;
            return Ok(Term::Condition(Condition::Any(
                words.into_iter().map(|word| Condition::Has(part, word)).collect(),
            )));
        }
        let number = match name {
            "count" => {
                Number::Sum(self.list(Self::some_word)?.into_iter().map(|word| (1, Number::Count(word))).collect())
            }
            "value" => self.value()?,
            "abs" => {
                let at = self.cursor.at;
                Number::Absolute(Box::new(self.sum()?.number(at)?))
            }
            "runs" => {
                let symbol = self.symbol()?;
                Number::Runs(symbol, Box::new(if self.cursor.eat(",") { self.condition()? } else { ANY }))
            }
            "at" => {
                let (at, most) = (self.cursor.at, self.limits.repeat as i64);
                return match self.constant(-most..=most)? {
                    0 => Err(Fault { at, cause: "places count from 1, and from -1 at the end".into() }),
                    place => Ok(Term::Place(place)),
                };
            }
            _ => return self.predicate(name, start).map(Term::Condition),
        };
        Ok(Term::Number(number))
    }

    fn predicate(&mut self, name: &str, start: usize) -> Parsed<Condition> {
        let span = |parser: &Self| start..(parser.cursor.at + usize::from(parser.cursor.rest().starts_with(')')));
        Ok(match name {
            "matches" | "accepts" => {
                let (at, text) = (self.cursor.at, self.cursor.quoted()?);
                let (source, span) =
                    (if name == "matches" { Source::Expression(text) } else { Source::File(text) }, span(self));
                (self.resolve)(source, span)
                    .map_err(|refusal| Fault { at, cause: refusal.to_string().replace('\n', "; ") })?
            }
            "followed_by" | "preceded_by" => {
                let word = self.some_word()?;
                self.cursor.expect(",")?;
                let is_after = name == "followed_by";
                let side = if is_after { Part::Prefix } else { Part::Suffix };
                let beside = |other: Word| {
                    Condition::Has(side, if is_after { [&word[..], &other] } else { [&other[..], &word] }.concat())
                };
                let any_beside = Condition::Any(self.list(Self::some_word)?.into_iter().map(beside).collect());
                let lone = Condition::All(vec![Condition::Has(side, word), any_beside.negated()]);
                if is_after { ANY.then(lone) } else { lone.then(ANY) }.negated()
            }
            "reversed" => Condition::Reversed(Box::new(self.condition()?), span(self)),
            "star" => Condition::Star(Box::new(self.condition()?)),
            "concat" => {
                let parts = self.list(|parser| parser.deeper().and_then(|()| parser.condition()))?;
                parts.into_iter().reduce(Condition::then).unwrap_or(ANY)
            }
            _ => {
                let (is_every, what) = (name.starts_with("every"), name.split_once('_').unwrap_or_default().1);
                let symbol =
                    (what == "run").then(|| self.symbol().and_then(|symbol| self.cursor.expect(",").map(|()| symbol)));
                let (symbol, inner) = (symbol.transpose()?, self.condition()?);
                let inner = if is_every { inner.negated() } else { inner };
                let some = match (symbol, what) {
                    (Some(symbol), _) => {
                        Condition::Compare(Number::Runs(symbol, Box::new(inner)), &[Ordering::Greater], span(self))
                    }
                    (_, "prefix") => inner.then(ANY),
                    (_, "suffix") => ANY.then(inner),
                    _ => ANY.then(inner.then(ANY)),
                };
                if is_every { some.negated() } else { some }
            }
        })
    }

    /// `value(2)`, or with a digit for each symbol after the base.
    fn value(&mut self) -> Parsed<Number> {
        let (at, base) = (self.cursor.at, self.constant(1..=1_000_000)?);
        let own = |(place, symbol): (usize, &compact_str::CompactString)| {
            Some(symbol)
                .filter(|symbol| symbol.bytes().all(|byte| byte.is_ascii_digit()))
                .and_then(|digits| digits.parse::<i32>().ok())
                .map_or(place as i64, i64::from)
        };
        let digits = match self.cursor.eat(",") {
            true => self.list(|parser| parser.constant(-1_000_000..=1_000_000))?,
            false => self.alphabet.symbols().iter().enumerate().map(own).collect(),
        };
        if digits.len() != self.alphabet.len() {
            return Err(Fault {
                at,
                cause: format!("after the base, give a digit for each of the {} symbols, or none", self.alphabet.len()),
            });
        }
        Ok(Number::Value(base, digits))
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.cursor.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn constant(&mut self, range: RangeInclusive<i64>) -> Parsed<i64> {
        let (at, constant) = (self.cursor.at, self.sum()?.constant().filter(|constant| range.contains(constant)));
        constant.ok_or_else(|| Fault {
            at,
            cause: format!("a whole number from {} to {} belongs here", range.start(), range.end()),
        })
    }

    fn some_word(&mut self) -> Parsed<Word> {
        let (at, word) = (self.cursor.at, self.word()?);
        if word.is_empty() { Err(Fault { at, cause: "this word must not be empty".into() }) } else { Ok(word) }
    }

    fn symbol(&mut self) -> Parsed<SymbolId> {
        let at = self.cursor.at;
        match self.word()?[..] {
            [symbol] => Ok(symbol),
            _ => Err(Fault { at, cause: "a run is of one symbol, so give just one".into() }),
        }
    }
}
