//! What one file holds of a minimization: a working, a final DFA, a list of classes, or several of these.

use super::classes::{self, wrongly_merged};
use super::follow::{self, Claim};
use super::homework::Homework;
use crate::automata::machine::Machine;
use crate::automata::methods::{Blocks, Prepared};
use crate::judge::candidates::Candidate;
use crate::judge::{Answer, Feedback, Message, Status};
use crate::points::{Points, Share};
use crate::read::working::Working;
use crate::read::{self, Refusal, Weight};
use crate::submission::File;

/// What a file adds to a minimization, besides a graded final answer.
#[derive(Default)]
pub struct Parts {
    pub working: Option<Working>,
    pub claim: Option<Claim>,
}

fn automaton_of(answer: &Answer) -> Option<&Machine> {
    answer.evidence.as_ref()?.exhibit.automaton()
}

impl Homework {
    pub fn read_working(&self, bytes: &[u8]) -> Option<Working> {
        let limits = &self.problem.limits;
        read::working::read(&read::text_of(bytes, limits).ok()?, self.given.as_ref()?, limits)
    }

    pub fn parts<'f>(&self, file: &'f File, bytes: &[u8], is_read: bool) -> Candidate<'f, Parts> {
        let Some(given) = &self.given else {
            return Candidate::new(file, self.sealed_final(file, bytes, is_read));
        };
        let claim_of = |answer: &Answer| Claim::of_dfa(automaton_of(answer)?.dfa()?, given);
        let Some(mut working) = self.read_working(bytes) else {
            let candidate = Candidate::new(file, self.final_dfa(bytes, file, given, is_read));
            let claim = candidate.answer.as_ref().and_then(claim_of);
            return Candidate { work: Parts { working: None, claim }, ..candidate };
        };
        if working.notes.has_fault() {
            return Candidate::new(file, Err(working.notes.into_refusal()));
        }
        self.check_other_dfas(&mut working, file, given);
        let mut dfa =
            working.final_dfa.as_ref().map(|text| self.final_dfa(text.as_bytes(), &file.for_part(), given, is_read));
        if let Some(Ok(answer)) = &mut dfa
            && answer.status == Status::Correct
            && !answer.flawless
            && !working.announces_dfa
        {
            answer.doubt(Message::new("The last DFA has no heading, so it may be a step and not the final answer."));
        }
        // Something under "Answer" that is no automaton is only a remark when the classes are listed.
        let dfa = dfa.filter(|dfa| {
            working.classes.is_none() || !dfa.as_ref().is_err_and(|refusal| refusal.why == read::Why::NotAnAnswer)
        });
        let classes = working.classes.as_ref().map(|classes| {
            (classes.line, classes::grade(classes, &working.said_unreachable, dfa.is_some(), &self.problem, given))
        });
        let (candidate, claim) = match (dfa, classes) {
            (Some(Ok(dfa)), Some((line, (mut classes, claim)))) if !classes.flawless && classes.score < dfa.score => {
                let places = |claim: &Claim| follow::on_live_states(&claim.classes, given);
                let is_one_answer = claim_of(&dfa).as_ref().map(places) == claim.as_ref().map(places);
                if !is_one_answer {
                    let text = "these classes are not those of the final DFA, and the lower score of the two counts";
                    classes.doubt(Message::about(&file.path, Some(line), text));
                }
                classes.messages.extend(dfa.messages.into_iter().filter(|message| message.is_doubt));
                classes.review |= dfa.review;
                (Candidate::new(file, Ok(classes)), claim.filter(|_| is_one_answer))
            }
            (Some(dfa), _) => {
                let claim = dfa.as_ref().ok().and_then(claim_of);
                (Candidate { is_no_answer: false, ..Candidate::new(file, dfa) }, claim)
            }
            (None, Some((_, (classes, claim)))) => (Candidate::new(file, Ok(classes)), claim),
            (None, None) => {
                (Candidate { answer: None, ..Candidate::new(file, Ok(Answer::new(Status::Missing))) }, None)
            }
        };
        Candidate { work: Parts { working: Some(working), claim }, ..candidate }
    }

    /// A table that was taken for the given DFA or a step must at least have the given language.
    fn check_other_dfas(&self, working: &mut Working, file: &File, given: &Prepared) {
        for (line, text) in std::mem::take(&mut working.other_dfas) {
            let Ok(other) = self.problem.grade_file(&file.for_part(), text.as_bytes(), false) else { continue };
            let states = automaton_of(&other).map_or(0, |machine| machine.names.len());
            if other.status == Status::Incorrect {
                let text = "this automaton was not graded, but it is not the given DFA, so it may be the final answer";
                working.notes.add(Weight::Unused, line, text);
            } else if states < given.needed_states().len() {
                working.unclear.push(line);
            }
        }
    }

    /// A seal holds no DFA, so classes and working cannot be checked against it.
    fn sealed_final(&self, file: &File, bytes: &[u8], is_read: bool) -> Result<Answer, Refusal> {
        let (problem, limits) = (&self.problem, &self.problem.limits);
        let whole = read::text_of(bytes, limits)?;
        let (last, part) = (read::working::final_dfa(&whole), file.for_part());
        let (text, file) = last.as_ref().map_or((bytes, file), |last| (last.as_bytes(), &part));
        let mut answer = problem.grade_file(file, text, is_read);
        // A working reads as a broken expression, and errors about that would mislead.
        let is_unclear = |answer: &Answer| answer.review && automaton_of(answer).is_none();
        if answer.as_ref().ok().is_none_or(is_unclear)
            && matches!(file.given(text).parse(limits), Ok(read::Content::Expression(_)))
        {
            answer = Err(Refusal::new(read::Why::NotAnAnswer, None, "no DFA was found"));
        }
        let caveat = "a sealed rubric checks only the final DFA, not a list of classes or the working";
        match &mut answer {
            Ok(answer) if !self.working.is_empty() => answer.messages.push(Message::about(&file.path, None, caveat)),
            Err(refusal) => {
                if refusal.why == read::Why::NotAnAnswer && whole.contains('{') {
                    *refusal = Refusal::new(refusal.why, None, "no final DFA was found, so nothing could be checked");
                }
                refusal.notes.push(read::Note { weight: read::Weight::Remark, line: None, text: caveat.into() })
            }
            Ok(_) => {}
        }
        answer
    }

    fn final_dfa(&self, bytes: &[u8], file: &File, given: &Prepared, is_read: bool) -> Result<Answer, Refusal> {
        let settings = &self.problem.settings;
        let mut answer = self.problem.grade_file(file, bytes, is_read)?;
        if answer.evidence.is_none() {
            return Ok(answer);
        }
        let Some((machine, dfa)) = automaton_of(&answer).and_then(|machine| Some((machine, machine.dfa()?))) else {
            // Only a DFA can be minimal, whatever the deduction for the wrong kind would leave.
            (answer.score, answer.terms.lost) = (Points::ZERO, settings.points);
            answer.reason = "The answer is not a DFA, so it is not a minimal DFA.".into();
            return Ok(answer);
        };
        if answer.status == Status::Incorrect {
            let all = self.problem.rules.to_remove.unwrap_or(0);
            let own_states = given.names.len() - usize::from(given.added_dead.is_some());
            let done = if all == 0 { Share::ALL } else { Share::ratio(own_states.saturating_sub(dfa.states()), all) };
            let merge = self.wrong_merge(machine, given).filter(|_| settings.feedback >= Feedback::Counterexample);
            if done < Share::ALL && settings.partial_credit {
                answer.score = settings.capped(answer.score.times(done), settings.points);
                answer.reason += &format!(
                    " It removes only {done} of the states that should be removed, and the score is scaled by that share."
                );
            }
            answer.messages.splice(0..0, merge.map(Message::new));
        }
        Ok(answer)
    }

    /// Two given states that the answer treats as one: by a state's name, or because it has too few.
    fn wrong_merge(&self, machine: &Machine, given: &Prepared) -> Option<String> {
        let named: Option<Blocks> =
            machine.names.iter().take(200).map(|name| read::working::class_in_name(name, given)).collect();
        let too_few = machine.names.len() < self.problem.reference()?.minimal.live_states();
        let by_name = named.and_then(|classes| wrongly_merged(&classes, given));
        by_name.or_else(|| wrongly_merged(&follow::grouping(machine.dfa().filter(|_| too_few)?, given), given))
    }
}
