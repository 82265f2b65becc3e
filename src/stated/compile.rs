//! From a condition to its minimal DFA. Each part is minimized as soon as it is known to be finite.

use std::cmp::Ordering;

use super::blocks::{self, Blocks};
use super::condition::{Condition, Number, Part, Span};
use super::counters::{Counters, Sum, Tally};
use super::lazy::{Lazy, Steps};
use super::operations::{Chain, Complement, Product, WholeWord};
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::{Move, Nfa};
use crate::automata::small_nfa::reversed_language;
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

const WORK_PER_STATE: usize = 400;
/// A part that may be unbounded is searched only this far by itself. The whole may yet bound it.
const FEW_STATES: usize = 200;

#[derive(Debug, thiserror::Error)]
#[error("no DFA was found for the statement")]
pub struct NoDfa {
    /// The part that has to remember without bound. Without one, the DFA is only too large.
    pub unbounded: Option<Span>,
}

/// With `longest`, the DFA need only be right on the words up to that length.
pub fn compile(
    condition: &Condition,
    symbols: usize,
    longest: Option<usize>,
    max_states: usize,
) -> Result<MinimalDfa, NoDfa> {
    let mut compiler = Compiler { symbols, max_states, budget: Budget::new(max_states.saturating_mul(WORK_PER_STATE)) };
    let mut lazy = compiler.lazy(condition).map_err(|TooLarge| NoDfa { unbounded: None })?;
    lazy.explored(longest, max_states, &mut compiler.budget).map_err(|TooLarge| NoDfa { unbounded: lazy.unbounded })
}

struct Compiler {
    symbols: usize,
    max_states: usize,
    budget: Budget,
}

