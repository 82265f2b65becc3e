//! A best-first search over edits, for grammars and pushdown automata alike.
//!
//! Candidates are tried on a few labelled words, the one that last refuted a candidate first. Only the full
//! comparison makes one right, and a word that it finds joins the others.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::automata::{Budget, SymbolId, TooLarge, Word};
use crate::context_free::written::Written;

/// After every single edit was tried.
const WORK_ON_LONGER_REPAIRS: usize = 6_000_000;
const MOST_STEPS: usize = 3;
const MOST_CHECKS: usize = 8;
/// A candidate is ranked by this many words.
const RANKED_BY: usize = 60;

/// `Err` has a word that the candidate gets wrong and whether it is in the language, if there is such a word.
pub type Check<'a> = dyn FnMut(Written) -> Result<(), Option<(Word, bool)>> + 'a;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// The author's rule or move at this place goes, and this one comes.
    Part {
        was: Option<usize>,
        text: Option<String>,
        cost: usize,
    },
    Toggle(usize),
    Start(usize),
}

#[derive(Default)]
pub struct Repair {
    /// Empty if none was found.
    pub changes: Vec<Change>,
    pub edits: Option<usize>,
    /// No fewer would do.
    pub at_least: usize,
    /// The limit on work stopped the search before every single edit was tried.
    pub is_cut_short: bool,
    pub mended: Option<Written>,
}

pub trait Candidate: Sized {
    /// Quick, and for a pushdown automaton a guess: `None` if it could not tell.
    fn accepts(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Option<bool>, TooLarge>;
    /// Every one that is a single edit away and could get this word right, and then some that are further.
    fn neighbours(&self, word: &[SymbolId], is_in: bool, budget: &mut Budget) -> Result<Vec<Self>, TooLarge>;
    /// From the author's own.
    fn changes(&self) -> Vec<Change>;
    fn written(&self) -> Written;
}

pub struct Search<'s, 'c> {
    words: Vec<(Word, bool)>,
    check: &'s mut Check<'c>,
    checks: usize,
    /// A candidate may have been passed over wrongly.
    has_guessed: bool,
    best: Repair,
}

impl<'s, 'c> Search<'s, 'c> {
    /// The first of `words` is one that the answer gets wrong.
    pub fn new(words: Vec<(Word, bool)>, check: &'s mut Check<'c>) -> Self {
        Self { words, check, checks: 0, has_guessed: false, best: Repair { at_least: 1, ..Repair::default() } }
    }

    /// `also` are candidates from elsewhere, which are tried last.
    pub fn run<C: Candidate>(mut self, answer: C, also: impl FnOnce() -> Vec<C>, work: usize) -> Repair {
        let (mut open, mut queue) = (Vec::new(), BinaryHeap::new());
        let first = self.words[0].clone();
        let singles = self.expand(&answer, &first, &mut Budget::new(work), true);
        self.best.is_cut_short = singles.is_err() && self.best.edits != Some(1);
        self.best.at_least =
            if singles.is_err() || self.has_guessed { 1 } else { self.best.edits.map_or(2, |edits| edits.min(2)) };
        let (mut next, mut steps, budget) = (singles, 1, &mut Budget::new(work.min(WORK_ON_LONGER_REPAIRS)));
        while let Ok(found) = next {
            for (rank, word, candidate) in found {
                queue.push(Reverse((rank + 2 * steps, open.len())));
                open.push((candidate, word, steps));
            }
            let Some(Reverse((_, at))) = queue.pop().filter(|_| self.best.edits.is_none_or(|edits| edits > 2)) else {
                break;
            };
            steps = open[at].2 + 1;
            next = self.expand(&open[at].0, &open[at].1, budget, steps < MOST_STEPS);
        }
        if self.best.edits.is_none_or(|edits| edits > 2) {
            self.checks = 0;
            also().iter().for_each(|candidate| _ = self.confirm(candidate));
        }
        self.best
    }

    /// Tries the neighbours. If it `goes_on`, gives the promising ones, each with its rank and a word it gets wrong.
    #[expect(clippy::type_complexity)]
    fn expand<C: Candidate>(
        &mut self,
        from: &C,
        (word, is_in): &(Word, bool),
        budget: &mut Budget,
        goes_on: bool,
    ) -> Result<Vec<(usize, (Word, bool), C)>, TooLarge> {
        let mut promising = Vec::new();
        for candidate in from.neighbours(word, *is_in, budget)? {
            let mends_word = self.is_right(&candidate, word, *is_in, budget)?;
            if !mends_word {
                promising.extend(goes_on.then(|| (RANKED_BY, (word.clone(), *is_in), candidate)));
                continue;
            }
            let (mut wrong, mut first) = (0, None);
            for at in 0..self.words.len() {
                if wrong > 0 && (!goes_on || at >= RANKED_BY) {
                    break;
                }
                let (word, is_in) = std::mem::take(&mut self.words[at]);
                let is_right = self.is_right(&candidate, &word, is_in, budget);
                self.words[at] = (word, is_in);
                wrong += usize::from(!is_right?);
                first = first.or((wrong > 0).then_some(at));
            }
            let refuting = match first {
                Some(at) => {
                    self.words[..=at].rotate_right(1);
                    Some(self.words[0].clone())
                }
                None => self.confirm(&candidate),
            };
            if self.best.edits == Some(1) {
                break;
            }
            promising.extend(refuting.filter(|_| goes_on).map(|word| (wrong, word, candidate)));
        }
        Ok(promising)
    }

    fn is_right(
        &mut self,
        candidate: &impl Candidate,
        word: &[SymbolId],
        is_in: bool,
        budget: &mut Budget,
    ) -> Result<bool, TooLarge> {
        let accepts = candidate.accepts(word, budget)?;
        self.has_guessed |= accepts.is_none() && is_in;
        Ok(accepts.unwrap_or(false) == is_in)
    }

    /// Keeps the candidate if it is right and the best so far. Gives a word that refutes it.
    fn confirm(&mut self, candidate: &impl Candidate) -> Option<(Word, bool)> {
        let changes = candidate.changes();
        let edits = changes.iter().map(|change| if let Change::Part { cost, .. } = change { *cost } else { 1 }).sum();
        if self.best.edits.is_some_and(|best| best <= edits) || changes.is_empty() {
            return None;
        } else if self.checks >= MOST_CHECKS {
            self.has_guessed = true;
            return None;
        }
        match (self.check)(candidate.written()) {
            Ok(()) => {
                (self.best.changes, self.best.edits, self.best.mended) =
                    (changes, Some(edits), Some(candidate.written()));
                None
            }
            Err(word) => {
                self.checks += 1;
                self.has_guessed |= word.is_none();
                self.words.splice(0..0, word.clone());
                word
            }
        }
    }
}
