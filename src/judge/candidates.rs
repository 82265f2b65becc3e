//! Makes one answer of the files for a problem, and never picks between files that disagree.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::answer::{Answer, Message, Status};
use crate::read::{Refusal, Why};
use crate::submission::{File, Unreadable};
use crate::wording::{self, quoted};

/// A file with its bytes at hand.
pub struct Handed<'f> {
    pub file: &'f File,
    pub bytes: Result<Cow<'f, [u8]>, Unreadable>,
}

pub struct Judged<'f> {
    pub answer: Answer,
    /// The pictures and prose beside it.
    pub passed_over: Vec<&'f File>,
}

/// What one file comes to by itself.
pub struct Candidate<'f, Work> {
    pub file: &'f File,
    /// `None` for a file that holds only a part of an answer.
    pub answer: Option<Answer>,
    /// A picture or prose, which gives way to any file that tries to be an answer.
    pub is_no_answer: bool,
    /// Whatever else the kind of problem found in it.
    pub work: Work,
}

impl<'f, Work: Default> Candidate<'f, Work> {
    pub fn new(file: &'f File, outcome: Result<Answer, Refusal>) -> Self {
        let is_no_answer = outcome.as_ref().is_err_and(|refusal| refusal.why == Why::NotAnAnswer);
        let answer = outcome.unwrap_or_else(|refusal| Answer::refused(&file.path, &refusal));
        Self { file, answer: Some(answer), is_no_answer, work: Work::default() }
    }
}

/// Reads `each` file, sets aside those that are no answer, and has `together` make one answer of the rest.
pub fn judge<'f, Work: Default>(
    files: &[Handed<'f>],
    each: impl Fn(&'f File, &[u8]) -> Candidate<'f, Work>,
    together: impl FnOnce(Vec<Candidate<'f, Work>>) -> Answer,
) -> Judged<'f> {
    let candidate = |Handed { file, bytes }: &Handed<'f>| {
        let bytes = bytes.as_ref().map_err(|cause| Refusal::fault(None, cause.to_string()));
        bytes
            .and_then(|bytes| guarded(|| each(file, bytes)))
            .unwrap_or_else(|refusal| Candidate::new(file, Err(refusal)))
    };
    let mut candidates: Vec<_> = files.iter().map(candidate).collect();
    let has_answer = candidates.iter().any(|candidate| !candidate.is_no_answer);
    let passed_over = candidates.extract_if(.., |candidate| has_answer && candidate.is_no_answer);
    let passed_over = passed_over.map(|candidate| candidate.file).collect();
    let answer =
        guarded(|| together(candidates)).unwrap_or_else(|refusal| Answer::refused(&files[0].file.path, &refusal));
    Judged { answer, passed_over }
}

/// A bug in nerode must cost one row, and must never look like the student's mistake.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Refusal> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        Refusal::fault(
            None,
            "nerode failed on this file, which is a fault of nerode and not of the answer; \
             grade it by hand and report the bug",
        )
    })
}

/// The best of the answers if they all have one language, and which candidate it came from.
/// At least one candidate must have an answer.
pub fn pick<W>(candidates: &mut [Candidate<W>]) -> (Answer, Option<usize>) {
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
                let (this, graded) =
                    (if other.line.is_some() { "this" } else { "this file" }, named(file, file.name()));
                others.push(Message::about(
                    &other.path,
                    other.line,
                    &format!("{this} has the same language as {graded}, which was graded"),
                ));
                others.extend(answer.messages.iter().filter(|message| message.is_unused_part).cloned());
            }
        }
    }
    let mut answer = candidates[best].answer.take().expect("the best candidate has an answer");
    (answer.file, answer.line) = (Some(file.path.clone()), file.line);
    answer.review |= others.iter().any(|message| message.is_unused_part);
    answer.messages.extend(others);
    (answer, Some(best))
}

fn named(file: &File, name: &str) -> String {
    file.line.map_or_else(|| quoted(name), |line| format!("line {line} of {}", quoted(name)))
}

pub fn ambiguous<'f>(files: impl Iterator<Item = &'f File>) -> Answer {
    let names = wording::list(files.map(|file| named(file, &file.own_path)), 6);
    let mut answer = Answer::new(Status::Ambiguous);
    answer.doubt(Message::new(format!(
        "{names} could each be the answer, and they do not agree; keep only the one that counts."
    )));
    answer
}
