//! The public API. Every item here is a promise to later releases, so it is kept small.

use std::io;

use crate::grade::Grader;
use crate::judge::{Answer, Message, Status};
use crate::rubric::{self, InvalidRubric, Problem};
use crate::submission::{File, Submission};

/// The problems of a homework, and how to score them. It can be shared between threads.
pub struct Rubric(rubric::Rubric);

/// The results of one student.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// One for each problem, in the rubric's order.
    pub verdicts: Vec<Verdict>,
    /// The files that had no say in any verdict.
    pub ungraded: Vec<Ungraded>,
}

/// The result for one problem. It holds no more than the problem's `feedback` level allows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The problem's id.
    pub problem: String,
    /// The name of the file that was graded.
    pub file: Option<String>,
    /// Whether the language is right, or why that is not known.
    pub status: Status,
    /// A sealed rubric gives no partial score.
    pub score: f64,
    /// What the problem is worth.
    pub points: f64,
    /// Something is unclear, so a person should look before the score counts.
    pub review: bool,
    /// The score's reason, in one line.
    pub reason: String,
    /// Feedback for the student, in English, a line each.
    pub messages: Vec<String>,
}

/// A file that was not graded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ungraded {
    /// Its name.
    pub file: String,
    /// Why not, or what it may be.
    pub reason: String,
}

impl Rubric {
    /// Reads a rubric or a sealed rubric. `references` are the files that it names, each under that name.
    pub fn load(bytes: &[u8], references: &[(&str, &[u8])]) -> Result<Self, InvalidRubric> {
        let read_file = |name: &str, _| {
            let found = references.iter().find(|(given, _)| given.replace('\\', "/") == name);
            let missing = || io::Error::new(io::ErrorKind::NotFound, "no file of that name was given");
            found.map(|(_, bytes)| bytes.to_vec()).ok_or_else(missing)
        };
        rubric::Rubric::parse("rubric", bytes, &[], &read_file).map(Self)
    }

    /// What the rubric's author should know, though it loaded.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// Grades one student's files as `nerode check` grades a folder. The names, with `/` after a folder, say which
    /// problem each file answers. Zips are not opened, and no late policy applies.
    pub fn check(&self, files: &[(&str, &[u8])]) -> Report {
        let mut files: Vec<_> = files.iter().map(|(name, bytes)| File::in_memory(name, bytes)).collect();
        files.sort_by(|a, b| a.path.cmp(&b.path));
        let graded = Grader::new(&self.0, true).grade(&Submission { files, ..Submission::default() });
        let ungraded = graded.unmatched.into_iter().map(|file| Ungraded { file: file.path, reason: file.suggestion });
        Report {
            verdicts: self.0.problems.iter().zip(graded.answers).map(verdict).collect(),
            ungraded: ungraded.collect(),
        }
    }
}

fn verdict((problem, answer): (&Problem, Answer)) -> Verdict {
    Verdict {
        problem: problem.id.clone(),
        file: answer.file,
        status: answer.status,
        score: answer.score.to_f64(),
        points: problem.settings.points.to_f64(),
        review: answer.review,
        reason: answer.reason,
        messages: answer.messages.iter().map(Message::to_string).collect(),
    }
}
