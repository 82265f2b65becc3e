//! Decides whether a machine has the right language, and gathers the evidence if it has not.

use std::borrow::Cow;
use std::sync::Arc;

use super::answer::{Answer, Evidence, Message, ShortId, Status};
use super::score::Closeness;
use super::{Judge, explain, score, structure};
use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::automata::count::overlap;
use crate::automata::machine::Machine;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::repair::{repair_dfa, without_blank_states};
use crate::find::File;
use crate::read::{self, Content, Loaded, Reading, Refusal};
use crate::rubric::seal::Seal;
use crate::rubric::{Feedback, Key, Kind};
use crate::wording::{self, quoted};

impl Judge<'_> {
    pub fn reading(&self) -> Reading<'_> {
        let settings = &self.problem.settings;
        Reading {
            alphabet: Some(&self.problem.alphabet),
            labels: settings.labels,
            plus: settings.regex_plus,
            expressions_on_arrows: settings.kind == Kind::Regex,
            contrary: false,
            limits: self.limits,
        }
    }

    pub fn grade_bytes(&self, bytes: &[u8], file: &File) -> Result<Answer, Refusal> {
        let content = || read::parse(bytes, file.name(), self.limits);
        let loaded = match self.reading().build(content()?) {
            Ok(loaded) => loaded,
            Err(refusal) => return self.without_start(content()?, file, refusal),
        };
        let ambiguity = loaded.ambiguity;
        let foreign = loaded.machine.alphabet.symbols()[loaded.known_symbols..].to_vec();
        let mut answer = self.grade_machine(loaded, &file.path)?;
        if let (Status::Incorrect, Some(condition)) = (answer.status, ambiguity)
            && self.would_be_right(content()?, Reading { contrary: true, ..self.reading() })
        {
            answer.doubt(Message::new(format!("It would be right {condition}.")));
        }
        // In a typed file, a slip of the pen can lose the accepting state. JFLAP shows what it saves.
        let is_typed = || read::text_of(bytes, self.limits).is_ok_and(|text| !text.trim_start().starts_with('<'));
        let is_empty_automaton =
            |evidence: &Evidence| evidence.accepts_nothing && evidence.machine.expression.is_none();
        if answer.status == Status::Incorrect
            && !answer.review
            && answer.evidence.as_deref().is_some_and(is_empty_automaton)
            && is_typed()
        {
            answer.doubt(Message::new("As it was read, no word reaches an accepting state; check names and marks."));
        }
        // The whole answer may be over another alphabet, such as a and b for 0 and 1.
        if answer.status == Status::Incorrect && !foreign.is_empty() && foreign.len() == self.problem.alphabet.len() {
            let renamed = Arc::new(Alphabet::new(&foreign));
            if self.would_be_right(content()?, Reading { alphabet: Some(&renamed), ..self.reading() }) {
                let pairs = foreign
                    .iter()
                    .zip(self.problem.alphabet.symbols())
                    .map(|(used, asked)| format!("{} for {}", quoted(asked), quoted(used)));
                answer.doubt(Message::new(format!("It would be right with {}.", wording::list(pairs, 6))));
            }
        }
        Ok(answer)
    }

    /// Forgetting to mark the start is common, and whoever reviews it wants to know if that is all.
    fn without_start(&self, content: Content, file: &File, refusal: Refusal) -> Result<Answer, Refusal> {
        let Content::Automaton(mut draft) = content else { return Err(refusal) };
        if !draft.starts.is_empty() || draft.names.len() == 0 || self.problem.settings.feedback < Feedback::Hint {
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
        let Ok(Loaded { machine, .. }) = reading.build(content) else { return false };
        machine.minimal(self.limits.dfa_states).is_ok_and(|minimal| self.is_right(&machine, &minimal).unwrap_or(false))
    }

    fn is_right(&self, machine: &Machine, minimal: &MinimalDfa) -> Result<bool, Refusal> {
        match &self.problem.key {
            Key::Open(reference) => Ok(*minimal == *widened(&reference.minimal, minimal)),
            Key::Sealed(seal) => seal.matches(minimal, &machine.alphabet).map_err(|cause| Refusal::fault(None, cause)),
        }
    }

    pub fn grade_machine(&self, loaded: Loaded, file: &str) -> Result<Answer, Refusal> {
        let too_large = || Refusal::too_many_dfa_states(self.limits.dfa_states);
        let minimal = loaded.machine.minimal(self.limits.dfa_states).map_err(|_| too_large())?;
        let settings = &self.problem.settings;
        let is_right = self.is_right(&loaded.machine, &minimal)?;
        let mut answer = Answer::new(if is_right { Status::Correct } else { Status::Incorrect });
        answer.add_notes(file, &loaded.notes);
        answer.language = Some(ShortId::of_language(&self.problem.id, &minimal.fingerprint(&loaded.machine.alphabet)));
        let violations = structure::violations(&loaded, is_right.then_some(&minimal), self.problem);
        let mut evidence =
            Box::new(Evidence { accepts_nothing: minimal.live_states() == 0, ..Evidence::new(loaded.machine) });
        let mut closeness = None;
        match &self.problem.key {
            _ if is_right => {}
            Key::Sealed(seal) => self.explain_sealed(seal, &minimal, &mut evidence, &mut answer),
            Key::Open(reference) => {
                let wide = widened(&reference.minimal, &minimal);
                let product = Product::new(&minimal, &wide, self.limits.dfa_states.saturating_mul(10));
                evidence.counterexamples = product.counterexamples();
                if !product.is_whole() && (settings.partial_credit || evidence.counterexamples.is_empty()) {
                    return Err(too_large());
                }
                let tells =
                    settings.feedback == Feedback::Repair || (settings.feedback == Feedback::Hint && self.shows_hints);
                if tells || settings.partial_credit {
                    evidence.find_repair(&wide, settings.kind == Kind::Nfa, self.limits.repair_work);
                }
                if settings.partial_credit {
                    closeness = Some(self.closeness(&evidence, &minimal, &wide, &reference.minimal, &product));
                }
                explain::wrong_language(&mut evidence, &product, &wide, settings.feedback, &mut answer);
            }
        }
        for violation in &violations {
            let message = Message::new(violation.explanation.clone());
            if violation.needs_review { answer.doubt(message) } else { answer.messages.push(message) }
        }
        answer.flawless = is_right && violations.is_empty();
        (answer.score, answer.reason) = match is_right {
            true => score::right(settings, &violations),
            false if self.problem.reference().is_none() => {
                (answer.score, "Wrong language. A sealed rubric gives no partial score.".into())
            }
            false => score::wrong(settings, closeness, &violations),
        };
        answer.evidence = Some(evidence);
        Ok(answer)
    }

    fn explain_sealed(&self, seal: &Seal, minimal: &MinimalDfa, evidence: &mut Evidence, answer: &mut Answer) {
        for (word, accepted) in seal.words.iter().filter(|(word, accepted)| minimal.accepts(word) != *accepted) {
            let accepted_by = if *accepted { Side::Reference } else { Side::Submission };
            if evidence.counterexamples.iter().all(|found| found.accepted_by != accepted_by) {
                evidence.counterexamples.push(Counterexample { word: word.clone(), accepted_by });
            }
        }
        if self.problem.settings.feedback == Feedback::Verdict {
            answer.say(explain::VERDICT);
        } else if evidence.counterexamples.is_empty() {
            answer.say("The language is wrong, but this sealed rubric holds no word that shows it.");
        } else {
            evidence
                .counterexamples
                .iter()
                .for_each(|found| answer.say(explain::counterexample(&evidence.machine, found)));
        }
    }

    fn closeness(
        &self,
        evidence: &Evidence,
        minimal: &MinimalDfa,
        wide: &MinimalDfa,
        reference: &MinimalDfa,
        product: &Product,
    ) -> Closeness {
        // A blank state saves the edit that adds one. Drawing spare circles must not earn anything.
        let stand_in = match evidence.machine.dfa() {
            _ if evidence.advised_edits().len() == 1 => None,
            Some(dfa) => without_blank_states(dfa),
            None => Some(minimal.without_dead_state()),
        };
        let edits = stand_in
            .as_ref()
            .map_or(evidence.advised_edits().len(), |dfa| repair_dfa(dfa, wide, self.limits.repair_work).edits.len());
        Closeness {
            edits,
            edits_are_to_minimal_dfa: stand_in.is_some() && evidence.machine.dfa().is_none(),
            reference_states: reference.states(),
            is_trivial: minimal.live_states() <= 1,
            overlap: overlap(product, score::longest_word(reference.states(), product.cells())),
        }
    }
}

/// The reference over the submission's alphabet, which may end in foreign symbols.
fn widened<'r>(reference: &'r MinimalDfa, submission: &MinimalDfa) -> Cow<'r, MinimalDfa> {
    if reference.symbols() == submission.symbols() {
        Cow::Borrowed(reference)
    } else {
        Cow::Owned(reference.widened(submission.symbols()))
    }
}
