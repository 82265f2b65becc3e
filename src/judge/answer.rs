//! The result for one student and one problem. Every output is made from these.

use std::fmt;

use super::evidence::Evidence;
use crate::points::{Points, Share};
use crate::read::{Note, Refusal, Weight};
use crate::stamp::Stamp;
use crate::wording::printable;

/// What became of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The language is right, or for other kinds of problem the answer is. The answer may still have lost points, such as for not being minimal.
    Correct,
    /// The language or the answer is wrong.
    Incorrect,
    /// The file could not be graded.
    Invalid,
    /// No file was found.
    Missing,
    /// Several files could be the answer, and they disagree.
    Ambiguous,
}

impl Status {
    /// As in the gradebook and in JSON.
    pub fn name(self) -> &'static str {
        ["correct", "incorrect", "invalid", "missing", "ambiguous"][self as usize]
    }
}

/// A short id that users copy into their overrides, so the way it is made must never change.
/// It begins with a letter, which keeps a spreadsheet from taking it for a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ShortId([u8; 10]);

impl ShortId {
    pub fn of_language(problem_id: &str, fingerprint: &[u8]) -> Self {
        Self::new(
            b'm',
            xxhash_rust::xxh3::xxh3_64_with_seed(fingerprint, xxhash_rust::xxh3::xxh3_64(problem_id.as_bytes())),
        )
    }

    pub fn of_file(bytes: &[u8]) -> Self {
        Self::new(b'a', xxhash_rust::xxh3::xxh3_64(bytes))
    }

    /// One id for several files.
    pub fn of_all(ids: impl Iterator<Item = Self>) -> Self {
        Self::of_file(&ids.flat_map(|id| id.0).collect::<Vec<_>>())
    }

    fn new(letter: u8, hash: u64) -> Self {
        const DIGITS: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";
        Self(std::array::from_fn(|place| if place == 0 { letter } else { DIGITS[(hash >> (5 * place)) as usize % 32] }))
    }

    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.0).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// The file it is about, relative to SUBMISSIONS, when it is about the file more than the automaton.
    pub file: Option<String>,
    pub line: Option<u32>,
    /// Safe to print.
    pub text: String,
    /// This is why the answer needs a look.
    pub is_doubt: bool,
    /// It is about a part of the file that was passed over.
    pub is_unused_part: bool,
    /// The doubt is only about how much a wrong language earns, so a score for that mistake settles it.
    pub is_about_score: bool,
}

impl Message {
    pub fn new(text: impl Into<String>) -> Self {
        let mut text = text.into();
        if let std::borrow::Cow::Owned(safe) = printable(&text) {
            text = safe;
        }
        Self { file: None, line: None, text, is_doubt: false, is_unused_part: false, is_about_score: false }
    }

    pub fn about(file: &str, line: Option<u32>, text: &str) -> Self {
        Self { file: Some(file.into()), line, ..Self::new(text) }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(file) = &self.file {
            f.write_str(&printable(file.rsplit('/').next().unwrap_or(file)))?;
            self.line.iter().try_for_each(|line| write!(f, ":{line}"))?;
            f.write_str(": ")?;
        }
        f.write_str(&self.text)
    }
}

/// What a wrong answer loses besides its language. A score for its whole group is subject to these too.
#[derive(Clone, Copy)]
pub struct Terms {
    /// What is left after the deduction for the wrong kind of answer.
    pub kept: Share,
    /// What a right answer with the same other faults would lose.
    pub lost: Points,
}

/// How an answer is shown. A right language that lost points is `correct`, but must not look like full marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    Plain(Status),
    Deducted,
}

impl Shown {
    pub const ALL: [Self; 6] = [
        Self::Plain(Status::Correct),
        Self::Deducted,
        Self::Plain(Status::Incorrect),
        Self::Plain(Status::Invalid),
        Self::Plain(Status::Missing),
        Self::Plain(Status::Ambiguous),
    ];

    pub fn new(status: Status, score: Points, points: Points) -> Self {
        if status == Status::Correct && score < points { Self::Deducted } else { Self::Plain(status) }
    }

    /// One word, for a column or a style.
    pub fn name(self) -> &'static str {
        if let Self::Plain(status) = self { status.name() } else { "deducted" }
    }

    pub fn description(self) -> &'static str {
        if let Self::Plain(status) = self { status.name() } else { "partly right" }
    }
}

pub struct Answer {
    pub status: Status,
    pub file: Option<String>,
    /// Where it begins, if the file is a document.
    pub line: Option<u32>,
    pub handed_in: Option<Stamp>,
    pub score: Points,
    pub terms: Terms,
    /// The student's own row in the overrides set the score.
    pub is_scored_by_hand: bool,
    /// The score's reason, in one line.
    pub reason: String,
    pub review: bool,
    /// Nothing beyond the problem's feedback level.
    pub messages: Vec<Message>,
    /// Right, and breaks no requirement.
    pub flawless: bool,
    /// Names the language. For an incorrect answer it is the id of the mistake.
    pub language: Option<ShortId>,
    /// Names the file's content, so that an override can tell when it has changed.
    pub content: Option<ShortId>,
    /// The verdict is not proven, and every word up to this length was compared.
    pub checked_up_to: Option<usize>,
    pub evidence: Option<Box<Evidence>>,
    /// The TA's own words, from the overrides: the group's row first, then the student's.
    pub comments: Vec<String>,
}

impl Answer {
    pub fn new(status: Status) -> Self {
        let reason = match status {
            Status::Correct => "Right language.",
            Status::Incorrect => "Wrong language.",
            Status::Invalid => "The file could not be graded.",
            Status::Missing => "No file was found for this problem.",
            Status::Ambiguous => "Several files could be the answer, and they disagree.",
        };
        Self {
            status,
            file: None,
            line: None,
            handed_in: None,
            score: Points::ZERO,
            terms: Terms { kept: Share::ALL, lost: Points::ZERO },
            is_scored_by_hand: false,
            reason: reason.into(),
            review: matches!(status, Status::Invalid | Status::Ambiguous),
            messages: Vec::new(),
            flawless: false,
            language: None,
            content: None,
            checked_up_to: None,
            evidence: None,
            comments: Vec::new(),
        }
    }

    pub fn refused(file: &str, refusal: &Refusal) -> Self {
        let mut answer = Self::new(Status::Invalid);
        answer.add_notes(file, &refusal.notes);
        answer
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.messages.push(Message::new(text));
    }

    /// Says it, and asks a person to look.
    pub fn doubt(&mut self, message: Message) {
        self.review = true;
        self.messages.push(Message { is_doubt: true, ..message });
    }

    /// Set `flawless` first.
    pub fn add_notes(&mut self, file: &str, notes: &[Note]) {
        for note in notes {
            let message = Message {
                is_unused_part: note.weight == Weight::Unused,
                ..Message::about(file, note.line, &note.text)
            };
            let is_harmless = note.weight == Weight::Remark || note.weight == Weight::Guess && self.flawless;
            if is_harmless { self.messages.push(message) } else { self.doubt(message) }
        }
    }

    pub fn shown(&self, points: Points) -> Shown {
        Shown::new(self.status, self.score, points)
    }

    pub fn mistake(&self) -> Option<ShortId> {
        self.language.filter(|_| self.status == Status::Incorrect)
    }

    /// Why the answer needs a look, in a line.
    pub fn cause_of_review(&self) -> String {
        self.messages.iter().find(|message| message.is_doubt).map_or_else(|| self.reason.clone(), Message::to_string)
    }
}
