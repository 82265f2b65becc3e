//! `kind: minimize`: the final answer, as a DFA or a list of classes, and the working if it is asked for.

use super::answer::{Answer, Message, Status};
use super::choose::{self, Candidate};
use super::classes::{self, wrongly_merged};
use super::structure::Surplus;
use super::working::{self, Marked};
use super::{Judge, score};
use crate::automata::machine::Machine;
use crate::automata::methods::{Blocks, Prepared, block_numbers, blocks_by};
use crate::automata::{SymbolId, hopcroft};
use crate::find::File;
use crate::points::{Points, Share};
use crate::read::working::{Step, Working};
use crate::read::{self, Refusal};
use crate::rubric::{Feedback, Method};
use crate::wording::count;

/// What a file adds to a minimization, besides a graded final answer.
pub struct Parts {
    working: Option<Working>,
    /// How the final answer groups the given DFA's states.
    grouping: Option<Blocks>,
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
        let Some(mut working) = self.read_working(bytes) else {
            return self.with_grouping(Candidate::new(file, self.final_dfa(bytes, file, given)), None, given);
        };
        let notes = std::mem::take(&mut working.notes);
        if notes.has_fault() {
            return Candidate::new(file, Err(notes.into_refusal()));
        }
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
        let classes = working
            .classes
            .as_ref()
            .map(|classes| classes::grade(classes, &working.said_unreachable, dfa.is_some(), self.problem, given));
        let candidate = match (dfa, classes) {
            (Some(Ok(dfa)), Some(classes)) if dfa.flawless && !classes.flawless => Candidate::new(file, Ok(classes)),
            (Some(dfa), _) => Candidate { is_no_answer: false, ..Candidate::new(file, dfa) },
            (None, Some(classes)) => Candidate::new(file, Ok(classes)),
            (None, None) => Candidate { file, answer: None, is_no_answer: false, minimization: None, content: None },
        };
        working.notes = notes;
        self.with_grouping(candidate, Some(working), given)
    }

    fn with_grouping<'f>(&self, candidate: Candidate<'f>, working: Option<Working>, given: &Prepared) -> Candidate<'f> {
        let grouping = match candidate.answer.as_ref().and_then(|answer| answer.evidence.as_ref()) {
            Some(evidence) => grouping(&evidence.machine, given),
            None => working.as_ref().and_then(|working| Some(working.classes.as_ref()?.value.clone())),
        };
        Candidate { minimization: Some(Parts { working, grouping }), ..candidate }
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
            answer.score = Points::ZERO;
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
        by_name.or_else(|| wrongly_merged(&grouping(machine, given).filter(|_| too_few)?, given))
    }

    /// Puts together the final answer and the working, which may be in different files.
    pub fn minimization(&self, mut candidates: Vec<Candidate>) -> Answer {
        let settings = &self.problem.settings;
        let Some(given) = self.given() else { return choose::pick(&mut candidates).0 };
        let any_method = [Method::Partition, Method::Table, Method::Pairs];
        let methods = if settings.working.is_empty() { &any_method[..] } else { &settings.working };
        let mark =
            |candidate: &Candidate| working::mark(candidate.minimization.as_ref()?.working.as_ref()?, methods, given);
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
        let (mut answer, grouping) = if candidates.iter().any(|candidate| candidate.answer.is_some()) {
            let (answer, chosen) = choose::pick(&mut candidates);
            (answer, chosen.and_then(|chosen| candidates[chosen].minimization.as_mut()?.grouping.take()))
        } else if let Some((file, marked)) = &marked {
            let last = Step { label: "The last step".into(), line: 0, value: marked.conclusion.clone() };
            let mut answer =
                Answer { file: Some(file.path.clone()), ..classes::grade(&last, &[], true, self.problem, given) };
            answer.say(
                "No final DFA or list of classes was found, so the last step of the working was taken as the answer.",
            );
            (answer, Some(last.value))
        } else {
            let refusal = Refusal::fault(
                None,
                format!(
                    "no final answer and no working by {} was found; end with a line \"Classes: {{A,B}} {{C}}\"",
                    working::names(methods)
                ),
            );
            (
                Answer {
                    file: Some(candidates[0].file.path.clone()),
                    ..Answer::refused(&candidates[0].file.path, &refusal)
                },
                None,
            )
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
            self.add_working(&mut answer, marked, grouping, given);
        }
        if answer.flawless {
            return answer;
        }
        for candidate in &candidates {
            let working = candidate.minimization.as_ref().and_then(|parts| parts.working.as_ref());
            if let Some(&line) = working.and_then(|working| working.unread.iter().min()) {
                let text = "this line groups states in a way that was not read in full, which may affect the score";
                answer.doubt(Message::about(&candidate.file.path, Some(line), text));
            }
        }
        answer
    }

    fn add_working(
        &self,
        answer: &mut Answer,
        marked: Option<(&File, Marked)>,
        grouping: Option<Blocks>,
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
                let follows = grouping
                    .is_some_and(|grouping| on_reachable(&grouping, given) == on_reachable(&marked.conclusion, given));
                if follows && !answer.flawless && !marked.slips.is_empty() && earned >= Share::percent(50) {
                    final_score = settings.points;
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

/// Groups the given DFA's states by where the answer is after the first word that reaches each.
fn grouping(machine: &Machine, given: &Prepared) -> Option<Blocks> {
    let dfa = machine.dfa()?;
    let mut places = vec![None; given.dfa.states()];
    places[given.dfa.start().index()] = Some(Some(dfa.start()));
    for state in given.dfa.as_partial().reachable() {
        let here = places[state.index()]?;
        for symbol in SymbolId::all(given.dfa.symbols()) {
            places[given.dfa.next(state, symbol).index()].get_or_insert(here.and_then(|here| dfa.next(here, symbol)));
        }
    }
    Some(blocks_by(given.states().filter(|state| places[state.index()].is_some()), |state| places[state.index()]))
}

/// The blocks without unreachable and dead states, on which courses differ.
fn on_reachable(blocks: &Blocks, given: &Prepared) -> Blocks {
    let (numbers, class_of) =
        (block_numbers(blocks, given.dfa.states()), hopcroft::equivalent_states(&given.dfa).class_of);
    let live = given
        .dfa
        .as_partial()
        .reachable()
        .into_iter()
        .filter(|&state| !hopcroft::is_dead(&given.dfa, &class_of, state));
    blocks_by(live, |state| numbers[state.index()])
}
