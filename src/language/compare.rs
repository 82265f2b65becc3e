//! Holds a grammar to a language: every short word, then seeded long ones, then a proof if one can be found.
//!
//! Each word that is reported was decided exactly on both sides.

use std::sync::OnceLock;

use fastrand::Rng;

use super::any::{CHEAP_WORK, Form, Language, regular_language, usual_bound};
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::sampling::{LONGEST, near_miss};
use crate::automata::word_set::{WordSet, all_of_length, word_numbered};
use crate::automata::{Budget, SymbolId, Word, shortest_first};
use crate::context_free::membership::{LONGEST_FOR_A_RULE, Recognizer, words_of_rules};
use crate::context_free::proof::{Proof, prove};
use crate::context_free::regular::grammar_of;
use crate::context_free::sampling;
use crate::context_free::words::Lister;

const OWN_WORDS: usize = 60;
/// Once an answer is known to be wrong, its longer words only refine its score.
const WORK_WHEN_WRONG: usize = 20_000_000;

/// A language with the words that every answer is tried on, which are worked out once.
pub struct Target {
    pub language: Language,
    /// The rubric's own bound.
    bound: Option<usize>,
    work: usize,
    short: OnceLock<Vec<WordSet>>,
    long: OnceLock<Vec<(Word, bool)>>,
}

#[derive(Default)]
pub struct Comparison {
    /// The answer's words of each length, as far as they were compared.
    pub sets: Vec<WordSet>,
    /// The earliest, then the earliest that was found in the other direction.
    pub counterexamples: Vec<Counterexample>,
    pub proof: Option<Proof>,
    /// How many words beyond `sets` were tried.
    pub long_words: usize,
    /// The work ran out before the usual bound was reached, or before the long words were through.
    pub is_cut_short: bool,
    /// A word that was made in two ways, and so may be ambiguous.
    pub made_twice: Option<Word>,
}

impl Comparison {
    pub fn checked_up_to(&self) -> usize {
        self.sets.len().saturating_sub(1)
    }

    /// Keeps the earliest word in each direction.
    pub fn note(&mut self, word: Word, accepted_by: Side) {
        self.counterexamples.push(Counterexample { word, accepted_by });
        self.counterexamples.sort_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word)));
        let first = self.counterexamples[0].accepted_by;
        let other = self.counterexamples.iter().position(|found| found.accepted_by != first);
        let mut place = 0..;
        self.counterexamples.retain(|_| [Some(0), other].contains(&place.next()));
    }
}

/// The shortest word with a symbol past the first `symbols`, if it is short enough to write down.
pub fn foreign_word(Recognizer { grammar, shortest, .. }: &Recognizer, symbols: usize) -> Option<Word> {
    let is_foreign = |symbol: SymbolId| symbol.index() >= symbols;
    let rules =
        grammar.rules.iter().filter(|rule| rule.right.iter().any(|item| item.terminal().is_some_and(is_foreign)));
    let (_, rule) =
        rules.filter_map(|rule| Some((shortest.length_through(rule)?, rule))).min_by_key(|(length, _)| *length)?;
    shortest.word_through(grammar, rule, LONGEST_FOR_A_RULE)
}

impl Target {
    pub fn new(language: Language, bound: Option<usize>, work: usize) -> Self {
        Self { language, bound, work, short: OnceLock::new(), long: OnceLock::new() }
    }

    /// The length that every comparison should reach.
    pub fn bound(&self) -> usize {
        self.bound.unwrap_or_else(|| usual_bound(self.language.alphabet.len()))
    }

    pub fn short(&self) -> &[WordSet] {
        self.short.get_or_init(|| match self.bound {
            Some(bound) => self.language.words(bound, &mut Budget::new(self.work)),
            None => self.language.short_words(self.work),
        })
    }

    /// Each with whether it is in the language, shortest first.
    pub fn long(&self) -> &[(Word, bool)] {
        self.long.get_or_init(|| {
            let mut words = self.language.long_words();
            if let Form::ContextFree(recognizer) = &self.language.form {
                words.extend(words_of_rules(recognizer, None).into_iter().map(|word| (word, true)));
            }
            words.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
            words.dedup();
            words
        })
    }

