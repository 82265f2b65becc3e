//! Picks one answer among the files that may be a problem's, and never between files that disagree.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::answer::{Answer, Message, ShortId, Status};
use super::{Judge, minimize};
use crate::find::matching::{Match, stem};
use crate::read::{self, Refusal, Why};
use crate::rubric::{Key, Kind};
use crate::stamp::Stamp;
use crate::submission::File;
use crate::wording::{self, quoted};

/// More files than this for one problem are left to a person unread.
const MOST_CANDIDATES: usize = 20;

/// What one file comes to by itself.
pub struct Candidate<'f> {
    pub file: &'f File,
    /// `None` for a file that holds only the working of a minimization.
    pub answer: Option<Answer>,
    /// A picture or prose, which gives way to any file that tries to be an answer.
    pub is_no_answer: bool,
    pub minimization: Option<minimize::Parts>,
    pub content: Option<ShortId>,
}

impl<'f> Candidate<'f> {
    pub fn new(file: &'f File, outcome: Result<Answer, Refusal>) -> Self {
        let is_no_answer = outcome.as_ref().is_err_and(|refusal| refusal.why == Why::NotAnAnswer);
        let answer = outcome.unwrap_or_else(|refusal| Answer::refused(&file.path, &refusal));
        Self { file, answer: Some(answer), is_no_answer, minimization: None, content: None }
    }
}

/// A file that is named for a problem but was not graded for it.
pub struct SetAside {
    /// Its place among the student's files.
    pub file: usize,
    pub why: String,
    /// A later file took its place.
    pub is_replaced: bool,
}

impl Judge<'_> {
    /// `attempts` are the ends of the student's attempts, oldest first.
    pub fn choose(&self, files: &[File], matches: &[Match], attempts: &[Stamp]) -> (Answer, Vec<SetAside>) {
        let (mut considered, mut passed_over) = (Vec::new(), Vec::new());
        let answer = self.choose_among(files, matches, attempts, &mut considered, &mut passed_over);
        let id = &self.problem.id;
        let set_aside = |found: &Match| {
            let file = &files[found.file];
            let is_among = |files: &[&File]| files.iter().any(|other| std::ptr::eq(*other, file));
            let is_replaced = !is_among(&considered) && !is_among(&passed_over);
            let why = if is_replaced {
                format!("a later file for {id} replaces it")
            } else if is_among(&passed_over) {
                format!("it holds no automaton, so another file was graded for {id}")
            } else if answer.status == Status::Ambiguous {
                format!("it is one of several files for {id} that do not agree; keep only the one that counts")
            } else if considered.len() == 1
                || answer.file.as_ref() == Some(&file.path)
                || self.problem.settings.kind == Kind::Minimize
            {
                // A minimization's working and its final DFA may be two files.
                return None;
            } else {
                format!("another file for {id} comes to the same result and was graded")
            };
            Some(SetAside { file: found.file, why, is_replaced })
        };
        let set_aside = matches.iter().filter_map(set_aside).collect();
        (answer, set_aside)
    }

    /// Fills `considered` with the files that had a say, and `passed_over` with those that hold no automaton.
    fn choose_among<'f>(
        &self,
        files: &'f [File],
        matches: &[Match],
        attempts: &[Stamp],
        considered: &mut Vec<&'f File>,
        passed_over: &mut Vec<&'f File>,
    ) -> Answer {
        let attempt_of =
            |file: &File| file.handed_in.map(|time| attempts.partition_point(|end| end.clock < time.clock));
        let latest = matches.iter().filter_map(|found| attempt_of(&files[found.file])).max();
        let matches: Vec<_> = matches
            .iter()
            .filter(|found| attempt_of(&files[found.file]).is_none_or(|attempt| Some(attempt) == latest))
            .collect();
        if matches.len() > MOST_CANDIDATES {
            considered.extend(matches.iter().map(|found| &files[found.file]));
            return ambiguous(considered.iter().copied());
        }
        let mut candidates: Vec<_> = matches.iter().map(|found| self.candidate(&files[found.file])).collect();
        if candidates.iter().any(|candidate| !candidate.is_no_answer) {
            passed_over
                .extend(candidates.extract_if(.., |candidate| candidate.is_no_answer).map(|candidate| candidate.file));
        }
        // Of files sent a minute apart, a second with the same name replaces the first.
        let sent: Vec<_> =
            candidates.iter().map(|candidate| candidate.file).filter(|file| file.handed_in.is_some()).collect();
        let clock = |file: &File| file.handed_in.map(|time| time.clock);
        candidates.retain(|candidate| {
            !sent.iter().any(|later| later.own_path == candidate.file.own_path && clock(later) > clock(candidate.file))
        });
        considered.extend(candidates.iter().map(|candidate| candidate.file));
        let replaced = sent.len() > candidates.len();
        let handed_in =
            candidates.iter().filter_map(|candidate| candidate.file.handed_in).max_by_key(|time| time.clock);
        let content = match &candidates[..] {
            [] => return Answer::new(Status::Missing),
            [only] => only.content,
            several => Some(ShortId::of_all(several.iter().filter_map(|candidate| candidate.content))),
        };
        let mut answer = match self.problem.settings.kind {
            Kind::Minimize => self
                .guarded(|| self.minimization(candidates))
                .unwrap_or_else(|refusal| Answer::refused(&files[matches[0].file].path, &refusal)),
            _ => pick(&mut candidates).0,
        };
        (answer.content, answer.handed_in) = (content, handed_in);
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
            let message = Message::about(&file.path, None, "this file holds no automaton, so it was passed over");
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
        answer
    }

    /// The lines of a note that may be an answer, or a change to the one in `graded`.
    fn additions_in(&self, note: &File, graded: Option<&File>) -> Vec<Message> {
        let content = || read::parse(&graded?.read(self.limits).ok()?, graded?.name(), self.limits).ok();
        let additions = || read::additions_in(&note.read(self.limits).unwrap_or_default(), content(), self.limits);
        let notes = self.guarded(additions).unwrap_or_else(|refusal| refusal.notes);
        notes.iter().map(|found| Message::about(&note.path, found.line, &found.text)).collect()
    }

    fn candidate<'f>(&self, file: &'f File) -> Candidate<'f> {
        let bytes = match file.read(self.limits) {
            Ok(bytes) => bytes,
            Err(cause) => return Candidate::new(file, Err(Refusal::fault(None, cause.to_string()))),
        };
        let candidate = self.guarded(|| match self.problem.settings.kind {
            Kind::Minimize => self.minimization_parts(file, &bytes),
            _ => Candidate::new(file, self.grade_bytes(&bytes, file)),
        });
        Candidate {
            content: Some(ShortId::of_file(&bytes)),
            ..candidate.unwrap_or_else(|refusal| Candidate::new(file, Err(refusal)))
        }
    }

    /// A bug in nerode must cost one row, and must never look like the student's mistake.
    pub fn guarded<T>(&self, work: impl FnOnce() -> T) -> Result<T, Refusal> {
        catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
            Refusal::fault(
                None,
                "nerode failed on this file, which is a fault of nerode and not of the answer; \
             grade it by hand and report the bug",
            )
        })
    }

    /// Whether the file tries to be an answer, right or not.
    pub fn may_be_answer(&self, file: &File) -> bool {
        let Ok(bytes) = file.read(self.limits) else { return true };
        let may_be =
            || match read::parse(&bytes, file.name(), self.limits).and_then(|content| self.reading().build(content)) {
                Err(refusal) if refusal.why == Why::NotAnAnswer => self.has_working(&bytes),
                _ => true,
            };
        self.guarded(may_be).unwrap_or(true)
    }

    /// Whether the file is one machine over other symbols than the problem's.
    pub fn is_over_other_symbols(&self, file: &File) -> bool {
        let is_foreign = || {
            let content = read::parse(&file.read(self.limits).ok()?, file.name(), self.limits).ok()?;
            let loaded = self.reading().build(content).ok()?;
            Some(loaded.known_symbols < loaded.machine.alphabet.len())
        };
        self.guarded(is_foreign).ok().flatten().unwrap_or(false)
    }

    pub fn is_solved_by(&self, file: &File) -> bool {
        // Without words to rule files out, each guess would cost a slow hash.
        if matches!(&self.problem.key, Key::Sealed(seal) if seal.words.is_empty()) {
            return false;
        }
        let content = || read::parse(&file.read(self.limits).ok()?, file.name(), self.limits).ok();
        self.guarded(|| content().is_some_and(|content| self.would_be_right(content, self.reading()))).unwrap_or(false)
    }
}

