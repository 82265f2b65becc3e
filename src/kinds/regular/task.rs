//! A regular language as a problem to grade.

use super::key::Reference;
use super::problem::{AnswerKey, Problem};
use crate::automata::machine::Point;
use crate::automata::test_words::test_words;
use crate::judge::candidates::{self, Candidate, Handed, Judged};
use crate::judge::kind::Task;
use crate::judge::seal::Secret;
use crate::language::{Form, Language};
use crate::read::{Given, Loaded, Refusal, Why};
use crate::wording::{clipped, count};

impl Problem {
    fn loaded(&self, file: Given) -> Result<Loaded, Refusal> {
        self.reading().build(file.parse(&self.limits)?)
    }
}

impl Task for Problem {
    fn judge<'f>(&self, files: &[Handed<'f>], is_read: bool) -> Judged<'f> {
        let each = |file: &'f crate::submission::File, bytes: &[u8]| {
            Candidate::<()>::new(file, self.grade_file(file, bytes, is_read))
        };
        candidates::judge(files, each, |mut candidates| candidates::pick(&mut candidates).0)
    }

    fn may_be_answer(&self, file: Given) -> bool {
        !self.loaded(file).is_err_and(|refusal| refusal.why == Why::NotAnAnswer)
    }

    fn is_solved_by(&self, file: Given) -> bool {
        // Without words to rule files out, each guess would cost a slow hash.
        !matches!(&self.key, AnswerKey::Sealed(seal) if seal.words.is_empty())
            && file.parse(&self.limits).is_ok_and(|content| self.would_be_right(content, self.reading()))
    }

    fn is_for_another(&self, file: Given) -> bool {
        self.loaded(file).is_ok_and(|loaded| loaded.known_symbols < loaded.description.alphabet().len())
    }

    fn is_of_asked_form(&self, file: Given) -> bool {
        file.parse(&self.limits).is_ok_and(|content| self.rules.asks_for(&content))
    }

    fn describe(&self) -> String {
        let key = self.reference().map_or("sealed".into(), |reference| {
            format!("minimal DFA of {}", count(reference.minimal.states(), "state"))
        });
        format!("alphabet {{{}}}, {key}", clipped(&self.alphabet.symbols().join(", "), 60))
    }

    fn preview(&self) -> Vec<String> {
        let language =
            |reference: &Reference| Language::new(self.alphabet.clone(), Form::Regular(reference.minimal.clone()));
        self.reference().map(|reference| language(reference).preview()).unwrap_or_default()
    }

    fn is_sealed(&self) -> bool {
        self.reference().is_none()
    }

    fn secret(&self, most_words: usize) -> Option<Secret> {
        let minimal = &self.reference()?.minimal;
        let words = test_words(minimal, most_words).into_iter().map(|word| (minimal.accepts(&word), word));
        Some(Secret {
            words: words.map(|(accepted, word)| (word, accepted)).collect(),
            ..Secret::new(self.alphabet.clone(), minimal.fingerprint(&self.alphabet))
        })
    }

    fn given_places(&self) -> &[Point] {
        self.reference().and_then(|reference| reference.written.automaton()).map_or(&[], |machine| &machine.positions)
    }
}
