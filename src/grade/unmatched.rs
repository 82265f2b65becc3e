//! Lists the files that were not graded, and flags the answers that one of them, or another person, may be behind.

use std::collections::BTreeSet;

use super::choose::{Chooser, SetAside};
use super::graded::Unmatched;
use crate::judge::candidates::guarded;
use crate::judge::{Answer, Message, Status};
use crate::matching::{Matcher, Matches, stem};
use crate::read;
use crate::rubric::Rubric;
use crate::submission::File;
use crate::wording::{self, has_word, quoted};

/// Content is compared with the references for this many of a student's unmatched files.
const MOST_FILES_TRIED: usize = 20;

/// A missing answer names no more files than this.
const MOST_MESSAGES: usize = 5;

/// In the names that one student gives their own folders.
const FOLDER_WORDS: &[&str] = &[
    "dfa",
    "dfas",
    "nfa",
    "nfas",
    "regex",
    "regexes",
    "automata",
    "expressions",
    "jflap",
    "old",
    "new",
    "final",
    "first",
    "second",
    "part",
    "answers",
    "solutions",
    "src",
    "extra",
    "bonus",
];

pub struct Leftovers<'a> {
    pub rubric: &'a Rubric,
    pub matcher: &'a Matcher<'a>,
    /// For the problems that a seal leaves out.
    pub left_out: &'a Matcher<'a>,
}