/// The best of the answers if they all have one language, and which candidate it came from.
/// At least one candidate must have an answer.
pub fn pick(candidates: &mut [Candidate]) -> (Answer, Option<usize>) {
    let answering = || {
        candidates
            .iter()
            .enumerate()
            .filter_map(|(number, candidate)| Some((number, candidate.file, candidate.answer.as_ref()?)))
    };
    let verdict = |answer: &Answer| (answer.status, answer.language, answer.flawless);
    let (best, file, answer) =
        answering().min_by_key(|(_, _, answer)| std::cmp::Reverse(answer.score)).expect("a candidate has an answer");
    if answering().any(|(_, _, other)| verdict(other) != verdict(answer)) {
        return (ambiguous(answering().map(|(_, file, _)| file)), None);
    }
    let mut others = Vec::new();
    for (_, other, answer) in answering().filter(|(number, ..)| *number != best) {
        match answer.status {
            Status::Invalid => others.extend(answer.messages.iter().cloned()),
            _ => {
                let text = format!("this file has the same language as {}, which was graded", quoted(file.name()));
                others.push(Message::about(&other.path, None, &text));
                others.extend(answer.messages.iter().filter(|message| message.is_unused_part).cloned());
            }
        }
    }
    let mut answer = candidates[best].answer.take().expect("the best candidate has an answer");
    answer.file = Some(file.path.clone());
    answer.review |= others.iter().any(|message| message.is_unused_part);
    answer.messages.extend(others);
    (answer, Some(best))
}

pub fn ambiguous<'f>(files: impl Iterator<Item = &'f File>) -> Answer {
    let names = wording::list(files.map(|file| quoted(&file.own_path)), 6);
    let mut answer = Answer::new(Status::Ambiguous);
    answer.doubt(Message::new(format!(
        "{names} could each be the answer, and they do not agree; keep only the one that counts."
    )));
    answer
}
