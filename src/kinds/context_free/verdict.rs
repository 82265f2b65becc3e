//! Whether an answer has the language, by the open key or by the seal.

use super::problem::{Key, Problem};
use crate::automata::Budget;
use crate::automata::product::Side;
use crate::automata::word_set::fingerprint;
use crate::context_free::membership::Recognizer;
use crate::context_free::words::Lister;
use crate::context_free::written::Written;
use crate::judge::seal::{Seal, Secret};
use crate::language::compare::{Comparison, Target, foreign_word};
use crate::read::Refusal;

pub struct Verdict {
    pub comparison: Comparison,
    /// A seal may refute an answer without a word to show.
    pub is_right: bool,
}

impl Problem {
    /// With `is_thorough`, it looks for a proof, and goes on past the first difference.
    pub fn verdict(&self, recognizer: &Recognizer, is_thorough: bool) -> Result<Verdict, Refusal> {
        match &self.key {
            Key::Open(target, _) => {
                let comparison = target.compare(recognizer, is_thorough);
                Ok(Verdict { is_right: comparison.counterexamples.is_empty(), comparison })
            }
            Key::Sealed(seal) => self.by_seal(seal, recognizer),
        }
    }

    pub fn has_the_language(&self, written: &Written) -> bool {
        let verdict = |analysed: crate::context_free::written::Analysed| self.verdict(&analysed.recognizer, false).ok();
        written.analysed(&self.limits).ok().and_then(verdict).is_some_and(|verdict| verdict.is_right)
    }

    fn by_seal(&self, seal: &Seal, recognizer: &Recognizer) -> Result<Verdict, Refusal> {
        let (symbols, bound, work) = (self.alphabet.len(), seal.bound.unwrap_or(0), self.limits.grammar_work);
        let too_costly =
            || Refusal::limit(None, "this takes too much work to check against the seal", "grammar_work", work);
        let (mut comparison, budget) = (Comparison::default(), &mut Budget::new(work));
        foreign_word(recognizer, symbols).into_iter().for_each(|word| comparison.note(word, Side::Submission));
        for (word, is_in) in &seal.words {
            if recognizer.accepts_within(word, budget).map_err(|_| too_costly())? != *is_in {
                comparison.note(word.clone(), if *is_in { Side::Reference } else { Side::Submission });
            }
            comparison.long_words += usize::from(word.len() > bound);
        }
        let mut lister = Lister::new(&recognizer.binary, symbols);
        comparison.sets = lister.up_to(bound, &mut Budget::new(work));
        comparison.made_twice = lister.made_twice;
        if comparison.counterexamples.is_empty() && comparison.sets.len() <= bound {
            return Err(too_costly());
        }
        Ok(Verdict {
            is_right: comparison.counterexamples.is_empty() && seal.matches(&fingerprint(&comparison.sets))?,
            comparison,
        })
    }
}

/// The hash covers every word up to the bound. A quarter of the labelled words are long ones.
pub fn secret(target: &Target, most_words: usize) -> Secret {
    let (language, sets) = (&target.language, &target.short()[..target.short().len().min(target.bound() + 1)]);
    let long = target.long().iter().filter(|(word, _)| word.len() >= sets.len());
    let step = long.clone().count().div_ceil((most_words / 4).max(1)).max(1);
    let mut words: Vec<_> = long.step_by(step).take(most_words / 4).cloned().collect();
    let each = (most_words - words.len()) / 2;
    for is_in in [true, false] {
        words.extend(language.first_words(is_in, each).into_iter().map(|word| (word, is_in)));
    }
    words.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    words.dedup();
    Secret {
        words,
        bound: Some(sets.len().saturating_sub(1)),
        ..Secret::new(language.alphabet.clone(), fingerprint(sets))
    }
}