impl Compiler {
    fn lazy<'c>(&mut self, condition: &'c Condition) -> Result<Lazy<'c>, TooLarge> {
        self.borrowing(condition, &|part| Some(part))
    }

    /// For a condition that was made here, and so has only parts with a construction of their own.
    fn of_made(&mut self, condition: &Condition) -> Result<Lazy<'static>, TooLarge> {
        self.borrowing(condition, &|_| None)
    }

    /// `kept` gives a part for as long as the automaton lives, so that it can be evaluated on whole words.
    fn borrowing<'a, 'c>(
        &mut self,
        condition: &'a Condition,
        kept: &dyn Fn(&'a Condition) -> Option<&'c Condition>,
    ) -> Result<Lazy<'c>, TooLarge> {
        self.budget.spend(100)?;
        let symbols = self.symbols;
        let whole = |span: &Span| Lazy::new(WholeWord(kept(condition).ok_or(TooLarge)?), symbols, Some(span.clone()));
        match condition {
            Condition::Always(holds) => self.finished(Product { parts: Vec::new(), needs_all: *holds }, None),
            Condition::Not(inner) => {
                let inner = self.borrowing(inner, kept)?;
                let unbounded = inner.unbounded.clone();
                Lazy::new(Complement(inner), symbols, unbounded)
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let parts = parts.iter().map(|part| self.borrowing(part, kept)).collect::<Result<_, _>>()?;
                self.product(parts, matches!(condition, Condition::All(_)))
            }
            Condition::Has(part, word) => Lazy::of_dfa(self.having(*part, word.iter().copied().map(Some))?),
            Condition::At(place, symbol) => self.at(*place, *symbol),
            Condition::Regular(dfa) => Lazy::of_dfa((**dfa).clone()),
            Condition::Compare(number, ways, span) => {
                self.comparison(number, ways, span)?.map_or_else(|| whole(span), Ok)
            }
            Condition::Concat(first, second) => {
                let (first, second) = (self.borrowing(first, kept)?, self.borrowing(second, kept)?);
                let unbounded = first.unbounded.clone().or(second.unbounded.clone());
                self.finished(Chain { first: Some(first), second }, unbounded)
            }
            Condition::Star(inner) => {
                let second = self.borrowing(inner, kept)?;
                let unbounded = second.unbounded.clone();
                self.finished(Chain { first: None, second }, unbounded)
            }
            Condition::Reversed(inner, span) => match self.dfa(inner)? {
                Some(dfa) => Lazy::of_dfa(reversed_language(&dfa, self.max_states)?),
                None => whole(span),
            },
            Condition::Pattern(pattern) => {
                let Some((segments, loops, on_counts)) = blocks::segments(pattern) else { return whole(&pattern.span) };
                self.symbols = loops;
                let counts = self.of_made(&on_counts);
                self.symbols = symbols;
                let counts = counts?;
                let unbounded = counts.unbounded.clone();
                self.finished(Blocks { segments, counts }, unbounded)
            }
            Condition::Member(_, span) | Condition::Palindrome(span) => whole(span),
            Condition::Of(..) | Condition::SameWords(..) => {
                unreachable!("these stand only in a pattern with named words")
            }
        }
    }

    fn finished<'c>(&mut self, steps: impl Steps + 'c, unbounded: Option<Span>) -> Result<Lazy<'c>, TooLarge> {
        let mut lazy = Lazy::new(steps, self.symbols, unbounded)?;
        if lazy.unbounded.is_none() {
            return Lazy::of_dfa(lazy.explored(None, self.max_states, &mut self.budget)?);
        }
        lazy.explored(None, FEW_STATES, &mut Budget::new(FEW_STATES * WORK_PER_STATE)).map_or(Ok(lazy), Lazy::of_dfa)
    }

    /// `None` if the condition may be unbounded.
    fn dfa(&mut self, condition: &Condition) -> Result<Option<MinimalDfa>, TooLarge> {
        let mut lazy = self.lazy(condition)?;
        lazy.unbounded.is_none().then(|| lazy.explored(None, self.max_states, &mut self.budget)).transpose()
    }

    fn product<'c>(&mut self, parts: Vec<Lazy<'c>>, needs_all: bool) -> Result<Lazy<'c>, TooLarge> {
        let (finite, mut parts): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| part.unbounded.is_none());
        let mut all = self.finished(Product { parts: Vec::new(), needs_all }, None)?;
        for part in finite {
            all = self.finished(Product { parts: vec![all, part], needs_all }, None)?;
        }
        let Some(unbounded) = parts.first().map(|part| part.unbounded.clone()) else { return Ok(all) };
        parts.push(all);
        self.finished(Product { parts, needs_all }, unbounded)
    }

    /// The words with such a part. `None` in the part is any symbol.
    fn having(&self, part: Part, word: impl Iterator<Item = Option<SymbolId>>) -> Result<MinimalDfa, TooLarge> {
        let word: Vec<_> = word.collect();
        let mut moves = Vec::new();
        for (place, symbol) in
            (0..=word.len()).flat_map(|place| SymbolId::all(self.symbols).map(move |symbol| (place, symbol)))
        {
            let loops = match part {
                Part::Whole => false,
                Part::Prefix => place == word.len(),
                Part::Suffix => place == 0,
                Part::Factor => place == 0 || place == word.len(),
                Part::Subsequence => true,
            };
            let goes_on = word.get(place).is_some_and(|wanted| wanted.is_none_or(|wanted| wanted == symbol));
            let targets = [loops.then_some(place), goes_on.then_some(place + 1)].into_iter().flatten();
            moves.extend(targets.map(|to| Move { from: StateId::new(place), symbol, to: StateId::new(to) }));
        }
        let accepting = (0..=word.len()).map(|place| place == word.len()).collect();
        let nfa = Nfa::new(self.symbols, moves, accepting, vec![StateId::new(0)]);
        Ok(MinimalDfa::of_complete(&nfa.determinize(self.max_states)?.dfa).0)
    }

    fn at<'c>(&mut self, place: i64, symbol: Option<SymbolId>) -> Result<Lazy<'c>, TooLarge> {
        let others = std::iter::repeat_n(None, place.unsigned_abs() as usize - 1);
        if place < 0 && symbol.is_some() {
            return Lazy::of_dfa(self.having(Part::Suffix, [symbol].into_iter().chain(others))?);
        }
        let there = Lazy::of_dfa(self.having(Part::Prefix, others.chain([symbol]))?)?;
        if symbol.is_some() { Ok(there) } else { Lazy::new(Complement(there), self.symbols, None) }
    }

    /// `None` if it counts runs by a condition that may be unbounded.
    fn comparison<'c>(
        &mut self,
        number: &Number,
        ways: &'static [Ordering],
        span: &Span,
    ) -> Result<Option<Lazy<'c>>, TooLarge> {
        self.budget.spend(1000)?;
        let mut inside = None;
        number.replaced(&mut |part| {
            let Number::Absolute(inner) = part else { return None };
            inside.get_or_insert_with(|| (**inner).clone());
            Some(Number::Length)
        });
        let Some(inside) = inside else {
            let Some(sum) = self.sum(number)? else { return Ok(None) };
            let counters = Counters::new(sum, ways);
            let unbounded = counters.may_be_unbounded().then(|| span.clone());
            return self.finished(counters, unbounded).map(Some);
        };
        // The first `abs` is x where x is not negative, and -x elsewhere.
        let mut cases = Vec::new();
        for (sign, when) in [(1, &[Ordering::Greater, Ordering::Equal][..]), (-1, &[Ordering::Less])] {
            let mut signed = Some(Number::Sum(vec![(sign, inside.clone())]));
            let number = number.replaced(&mut |part| signed.take_if(|_| matches!(part, Number::Absolute(_))));
            let both = self.comparison(&inside, when, span)?.zip(self.comparison(&number, ways, span)?);
            let Some(both) = both else { return Ok(None) };
            cases.push(self.product(<[_; 2]>::from(both).into(), true)?);
        }
        self.product(cases, false).map(Some)
    }

    fn sum(&mut self, number: &Number) -> Result<Option<Sum>, TooLarge> {
        let (constant, terms) = number.terms().ok_or(TooLarge)?;
        let mut sum = Sum { constant, tallies: Vec::new(), remainders: Vec::new() };
        for (factor, term) in terms {
            let tally = match term {
                Number::Length => Tally::of_digits(1, &vec![1; self.symbols]),
                Number::Value(base, digits) => Tally::of_digits(*base, digits),
                Number::Count(word) => Tally::of_prefixes(&*self.having(Part::Suffix, word.iter().copied().map(Some))?),
                Number::Runs(symbol, inner) => {
                    let Some(dfa) = self.dfa(inner)? else { return Ok(None) };
                    Tally::of_runs(*symbol, &dfa)
                }
                Number::Remainder(inner, modulus) => {
                    let Some(inner) = self.sum(inner)? else { return Ok(None) };
                    sum.remainders.push((factor, inner, *modulus));
                    continue;
                }
                _ => return Ok(None),
            };
            let earlier =
                sum.tallies.iter().position(|known| known.base == tally.base).map(|at| sum.tallies.remove(at));
            let earlier = earlier.unwrap_or_else(|| Tally::of_digits(tally.base, &vec![0; self.symbols]));
            sum.tallies.push(earlier.plus(factor, &tally, &mut self.budget)?);
        }
        Ok(Some(sum))
    }
}
