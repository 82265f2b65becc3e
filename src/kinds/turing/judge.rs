//! Puts the verdict, the score and the feedback on one Turing machine together.

use super::cases::{Case, Expected};
use super::mend::mend;
use super::problem::Problem;
use super::trial::{Outcome, Trial};
use super::{explain, seal};
use crate::automata::machine::Point;
use crate::judge::evidence::{Evidence, Exhibit, Place};
use crate::judge::seal::Secret;
use crate::judge::{Answer, Feedback, Message, ShortId, Status};
use crate::kinds::credit::{self, Nearness};
use crate::kinds::regular::structure::Violation;
use crate::kinds::whole::Judge;
use crate::limits::{self, Limits};
use crate::read::{Model, Refusal, Understood, turing};
use crate::turing::{Machine, Simulator};
use crate::wording::{self, clipped, count};

impl Judge for Problem {
    type Read = Understood<Machine>;

    fn model(&self) -> Model {
        Model::Turing
    }

    fn limits(&self) -> &Limits {
        &self.limits
    }

    fn read(&self, bytes: &[u8], name: &str) -> Result<Self::Read, Refusal> {
        turing::Reading { alphabet: Some(&self.alphabet), settings: &self.conventions, limits: &self.limits }
            .read(bytes, name)
    }

    fn is_right(&self, read: Self::Read) -> bool {
        self.passes(&read.value)
    }

    fn grade(&self, read: Self::Read, path: &str, is_read: bool) -> Result<Answer, Refusal> {
        let Understood { value: machine, notes, others, .. } = read;
        let (trial, level) = (Trial::new(&machine, &self.cases, &self.limits, false), self.settings.feedback);
        let found = trial.counterexamples(&self.cases);
        let is_right = found.is_empty()
            && self.sealed.as_ref().map_or(Ok(true), |sealed| sealed.matches(&machine, &self.limits))?;
        let mut answer = Answer::new(if is_right { Status::Correct } else { Status::Incorrect });
        let (mut evidence, mut simulator) =
            (Evidence::new(Exhibit::Drawing(machine.drawing())), Simulator::new(&machine));
        let endless = trial.with(Outcome::Loops, &self.cases).next();
        for case in found.iter().copied().chain(endless.filter(|_| is_right && self.requirements.halting.is_some())) {
            let run = simulator.run(&case.word, self.limits.steps);
            (level >= Feedback::Counterexample)
                .then(|| answer.say(explain::counterexample(&machine, &run, case, &self.alphabet)));
            evidence.words.push(explain::wrong_word(&mut simulator, &run, case, &self.alphabet, is_read));
        }
        let violations = self.violations(&machine, endless);
        if is_right {
            self.right(&trial, &violations, &mut answer)?;
        } else {
            self.wrong(&machine, &trial, &violations, (&mut answer, &mut evidence), is_read);
            let meant = others.iter().find(|(_, other)| self.passes(other));
            meant
                .iter()
                .for_each(|(condition, _)| answer.doubt(Message::new(format!("It would be right {condition}."))));
        }
        answer.add_notes(path, &notes);
        Ok(Answer { evidence: Some(Box::new(evidence)), ..answer })
    }

    fn describe(&self) -> String {
        let sealed = if self.sealed.is_some() { "sealed, " } else { "" };
        format!(
            "alphabet {{{}}}, {sealed}tried on {}",
            clipped(&self.alphabet.symbols().join(", "), 60),
            self.extent(self.cases.bound)
        )
    }

    fn preview(&self) -> Vec<String> {
        let line = |(label, is_out): (&str, bool)| {
            let spelled = |case: &Case| {
                let word = if case.word.is_empty() { "ε".into() } else { self.alphabet.spell(&case.word) };
                let Expected::Output(output) = &case.expected else { return clipped(&word, 40).into_owned() };
                format!("{} → {}", clipped(&word, 40), clipped(if output.is_empty() { "ε" } else { output }, 40))
            };
            let cases: Vec<_> = self
                .cases
                .all
                .iter()
                .filter(|case| (case.expected == Expected::Reject) == is_out)
                .take(8)
                .map(spelled)
                .collect();
            (!cases.is_empty() && self.sealed.is_none()).then(|| format!("{label}{}, …", cases.join(", ")))
        };
        [(if self.cases.is_function() { "" } else { "in:  " }, false), ("out: ", true)]
            .into_iter()
            .filter_map(line)
            .collect()
    }

    fn is_sealed(&self) -> bool {
        self.sealed.is_some()
    }

    fn secret(&self, most_words: usize) -> Option<Secret> {
        self.sealed.is_none().then(|| seal::secret(&self.cases, &self.alphabet, most_words))
    }

    fn given_places(&self) -> &[Point] {
        &self.positions
    }
}

