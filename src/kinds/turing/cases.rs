//! The inputs that a machine is run on, and what it should do with each: all the short ones, then seeded long ones.

use fastrand::Rng;

use crate::automata::sampling::{LONGEST, below, near_miss};
use crate::automata::word_set::{all_of_length, word_numbered};
use crate::automata::{Budget, SymbolId, Word, shortest_first};
use crate::language::Language;
use crate::limits::Limits;
use crate::turing::{End, Machine, Simulator};

/// Every word up to length 12 over two symbols, and 8 over three.
const USUAL_WORDS: u64 = 10_000;
const MOST_WORDS: u64 = 300_000;
const LONG_WORDS: usize = 120;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expected {
    Accept,
    Reject,
    Output(String),
}

#[derive(Clone)]
pub struct Case {
    pub word: Word,
    pub expected: Expected,
}

pub struct Cases {
    /// Shortest first.
    pub all: Vec<Case>,
    /// Every input up to this length is among them. `None` for a table, which is all that is asked.
    pub bound: Option<usize>,
    /// Inputs that were left out, since the reference itself does not settle them.
    pub left_out: Vec<Word>,
}

/// Which words are inputs.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub symbols: usize,
    pub language: Option<&'a Language>,
    pub bound: Option<usize>,
}

impl Inputs<'_> {
    fn has(&self, word: &[SymbolId]) -> bool {
        word.len() <= LONGEST && self.language.is_none_or(|language| language.has(word))
    }

    /// All up to some length, and that length.
    pub fn short(&self) -> (Vec<Word>, usize) {
        let (most, usual) =
            (if self.bound.is_some() { MOST_WORDS } else { USUAL_WORDS }, if self.symbols < 2 { 64 } else { 30 });
        let longest = self.bound.unwrap_or(usual);
        let (sets, mut words) =
            (self.language.map(|language| language.words(longest, &mut Budget::new(50_000_000))), Vec::new());
        for length in 0..=longest {
            let count =
                sets.as_ref().map_or(all_of_length(self.symbols, length), |sets| Some(sets.get(length)?.count()));
            let Some(count) = count.filter(|count| words.len() as u64 + count <= most) else {
                return (words, length.saturating_sub(1));
            };
            let numbers =
                sets.as_ref().map_or_else(|| (0..count).collect(), |sets| Vec::from_iter(sets[length].numbers()));
            words.extend(numbers.into_iter().map(|number| word_numbered(number, self.symbols, length)));
        }
        (words, longest)
    }

    /// Those of `words` that are inputs and longer than `bound`, and some others.
    fn long(&self, mut words: Vec<Word>, bound: usize) -> Vec<Word> {
        let rng = &mut Rng::with_seed(1936);
        let any = |length| (0..length).map(|_| SymbolId::new(below(self.symbols.max(1), rng))).collect();
        match self.language {
            Some(language) => words.extend_from_slice(language.long_members()),
            None => words.extend((bound + 1..=LONGEST).step_by(4).filter(|_| self.symbols > 0).map(any)),
        }
        words.retain(|word| word.len() > bound && self.has(word));
        shortest_first(&mut words);
        words
    }
}

/// Longer words that are like a member: with its runs stretched, or with its halves pumped alike.
fn stretched(members: &[&Word]) -> Vec<Word> {
    let (mut words, step) = (Vec::new(), members.len().div_ceil(40).max(1));
    for (word, more) in
        members.iter().rev().step_by(step).flat_map(|word| [1, 2, 3, 5, 8, 13, 24].map(|more| (word, more)))
    {
        let runs = || word.chunk_by(|a, b| a == b);
        let (first, second) = (&word[..word.len() / 2], &word[word.len().div_ceil(2)..]);
        words.push(runs().flat_map(|run| vec![run[0]; run.len() + more]).collect());
        words.push(runs().flat_map(|run| vec![run[0]; if run.len() > 1 { run.len() + more } else { 1 }]).collect());
        words.push(runs().flat_map(|run| run.repeat(more + 1)).collect());
        words.push([first.repeat(more), word.to_vec(), second.repeat(more)].concat());
    }
    words
}

impl Cases {
    pub fn of_language(language: &Language, inputs: Inputs) -> Self {
        let (short, bound) = inputs.short();
        let long = inputs.long(language.long_words().into_iter().map(|(word, _)| word).collect(), bound);
        let case =
            |word: Word| Case { expected: if language.has(&word) { Expected::Accept } else { Expected::Reject }, word };
        Self { all: short.into_iter().chain(long).map(case).collect(), bound: Some(bound), left_out: Vec::new() }
    }

    /// A function has no value where its machine rejects or loops, and nothing is asked there.
    pub fn of_machine(reference: &Machine, is_function: bool, inputs: Inputs, limits: &Limits) -> Self {
        let (mut simulator, (short, bound)) = (Simulator::new(reference), inputs.short());
        let (mut cases, mut left) =
            (Self { all: Vec::new(), bound: Some(bound), left_out: Vec::new() }, limits.total_steps);
        let mut add = |cases: &mut Self, words: Vec<Word>| {
            for word in words {
                let run = simulator.run(&word, limits.steps.min(left));
                left = left.saturating_sub(run.work);
                let expected = match (run.end, run.accepts(), is_function) {
                    (End::Unknown, ..) => {
                        cases.bound = cases.bound.min(Some(word.len().saturating_sub(1)));
                        cases.left_out.push(word);
                        continue;
                    }
                    (_, true, true) => Expected::Output(run.last.output(reference)),
                    (_, false, true) => continue,
                    (_, accepts, false) => {
                        if accepts {
                            Expected::Accept
                        } else {
                            Expected::Reject
                        }
                    }
                };
                cases.all.push(Case { word, expected });
            }
        };
        add(&mut cases, short);
        let members: Vec<_> =
            cases.all.iter().filter(|case| case.expected != Expected::Reject).map(|case| &case.word).collect();
        let (like, rng) = (inputs.long(stretched(&members), bound), &mut Rng::with_seed(1937));
        let like: Vec<_> = like.iter().step_by(like.len().div_ceil(2 * LONG_WORDS).max(1)).cloned().collect();
        let near = like
            .iter()
            .step_by(2)
            .map(|word| near_miss(word, inputs.symbols, rng))
            .filter(|word| word.len() > bound && inputs.has(word));
        let mut long: Vec<_> = near.chain(like.iter().cloned()).collect();
        shortest_first(&mut long);
        add(&mut cases, long);
        cases
    }

    pub fn is_function(&self) -> bool {
        matches!(self.all.first(), Some(Case { expected: Expected::Output(_), .. }))
    }

    pub fn is_short(&self, word: &[SymbolId]) -> bool {
        self.bound.is_none_or(|bound| word.len() <= bound)
    }
}
