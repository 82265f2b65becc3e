//! Decides whether a machine has the right language, and gathers the evidence if it has not.

use std::borrow::Cow;

use super::findings::Findings;
use super::problem::{AnswerKey, Problem};
use super::rules::Wanted;
use super::score::Closeness;
use super::{explain, score, structure};
use crate::automata::alphabet::Alphabet;
use crate::automata::count::overlap;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::repair::{repair_dfa, without_blank_states};
use crate::judge::seal::Seal;
use crate::judge::{Answer, Feedback, Message, ShortId, Status};
use crate::points::Points;
use crate::read::{Loaded, Refusal};

impl Problem {
    pub(super) fn is_right(&self, minimal: &MinimalDfa, alphabet: &Alphabet) -> Result<bool, Refusal> {
        match &self.key {
            AnswerKey::Open(reference) => Ok(*minimal == *widened(&reference.minimal, minimal)),
            AnswerKey::Sealed(seal) if seal.words.iter().any(|(word, accepted)| minimal.accepts(word) != *accepted) => {
                Ok(false)
            }
            AnswerKey::Sealed(seal) => seal
                .matches(&minimal.fingerprint(alphabet))
                .map_err(|cause| Refusal::fault(None, format!("the seal could not be checked: {cause}"))),
        }
    }

    pub(super) fn grade_loaded(
        &self,
        loaded: Loaded,
        file: &str,
        is_read: bool,
    ) -> Result<(Answer, Findings), Refusal> {
        let too_large = || Refusal::too_many_dfa_states(self.limits.dfa_states);
        let minimal = loaded.description.minimal(self.limits.dfa_states).map_err(|_| too_large())?;
        let settings = &self.settings;
        let is_right = self.is_right(&minimal, loaded.description.alphabet())?;
        let mut answer = Answer::new(if is_right { Status::Correct } else { Status::Incorrect });
        answer.add_notes(file, &loaded.notes);
        answer.language = Some(ShortId::of_language(&self.id, &minimal.fingerprint(loaded.description.alphabet())));
        let language = self.reference().map(|reference| &reference.minimal).or(is_right.then_some(&minimal));
        let mut violations = structure::violations(&loaded, language, self);
        if let Some((machine, dfa)) = loaded.description.automaton().zip(loaded.description.dfa()).filter(|_| is_right)
        {
            violations.extend(structure::when_right(dfa, &machine.names, self));
        }
        let known_symbols = loaded.known_symbols;
        let mut findings =
            Findings { accepts_nothing: minimal.live_states() == 0, ..Findings::new(loaded.description) };
        let mut closeness = None;
        match &self.key {
            _ if is_right => {}
            AnswerKey::Sealed(seal) => self.explain_sealed(seal, &minimal, &mut findings, &mut answer),
            AnswerKey::Open(reference) => {
                let wide = widened(&reference.minimal, &minimal);
                let product = Product::new(&minimal, &wide, self.limits.dfa_states.saturating_mul(10));
                findings.counterexamples = product.counterexamples();
                if !product.is_whole() && (settings.partial_credit || findings.counterexamples.is_empty()) {
                    return Err(too_large());
                }
                let tells = settings.feedback == Feedback::Repair || (settings.feedback == Feedback::Hint && is_read);
                if tells || settings.partial_credit {
                    findings.find_repair(&wide, self.rules.wanted == Wanted::Automaton, self.limits.repair_work);
                }
                if settings.partial_credit {
                    closeness = Some(self.closeness(&findings, &minimal, &wide, &reference.minimal, &product));
                }
                explain::wrong_language(&mut findings, &product, &wide, settings.feedback, &mut answer);
            }
        }
        for violation in &violations {
            let message = Message::new(violation.explanation.clone());
            if violation.needs_review { answer.doubt(message) } else { answer.messages.push(message) }
        }
        let is_constrained = self.rules.require_minimal || self.rules.require_complete;
        let repaired = findings.repair.as_ref().zip(findings.description.dfa()).filter(|_| is_constrained);
        let latent = (repaired.and_then(|(repair, dfa)| repair.applied_to(dfa)))
            .zip(findings.description.automaton())
            .map(|(repaired, machine)| structure::latent(machine, known_symbols, &repaired, self))
            .unwrap_or_default();
        answer.terms = score::terms(settings, &violations, &latent);
        answer.flawless = is_right && violations.is_empty();
        (answer.score, answer.reason) = match is_right {
            true => score::right(settings, &violations),
            false if self.reference().is_none() => {
                (answer.score, "Wrong language. A sealed rubric gives no partial score.".into())
            }
            false => score::wrong(settings, closeness, &violations, &latent),
        };
        if closeness.is_some_and(|closeness| closeness.rests_on_unreachable) && answer.score > Points::ZERO {
            answer.doubt(Message::new("This score counts on states that cannot be reached, which may be padding."));
        }
        if let Some(closeness) = closeness.filter(|closeness| !closeness.is_proven) {
            let at_best = score::wrong(settings, Some(Closeness { edits: 1, ..closeness }), &violations, &latent).0;
            if at_best > answer.score {
                let text = "The search for the fewest edits stopped at its limit, so this score may be too low.";
                answer.doubt(Message { is_about_score: true, ..Message::new(text) });
            }
        }
        Ok((answer, findings))
    }

