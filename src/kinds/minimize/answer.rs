//! Makes one answer of a minimization's final answer and its working, which may be in different files.

use super::classes;
use super::follow::Claim;
use super::homework::Homework;
use super::parts::Parts;
use super::working::{self, GUESSED, Marked, Method};
use crate::automata::methods::{Blocks, Prepared, block_numbers};
use crate::judge::candidates::{self, Candidate};
use crate::judge::{Answer, Feedback, Message, Status};
use crate::points::{Points, Share};
use crate::read::Refusal;
use crate::read::working::{Step, Working};
use crate::submission::File;
use crate::wording::count;

impl Homework {
    pub fn answer(&self, mut candidates: Vec<Candidate<Parts>>) -> Answer {
        let settings = &self.problem.settings;
        let Some(given) = &self.given else { return candidates::pick(&mut candidates).0 };
        let any_method = [Method::Partition, Method::Table, Method::Pairs];
        let methods = if self.working.is_empty() { &any_method[..] } else { &self.working };
        let mark =
            |candidate: &Candidate<Parts>| working::mark(working_in(candidate)?, methods, given, settings.feedback);
        let mut marked: Vec<_> =
            candidates.iter().filter_map(|candidate| Some((candidate.file, mark(candidate)?))).collect();
        if !self.working.is_empty()
            && marked
                .iter()
                .any(|(_, other)| (other.earned, &other.conclusion) != (marked[0].1.earned, &marked[0].1.conclusion))
        {
            return candidates::ambiguous(marked.iter().map(|(file, _)| *file));
        }
        marked.truncate(1);
        let marked = marked.pop();
        let is_stated = candidates.iter().any(|candidate| candidate.answer.is_some());
        let (mut answer, claim) = if is_stated {
            let (answer, chosen) = candidates::pick(&mut candidates);
            (answer, chosen.and_then(|chosen| candidates[chosen].work.claim.take()))
        } else {
            self.unstated_answer(&candidates, marked.as_ref(), methods, given)
        };
        for candidate in &mut candidates {
            let notes = candidate.work.working.as_mut().map(|working| std::mem::take(&mut working.notes));
            answer.add_notes(&candidate.file.path, &notes.unwrap_or_default().into_vec());
        }
        if !self.working.is_empty() && matches!(answer.status, Status::Correct | Status::Incorrect) {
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
                doubt(line, "part of this line was guessed or skipped, which may affect the score");
            }
        }
        answer
    }

    /// With no DFA and no list of classes, the answer is the last step, or what the remarks say merges.
    fn unstated_answer(
        &self,
        candidates: &[Candidate<Parts>],
        marked: Option<&(&File, Marked)>,
        methods: &[Method],
        given: &Prepared,
    ) -> (Answer, Option<Claim>) {
        let graded = |file: &File, classes: &Step<Blocks>| {
            let (answer, claim) = classes::grade(classes, &[], true, &self.problem, given);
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
                if let Some((line, doubt)) = marked.doubt.filter(|_| !answer.flawless && self.working.is_empty()) {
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
                working::names(&self.working)
            ))),
            Some((file, marked)) => {
                earned = if settings.partial_credit || marked.slips.is_empty() { marked.earned } else { Share::NONE };
                summary = if marked.slips.is_empty() { "right".into() } else { count(marked.slips.len(), "mistake") };
                if let Some((line, doubt)) = marked.doubt {
                    answer.doubt(Message::about(&file.path, Some(line), doubt));
                }
                let excused = claim.as_ref().and_then(|claim| claim.excused_by(&marked, &self.problem, given));
                let follows = claim.is_some_and(|claim| claim.follows_from(&marked, given));
                if follows
                    && excused.is_none()
                    && marked.is_one_slip
                    && !answer.flawless
                    && settings.partial_credit
                    && marked.doubt.is_none()
                {
                    answer.doubt(Message::new(
                        "One mistake in the working would lead to this answer, but so would a guess, so it earns no follow-through credit.",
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
            (settings.points.times(self.working_share), final_score.times(self.working_share.rest()));
        answer.terms.lost = answer.terms.lost.times(self.working_share.rest()) + for_working.times(earned.rest());
        let for_working = for_working.times(earned);
        answer.flawless &= earned == Share::ALL;
        answer.score = match answer.status {
            _ if answer.flawless => return answer.reason = "The final answer and the working are right.".into(),
            Status::Incorrect => settings.capped(for_working + for_final, settings.points),
            _ => (for_working + for_final)
                .rounded(settings.rounding)
                .min(settings.points.floor_below(settings.points, settings.rounding)),
        };
        let hundredths = |points: Points| points.rounded(Points::HUNDREDTH);
        answer.reason = format!(
            "{} Working: {summary}. That makes {} of {} for the answer and {} of {} for the working.",
            answer.reason,
            hundredths(for_final),
            hundredths(settings.points.times(self.working_share.rest())),
            hundredths(for_final + for_working).less(hundredths(for_final)),
            hundredths(settings.points.times(self.working_share))
        );
    }
}

fn working_in<'c>(candidate: &'c Candidate<Parts>) -> Option<&'c Working> {
    candidate.work.working.as_ref()
}
