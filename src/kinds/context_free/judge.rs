//! Puts the verdict, the score and the feedback on one grammar or pushdown automaton together.

use super::mend::{is_finite, mend, nearness};
use super::problem::{Key, Problem};
use super::verdict::{Verdict, secret};
use super::{explain, show};
use crate::automata::machine::Point;
use crate::automata::word_set::fingerprint;
use crate::context_free::ambiguity::ambiguity;
use crate::context_free::proof::Proof;
use crate::context_free::written::{Analysed, Written};
use crate::judge::evidence::{Evidence, Exhibit, Place};
use crate::judge::seal::Secret;
use crate::judge::{Answer, Feedback, Message, ShortId, Status};
use crate::kinds::credit;
use crate::kinds::regular::structure::Violation;
use crate::kinds::whole::Judge;
use crate::language::compare::Comparison;
use crate::limits::{self, Limits};
use crate::points::Share;
use crate::read::{self, Model, Refusal, Understood};
use crate::wording::{clipped, count};

impl Judge for Problem {
    type Read = Understood<Written>;

    fn model(&self) -> Model {
        self.model.clone()
    }

    fn limits(&self) -> &Limits {
        &self.limits
    }

    fn read(&self, bytes: &[u8], name: &str) -> Result<Self::Read, Refusal> {
        self.conventions.reading(Some(&self.alphabet), &self.limits).written(&self.model, bytes, name)
    }

    fn is_right(&self, read: Self::Read) -> bool {
        self.has_the_language(&read.value)
    }

    fn grade(&self, read: Self::Read, path: &str, is_read: bool) -> Result<Answer, Refusal> {
        let Understood { value: written, notes, others, .. } = read;
        let analysed = read::context_free::analysed(&written, &self.limits)?;
        let Verdict { comparison, is_right } = self.verdict(&analysed.recognizer, true)?;
        let mut evidence = show::evidence(&written, &analysed, &comparison.counterexamples, is_read);
        let violations = self.violations(&written, &analysed, &comparison, &mut evidence);
        let mut answer = Answer::new(if is_right { Status::Correct } else { Status::Incorrect });
        if is_right {
            self.right(&comparison, &violations, &mut answer)?;
        } else {
            self.wrong((&written, &analysed), &comparison, &violations, (&mut answer, &mut evidence), is_read);
            let meant = others.iter().find(|(_, other)| self.has_the_language(other));
            meant
                .iter()
                .for_each(|(condition, _)| answer.doubt(Message::new(format!("It would be right {condition}."))));
        }
        explain::useless(&written, &analysed)
            .filter(|_| is_right || self.settings.feedback >= Feedback::Counterexample)
            .into_iter()
            .for_each(|text| answer.say(text));
        answer.add_notes(path, &notes);
        Ok(Answer { evidence: Some(Box::new(evidence)), ..answer })
    }

    fn describe(&self) -> String {
        let (bound, key) = match &self.key {
            Key::Open(target, _) => (target.short().len().saturating_sub(1), ""),
            Key::Sealed(seal) => (seal.bound.unwrap_or(0), "sealed, "),
        };
        format!(
            "alphabet {{{}}}, {key}every word compared up to length {bound}",
            clipped(&self.alphabet.symbols().join(", "), 60)
        )
    }

    fn preview(&self) -> Vec<String> {
        if let Key::Open(target, _) = &self.key { target.language.preview() } else { Vec::new() }
    }

    fn is_sealed(&self) -> bool {
        matches!(self.key, Key::Sealed(_))
    }

    fn secret(&self, most_words: usize) -> Option<Secret> {
        if let Key::Open(target, _) = &self.key { Some(secret(target, most_words)) } else { None }
    }

    fn given_places(&self) -> &[Point] {
        if let Some(Written::Pda(pda)) = self.reference() { &pda.states.positions } else { &[] }
    }
}

impl Problem {
    fn reference(&self) -> Option<&Written> {
        if let Key::Open(_, reference) = &self.key { reference.as_deref() } else { None }
    }

    fn violations(
        &self,
        written: &Written,
        analysed: &Analysed,
        comparison: &Comparison,
        evidence: &mut Evidence,
    ) -> Vec<Violation> {
        let recognizer = &analysed.recognizer;
        let search = || ambiguity(recognizer, comparison.made_twice.as_ref(), &comparison.sets, self.alphabet.len());
        let ambiguity = self.requirements.forbids_ambiguity().then(search).flatten();
        evidence
            .trees
            .extend(ambiguity.iter().flat_map(|found| show::trees(&recognizer.grammar, &found.word, &found.trees)));
        let mut violations = self.requirements.violations(written, ambiguity.as_ref());
        // Where the task is to convert the reference, handing that back is no work.
        let is_given = |reference: &Written| {
            reference.parts() == written.parts() && std::mem::discriminant(reference) == std::mem::discriminant(written)
        };
        if let Some(first) = violations
            .first_mut()
            .filter(|_| comparison.proof == Some(Proof::SameRules) && self.reference().is_some_and(is_given))
        {
            first.explanation += " These are the rules or moves of the reference, unchanged.";
            (first.deduction, first.needs_review) = (self.settings.points, true);
        }
        violations
    }

