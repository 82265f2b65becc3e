//! Decides which of the files named for a problem have a say in its answer, and accounts for the others.

use crate::judge::candidates::{Handed, Judged, ambiguous, guarded};
use crate::judge::{Answer, Message, ShortId, Status};
use crate::limits::Limits;
use crate::matching::{Match, stem};
use crate::read;
use crate::rubric::{Problem, Rubric};
use crate::stamp::Stamp;
use crate::submission::File;

/// More files than this for one problem are left to a person unread.
const MOST_CANDIDATES: usize = 20;

/// A file that is named for a problem but was not graded for it.
pub struct SetAside {
    /// Its place among the student's files.
    pub file: usize,
    pub why: String,
    /// A later file took its place.
    pub is_replaced: bool,
}

pub struct Chooser<'a> {
    problem: &'a Problem,
    limits: &'a Limits,
}

/// The files that had a say, and those that hold no answer.
#[derive(Default)]
struct Roles<'f> {
    considered: Vec<&'f File>,
    passed_over: Vec<&'f File>,
}

fn is_among(file: &File, files: &[&File]) -> bool {
    files.iter().any(|other| std::ptr::eq(*other, file))
}

impl<'a> Chooser<'a> {
    pub fn new(rubric: &'a Rubric, problem: usize) -> Self {
        Self { problem: &rubric.problems[problem], limits: &rubric.limits }
    }

    /// `attempts` are the ends of the student's attempts, oldest first.
    pub fn choose(
        &self,
        files: &[File],
        matches: &[Match],
        attempts: &[Stamp],
        is_read: bool,
    ) -> (Answer, Vec<SetAside>) {
        let (answer, Roles { considered, passed_over }) = self.choose_among(files, matches, attempts, is_read);
        let id = &self.problem.id;
        let set_aside = |found: &Match| {
            let file = &files[found.file];
            let is_replaced = !is_among(file, &considered) && !is_among(file, &passed_over);
            let why = if is_replaced {
                format!("a later file for {id} replaces it")
            } else if is_among(file, &passed_over) {
                format!("it holds no answer, so another file was graded for {id}")
            } else if answer.status == Status::Ambiguous {
                format!("it is one of several files for {id} that do not agree; keep only the one that counts")
            } else if considered.len() == 1
                || answer.file.as_ref() == Some(&file.path)
                || self.problem.task.joins_files()
            {
                return None;
            } else {
                format!("another file for {id} gives the same result and was graded")
            };
            Some(SetAside { file: found.file, why, is_replaced })
        };
        let set_aside = matches.iter().filter_map(set_aside).collect();
        (answer, set_aside)
    }

