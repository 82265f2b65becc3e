//! A language that answers are held to, however it was given: what is in it, its short words, and some long ones.

use std::sync::{Arc, OnceLock};

use fastrand::Rng;

use crate::automata::alphabet::Alphabet;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::Product;
use crate::automata::sampling::{self, LONGEST};
use crate::automata::word_set::{WordSet, all_of_length, word_numbered};
use crate::automata::{Budget, SymbolId, Word, shortest_first};
use crate::context_free::binary::Binary;
use crate::context_free::membership::Recognizer;
use crate::context_free::regular::{dfa_of, grammar_of};
use crate::context_free::words::Lister;
use crate::limits::Limits;
use crate::stated::condition::Condition;
use crate::stated::{compile, propose};
use crate::wording::clipped;

const LONG_MEMBERS: usize = 120;
const SEED: u64 = 1959;
/// For the DFA of a language that need not have one.
pub const FEW_STATES: usize = 5000;
const MOST_UNROLLED_STATES: usize = 60_000;
/// Every word up to length 20 over two symbols.
const MOST_EVALUATED: u64 = 1 << 21;

const CHEAP_BOUND: usize = 20;
pub const CHEAP_WORK: usize = 400_000;

/// The length up to which every word is compared unless the work runs out: about a million words of that length.
pub fn usual_bound(symbols: usize) -> usize {
    if symbols < 2 { LONGEST } else { (1u64 << 20).ilog(symbols as u64) as usize }
}

pub struct Language {
    pub alphabet: Arc<Alphabet>,
    pub form: Form,
    long_members: OnceLock<Vec<Word>>,
    unrolled: OnceLock<Option<MinimalDfa>>,
}

pub enum Form {
    Regular(MinimalDfa),
    /// A statement that no DFA was found for.
    Stated(Condition),
    /// A grammar, or that of a pushdown automaton.
    ContextFree(Box<Recognizer>),
}

impl Language {
    pub fn new(alphabet: Arc<Alphabet>, form: Form) -> Self {
        Self { alphabet, form, long_members: OnceLock::new(), unrolled: OnceLock::new() }
    }

    pub fn stated(alphabet: Arc<Alphabet>, condition: Condition) -> Self {
        let dfa = compile(&condition, alphabet.len(), None, FEW_STATES);
        Self::new(alphabet, dfa.map_or(Form::Stated(condition), Form::Regular))
    }

    /// Exact. A word with a symbol past the alphabet is not in it. Keep words to a few hundred symbols.
    pub fn has(&self, word: &[SymbolId]) -> bool {
        word.iter().all(|symbol| symbol.index() < self.alphabet.len())
            && match &self.form {
                Form::Regular(dfa) => dfa.accepts(word),
                Form::Stated(condition) => condition.holds(word),
                Form::ContextFree(recognizer) => recognizer.accepts(word),
            }
    }

    /// The minimal DFA, if the language is known to be regular.
    pub fn dfa(&self) -> Option<&MinimalDfa> {
        match &self.form {
            Form::Regular(dfa) => Some(dfa),
            Form::Stated(_) => None,
            Form::ContextFree(recognizer) => self.unrolled.get_or_init(|| regular_language(recognizer)).as_ref(),
        }
    }

    /// A DFA that is right on every word of up to `LONGEST` symbols.
    fn unrolled(&self) -> Option<&MinimalDfa> {
        let Form::Stated(condition) = &self.form else { return self.dfa() };
        let unroll = || compile(condition, self.alphabet.len(), Some(LONGEST), MOST_UNROLLED_STATES).ok();
        self.unrolled.get_or_init(unroll).as_ref()
    }

    /// Seeded members of up to 100 symbols, shortest first. There may be few or none.
    pub fn long_members(&self) -> &[Word] {
        self.long_members.get_or_init(|| {
            let (rng, symbols) = (&mut Rng::with_seed(SEED), self.alphabet.len());
            let mut words = match &self.form {
                Form::ContextFree(recognizer) => {
                    let budget = &mut Budget::new(usize::MAX);
                    crate::context_free::sampling::members(&recognizer.binary, LONG_MEMBERS, rng, budget)
                        .unwrap_or_default()
                }
                Form::Stated(condition) if self.unrolled().is_none() => {
                    let member = |length| {
                        let mut tries = (0..200).map(|_| propose(condition, length, symbols, rng));
                        tries.find(|word| word.len() <= LONGEST && condition.holds(word))
                    };
                    sampling::lengths_to_try(|_| true, LONG_MEMBERS).into_iter().filter_map(member).collect()
                }
                _ => self.unrolled().map(|dfa| sampling::members(dfa, LONG_MEMBERS, rng)).unwrap_or_default(),
            };
            shortest_first(&mut words);
            words
        })
    }

    /// The long members and, for each, two words that are a slip away, each with whether it is in the language.
    pub fn long_words(&self) -> Vec<(Word, bool)> {
        let (rng, members) = (&mut Rng::with_seed(SEED), self.long_members());
        let near = members.iter().chain(members).map(|word| sampling::near_miss(word, self.alphabet.len(), rng));
        let mut words: Vec<_> = near.filter(|word| word.len() <= LONGEST).chain(members.iter().cloned()).collect();
        shortest_first(&mut words);
        words.into_iter().map(|word| (self.has(&word), word)).map(|(is_in, word)| (word, is_in)).collect()
    }

