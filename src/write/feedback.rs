//! A student's feedback as plain text, for pasting into an LMS.

use std::borrow::Cow;

use crate::grade::Graded;
use crate::judge::Answer;
use crate::rubric::{Problem, Rubric};
use crate::wording::printable;

pub const UNDER_REVIEW: &str = "This answer is flagged for a person to check, so its score may change.";

/// What is said of an answer besides its score's reason: the staff's comment, then nerode's messages.
pub fn remarks(answer: &Answer) -> impl Iterator<Item = Cow<'_, str>> {
    let comment = answer.comments.iter().flat_map(|comment| comment.lines()).map(printable);
    comment.chain(
        answer.messages.iter().map(|message| {
            if message.file.is_some() { message.to_string().into() } else { message.text.as_str().into() }
        }),
    )
}

/// `q1: 7.5 / 10`
pub fn score_line(problem: &Problem, answer: &Answer) -> String {
    format!("{}: {} / {}", printable(&problem.id), answer.score, problem.settings.points)
}

/// The reason and the remarks, a line each.
pub fn body(answer: &Answer) -> String {
    std::iter::once(answer.reason.as_str().into()).chain(remarks(answer)).collect::<Vec<_>>().join("\n")
}

pub fn text(rubric: &Rubric, student: &str, graded: &Graded) -> String {
    let mut text = format!(
        "{}: feedback for {}\nTotal: {} / {}\n",
        printable(&rubric.title),
        printable(student),
        graded.total(),
        rubric.total()
    );
    text.extend(graded.lateness.iter().map(|late| format!("{}\n", late.note)));
    text.extend(
        graded.comments.iter().flat_map(|comment| comment.lines()).map(|line| format!("{}\n", printable(line))),
    );
    for (problem, answer) in rubric.problems.iter().zip(&graded.answers) {
        text += &format!("\n{}. {}\n", score_line(problem, answer), answer.reason);
        text.extend(
            remarks(answer).chain(answer.review.then_some(UNDER_REVIEW.into())).map(|remark| format!("  - {remark}\n")),
        );
    }
    text
}
