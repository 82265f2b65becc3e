//! Tries candidates: on a few words, then on the whole sample, and only then against the reference itself.

use super::matching::{MOST_STEPS, Matcher, places_before};
use super::tokens::{Sets, Shape, Token};
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::repair::sample::{Bits, Sample, wrong_word};
use crate::automata::{Budget, TooLarge, Word};

pub const LANES: usize = 8;

/// For the NFA of one candidate.
const MOST_MOVES: usize = 20_000;

pub struct Trial<'a> {
    sets: &'a Sets<'a>,
    reference: &'a MinimalDfa,
    pub sample: Sample<LANES>,
    before: Vec<Bits<LANES>>,
    /// The lane that is tried first, and `before` for it alone.
    first: (usize, Vec<Bits<1>>),
    shape: Shape,
    pub budget: Budget,
}

impl<'a> Trial<'a> {
    pub fn new(sets: &'a Sets, reference: &'a MinimalDfa, budget: Budget) -> Self {
        let sample = Sample::of(reference);
        let before = places_before(sets, &sample);
        let mut trial =
            Self { sets, reference, sample, before, first: (0, Vec::new()), shape: Shape::default(), budget };
        trial.begin_with(0);
        trial
    }

    fn begin_with(&mut self, lane: usize) {
        self.first = (lane, self.before.iter().map(|places| places.lane(lane)).collect());
    }

    /// Most edits leave some of their parent's wrong words wrong, so those are tried first.
    pub fn focus_on(&mut self, [extra, missed]: [Bits<LANES>; 2]) {
        let telling = |&lane: &usize| [extra, missed].map(|words| words.lane(lane).count().min(2)).iter().sum::<u32>();
        self.begin_with((0..LANES).max_by_key(telling).unwrap_or(0));
    }

    /// False if the tokens are no expression. The other methods are for the tokens last taken.
    pub fn take(&mut self, tokens: &[Token]) -> Result<bool, TooLarge> {
        self.budget.spend(4 + tokens.len() / 4).map(|()| self.shape.read(tokens))
    }

    pub fn passes_first_words(&mut self, tokens: &[Token]) -> Result<bool, TooLarge> {
        let (lane, before) = (self.first.0, &self.first.1[..]);
        let mut matcher = Matcher { tokens, shape: &self.shape, before, steps: 0 };
        let accepted = matcher.whole(self.sample.starts.lane(lane)) & self.sample.ends.lane(lane);
        self.budget.spend(if matcher.steps > MOST_STEPS { usize::MAX } else { matcher.steps })?;
        Ok(accepted == self.sample.wanted.lane(lane))
    }

    /// The words of the sample that it matches.
    pub fn accepted(&mut self, tokens: &[Token]) -> Result<Bits<LANES>, TooLarge> {
        let mut matcher = Matcher { tokens, shape: &self.shape, before: &self.before, steps: 0 };
        let accepted = matcher.whole(self.sample.starts) & self.sample.ends;
        self.budget.spend(if matcher.steps > MOST_STEPS { usize::MAX } else { 2 * matcher.steps }).map(|()| accepted)
    }

    /// The first word on which it is wrong, if there is one. That word joins the sample.
    pub fn wrong_word(&mut self, tokens: &[Token]) -> Result<Option<Word>, TooLarge> {
        self.budget.spend(30 * tokens.len())?;
        let nfa =
            Nfa::of_regex(&self.sets.regex(tokens), self.sets.alphabet, self.sets.known, Budget::new(MOST_MOVES))?;
        let word = wrong_word(&nfa, self.reference, &mut self.budget)?;
        if word.as_ref().is_some_and(|word| self.sample.add(word, self.reference.accepts(word)).is_ok()) {
            self.before = places_before(self.sets, &self.sample);
            self.begin_with(self.first.0);
        }
        Ok(word)
    }
}
