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
use crate::points::Points;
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
        let language = self.problem.reference().map(|reference| &reference.minimal).or(is_right.then_some(&minimal));
        let mut violations = structure::violations(&loaded, language, self.problem);
        if let Some(dfa) = loaded.machine.dfa().filter(|_| is_right) {
            violations.extend(structure::when_right(dfa, &loaded.machine.names, self.problem));
        }
        let known_symbols = loaded.known_symbols;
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
        let is_constrained = settings.require_minimal || settings.require_complete;
        let repaired = evidence.repair.as_ref().zip(evidence.machine.dfa()).filter(|_| is_constrained);
        let latent = (repaired.and_then(|(repair, dfa)| repair.applied_to(dfa)))
            .map(|repaired| structure::latent(&evidence.machine, known_symbols, &repaired, self.problem))
            .unwrap_or_default();
        answer.terms = score::terms(settings, &violations, &latent);
        answer.flawless = is_right && violations.is_empty();
        (answer.score, answer.reason) = match is_right {
            true => score::right(settings, &violations),
            false if self.problem.reference().is_none() => {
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
        let (edits, is_proven) = match &stand_in {
            None => (evidence.advised_edits().len(), evidence.is_proven()),
            Some(dfa) => {
                let repair = repair_dfa(dfa, wide, self.limits.repair_work);
                (repair.edits.len(), repair.minimal && !evidence.is_cut_short)
            }
        };
        // One or two slips can cut real states off. With more to mend, spare states may be there only to be reused.
        let rests_on_unreachable =
            evidence.machine.dfa().filter(|_| (3..=reference.states()).contains(&edits)).is_some_and(|dfa| {
                let reachable = dfa.reachable();
                reachable.len() < stand_in.as_ref().unwrap_or(dfa).states()
                    && repair_dfa(&dfa.restricted_to(&reachable), wide, self.limits.repair_work).edits.len() > edits
            });
        let longest = score::longest_word(reference.states(), product.cells());
        Closeness {
            edits,
            is_proven,
            rests_on_unreachable,
            edits_are_to_minimal_dfa: stand_in.is_some() && evidence.machine.dfa().is_none(),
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
