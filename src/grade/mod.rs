//! From a student's files to a verdict, a score and feedback for each problem.

pub mod answer;
mod choose;
mod classes;
pub mod explain;
mod file;
mod follow;
mod hint;
mod language;
mod late;
mod minimize;
pub mod origin;
pub mod overrides;
mod score;
mod structure;
pub mod tally;
mod unmatched;
mod working;

pub use answer::{Answer, Status};
pub use late::Lateness;

use self::answer::Message;
use crate::find::Student;
use crate::find::matching::{Match, Matcher};
use crate::limits::Limits;
use crate::points::Points;
use crate::rubric::{Problem, Rubric};
use crate::stamp::Stamp;
use crate::submission::{File, Submission};

/// Everything about one student.
pub struct Graded {
    /// In the rubric's order.
    pub answers: Vec<Answer>,
    pub unmatched: Vec<Unmatched>,
    pub lateness: Option<Lateness>,
    /// The TA's words on the submission as a whole.
    pub comments: Vec<String>,
}

/// A file that was not graded.
pub struct Unmatched {
    pub path: String,
    pub suggestion: String,
    /// Nobody needs a warning about it: it is a plain README, or its problem's result already speaks of it.
    pub is_routine: bool,
}

impl Graded {
    pub fn late_penalty(&self) -> Points {
        let earned: Points = self.answers.iter().map(|answer| answer.score).sum();
        self.lateness
            .as_ref()
            .map_or(Points::ZERO, |late| earned.times(late.cost).rounded(Points::HUNDREDTH).min(earned))
    }

    pub fn total(&self) -> Points {
        self.answers.iter().map(|answer| answer.score).sum::<Points>().less(self.late_penalty())
    }

    pub fn needs_review(&self, student: &Student) -> bool {
        !student.concerns.is_empty()
            || self.answers.iter().any(|answer| answer.review)
            || self.lateness.as_ref().is_some_and(|late| late.review)
    }
}

pub struct Grader<'a> {
    pub rubric: &'a Rubric,
    pub matcher: Matcher<'a>,
    /// Whether anyone will read hints. If not, and no score needs it, no repair is searched for.
    pub shows_hints: bool,
}

/// One problem's share of a `Grader`.
#[derive(Clone, Copy)]
struct Judge<'a> {
    problem: &'a Problem,
    limits: &'a Limits,
    shows_hints: bool,
}

/// A problem's answer, and the files named for it that were not graded.
type Chosen = (Answer, Vec<choose::SetAside>);

impl<'a> Grader<'a> {
    pub fn new(rubric: &'a Rubric, shows_hints: bool) -> Self {
        let matcher = Matcher::new(rubric.problems.iter().map(|problem| (problem.id.as_str(), &problem.files[..])));
        Self { rubric, matcher, shows_hints }
    }

    fn judge(&self, problem: usize) -> Judge<'a> {
        Judge { problem: &self.rubric.problems[problem], limits: &self.rubric.limits, shows_hints: self.shows_hints }
    }

    pub fn grade(&self, submission: &Submission) -> Graded {
        self.grade_with(submission, |grade_one| (0..self.rubric.problems.len()).map(grade_one).collect())
    }

    /// For one student alone, whose problems can then be graded in parallel, and who is warned of each file listed.
    pub fn grade_alone(&self, submission: &Submission) -> Graded {
        use rayon::prelude::*;
        let problems = 0..self.rubric.problems.len();
        let mut graded = self.grade_with(submission, |grade_one| problems.into_par_iter().map(grade_one).collect());
        graded.unmatched.retain(|file| !file.is_routine);
        graded
    }

    fn grade_with(
        &self,
        submission: &Submission,
        each: impl FnOnce(&(dyn Fn(usize) -> Chosen + Sync)) -> Vec<Chosen>,
    ) -> Graded {
        let Submission { files, troubles, .. } = submission;
        let mut matches = self.matcher.assign(&files.iter().map(|file| file.own_path.as_str()).collect::<Vec<_>>());
        if self.matcher.has_one_problem()
            && matches.candidates[0].iter().all(|found| !self.judge(0).may_be_answer(&files[found.file]))
        {
            let others = self.only_answers(files, &mut matches.unmatched, matches.candidates[0].is_empty());
            matches.candidates[0].extend(others);
        }
        let attempts = attempts(submission);
        let chosen = each(&|problem| self.judge(problem).choose(files, &matches.candidates[problem], &attempts));
        let (mut answers, set_aside): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        for answer in &mut answers {
            // What could not be opened may hold a missing answer, or a later one.
            let hiding = troubles.iter().filter(|trouble| {
                answer.status == Status::Missing
                    || trouble.handed_in.map(|time| time.clock) >= answer.handed_in.map(|time| time.clock)
            });
            for trouble in hiding.take(5).collect::<Vec<_>>() {
                if answer.status == Status::Missing {
                    *answer = Answer { file: Some(trouble.path.clone()), ..Answer::new(Status::Invalid) };
                }
                answer.doubt(Message::about(&trouble.path, None, &trouble.cause));
            }
        }
        if submission.may_be_elsewhere {
            let text = "There may be a submission that is not in the download, or not under this name.";
            answers.iter_mut().for_each(|answer| answer.doubt(Message::new(text)));
        }
        let mut unmatched = self.account_for(files, &matches, &set_aside, &mut answers);
        let unopened = troubles.iter().map(|trouble| Unmatched {
            path: trouble.path.clone(),
            suggestion: trouble.cause.clone(),
            is_routine: true,
        });
        unmatched.extend(unopened);
        unmatched.sort_by(|a, b| a.path.cmp(&b.path));
        self.doubt_several_authors(files, &mut answers);
        let lateness = self.rubric.late.as_ref().and_then(|policy| Lateness::of(policy, submission, &answers));
        Graded { answers, unmatched, lateness, comments: Vec::new() }
    }

    /// Takes every file as an answer to one problem, whatever its name.
    pub fn grade_as(&self, submission: &Submission, problem: usize) -> Answer {
        let files = &submission.files;
        let all: Vec<_> = (0..files.len()).map(|file| Match { file, doubt: None }).collect();
        self.judge(problem).choose(files, &all, &[]).0
    }

    /// With one problem in the rubric, a student's answer is it under any name.
    fn only_answers(&self, files: &[File], unmatched: &mut Vec<usize>, takes_anything: bool) -> Vec<Match> {
        let is_other = |file: usize| self.matcher.is_named_like_a_problem(&files[file].own_path);
        let mut answers: Vec<_> =
            unmatched.iter().copied().filter(|&file| self.judge(0).may_be_answer(&files[file])).collect();
        if answers.len() > 1 {
            answers.retain(|&file| !is_other(file));
        } else if answers.is_empty() && unmatched.len() == 1 && takes_anything {
            answers.clone_from(unmatched);
        }
        unmatched.retain(|file| !answers.contains(file));
        let doubt = |file| {
            is_other(file)
                .then(|| "it is the only answer handed in, though it is named like another problem".to_owned())
        };
        answers.into_iter().map(|file| Match { file, doubt: doubt(file) }).collect()
    }
}

/// When each of the student's attempts ended, oldest first. Files sent within minutes are one attempt.
fn attempts(submission: &Submission) -> Vec<Stamp> {
    const TOGETHER_SECONDS: i64 = 120;
    let mut times = submission.times.clone();
    times.sort_by_key(|time| time.clock);
    times.chunk_by(|a, b| b.seconds_after(*a) <= TOGETHER_SECONDS).map(|attempt| attempt[attempt.len() - 1]).collect()
}

#[cfg(test)]
mod tests;