impl Leftovers<'_> {
    fn chooser(&self, problem: usize) -> Chooser<'_> {
        Chooser::new(self.rubric, problem)
    }

    /// Answers from `section/ada/` and `section/ben/` are likely two students', though they were found as one's.
    pub fn doubt_several_authors(&self, files: &[File], answers: &mut [Answer]) {
        let is_graded = |file: &&File| answers.iter().any(|answer| answer.file.as_ref() == Some(&file.path));
        let may_be_person = |folder: &&str| {
            !folder.contains(|c: char| c.is_ascii_digit())
                && self.matcher.ids_in(folder).is_empty()
                && !has_word(folder, FOLDER_WORDS)
        };
        let nested = files.iter().filter(|file| file.own_path.contains('/')).filter(is_graded);
        let folders: BTreeSet<_> =
            nested.filter_map(|file| file.own_path.rsplit('/').nth(1)).filter(may_be_person).collect();
        if folders.len() > 1 {
            let folders = wording::list(folders.into_iter().map(quoted), 4);
            let text = format!("The answers come from the folders {folders}, which may be different students'.");
            answers
                .iter_mut()
                .filter(|answer| answer.file.is_some())
                .for_each(|answer| answer.doubt(Message::new(&text)));
        }
    }

    /// Lists every file that was not graded, and flags the missing answers that an unused file or part may hold.
    pub fn account_for(
        &self,
        files: &[File],
        matches: &Matches,
        set_aside: &[Vec<SetAside>],
        answers: &mut [Answer],
    ) -> Vec<Unmatched> {
        let mut listed = Vec::new();
        for (number, file) in matches.unmatched.iter().map(|&file| &files[file]).enumerate() {
            listed.push(match self.is_plain_note(file) {
                true => Unmatched {
                    path: file.path.clone(),
                    suggestion: "it is a note that holds no answer".into(),
                    is_routine: true,
                },
                false => self.suggest(file, number < MOST_FILES_TRIED, answers),
            });
        }
        let mut seen = BTreeSet::new();
        for aside in set_aside.iter().flatten() {
            // A file that is named for two problems may have been graded for the other.
            let is_graded = (matches.candidates.iter().zip(set_aside)).any(|(found, unused)| {
                found.iter().any(|found| found.file == aside.file)
                    && unused.iter().all(|other| other.file != aside.file)
            });
            if !is_graded && (files[aside.file].line.is_none() || aside.is_replaced) && seen.insert(aside.file) {
                listed.push(Unmatched {
                    path: files[aside.file].path.clone(),
                    suggestion: aside.why.clone(),
                    is_routine: true,
                });
            }
        }
        if answers.iter().any(|answer| answer.status == Status::Missing) {
            self.doubt_missing(files, matches, set_aside, answers);
        }
        listed
    }

    /// Flags the missing answers that a file named for another problem may hold.
    fn doubt_missing(&self, files: &[File], matches: &Matches, set_aside: &[Vec<SetAside>], answers: &mut [Answer]) {
        let limits = &self.rubric.limits;
        for (problem, found) in matches.candidates.iter().enumerate() {
            for (number, found) in found.iter().enumerate() {
                let (file, answer) = (&files[found.file], &answers[problem]);
                let aside = set_aside[problem].iter().find(|aside| aside.file == found.file);
                let is_unread = aside.is_some() || answer.status == Status::Invalid;
                let part = answer
                    .messages
                    .iter()
                    .find(|message| message.is_unused_part && message.file.as_ref() == Some(&file.path));
                let (line, what) = part.map_or((None, "this file"), |part| (part.line, "a part of this file"));
                let holds_several = part.is_some()
                    || (is_unread
                        && (number >= MOST_FILES_TRIED
                            || self.may_hold(file, |given| read::may_hold_several(given, limits))));
                let may_be_misnamed =
                    aside.is_some_and(|aside| !aside.is_replaced) && answer.status == Status::Ambiguous;
                for missing in (0..answers.len()).filter(|_| holds_several || may_be_misnamed) {
                    let answer = &mut answers[missing];
                    if answer.status == Status::Missing
                        && answer.messages.len() < MOST_MESSAGES
                        && (holds_several || !self.chooser(missing).is_for_another(file))
                    {
                        let id = &self.rubric.problems[missing].id;
                        let text = format!("{what} was not graded, and may hold the answer to {id}");
                        answer.doubt(Message::about(&file.path, line, &text));
                    }
                }
            }
        }
    }

    /// A README or a licence in plain prose.
    fn is_plain_note(&self, file: &File) -> bool {
        ["readme", "license", "licence"].contains(&&*stem(file.name()).to_lowercase())
            && !self.may_hold(file, |given| read::may_hold_an_answer(given, &self.rubric.limits))
    }

    /// A file that cannot be looked into may hold anything.
    fn may_hold(&self, file: &File, holds: impl FnOnce(read::Given) -> bool) -> bool {
        file.read(&self.rubric.limits).map_or(true, |bytes| guarded(|| holds(file.given(&bytes))).unwrap_or(true))
    }

    /// Says what an unmatched file may be, and flags the missing and wrong answers that it may be meant for.
    fn suggest(&self, file: &File, try_content: bool, answers: &mut [Answer]) -> Unmatched {
        if let Some(&problem) = self.left_out.plain_matches(&file.own_path).first() {
            let suggestion = format!("a seal cannot check {}; hand it in as usual", self.rubric.left_out[problem]);
            return Unmatched { path: file.path.clone(), suggestion, is_routine: true };
        }
        let missing: Vec<_> =
            (0..answers.len()).filter(|&problem| answers[problem].status == Status::Missing).collect();
        let id = |problem: usize| self.rubric.problems[problem].id.as_str();
        let solves = missing.iter().copied().find(|&problem| try_content && self.chooser(problem).is_solved_by(file));
        let may_replace = |&problem: &usize| {
            !answers[problem].flawless
                && !missing.contains(&problem)
                && (self.matcher.is_near(problem, &file.own_path) || self.chooser(problem).is_solved_by(file))
        };
        let is_other = self.matcher.is_named_like_a_problem(&file.own_path);
        if let Some(problem) = (0..answers.len()).filter(|_| try_content && solves.is_none()).find(may_replace) {
            let suggestion = format!("it may be another answer to {}; keep only the one that counts", id(problem));
            answers[problem].doubt(Message::about(
                &file.path,
                None,
                &format!("this file was not graded, but {suggestion}"),
            ));
            return Unmatched { path: file.path.clone(), suggestion, is_routine: false };
        }
        let near = wording::nearest(stem(file.name()), missing.iter().map(|&problem| id(problem)));
        let suggestion = match (solves, near, &missing[..]) {
            (Some(problem), ..) => {
                format!("it is a right answer to {}, which is missing; rename it if it was meant as one", id(problem))
            }
            (None, Some(near), _) => {
                format!("if it is the answer to {near}, which is missing, put {} in its name", quoted(near))
            }
            _ if is_other => "the rubric has no such problem".into(),
            (None, None, []) => "every problem has another file".into(),
            (None, None, _) => format!(
                "if it answers {}, put that id in its name",
                wording::choices(missing.iter().map(|&problem| id(problem)))
            ),
        };
        let holds_several = !missing.is_empty()
            && (!try_content || self.may_hold(file, |given| read::may_hold_several(given, &self.rubric.limits)));
        // Beside q4a and q4b, one machine named q4c is a part that the rubric leaves out, or another part of q4.
        let parts = if missing.is_empty() { Vec::new() } else { self.matcher.other_parts(&file.own_path) };
        let may_answer = |problem: usize| match solves {
            _ if holds_several => true,
            Some(solved) => solved == problem,
            None if !parts.is_empty() && !parts.contains(&problem) => false,
            None => !is_other || !self.chooser(problem).is_for_another(file),
        };
        for &problem in missing.iter().filter(|&&problem| may_answer(problem)) {
            let text = format!(
                "this file matches no problem by its name; if it is the answer to {0}, put {0} in its name",
                id(problem)
            );
            if answers[problem].messages.len() < MOST_MESSAGES {
                answers[problem].doubt(Message::about(&file.path, None, &text));
            }
        }
        Unmatched { path: file.path.clone(), suggestion, is_routine: false }
    }
}