    /// The words of each length from 0 to `longest`, or as far as the work allows.
    pub fn words(&self, longest: usize, budget: &mut Budget) -> Vec<WordSet> {
        let symbols = self.alphabet.len();
        let mut listed = |binary: &Binary| Lister::new(binary, symbols).up_to(longest, budget);
        let mut of_dfa = |dfa: &MinimalDfa| listed(&Binary::of(&grammar_of(dfa, &self.alphabet)));
        match &self.form {
            Form::Regular(dfa) => of_dfa(dfa),
            Form::Stated(condition) => match compile(condition, symbols, Some(longest), FEW_STATES) {
                Ok(dfa) => of_dfa(&dfa),
                Err(_) => evaluated(condition, symbols, longest, budget),
            },
            Form::ContextFree(recognizer) => listed(&recognizer.binary),
        }
    }

    /// Its words at least as far as answers are usually compared, and further while that is cheap.
    pub fn short_words(&self, work: usize) -> Vec<WordSet> {
        let usual = usual_bound(self.alphabet.len());
        let cheap = if usual < CHEAP_BOUND {
            self.words(CHEAP_BOUND, &mut Budget::new(work.min(CHEAP_WORK)))
        } else {
            Vec::new()
        };
        if cheap.len() > usual { cheap } else { self.words(usual, &mut Budget::new(work)) }
    }

    /// A word that is in just one of two languages over one alphabet. Unless both are regular, `None` is no proof.
    pub fn first_difference(&self, other: &Self) -> Option<Word> {
        if let Some((mine, theirs)) = self.dfa().zip(other.dfa()) {
            return Product::new(mine, theirs, usize::MAX).counterexamples().into_iter().next().map(|found| found.word);
        }
        let [mine, theirs] = [self, other].map(|language| language.short_words(Limits::ANSWERS.grammar_work));
        let short = mine.iter().zip(&theirs).enumerate().find(|(_, (mine, theirs))| mine != theirs).and_then(
            |(length, (a, b))| {
                let first = a.without(b).with(&b.without(a)).0.numbers().next()?;
                Some(word_numbered(first, self.alphabet.len(), length))
            },
        );
        short.or_else(|| {
            let long = [self.long_words(), other.long_words()].concat().into_iter().map(|(word, _)| word);
            long.filter(|word| self.has(word) != other.has(word)).min_by_key(Vec::len)
        })
    }

    /// The first words in it and not in it, a line each.
    pub fn preview(&self) -> Vec<String> {
        const SHOWN: usize = 8;
        let line = |(label, inside): (&str, bool)| {
            let words = self.first_words(inside, SHOWN + 1);
            let spelled = |word: &Word| {
                if word.is_empty() { "ε".into() } else { clipped(&self.alphabet.spell(word), 40).into_owned() }
            };
            let mut shown: Vec<_> = words.iter().take(SHOWN).map(spelled).collect();
            shown.extend((words.len() > SHOWN).then(|| "…".into()));
            format!("{label} {}", if shown.is_empty() { "none found".into() } else { shown.join(", ") })
        };
        [("in: ", true), ("out:", false)].map(line).into()
    }

    /// The first `count` words that are in it, or that are not. Past the short words they are only some.
    pub fn first_words(&self, inside: bool, count: usize) -> Vec<Word> {
        let symbols = self.alphabet.len();
        let sets = self.words(if symbols < 2 { LONGEST } else { 12 }, &mut Budget::new(2_000_000));
        let of_length = |(length, set): (usize, &WordSet)| {
            let members: Vec<_> = set.numbers().take(if inside { count } else { 100_000 }).collect();
            let known =
                if members.len() == 100_000 { members[99_999] } else { all_of_length(symbols, length).unwrap_or(0) };
            let others = (0..known).filter(|number| members.binary_search(number).is_err());
            let numbers = if inside { members.clone() } else { others.take(count).collect() };
            numbers.into_iter().map(move |number| word_numbered(number, symbols, length))
        };
        let mut words: Vec<_> = sets.iter().enumerate().flat_map(of_length).take(count).collect();
        if words.len() < count {
            let long =
                self.long_words().into_iter().filter(|(word, is_in)| *is_in == inside && word.len() >= sets.len());
            words.extend(long.map(|(word, _)| word).take(count - words.len()));
        }
        words
    }
}

/// Each of the two forms of a grammar shows some languages to be regular that the other does not.
pub fn regular_language(Recognizer { grammar, binary, .. }: &Recognizer) -> Option<MinimalDfa> {
    dfa_of(grammar, false, FEW_STATES).or_else(|| dfa_of(&binary.grammar, binary.has_empty_word, FEW_STATES))
}

fn evaluated(condition: &Condition, symbols: usize, longest: usize, budget: &mut Budget) -> Vec<WordSet> {
    let mut left = MOST_EVALUATED;
    let of_length = |length: usize| {
        let all = all_of_length(symbols, length)?;
        left = left.checked_sub(all)?;
        budget.spend(4 * all as usize).ok()?;
        let mut word = vec![SymbolId::new(0); length];
        let holds = |_: &u64| {
            let holds = condition.holds(&word);
            for symbol in word.iter_mut().rev() {
                *symbol = SymbolId::new((symbol.index() + 1) % symbols);
                if symbol.index() > 0 {
                    break;
                }
            }
            holds
        };
        Some((0..all).filter(holds).collect())
    };
    (0..=longest).map_while(of_length).collect()
}