    /// The answer's alphabet begins with the language's. Without `proves`, no proof is looked for unless both are regular.
    pub fn compare(&self, answer: &Recognizer, proves: bool) -> Comparison {
        let mut comparison = Comparison::default();
        foreign_word(answer, self.language.alphabet.len())
            .into_iter()
            .for_each(|word| comparison.note(word, Side::Submission));
        self.compare_short(answer, &mut comparison, proves);
        if comparison.counterexamples.is_empty() && !self.compare_regular(answer, &mut comparison) {
            comparison.proof = proves.then(|| self.proof(answer)).flatten();
            if comparison.proof.is_none() {
                self.compare_long(answer, &mut comparison);
            }
        }
        comparison
    }

    /// With `goes_on`, the lengths after the first difference are compared too.
    fn compare_short(&self, answer: &Recognizer, comparison: &mut Comparison, goes_on: bool) {
        let symbols = self.language.alphabet.len();
        let (mut lister, mut budget, mut is_wrong) =
            (Lister::new(&answer.binary, symbols), Budget::new(self.work), false);
        for (length, theirs) in self.short().iter().enumerate() {
            if is_wrong && (!goes_on || length > self.bound()) {
                break;
            } else if length == self.bound() + 1 {
                budget = budget.share(10 * CHEAP_WORK);
            }
            let Ok(mine) = lister.next(&mut budget) else { break };
            if mine != *theirs {
                for (only, side) in [(mine.without(theirs), Side::Submission), (theirs.without(&mine), Side::Reference)]
                {
                    only.numbers()
                        .take(1)
                        .for_each(|number| comparison.note(word_numbered(number, symbols, length), side));
                }
                if !std::mem::replace(&mut is_wrong, true) {
                    budget = budget.share(WORK_WHEN_WRONG);
                }
            }
            comparison.sets.push(mine);
        }
        comparison.is_cut_short = comparison.checked_up_to() < self.bound();
        comparison.made_twice = lister.made_twice;
    }

    /// Whether both are regular, which settles it.
    fn compare_regular(&self, answer: &Recognizer, comparison: &mut Comparison) -> bool {
        let Some((theirs, mine)) = self.language.dfa().and_then(|theirs| Some((theirs, regular_language(answer)?)))
        else {
            return false;
        };
        let symbols = mine.symbols().max(theirs.symbols());
        let (mine, theirs) = (mine.widened(symbols), theirs.widened(symbols));
        comparison.proof = (mine == theirs).then_some(Proof::Regular);
        comparison.counterexamples = Product::new(&mine, &theirs, 1_000_000).counterexamples();
        comparison.proof.is_some() || !comparison.counterexamples.is_empty()
    }

    fn proof(&self, answer: &Recognizer) -> Option<Proof> {
        match &self.language.form {
            Form::ContextFree(reference) => prove(&answer.grammar, &reference.grammar),
            Form::Regular(dfa) => prove(&answer.grammar, &grammar_of(dfa, &self.language.alphabet)),
            Form::Stated(_) => None,
        }
    }

    fn compare_long(&self, answer: &Recognizer, comparison: &mut Comparison) {
        let (checked, symbols) = (comparison.checked_up_to(), self.language.alphabet.len());
        let (budget, rng) = (&mut Budget::new(self.work / 2), &mut Rng::with_seed(1956));
        let drawn = sampling::members(&answer.binary, OWN_WORDS, rng, budget);
        comparison.is_cut_short |= drawn.is_err();
        let mut own = [drawn.unwrap_or_default(), words_of_rules(answer, Some(checked))].concat();
        shortest_first(&mut own);
        own.retain(|word| word.len() > checked);
        comparison.long_words += own.len();
        own.iter()
            .find(|word| !self.language.has(word))
            .into_iter()
            .for_each(|word| comparison.note(word.clone(), Side::Submission));
        let near = own.iter().step_by(2).filter(|word| word.len() < LONGEST).map(|word| near_miss(word, symbols, rng));
        let near: Vec<_> = near
            .map(|word| (self.language.has(&word), word))
            .filter(|(is_in, _)| *is_in)
            .map(|(_, word)| (word, true))
            .collect();
        for (word, is_in) in self.long().iter().chain(&near).filter(|(word, _)| word.len() > checked) {
            if comparison.counterexamples.first().is_some_and(|first| first.word.len() <= word.len()) {
                continue;
            }
            let Ok(accepts) = answer.accepts_within(word, budget) else { return comparison.is_cut_short = true };
            comparison.long_words += 1;
            if accepts != *is_in {
                comparison.note(word.clone(), if accepts { Side::Submission } else { Side::Reference });
            }
        }
    }