    fn explain_sealed(&self, seal: &Seal, minimal: &MinimalDfa, findings: &mut Findings, answer: &mut Answer) {
        for (word, accepted) in seal.words.iter().filter(|(word, accepted)| minimal.accepts(word) != *accepted) {
            let accepted_by = if *accepted { Side::Reference } else { Side::Submission };
            if findings.counterexamples.iter().all(|found| found.accepted_by != accepted_by) {
                findings.counterexamples.push(Counterexample { word: word.clone(), accepted_by });
            }
        }
        if self.settings.feedback == Feedback::Verdict {
            answer.say(explain::VERDICT);
        } else if findings.counterexamples.is_empty() {
            answer.say("The language is wrong, but this sealed rubric holds no word that shows it.");
        } else {
            findings
                .counterexamples
                .iter()
                .for_each(|found| answer.say(explain::counterexample(&findings.description, found)));
        }
    }

    fn closeness(
        &self,
        findings: &Findings,
        minimal: &MinimalDfa,
        wide: &MinimalDfa,
        reference: &MinimalDfa,
        product: &Product,
    ) -> Closeness {
        // A blank state saves the edit that adds one. Drawing spare circles must not earn anything.
        let stand_in = match findings.description.dfa() {
            _ if findings.advised_edits().len() == 1 => None,
            Some(dfa) => without_blank_states(dfa),
            None => Some(minimal.without_dead_state()),
        };
        let (edits, is_proven) = match &stand_in {
            None => (findings.advised_edits().len(), findings.is_proven()),
            Some(dfa) => {
                let repair = repair_dfa(dfa, wide, self.limits.repair_work);
                (repair.edits.len(), repair.minimal && !findings.is_cut_short)
            }
        };
        // One or two slips can cut real states off. With more to mend, spare states may be there only to be reused.
        let rests_on_unreachable =
            findings.description.dfa().filter(|_| (3..=reference.states()).contains(&edits)).is_some_and(|dfa| {
                let reachable = dfa.reachable();
                reachable.len() < stand_in.as_ref().unwrap_or(dfa).states()
                    && repair_dfa(&dfa.restricted_to(&reachable), wide, self.limits.repair_work).edits.len() > edits
            });
        let longest = score::longest_word(reference.states(), product.cells());
        Closeness {
            edits,
            is_proven,
            rests_on_unreachable,
            edits_are_to_minimal_dfa: stand_in.is_some() && findings.description.dfa().is_none(),
            reference_states: reference.states(),
            is_trivial: minimal.live_states() <= 1,
            overlap: overlap(product, longest),
            longest,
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
