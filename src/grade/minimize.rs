//! `kind: minimize`: the final answer, as a DFA or a list of classes, and the working if it is asked for.

use super::answer::{Answer, Message, Status};
use super::choose::{self, Candidate};
use super::classes::{self, wrongly_merged};
use super::follow::{self, Claim};
use super::structure::Surplus;
use super::working::{self, GUESSED, Marked};
use super::{Judge, score};
use crate::automata::machine::Machine;
use crate::automata::methods::{Blocks, Prepared, block_numbers};
use crate::points::{Points, Share};
use crate::read::working::{Step, Working};
use crate::read::{self, Refusal, Weight};
use crate::rubric::{Feedback, Method};
use crate::submission::File;
use crate::wording::count;

/// What a file adds to a minimization, besides a graded final answer.
pub struct Parts {
    working: Option<Working>,
    claim: Option<Claim>,
}

impl Judge<'_> {
    fn given(&self) -> Option<&Prepared> {
        self.problem.reference()?.given.as_ref()
    }

    fn read_working(&self, bytes: &[u8]) -> Option<Working> {
        read::working::read(&read::text_of(bytes, self.limits).ok()?, self.given()?, self.limits)
    }

    pub fn has_working(&self, bytes: &[u8]) -> bool {
        self.read_working(bytes).is_some()
    }

    pub fn minimization_parts<'f>(&self, file: &'f File, bytes: &[u8]) -> Candidate<'f> {
        let Some(given) = self.given() else {
            return Candidate::new(file, self.sealed_final(file, bytes));
        };
        let claim_of = |answer: &Answer| Claim::of_dfa(answer.evidence.as_ref()?.machine.dfa()?, given);
        let Some(mut working) = self.read_working(bytes) else {
            let candidate = Candidate::new(file, self.final_dfa(bytes, file, given));
            let claim = candidate.answer.as_ref().and_then(claim_of);
            return Candidate { minimization: Some(Parts { working: None, claim }), ..candidate };
        };
        if working.notes.has_fault() {
            return Candidate::new(file, Err(working.notes.into_refusal()));
        }
        self.check_other_dfas(&mut working, file, given);
        let mut dfa = working.final_dfa.as_ref().map(|text| self.final_dfa(text.as_bytes(), file, given));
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
            (classes.line, classes::grade(classes, &working.said_unreachable, dfa.is_some(), self.problem, given))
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
        Candidate { minimization: Some(Parts { working: Some(working), claim }), ..candidate }
    }

    /// A table that was taken for the given DFA or a step must at least have the given language.
    fn check_other_dfas(&self, working: &mut Working, file: &File, given: &Prepared) {
        for (line, text) in std::mem::take(&mut working.other_dfas) {
            let Ok(other) = self.grade_bytes(text.as_bytes(), file) else { continue };
            let states = other.evidence.as_ref().map_or(0, |evidence| evidence.machine.names.len());
            if other.status == Status::Incorrect {
                let text = "this automaton was not graded, but it is not the given DFA, so it may be the final answer";
                working.notes.add(Weight::Unused, line, text);
            } else if states < given.needed_states().len() {
                working.unclear.push(line);
            }
        }
    }

    /// A seal holds no DFA, so classes and working cannot be checked against it.
    fn sealed_final(&self, file: &File, bytes: &[u8]) -> Result<Answer, Refusal> {
        let text = read::text_of(bytes, self.limits)?;
        let text = read::working::final_dfa(&text).unwrap_or_else(|| text.into_owned());
        let mut answer = self.grade_bytes(text.as_bytes(), file).and_then(|answer| match &answer.evidence {
            Some(evidence) if evidence.machine.expression.is_some() && answer.review => {
                Err(Refusal::new(read::Why::NotAnAnswer, None, "no DFA was found"))
            }
            _ => Ok(answer),
        });
        let caveat = "a sealed rubric checks only the final DFA, not a list of classes or the working";
        match &mut answer {
            Ok(answer) if !self.problem.settings.working.is_empty() => {
                answer.messages.push(Message::about(&file.path, None, caveat))
            }
            Err(refusal) => {
                refusal.notes.push(read::Note { weight: read::Weight::Remark, line: None, text: caveat.into() })
            }
            Ok(_) => {}
        }
        answer
    }

    fn final_dfa(&self, bytes: &[u8], file: &File, given: &Prepared) -> Result<Answer, Refusal> {
        let settings = &self.problem.settings;
        let mut answer = self.grade_bytes(bytes, file)?;
        let Some(machine) = answer.evidence.as_ref().map(|evidence| &evidence.machine) else { return Ok(answer) };
        let Some(dfa) = machine.dfa() else {
            // Only a DFA can be minimal, whatever the deduction for the wrong kind would leave.
            (answer.score, answer.terms.lost) = (Points::ZERO, settings.points);
            answer.reason = "The answer is not a DFA, so it is not a minimal DFA.".into();
            return Ok(answer);
        };
        if answer.status == Status::Incorrect {
            let all = Surplus::of_given(self.problem).unwrap_or(0);
            let own_states = given.names.len() - usize::from(given.added_dead.is_some());
            let done = if all == 0 { Share::ALL } else { Share::ratio(own_states.saturating_sub(dfa.states()), all) };
            let merge = self.wrong_merge(machine, given).filter(|_| settings.feedback >= Feedback::Counterexample);
            if done < Share::ALL && settings.partial_credit {
                answer.score = score::capped(settings, answer.score.times(done), settings.points);
                answer.reason +=
                    &format!(" It has lost only {done} of the states that should go, which scales the score.");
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

    /// Puts together the final answer and the working, which may be in different files.
    pub fn minimization(&self, mut candidates: Vec<Candidate>) -> Answer {
        let settings = &self.problem.settings;
        let Some(given) = self.given() else { return choose::pick(&mut candidates).0 };
        let any_method = [Method::Partition, Method::Table, Method::Pairs];
        let methods = if settings.working.is_empty() { &any_method[..] } else { &settings.working };
        let mark = |candidate: &Candidate| working::mark(working_in(candidate)?, methods, given, settings.feedback);
        let mut marked: Vec<_> =
            candidates.iter().filter_map(|candidate| Some((candidate.file, mark(candidate)?))).collect();
        if !settings.working.is_empty()
            && marked
                .iter()
                .any(|(_, other)| (other.earned, &other.conclusion) != (marked[0].1.earned, &marked[0].1.conclusion))
        {
            return choose::ambiguous(marked.iter().map(|(file, _)| *file));
        }
        marked.truncate(1);
        let marked = marked.pop();
        let is_stated = candidates.iter().any(|candidate| candidate.answer.is_some());
        let (mut answer, claim) = if is_stated {
            let (answer, chosen) = choose::pick(&mut candidates);
            (answer, chosen.and_then(|chosen| candidates[chosen].minimization.as_mut()?.claim.take()))
        } else {
            self.unstated_answer(&candidates, marked.as_ref(), methods, given)
        };
        for candidate in &mut candidates {
            let notes = candidate
                .minimization
                .as_mut()
                .and_then(|parts| parts.working.as_mut())
                .map(|working| std::mem::take(&mut working.notes));
            answer.add_notes(&candidate.file.path, &notes.unwrap_or_default().into_vec());
        }
        if !settings.working.is_empty() && matches!(answer.status, Status::Correct | Status::Incorrect) {
            self.add_working(&mut answer, marked, claim, given);
        }
        for (file, working) in candidates.iter().filter_map(|candidate| Some((candidate.file, working_in(candidate)?)))
        {
            let is_flawless = answer.flawless;
            let mut doubt = |line: Option<u32>, text| {
                line.into_iter().for_each(|line| answer.doubt(Message::about(&file.path, Some(line), text)))
            };
            if !is_stated {
                let text = "this may be the final answer, but was not understood; write \"Classes: {A,B} {C}\"";
                doubt(working.unclear_answer, text);
                doubt(working.picture, "this picture may be the final answer, and cannot be graded automatically");
            }
            if !is_flawless {
                let line = working.unclear.iter().copied().chain(working.picture.filter(|_| is_stated)).min();
                doubt(line, "this line was read by a guess or not in full, which may affect the score");
            }
        }
        answer
    }

    /// With no DFA and no list of classes, the answer is the last step, or what the remarks say merges.
    fn unstated_answer(
        &self,
        candidates: &[Candidate],
        marked: Option<&(&File, Marked)>,
        methods: &[Method],
        given: &Prepared,
    ) -> (Answer, Option<Claim>) {
        let graded = |file: &File, classes: &Step<Blocks>| {
            let (answer, claim) = classes::grade(classes, &[], true, self.problem, given);
            (Answer { file: Some(file.path.clone()), ..answer }, claim)
        };
        let merges =
            candidates.iter().find_map(|candidate| Some((candidate.file, working_in(candidate)?.merges.as_ref()?)));
        let go_beyond = |marked: &Marked, merges: &Blocks| {
            let numbers = block_numbers(&marked.conclusion, given.dfa.states());
            merges.iter().any(|class| {
                class.iter().any(|state| {
                    numbers[state.index()] != numbers[class[0].index()] && numbers[state.index()] != usize::MAX
                })
            })
        };
        match (marked, merges) {
            (_, Some((file, merges))) if marked.is_none_or(|(_, marked)| go_beyond(marked, &merges.value)) => {
                let (mut answer, claim) = graded(file, merges);
                if !answer.flawless {
                    answer.doubt(Message::about(&file.path, Some(merges.line), GUESSED));
                }
                (answer, claim)
            }
            (Some((file, marked)), _) => {
                let (mut answer, claim) = graded(file, &Step::new("The last step", 0, marked.conclusion.clone()));
                answer.say("No final DFA or list of classes was found, so the last step of the working was taken as the answer.");
                if let Some((line, doubt)) =
                    marked.doubt.filter(|_| !answer.flawless && self.problem.settings.working.is_empty())
                {
                    answer.doubt(Message::about(&file.path, Some(line), doubt));
                }
                (answer, claim)
            }
            _ => {
                let (path, methods) = (&candidates[0].file.path, working::names(methods));
                let text = format!(
                    "no final answer and no working by {methods} was found; end with a line \"Classes: {{A,B}} {{C}}\""
                );
                (Answer { file: Some(path.clone()), ..Answer::refused(path, &Refusal::fault(None, text)) }, None)
            }
        }
    }

    fn add_working(
        &self,
        answer: &mut Answer,
        marked: Option<(&File, Marked)>,
        claim: Option<Claim>,
        given: &Prepared,
    ) {
        let settings = &self.problem.settings;
        let (mut earned, mut summary) = (Share::NONE, "none was found".to_owned());
        let mut final_score = answer.score;
        match marked {
            // It may be there in a notation that was not recognised, or on paper.
            None => answer.doubt(Message::new(format!(
                "The problem asks for the working by {}, and none was found.",
                working::names(&settings.working)
            ))),
            Some((file, marked)) => {
                earned = if settings.partial_credit || marked.slips.is_empty() { marked.earned } else { Share::NONE };
                summary = if marked.slips.is_empty() { "right".into() } else { count(marked.slips.len(), "mistake") };
                if let Some((line, doubt)) = marked.doubt {
                    answer.doubt(Message::about(&file.path, Some(line), doubt));
                }
                let excused = claim.as_ref().and_then(|claim| claim.excused_by(&marked, self.problem, given));
                let follows = claim.is_some_and(|claim| claim.follows_from(&marked, given));
                if follows
                    && excused.is_none()
                    && marked.is_one_slip
                    && !answer.flawless
                    && settings.partial_credit
                    && marked.doubt.is_none()
                {
                    answer.doubt(Message::new(
                        "One slip would lead to this answer, but so would a guess, so it was not excused.",
                    ));
                }
                if let Some(excused) = excused.filter(|&excused| excused > final_score) {
                    (final_score, answer.terms.lost) = (excused, settings.points.less(excused));
                    answer.reason = "The final answer is not the minimal DFA, but it follows from the working, \
                     so it costs nothing more."
                        .into();
                }
                let slips = marked
                    .slips
                    .iter()
                    .take(if settings.feedback == Feedback::Verdict { 0 } else { 3 })
                    .enumerate()
                    .map(|(number, (line, text))| {
                        Message::about(
                            &file.path,
                            Some(*line),
                            &format!("{}: {text}", if number == 0 { "first wrong step" } else { "a separate mistake" }),
                        )
                    });
                answer.messages.splice(0..0, slips);
            }
        }
        let (for_working, for_final) =
            (settings.points.times(settings.working_share), final_score.times(settings.working_share.rest()));
        answer.terms.lost = answer.terms.lost.times(settings.working_share.rest()) + for_working.times(earned.rest());
        let for_working = for_working.times(earned);
        answer.flawless &= earned == Share::ALL;
        answer.score = match answer.status {
            _ if answer.flawless => return answer.reason = "The final answer and the working are right.".into(),
            Status::Incorrect => score::capped(settings, for_working + for_final, settings.points),
            _ => (for_working + for_final)
                .rounded(settings.rounding)
                .min(settings.points.floor_below(settings.points, settings.rounding)),
        };
        let hundredths = |points: Points| points.rounded(Points::HUNDREDTH);
        answer.reason = format!(
            "{} Working: {summary}. That makes {} for the answer and {} for the working.",
            answer.reason,
            hundredths(for_final),
            hundredths(for_working)
        );
    }
}

fn working_in<'c>(candidate: &'c Candidate) -> Option<&'c Working> {
    candidate.minimization.as_ref()?.working.as_ref()
}
