//! Decides whether a machine has the right language, and gathers the evidence if it has not.

use super::closeness::Gauge;
use super::findings::Findings;
use super::key::Reference;
use super::problem::{AnswerKey, Problem};
use super::rules::Wanted;
use super::{explain, score, structure};
use crate::automata::alphabet::Alphabet;
use crate::automata::description::Description;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::repair::idea::Idea;
use crate::judge::seal::Seal;
use crate::judge::{Answer, Feedback, Message, ShortId, Status};
use crate::read::{Loaded, Refusal};

impl Problem {
    pub(super) fn is_right(&self, minimal: &MinimalDfa, alphabet: &Alphabet) -> Result<bool, Refusal> {
        match &self.key {
            AnswerKey::Open(reference) => Ok(*minimal == *reference.widened(minimal.symbols())),
            AnswerKey::Sealed(seal) if seal.words.iter().any(|(word, accepted)| minimal.accepts(word) != *accepted) => {
                Ok(false)
            }
            AnswerKey::Sealed(seal) => Ok(seal.matches(&minimal.fingerprint(alphabet))?),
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
        let mut findings = Findings {
            accepts_nothing: minimal.live_states() == 0,
            ..Findings::new(loaded.description, known_symbols)
        };
        let mut closeness = None;
        match &self.key {
            _ if is_right => {}
            AnswerKey::Sealed(seal) => self.explain_sealed(seal, &minimal, &mut findings, &mut answer),
            AnswerKey::Open(reference) => {
                let wide = reference.widened(minimal.symbols());
                let product = Product::new(&minimal, &wide, self.limits.dfa_states.saturating_mul(10));
                findings.counterexamples = product.counterexamples();
                if !product.is_whole() && (settings.partial_credit || findings.counterexamples.is_empty()) {
                    return Err(too_large());
                }
                let tells = settings.feedback == Feedback::Repair || (settings.feedback == Feedback::Hint && is_read);
                if tells || settings.partial_credit {
                    findings.find_repair(reference, self.rules.wanted == Wanted::Automaton, &self.limits);
                }
                if settings.feedback >= Feedback::Hint || settings.partial_credit {
                    findings.idea = self
                        .idea(&findings.description, &minimal, reference, &product)
                        .or_else(|| findings.stroke(&wide));
                }
                if settings.partial_credit {
                    let work = self.limits.repair_work;
                    closeness = Some(
                        Gauge { findings: &findings, minimal: &minimal, reference, wide: &wide, work }
                            .closeness(&product),
                    );
                }
                explain::wrong_language(&mut findings, &product, &wide, settings.feedback, &mut answer);
            }
        }
        for violation in &violations {
            let message = Message::new(violation.explanation.clone());
            if violation.needs_review { answer.doubt(message) } else { answer.messages.push(message) }
        }
        let is_constrained = self.rules.require_minimal || self.rules.require_complete;
        let repaired = findings.as_dfa.as_ref().zip(findings.description.dfa()).filter(|_| is_constrained);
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
            false => score::wrong(settings, closeness.as_ref(), &violations, &latent),
        };
        if let Some(closeness) = &closeness {
            score::doubts(settings, closeness, &violations, &latent).into_iter().for_each(|doubt| answer.doubt(doubt));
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
            findings.counterexamples.iter().for_each(|found| answer.say(explain::counterexample(findings, found)));
        }
    }

    /// The idea that explains a wrong language, if one does.
    fn idea(
        &self,
        description: &Description,
        minimal: &MinimalDfa,
        reference: &Reference,
        product: &Product,
    ) -> Option<Idea> {
        let wide = reference.widened(minimal.symbols());
        let toggled = description.automaton().and_then(|machine| match machine.dfa() {
            Some(dfa) if dfa.is_complete() => product.is_complement().then(|| wide.clone().into_owned()),
            _ => Description::Automaton(machine.toggled()).minimal(self.limits.dfa_states).ok(),
        });
        Idea::behind(minimal, &wide, product, toggled.as_ref(), reference.reversed())
    }
}
