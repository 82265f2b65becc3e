//! Flags the answers that another file, or another person, may be behind.

use std::collections::BTreeSet;

use super::answer::{Answer, Message, Status};
use super::{Grader, Unmatched};
use crate::find::File;
use crate::find::matching::stem;
use crate::wording::{self, has_word, quoted};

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

impl Grader<'_> {
    /// Answers from `section/ada/` and `section/ben/` are likely two students', though they were found as one's.
    pub(super) fn doubt_several_authors(&self, files: &[File], answers: &mut [Answer]) {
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

    /// Says what an unmatched file may be, and flags the missing and wrong answers that it may be meant for.
    pub(super) fn suggest(&self, file: &File, try_content: bool, answers: &mut [Answer]) -> Unmatched {
        let missing: Vec<_> =
            (0..answers.len()).filter(|&problem| answers[problem].status == Status::Missing).collect();
        let id = |problem: usize| self.rubric.problems[problem].id.as_str();
        let solves = missing.iter().copied().find(|&problem| try_content && self.judge(problem).is_solved_by(file));
        let may_replace = |&problem: &usize| {
            !answers[problem].flawless
                && !missing.contains(&problem)
                && (self.matcher.is_near(problem, &file.own_path) || self.judge(problem).is_solved_by(file))
        };
        let is_other = self.matcher.is_named_like_a_problem(&file.own_path);
        if let Some(problem) = (0..answers.len()).filter(|_| try_content && solves.is_none()).find(may_replace) {
            let suggestion = format!("it may be another answer to {}; keep only the one that counts", id(problem));
            answers[problem].doubt(Message::about(
                &file.path,
                None,
                &format!("this file was not graded, but {suggestion}"),
            ));
            return Unmatched { path: file.path.clone(), suggestion };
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
        for &problem in missing.iter().filter(|&&problem| solves.map_or(!is_other, |solved| solved == problem)) {
            let text = format!(
                "this file matches no problem by its name; if it is the answer to {0}, put {0} in its name",
                id(problem)
            );
            if answers[problem].messages.len() < 5 {
                answers[problem].doubt(Message::about(&file.path, None, &text));
            }
        }
        Unmatched { path: file.path.clone(), suggestion }
    }
}
