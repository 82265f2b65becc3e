//! A pattern of blocks as an automaton.
//!
//! Each use of a name becomes a loop. Entering a loop gives that use's own symbol to a second automaton, which
//! checks the `where` on the counts of those symbols.

use std::cmp::Ordering;

use super::condition::{Block, Condition, Number, Pattern};
use super::lazy::{Lazy, NEVER, Next, State, Steps};
use crate::automata::{Budget, SymbolId, TooLarge, Word};

/// A word that is not empty, once or as a loop with its symbol.
pub type Segment = (Word, Option<SymbolId>);

/// The segments, how many loops there are, and the condition on their counts. `None` if the pattern has a named
/// word or takes something away in an exponent.
pub fn segments(pattern: &Pattern) -> Option<(Vec<Segment>, usize, Condition)> {
    let (mut segments, mut uses, mut loops) = (Vec::new(), vec![Vec::new(); pattern.names], 0);
    for block in &pattern.blocks {
        let Block::Power { word, constant, names } = block else { return None };
        segments.push((word.repeat(usize::try_from(*constant).ok()?), None));
        for &(factor, name) in names {
            segments.push((word.repeat(usize::try_from(factor).ok()?), Some(SymbolId::new(loops))));
            uses[name].push(SymbolId::new(loops));
            loops += 1;
        }
    }
    segments.retain(|(word, _)| !word.is_empty());
    let count = |symbol: SymbolId| Number::Count(vec![symbol]);
    // Saying it of every use lets a bound on a name stop each of its loops.
    let of_use = |nth: usize| on_counts(&pattern.condition, &|name| count(uses[name][nth.min(uses[name].len() - 1)]));
    let mut all: Vec<_> = (0..uses.iter().map(Vec::len).max().unwrap_or(1)).map(of_use).collect::<Option<_>>()?;
    for pair in uses.iter().flat_map(|uses| uses.windows(2)) {
        let difference = Number::Sum(vec![(1, count(pair[0])), (-1, count(pair[1]))]);
        all.push(Condition::Compare(difference, &[Ordering::Equal], pattern.span.clone()));
    }
    Some((segments, loops, Condition::All(all)))
}

/// `None` if it speaks of more than the names.
fn on_counts(condition: &Condition, count: &dyn Fn(usize) -> Number) -> Option<Condition> {
    let each = |parts: &[Condition]| parts.iter().map(|part| on_counts(part, count)).collect::<Option<_>>();
    let is_of_word =
        |part: &Number| matches!(part, Number::Length | Number::Count(_) | Number::Runs(..) | Number::Value(..));
    Some(match condition {
        Condition::Always(_) => condition.clone(),
        Condition::Not(inner) => on_counts(inner, count)?.negated(),
        Condition::All(parts) => Condition::All(each(parts)?),
        Condition::Any(parts) => Condition::Any(each(parts)?),
        Condition::Compare(number, ways, span) if !number.has(&is_of_word) => {
            let counted =
                number.replaced(&mut |part| if let Number::Name(name) = part { Some(count(*name)) } else { None });
            Condition::Compare(counted, ways, span.clone())
        }
        _ => return None,
    })
}

/// The key is a set of triples: a segment, a place in its word, and the second automaton's state.
pub struct Blocks {
    pub segments: Vec<Segment>,
    pub counts: Lazy<'static>,
}

impl Blocks {
    fn at(&self, mut set: Vec<[i64; 3]>) -> Next {
        let mut done = 0;
        while let Some(&[segment, place, counts]) = set.get(done) {
            let may_skip = place == 0 && self.segments.get(segment as usize).is_some_and(|(_, own)| own.is_some());
            set.extend(may_skip.then_some([segment + 1, 0, counts]));
            done += 1;
        }
        set.retain(|[.., counts]| *counts != NEVER);
        set.sort_unstable();
        set.dedup();
        let accepts = set
            .iter()
            .any(|&[segment, _, counts]| segment as usize == self.segments.len() && self.counts.accepts(counts));
        if set.is_empty() { Next::Settled(false) } else { Next::Open(set.concat(), accepts) }
    }
}

impl Steps for Blocks {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(self.at(vec![[0, 0, self.counts.start]]))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, budget: &mut Budget) -> Result<Next, TooLarge> {
        let mut set = Vec::new();
        for triple in key.chunks(3) {
            let (segment, place, mut counts): (i64, i64, State) = (triple[0], triple[1], triple[2]);
            let Some((word, own)) =
                self.segments.get(segment as usize).filter(|(word, _)| word[place as usize] == symbol)
            else {
                continue;
            };
            if let Some(own) = own.filter(|_| place == 0) {
                counts = self.counts.next(counts, own, budget)?;
            }
            let is_over = place as usize + 1 == word.len();
            set.push(if is_over {
                [segment + i64::from(own.is_none()), 0, counts]
            } else {
                [segment, place + 1, counts]
            });
        }
        Ok(self.at(set))
    }
}
