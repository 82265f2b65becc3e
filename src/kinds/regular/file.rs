//! Reads one file as a problem's answer, and tries the other readings when it comes out wrong.

use std::sync::Arc;

use super::problem::Problem;
use super::rules::Wanted;
use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::judge::{Answer, Feedback, Message, Status};
use crate::read::{self, Content, Loaded, Reading, Refusal};
use crate::submission::File;
use crate::wording::{self, quoted};

impl Problem {
    pub fn reading(&self) -> Reading<'_> {
        Reading {
            alphabet: Some(&self.alphabet),
            labels: self.rules.labels,
            plus: self.rules.regex_plus,
            expressions_on_arrows: self.rules.wanted == Wanted::Expression,
            contrary: None,
            limits: &self.limits,
        }
    }

    pub fn grade_file(&self, file: &File, bytes: &[u8], is_read: bool) -> Result<Answer, Refusal> {
        let content = || file.given(bytes).parse(&self.limits);
        let loaded = match self.reading().build(content()?) {
            Ok(loaded) => loaded,
            Err(refusal) => return self.without_start(content()?, file, refusal),
        };
        let ambiguities = loaded.ambiguities.clone();
        let foreign = loaded.description.alphabet().symbols()[loaded.known_symbols..].to_vec();
        let (mut answer, findings) = self.grade_loaded(loaded, &file.path, is_read)?;
        for ambiguity in ambiguities {
            if answer.status == Status::Incorrect
                && self.would_be_right(content()?, Reading { contrary: Some(ambiguity), ..self.reading() })
            {
                answer.doubt(Message::new(format!("It would be right {}.", ambiguity.condition())));
            }
        }
        // In a typed file, a slip of the pen can lose the accepting state. JFLAP shows what it saves.
        let is_typed = || {
            read::text_of(bytes, &self.limits)
                .is_ok_and(|text| !text.trim_start().starts_with('<') || !text.contains("<structure"))
        };
        let is_empty_automaton = findings.accepts_nothing && findings.description.automaton().is_some();
        if answer.status == Status::Incorrect && !answer.review && is_empty_automaton && is_typed() {
            answer.doubt(Message::new("As it was read, no word reaches an accepting state; check names and marks."));
        }
        // The whole answer may be over another alphabet, such as a and b for 0 and 1.
        if answer.status == Status::Incorrect && !foreign.is_empty() && foreign.len() == self.alphabet.len() {
            let renamed = Arc::new(Alphabet::new(&foreign));
            if self.would_be_right(content()?, Reading { alphabet: Some(&renamed), ..self.reading() }) {
                let pairs = foreign
                    .iter()
                    .zip(self.alphabet.symbols())
                    .map(|(used, asked)| format!("{} for {}", quoted(asked), quoted(used)));
                answer.doubt(Message::new(format!("It would be right with {}.", wording::list(pairs, 6))));
            }
        }
        answer.evidence = Some(Box::new(findings.into_evidence(is_read)));
        Ok(answer)
    }

    /// Forgetting to mark the start is common, and whoever reviews it wants to know if that is all.
    fn without_start(&self, content: Content, file: &File, refusal: Refusal) -> Result<Answer, Refusal> {
        let Content::Automaton(mut draft) = content else { return Err(refusal) };
        if !draft.starts.is_empty() || draft.names.len() == 0 || self.settings.feedback < Feedback::Hint {
            return Err(refusal);
        }
        let first = quoted(draft.names.get(StateId::new(0)));
        draft.starts.push(StateId::new(0));
        let mut answer = Answer::refused(&file.path, &refusal);
        if self.would_be_right(Content::Automaton(draft), self.reading()) {
            answer.say(format!("With {first} as the start state, the language would be right."));
        }
        Ok(answer)
    }

    pub fn would_be_right(&self, content: Content, reading: Reading) -> bool {
        let Ok(Loaded { description, .. }) = reading.build(content) else { return false };
        description
            .minimal(self.limits.dfa_states)
            .is_ok_and(|minimal| self.is_right(&minimal, description.alphabet()).unwrap_or(false))
    }
}