impl Problem {
    fn what(&self) -> &'static str {
        if self.cases.is_function() || self.sealed.as_ref().is_some_and(|sealed| sealed.is_function()) {
            "output"
        } else {
            "language"
        }
    }

    fn extent(&self, bound: Option<usize>) -> String {
        let longer = |bound| self.cases.all.iter().filter(|case| case.word.len() > bound).count();
        match (bound, &self.sealed) {
            (Some(bound), _) => {
                format!("every input of up to {} and {}", count(bound, "symbol"), count(longer(bound), "longer one"))
            }
            (None, Some(sealed)) => count(sealed.inputs(), "input"),
            (None, None) => format!("the {} of a table", count(self.cases.all.len(), "input")),
        }
    }

    /// It must also settle the short inputs that it has to accept.
    fn passes(&self, machine: &Machine) -> bool {
        let trial = Trial::new(machine, &self.cases, &self.limits, true);
        let is_open = |case: &Case| case.expected != Expected::Reject && self.cases.is_short(&case.word);
        trial.with(Outcome::Wrong, &self.cases).next().is_none()
            && !trial.with(Outcome::Unknown, &self.cases).any(is_open)
            && self.sealed.as_ref().is_none_or(|sealed| sealed.matches(machine, &self.limits).unwrap_or(false))
    }

    fn violations(&self, machine: &Machine, endless: Option<&Case>) -> Vec<Violation> {
        let rules = &self.requirements;
        let halting = rules.halting.zip(endless).map(|(cost, _)| {
            Violation::new("it does not always halt", "The machine must halt on every input.".into(), cost)
        });
        let choice = rules.deterministic.and_then(|cost| {
            let [one, other] = machine.choice()?.map(|step| machine.described(step));
            Some(Violation::new("not deterministic", format!("The moves {one} and {other} can both apply."), cost))
        });
        let tapes = rules.tapes.filter(|(most, _)| machine.tapes > *most).map(|(most, cost)| {
            Violation::new(
                "too many tapes",
                format!("It has {} tapes, and may have at most {most}.", machine.tapes),
                cost,
            )
        });
        [halting, choice, tapes].into_iter().flatten().collect()
    }

    /// A run that only hit the limit refutes nothing. If short inputs that matter are among them, nothing is known.
    fn right(&self, trial: &Trial, violations: &[Violation], answer: &mut Answer) -> Result<(), Refusal> {
        let (unknown, steps) = (trial.with(Outcome::Unknown, &self.cases), self.limits.steps);
        let spell = |case: &Case| wording::word(&self.alphabet.spell(&case.word));
        let is_early = |case: &&Case| self.cases.bound.is_none_or(|bound| 2 * case.word.len() <= bound);
        if let Some(case) = unknown
            .clone()
            .filter(is_early)
            .find(|case| case.expected != Expected::Reject || self.requirements.halting.is_some())
        {
            let what = format!(
                "the machine was not seen to halt on {}, and not proven to loop, so a person must decide",
                spell(case)
            );
            return Err(Refusal::limit(None, &what, "steps", steps));
        }
        answer.language = Some(ShortId::of_language(&self.id, b""));
        credit::right(answer, &self.settings, violations, self.what());
        let first = unknown.clone().next();
        let bound =
            self.cases.bound.map(|bound| first.map_or(bound, |case| bound.min(case.word.len().saturating_sub(1))));
        answer.checked_up_to = bound.or(Some(0));
        answer.reason = answer.reason.replacen(self.what(), &format!("{} as far as checked", self.what()), 1);
        match first {
            None => answer.say(format!("Not proven: it was run on {}.", self.extent(bound))),
            Some(case) => {
                let what = format!(
                    "It is wrong on no input that was decided, but {} could not be decided, of which the first is {}",
                    count(unknown.count(), "run"),
                    spell(case)
                );
                answer.doubt(Message::new(limits::exceeded(&what, "steps", steps) + "."));
            }
        }
        Ok(())
    }

    fn wrong(
        &self,
        machine: &Machine,
        trial: &Trial,
        violations: &[Violation],
        (answer, evidence): (&mut Answer, &mut Evidence),
        is_read: bool,
    ) {
        let (settings, level) = (&self.settings, self.settings.feedback);
        let words: String = evidence.words.iter().map(|word| format!("<{}>", word.spelled)).collect();
        answer.language = Some(ShortId::of_language(&self.id, format!("{:x}{words}", trial.hash).as_bytes()));
        if self.sealed.is_some() {
            (evidence.words.is_empty() && level >= Feedback::Counterexample)
                .then(|| answer.say("A sealed rubric cannot say on which input it goes wrong."));
            return credit::wrong_by_seal(answer, settings, violations, self.what());
        }
        let is_needed = settings.partial_credit || level == Feedback::Repair || level == Feedback::Hint && is_read;
        let mended = if is_needed { mend(machine, &self.cases, trial, &self.limits) } else { Default::default() };
        let (edits, size) = (
            mended.repair.as_ref().map(|repair| repair.edits.len()),
            mended.moves_in_use.unwrap_or(machine.moves.len()),
        );
        let near = Nearness {
            edits,
            at_least: if mended.is_cut_short { 1 } else { edits.unwrap_or(2) },
            is_cut_short: mended.is_cut_short,
            size,
            is_bare: trial.is_bare(&self.cases),
            is_padded: edits.is_some() && machine.moves.len() > 3 * size.max(3) + 3 * machine.symbols.len(),
            overlap: trial.overlap(&self.cases),
            cut_at: None,
        };
        credit::wrong(answer, settings, Some(near), violations, &[], self.what());
        if let Some(case) = trial
            .with(Outcome::Unknown, &self.cases)
            .find(|case| self.cases.is_short(&case.word))
            .filter(|_| settings.partial_credit)
        {
            let word = wording::word(&self.alphabet.spell(&case.word));
            answer.doubt(Message {
                is_about_score: true,
                ..Message::new(format!("The run on {word} hit the limit on steps, and such runs earn no credit."))
            });
        }
        let hint = mended.state.map(|state| format!("Hint: look at {} and its moves.", machine.name(state)));
        credit::tell(answer, settings, mended.repair.as_ref(), hint);
        (evidence.repair, evidence.place) = (mended.repair, mended.state.map(Place::State));
    }
}
