//! Decides whether a machine has the right language, and gathers the evidence if it has not.

use std::borrow::Cow;

use super::answer::{Answer, Evidence, Message, ShortId, Status};
use super::score::Closeness;
use super::{Judge, explain, score, structure};
use crate::automata::count::overlap;
use crate::automata::machine::Machine;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::repair::{repair_dfa, without_blank_states};
use crate::read::{Loaded, Refusal};
use crate::rubric::seal::Seal;
use crate::rubric::{Feedback, Key, Kind};

impl Judge<'_> {
    pub(super) fn is_right(&self, machine: &Machine, minimal: &MinimalDfa) -> Result<bool, Refusal> {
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