    /// In ten-thousandths: for each length at which the two do not both lack words, the lower of the shares on which
    /// they agree among the words that either accepts, and among those that either rejects; then the mean.
    pub fn overlap(&self, sets: &[WordSet]) -> u32 {
        let share = |(length, (mine, theirs)): (usize, (&WordSet, &WordSet))| {
            let (all, either) = (all_of_length(self.language.alphabet.len(), length)?, mine.with(theirs).0.count());
            let both = mine.count() + theirs.count() - either;
            let ratio = |agreed: u64| {
                (10_000 * u128::from(agreed)).checked_div(u128::from(agreed + either - both)).unwrap_or(10_000)
            };
            (either > 0).then(|| {
                ratio(both).min(if all == either && theirs.count() == all { 10_000 } else { ratio(all - either) })
            })
        };
        let shares: Vec<_> = sets.iter().zip(self.short()).enumerate().filter_map(share).collect();
        shares.iter().sum::<u128>().checked_div(shares.len() as u128).unwrap_or(0) as u32
    }

    /// Short words on which candidates for a repair are tried, each with whether it is in the language. Those that
    /// `sets` has wrong come first.
    pub fn telling_words(&self, sets: &[WordSet]) -> Vec<(Word, bool)> {
        const WANTED: [usize; 4] = [8, 8, 50, 50];
        let (symbols, none) = (self.language.alphabet.len(), WordSet::default());
        let mut lists = [const { Vec::new() }; 4];
        for (length, theirs) in self.short().iter().enumerate() {
            if lists[2].len() >= WANTED[2] || (length > 10 && lists[2].len() >= 6) {
                break;
            }
            let (mine, all) = (sets.get(length).unwrap_or(&none), all_of_length(symbols, length).unwrap_or(0));
            let spread = |set: &WordSet, count: usize| {
                set.numbers()
                    .take(4000)
                    .step_by((set.count().min(4000) as usize).div_ceil(count).max(1))
                    .collect::<Vec<_>>()
            };
            let outside = WordSet::from_iter(0..all.min(4000)).without(theirs);
            let wrong = [theirs.without(mine), mine.without(theirs)].map(|set| spread(&set, 2));
            for (list, numbers) in
                lists.iter_mut().zip(wrong.into_iter().chain([spread(theirs, 12), spread(&outside, 8)]))
            {
                list.extend(numbers.into_iter().map(|number| word_numbered(number, symbols, length)));
            }
        }
        let rng = &mut Rng::with_seed(1956);
        let near: Vec<_> = lists[2].iter().chain(&lists[2]).map(|word| near_miss(word, symbols, rng)).collect();
        let in_turn = |pair: &[Vec<Word>], most: usize| {
            (0..most).flat_map(|at| pair.iter().filter_map(move |list| list.get(at).cloned())).collect::<Vec<_>>()
        };
        let mut seen = rustc_hash::FxHashSet::default();
        let words = [in_turn(&lists[..2], WANTED[0]), in_turn(&lists[2..], WANTED[2]), near].concat().into_iter();
        let is_in = |word: &Word| {
            let number = word
                .iter()
                .fold(0, |number: u64, symbol| number.wrapping_mul(symbols as u64).wrapping_add(symbol.index() as u64));
            self.short().get(word.len()).map_or_else(|| self.language.has(word), |set| set.has(number))
        };
        words
            .filter(|word| seen.insert(word.clone()))
            .map(|word| (is_in(&word), word))
            .map(|(is_in, word)| (word, is_in))
            .collect()
    }
}
