//! Which part of an expression matches which symbols of a wrong word, or how far matching gets.

use std::ops::Range;

use crate::automata::expression::Expression;
use crate::automata::product::{Counterexample, Side};
use crate::automata::repair::expression::matching::{MOST_STEPS, Matcher, places_before};
use crate::automata::repair::expression::tokens::{ANY, Placed, Sets, Shape, Token};
use crate::automata::repair::sample::{Bits, Sample};
use crate::judge::evidence::{Matched, Part};
use crate::wording::{self, quoted};

const MOST_PARTS: usize = 12;

/// `None` if the word or the expression is too large for this. `known` symbols are the problem's own.
pub fn matched(expression: &Expression, known: usize, found: &Counterexample) -> Option<Matched> {
    let mut sets = Sets::new(&expression.alphabet, known);
    let placed = sets.tokens(&expression.tree)?;
    let tokens: Vec<_> = placed.iter().map(|(token, _)| *token).collect();
    let (mut shape, mut sample) = (Shape::default(), Sample::<1>::empty(expression.alphabet.len()));
    shape.read(&tokens);
    sample.add(&found.word, true).ok()?;
    let matcher = Matcher { tokens: &tokens, shape: &shape, before: &places_before(&sets, &sample), steps: 0 };
    let mut cutter = Cutter { matcher, placed: &placed, parts: Vec::new() };
    let root = *shape.beginnings.last()? as usize;
    let (alternative, stop) = match found.accepted_by {
        Side::Submission => (cutter.group(root, 0..found.word.len())?, None),
        Side::Reference => cutter.furthest(root, 0)?,
    };
    let is_told = cutter.matcher.steps <= MOST_STEPS && cutter.parts.len() <= MOST_PARTS;
    is_told.then(|| Matched { parts: cutter.parts.into_iter().map(|(part, _)| part).collect(), alternative, stop })
}

struct Cutter<'a> {
    matcher: Matcher<'a, 1>,
    placed: &'a Placed,
    /// Each with whether it is just symbols in a row.
    parts: Vec<(Part, bool)>,
}

fn place(at: usize) -> Bits<1> {
    Bits([1 << at])
}