    fn choose_among<'f>(
        &self,
        files: &'f [File],
        matches: &[Match],
        attempts: &[Stamp],
        is_read: bool,
    ) -> (Answer, Roles<'f>) {
        let attempt_of =
            |file: &File| file.handed_in.map(|time| attempts.partition_point(|end| end.clock < time.clock));
        let latest = matches.iter().filter_map(|found| attempt_of(&files[found.file])).max();
        let matches: Vec<_> = matches
            .iter()
            .filter(|found| attempt_of(&files[found.file]).is_none_or(|attempt| Some(attempt) == latest))
            .collect();
        let named = matches.iter().map(|found| &files[found.file]);
        if matches.is_empty() {
            return (Answer::new(Status::Missing), Roles::default());
        } else if matches.len() > MOST_CANDIDATES {
            return (ambiguous(named.clone()), Roles { considered: named.collect(), ..Roles::default() });
        }
        let kept = self.without_replaced(named.collect());
        let replaced = kept.len() < matches.len();
        let handed: Vec<_> = kept.into_iter().map(|file| Handed { file, bytes: file.read(self.limits) }).collect();
        let Judged { mut answer, passed_over } = self.problem.task.judge(&handed, is_read);
        let counted: Vec<_> = handed.iter().filter(|one| !is_among(one.file, &passed_over)).collect();
        let considered: Vec<_> = counted.iter().map(|one| one.file).collect();
        let handed_in = considered.iter().filter_map(|file| file.handed_in).max_by_key(|time| time.clock);
        let content = |one: &&Handed| one.bytes.as_deref().ok().map(ShortId::of_file);
        answer.content = match &counted[..] {
            [only] => content(only),
            several => Some(ShortId::of_all(several.iter().filter_map(content))),
        };
        answer.handed_in = handed_in;
        answer.line = answer
            .line
            .or(considered.iter().find(|file| Some(&file.path) == answer.file.as_ref()).and_then(|file| file.line));
        for file in passed_over.iter() {
            let graded = considered.iter().find(|graded| Some(&graded.path) == answer.file.as_ref());
            let additions = self.additions_in(file, graded.copied());
            if !additions.is_empty() {
                additions.into_iter().for_each(|message| answer.doubt(message));
                continue;
            }
            // Under the graded file's own name it is a picture of it; under another it may be a correction.
            let is_picture = matches.iter().any(|found| {
                Some(&files[found.file].path) == answer.file.as_ref()
                    && stem(files[found.file].name()) == stem(file.name())
            });
            let message = Message::about(&file.path, None, "this file holds no answer, so it was ignored");
            if answer.flawless || is_picture { answer.messages.push(message) } else { answer.doubt(message) }
        }
        for found in matches {
            if let Some(doubt) = &found.doubt {
                let text = format!("this file was taken for {}, though {doubt}", self.problem.id);
                answer.doubt(Message::about(&files[found.file].path, None, &text));
            }
        }
        match (latest, handed_in) {
            (Some(latest), Some(time)) if latest + 1 < attempts.len() => {
                answer.doubt(Message::new(format!(
                    "The latest attempt has no file for this problem, so the one from {time} was graded."
                )));
            }
            (_, Some(time)) if attempts.len() > 1 || replaced => {
                answer.say(format!("Of several attempts, the latest counts: {time}."))
            }
            _ => {}
        }
        (answer, Roles { considered, passed_over })
    }

    /// The lines of a note that may be an answer, or a change to the one in `graded`.
    fn additions_in(&self, note: &File, graded: Option<&File>) -> Vec<Message> {
        let content = || graded?.given(&graded?.read(self.limits).ok()?).parse(self.limits).ok();
        let additions = || read::additions_in(&note.read(self.limits).unwrap_or_default(), content(), self.limits);
        let notes = guarded(additions).unwrap_or_else(|refusal| refusal.notes);
        notes.iter().map(|found| Message::about(&note.path, found.line, &found.text)).collect()
    }

    /// Of files sent a minute apart, a second with the same name replaces the first, unless just one is an answer.
    fn without_replaced<'f>(&self, files: Vec<&'f File>) -> Vec<&'f File> {
        let clock = |file: &File| file.handed_in.map(|time| time.clock);
        let has_say = |file| self.may_be_answer(file) || !files.iter().any(|file| self.may_be_answer(file));
        let is_replaced = |file: &'f File| {
            let mut later = files.iter().filter(|later| later.own_path == file.own_path && clock(later) > clock(file));
            later.any(|later| has_say(later)) && has_say(file)
        };
        files.iter().copied().filter(|file| !is_replaced(file)).collect()
    }

    /// `None` if the file cannot be looked into.
    fn ask(&self, file: &File, question: impl FnOnce(read::Given) -> bool) -> Option<bool> {
        let bytes = file.read(self.limits).ok()?;
        guarded(|| question(file.given(&bytes))).ok()
    }

    pub fn may_be_answer(&self, file: &File) -> bool {
        self.ask(file, |given| self.problem.task.may_be_answer(given)).unwrap_or(true)
    }

    pub fn is_for_another(&self, file: &File) -> bool {
        self.ask(file, |given| self.problem.task.is_for_another(given)).unwrap_or(false)
    }

    pub fn is_solved_by(&self, file: &File) -> bool {
        self.ask(file, |given| self.problem.task.is_solved_by(given)).unwrap_or(false)
    }
}