    fn right(&self, comparison: &Comparison, violations: &[Violation], answer: &mut Answer) -> Result<(), Refusal> {
        let (reached, limit) = (comparison.checked_up_to(), self.limits.grammar_work);
        let usual = match &self.key {
            Key::Open(target, _) => target.bound().min(target.short().len().saturating_sub(1)),
            Key::Sealed(_) => reached,
        };
        answer.language = Some(ShortId::of_language(&self.id, b""));
        credit::right(answer, &self.settings, violations, "language");
        answer.say(explain::how_far(comparison));
        if self.is_sealed() && !violations.is_empty() {
            answer.say("A sealed rubric cannot tell whether this is a copy of the question, which would earn nothing.");
        }
        if self.requirements.forbids_ambiguity() && violations.iter().all(|violation| violation.summary != "ambiguous")
        {
            answer.say(format!(
                "No word of up to {} was found to have two parse trees, but that does not prove that the grammar is unambiguous.",
                count(reached, "symbol")
            ));
        }
        if comparison.proof.is_some() {
            return Ok(());
        } else if 2 * reached < usual {
            return Err(Refusal::limit(
                None,
                &format!("its words could be compared only up to length {reached}"),
                "grammar_work",
                limit,
            ));
        } else if reached < usual || comparison.is_cut_short && reached == usual && comparison.long_words < 20 {
            let what = "The comparison stopped early, through no fault of the answer";
            answer.doubt(Message::new(limits::exceeded(what, "grammar_work", limit) + "."));
        }
        answer.checked_up_to = Some(reached);
        answer.reason = answer.reason.replacen(
            "Right language",
            &format!("Right language as far as checked (every word up to length {reached})"),
            1,
        );
        Ok(())
    }

    fn wrong(
        &self,
        (written, analysed): (&Written, &Analysed),
        comparison: &Comparison,
        violations: &[Violation],
        (answer, evidence): (&mut Answer, &mut Evidence),
        is_read: bool,
    ) {
        let (settings, level) = (&self.settings, self.settings.feedback);
        let words: String = evidence.words.iter().map(|word| format!("<{}>", word.spelled)).collect();
        answer.language = Some(ShortId::of_language(&self.id, &[fingerprint(&comparison.sets), words.into()].concat()));
        for found in comparison.counterexamples.iter().filter(|_| level >= Feedback::Counterexample) {
            answer.say(explain::counterexample(written, analysed, found));
        }
        let Key::Open(target, _) = &self.key else {
            if comparison.counterexamples.is_empty() && level >= Feedback::Counterexample {
                answer.say(format!(
                    "It is wrong on some word of up to {}, but this sealed rubric cannot say which.",
                    count(comparison.checked_up_to(), "symbol")
                ));
            }
            return credit::wrong_by_seal(answer, settings, violations, "language");
        };
        let is_needed = settings.partial_credit || level == Feedback::Repair || level == Feedback::Hint && is_read;
        let mended = is_needed.then(|| mend(written, comparison, target, self.reference(), &self.limits));
        let near = mended.as_ref().map(|mended| {
            nearness(written, analysed, comparison, &mended.found, (target, self.reference()), &self.limits)
        });
        // A mistake must not hide a requirement that the mended answer would break.
        let latent = mended.as_ref().and_then(|mended| mended.found.mended.as_ref()).and_then(|right| {
            let unseen = &mut Evidence::new(Exhibit::Text(String::new()));
            let comparison =
                Comparison { sets: target.short()[..target.short().len().min(9)].into(), ..Comparison::default() };
            Some(self.violations(right, &right.analysed(&self.limits).ok()?, &comparison, unseen))
        });
        // Another repair might break nothing, so only the marks of a copy count.
        let is_new = |hidden: &Violation| hidden.needs_review && !violations.iter().any(|own| own.needs_review);
        let latent: Vec<_> = latent.into_iter().flatten().filter(is_new).collect();
        credit::wrong(answer, settings, near, violations, &latent, "language");
        // A slip that leaves few words also leaves rules without a use.
        let is_all_in_use = analysed.shortest_uses(written.parts()).iter().all(Option::is_some);
        if is_all_in_use
            && is_finite(&comparison.sets)
            && !is_finite(target.short())
            && answer.score > settings.points.times(Share::percent(15))
        {
            answer.doubt(Message {
                is_about_score: true,
                ..Message::new("It produces only finitely many words, so this score may be too high.")
            });
        }
        if let Some(mended) = mended {
            credit::tell(answer, settings, mended.repair.as_ref(), mended.hint);
            (evidence.repair, evidence.place) = (mended.repair, mended.state.map(Place::State));
        }
    }
}