impl Cutter<'_> {
    fn span(&self, start: usize, end: usize) -> Range<usize> {
        self.placed[start].1.start..self.placed[end - 1].1.end
    }

    fn alternatives(&self, start: usize) -> Vec<Vec<usize>> {
        self.matcher.shape.alternatives(self.matcher.tokens, start)
    }

    /// The places that are reached before each factor and after the last, for as long as there are any.
    fn reached(&mut self, bounds: &[usize], from: usize) -> Vec<Bits<1>> {
        let mut reached = vec![place(from)];
        for factor in bounds.windows(2) {
            reached.push(self.matcher.factor(factor[0], factor[1], reached[reached.len() - 1]));
        }
        reached.retain(|places| places.any());
        reached
    }

    /// Cuts up the symbols among the first alternative that matches them, and gives that one's bytes.
    fn group(&mut self, start: usize, symbols: Range<usize>) -> Option<Range<usize>> {
        let alternatives = self.alternatives(start);
        let fits = |bounds: &Vec<usize>| {
            self.reached(bounds, symbols.start).get(bounds.len() - 1).is_some_and(|last| last.holds(place(symbols.end)))
        };
        let bounds = alternatives.into_iter().find(fits)?;
        self.factors(&bounds, symbols)?;
        Some(self.span(bounds[0], bounds[bounds.len() - 1]))
    }

    /// The alternative that gets furthest into the word, and the factor at which it stops if it does.
    fn furthest(&mut self, start: usize, from: usize) -> Option<(Range<usize>, Option<Range<usize>>)> {
        let alternatives = self.alternatives(start);
        let progress = |bounds: Vec<usize>| {
            let reached = self.reached(&bounds, from);
            ((reached[reached.len() - 1].0[0].ilog2() as usize, reached.len() - 1), bounds)
        };
        let ((end, factors), bounds) =
            alternatives.into_iter().rev().map(progress).max_by_key(|(progress, _)| *progress)?;
        self.factors(&bounds[..=factors], from..end)?;
        let mut stop = bounds.get(factors + 1).map(|&after| self.span(bounds[factors], after));
        if bounds.get(factors + 1).is_some_and(|&after| self.is_worth_opening(bounds[factors], after)) {
            let told = self.parts.len();
            match self.furthest(bounds[factors] + 1, end)? {
                (_, inside) if self.parts.last().is_some_and(|(part, _)| part.symbols.end > end) => stop = inside,
                _ => self.parts.truncate(told),
            }
        }
        Some((self.span(bounds[0], bounds[bounds.len() - 1]), stop))
    }

    /// Brackets without a repeat, around more than can be taken in at a glance.
    fn is_worth_opening(&self, start: usize, end: usize) -> bool {
        end - start > 7 && self.matcher.tokens[end - 1] == Token::Close
    }

    fn factors(&mut self, bounds: &[usize], symbols: Range<usize>) -> Option<()> {
        let (reached, mut cuts) = (self.reached(bounds, symbols.start), vec![symbols.end]);
        for (factor, before) in bounds.windows(2).zip(reached).rev() {
            let end = cuts[0];
            let begins = |&at: &usize| {
                before.holds(place(at)) && self.matcher.factor(factor[0], factor[1], place(at)).holds(place(end))
            };
            cuts.insert(0, (0..=end).rev().find(begins)?);
        }
        let is_alone = bounds.len() == 2;
        bounds
            .windows(2)
            .zip(cuts.windows(2))
            .try_for_each(|(factor, cut)| self.factor(factor[0], factor[1], cut[0]..cut[1], is_alone))
    }

    fn factor(&mut self, start: usize, end: usize, symbols: Range<usize>, is_alone: bool) -> Option<()> {
        let (span, tokens) = (self.span(start, end), self.matcher.tokens);
        match tokens[start..end] {
            [Token::Open, .., Token::Close] if is_alone || self.is_worth_opening(start, end) => {
                return self.group(start + 1, symbols).map(drop);
            }
            // That a lone repeat matches the whole word says nothing, so each of its rounds is told.
            [Token::Open, .., Token::Close, Token::Repeat([0 | 1, ANY])] if is_alone && !symbols.is_empty() => {
                return self.rounds(start, end, symbols);
            }
            _ => {}
        }
        let is_plain = end == start + 1 && span.len() <= 4 && symbols.len() == 1 && !is_alone;
        match self.parts.last_mut() {
            Some((last, true)) if is_plain && last.span.end == span.start => {
                (last.span.end, last.symbols.end) = (span.end, symbols.end)
            }
            _ => self.parts.push((Part { span, symbols }, is_plain)),
        }
        Some(())
    }

    fn rounds(&mut self, start: usize, end: usize, mut symbols: Range<usize>) -> Option<()> {
        while !symbols.is_empty() {
            let once = self.matcher.factor(start, end - 1, place(symbols.start));
            let goes_on = |&at: &usize| {
                once.holds(place(at))
                    && (at == symbols.end || self.matcher.factor(start, end, place(at)).holds(place(symbols.end)))
            };
            let cut = (symbols.start + 1..=symbols.end).find(goes_on)?;
            self.group(start + 1, symbols.start..cut)?;
            symbols.start = cut;
        }
        Some(())
    }
}

/// ` Part by part: "a*" matches "aa", "b" matches "b".`
pub fn sentence(expression: &Expression, found: &Counterexample, matched: &Matched) -> String {
    let text = |span: &Range<usize>| quoted(&expression.text[span.clone()]);
    let symbols = |range: Range<usize>| quoted(&expression.alphabet.spell(&found.word[range]));
    let takes = |part: &Part| match part.symbols.is_empty() {
        true => format!("{} matches the empty word", text(&part.span)),
        false => format!("{} matches {}", text(&part.span), symbols(part.symbols.clone())),
    };
    let mut clauses: Vec<_> = matched.parts.iter().map(takes).collect();
    if found.accepted_by == Side::Submission {
        return format!(" Part by part: {}.", wording::list(clauses, MOST_PARTS));
    }
    let rest = matched.parts.last().map_or(0, |part| part.symbols.end)..found.word.len();
    clauses.push(match &matched.stop {
        Some(stop) if rest.is_empty() => format!("the word ends before {} is matched", text(stop)),
        Some(stop) => format!("{} does not match the start of {}", text(stop), symbols(rest)),
        None => format!("{} is left over", symbols(rest)),
    });
    format!(" The longest partial match: {}.", wording::list(clauses, MOST_PARTS + 1))
}
