//! One student's page. It is made from their own results alone, at each problem's feedback level.

use maud::{Markup, html};

use super::{figure, item, page, sign};
use crate::grade::Graded;
use crate::judge::Answer;
use crate::rubric::{Problem, Rubric};
use crate::wording::printable;
use crate::write::feedback::UNDER_REVIEW;

pub fn render(rubric: &Rubric, student: &str, graded: &Graded) -> String {
    let answers = || (1..).zip(rubric.problems.iter().zip(&graded.answers));
    let body = html! {
        header {
            p.quiet { (printable(&rubric.title)) }
            h1 { (printable(student)) }
            p.total { (graded.total()) " / " (rubric.total()) }
            @if let Some(late) = &graded.lateness { p { (late.note) } }
            @for comment in &graded.comments { blockquote { @for line in comment.lines() { (printable(line)) "\n" } } }
            nav aria-label="Problems" {
                @for (number, (problem, answer)) in answers() {
                    @let shown = answer.shown(problem.settings.points);
                    a.badge.(shown.name()) href={ "#p" (number) } {
                        (sign(shown)) " " (printable(&problem.id))
                    }
                }
            }
        }
        @for (number, (problem, answer)) in answers() {
            section.card id={ "p" (number) } {
                h2 {
                    (printable(&problem.id)) " "
                    (badge(problem, answer)) " "
                    span.score { (answer.score) " / " (problem.settings.points) }
                }
                @if let Some(prompt) = &problem.prompt {
                    p.prompt { @for line in prompt.lines() { (printable(line)) "\n" } }
                }
                (findings(problem, answer, UNDER_REVIEW))
            }
        }
    };
    page(&format!("{}: {student}", rubric.title), body, None)
}

pub fn badge(problem: &Problem, answer: &Answer) -> Markup {
    let shown = answer.shown(problem.settings.points);
    html! { span.badge.(shown.name()) { (sign(shown)) " " (shown.description()) } }
}

/// `if_flagged` is what to say of an answer that a person must look at.
pub fn findings(problem: &Problem, answer: &Answer, if_flagged: &str) -> Markup {
    html! {
        p.reason { (answer.reason) }
        @for comment in &answer.comments {
            blockquote { @for line in comment.lines() { (printable(line)) "\n" } }
        }
        @if !answer.messages.is_empty() { ul { @for message in &answer.messages { (item(&message.to_string())) } } }
        @if answer.review { p.notice { (if_flagged) } }
        @if let Some(evidence) = &answer.evidence { (figure::figure(evidence, problem.settings.feedback)) }
        @if let Some(file) = &answer.file {
            p.quiet { "File: " (printable(file.rsplit('/').next().unwrap_or(file))) @if let Some(line) = answer.line { ", line " (line) } }
        }
    }
}
