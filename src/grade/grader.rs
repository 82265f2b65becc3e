//! From a student's files to a verdict, a score and feedback for each problem.

use super::choose::{Chooser, SetAside};
use super::documents::Documents;
use super::graded::{Graded, Unmatched};
use super::late::Lateness;
use super::unmatched::Leftovers;
use crate::judge::{Answer, Message, Status};
use crate::matching::{Match, Matcher, Matches};
use crate::read::document::Address;
use crate::rubric::Rubric;
use crate::stamp::Stamp;
use crate::submission::{File, Submission};

pub struct Grader<'a> {
    pub rubric: &'a Rubric,
    pub matcher: Matcher<'a>,
    /// Whether anyone will read hints or pages. If not, and no score needs it, no repair is searched for.
    pub is_read: bool,
    left_out: Matcher<'a>,
    addresses: Vec<Address>,
}

/// A problem's answer, and the files named for it that were not graded.
pub type Chosen = (Answer, Vec<SetAside>);

impl<'a> Grader<'a> {
    pub fn new(rubric: &'a Rubric, is_read: bool) -> Self {
        let matcher = Matcher::new(rubric.problems.iter().map(|problem| (problem.id.as_str(), &problem.files[..])));
        let addresses = rubric.problems.iter().map(|problem| Address::new(&problem.id, &problem.headings)).collect();
        let left_out = Matcher::new(rubric.left_out.iter().map(|id| (id.as_str(), &[][..])));
        Self { rubric, matcher, is_read, left_out, addresses }
    }

    fn chooser(&self, problem: usize) -> Chooser<'a> {
        Chooser::new(self.rubric, problem)
    }

    pub fn grade(&self, submission: &Submission) -> Graded {
        self.grade_with(submission, |grade_one| (0..self.rubric.problems.len()).map(grade_one).collect())
    }

    /// `each` calls its argument for every problem and keeps the order. It may do so in parallel.
    pub fn grade_with(
        &self,
        submission: &Submission,
        each: impl FnOnce(&(dyn Fn(usize) -> Chosen + Sync)) -> Vec<Chosen>,
    ) -> Graded {
        let Submission { files, troubles, .. } = submission;
        let mut matches = self.matcher.assign(&files.iter().map(|file| file.own_path.as_str()).collect::<Vec<_>>());
        let mut documents = Documents::cut(self.rubric, &self.addresses, files, &mut matches);
        let with_pieces =
            (!documents.pieces.is_empty()).then(|| [&files[..], &std::mem::take(&mut documents.pieces)].concat());
        let files = with_pieces.as_ref().unwrap_or(files);
        if self.matcher.has_one_problem()
            && !matches.unmatched.is_empty()
            && matches.candidates[0].iter().all(|found| !self.chooser(0).may_be_answer(&files[found.file]))
        {
            let others = self.only_answers(files, &mut matches.unmatched, matches.candidates[0].is_empty());
            matches.candidates[0].extend(others);
        }
        let attempts = attempts(submission);
        let chosen =
            each(&|problem| self.chooser(problem).choose(files, &matches.candidates[problem], &attempts, self.is_read));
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
        let leftovers = Leftovers { rubric: self.rubric, matcher: &self.matcher, left_out: &self.left_out };
        let mut unmatched = leftovers.account_for(files, &matches, &set_aside, &mut answers);
        unmatched.extend(documents.account_for(self.rubric, &mut answers));
        let unopened = troubles.iter().map(|trouble| Unmatched {
            path: trouble.path.clone(),
            suggestion: trouble.cause.clone(),
            is_routine: true,
        });
        unmatched.extend(unopened);
        unmatched.sort_by(|a, b| a.path.cmp(&b.path));
        leftovers.doubt_several_authors(files, &mut answers);
        let lateness = self.rubric.late.as_ref().and_then(|policy| Lateness::of(policy, submission, &answers));
        Graded { answers, unmatched, lateness, comments: Vec::new() }
    }

    /// Takes every file as an answer to one problem, whatever its name.
    pub fn grade_as(&self, submission: &Submission, problem: usize) -> Answer {
        let mut matches = Matches { candidates: vec![Vec::new(); self.addresses.len()], unmatched: Vec::new() };
        matches.candidates[problem].extend((0..submission.files.len()).map(|file| Match { file, doubt: None }));
        let documents = Documents::cut(self.rubric, &self.addresses, &submission.files, &mut matches);
        let files = [&submission.files[..], &documents.pieces].concat();
        let mut answers: Vec<_> = self.addresses.iter().map(|_| Answer::new(Status::Missing)).collect();
        answers[problem] = self.chooser(problem).choose(&files, &matches.candidates[problem], &[], self.is_read).0;
        documents.account_for(self.rubric, &mut answers);
        answers.swap_remove(problem)
    }

    /// With one problem in the rubric, a student's answer is it under any name.
    fn only_answers(&self, files: &[File], unmatched: &mut Vec<usize>, takes_anything: bool) -> Vec<Match> {
        let is_other = |file: usize| self.matcher.is_named_like_a_problem(&files[file].own_path);
        let is_only_file = unmatched.len() == 1 && takes_anything;
        let mut answers: Vec<_> = unmatched
            .iter()
            .copied()
            .filter(|&file| is_only_file || self.chooser(0).may_be_answer(&files[file]))
            .collect();
        if answers.len() > 1 {
            answers.retain(|&file| !is_other(file));
        }
        unmatched.retain(|file| !answers.contains(file));
        let doubt =
            |file| is_other(file).then(|| "it is named like another problem, because it is the only answer".to_owned());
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
mod tests {
    use super::*;

    #[test]
    fn an_automaton_or_expression_is_parsed_once_however_it_is_handed_in() {
        const TABLE: &str = "| | a | b |\n|---|---|---|\n| ->*p | p | q |\n| q | q | p |\n";
        let parses = |problems: usize, files: &[(&str, &str)]| {
            let problems = Vec::from_iter((1..=problems).map(|id| format!("{{id: q{id}, regex: (a+b)*a}}")));
            let text = format!("problems: [{}]", problems.join(", "));
            let rubric =
                Rubric::parse("rubric.yaml", text.as_bytes(), &[], &|_, _| Err(std::io::ErrorKind::NotFound.into()))
                    .unwrap();
            let files = files.iter().map(|(name, text)| File::in_memory(name, text.as_bytes())).collect();
            crate::read::PARSES.set(0);
            let graded = Grader::new(&rubric, true).grade(&Submission { files, ..Submission::default() });
            assert_eq!(graded.answers[0].status, Status::Incorrect);
            crate::read::PARSES.get()
        };
        assert_eq!(parses(1, &[("q1.txt", TABLE)]), 1);
        assert_eq!(parses(1, &[("mine.txt", "(a+b)*b")]), 1);
        assert_eq!(parses(1, &[("mine.yaml", TABLE), ("notes.cfg", "It took me a long while to find this one.")]), 2);
        assert_eq!(parses(4, &[("q1.txt", TABLE), ("q2.txt", "a+b"), ("scratch.csv", TABLE)]), 3);
        assert_eq!(parses(2, &[("homework.md", &format!("## Problem 1\n\n{TABLE}\n## Problem 2\n\n{TABLE}"))]), 2);
    }
}
