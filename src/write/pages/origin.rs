//! Shared-origin evidence, side by side. It is a page of its own, so that it is passed on only on purpose.

use maud::html;

use super::{figure, page};
use crate::class::origin::{Pair, rare_limit};
use crate::find::Student;
use crate::grade::Graded;
use crate::judge::Feedback;
use crate::rubric::Rubric;
use crate::wording::{self, count, printable, quoted};

pub const FILE: &str = "shared-origin.html";

const MOST_PAIRS: usize = 50;
const MOST_DRAWN: usize = 3;

/// `grade` gives a student's results again, since the class's machines are not kept.
pub fn render(rubric: &Rubric, students: &[Student], pairs: &[Pair], grade: impl Fn(usize) -> Graded) -> String {
    let name = |student: usize| printable(&students[student].name);
    let body = html! {
        header {
            p.quiet { "For course staff only" }
            h1 { "Shared origin: " (printable(&rubric.title)) }
            p {
                "These pairs have arbitrary choices in common: where states were placed, \
                 unusual names, or the same rare mistakes on three or more problems. "
                "That can come from a starter file, a worked example, permitted teamwork, \
                 chance or copying. This page does not say which."
            }
            p.quiet {
                "The same language or the same shape does not count. Neither do places on a grid or \
                 a circle, places that the reference has too, "
                "or anything that more than " (count(rare_limit(students.len()), "student")) " share."
            }
            p {
                (count(pairs.len(), "pair")) " found." @if pairs.len() > MOST_PAIRS {
                    " The " (MOST_PAIRS) " with the most in common are drawn, and the rest are listed."
                }
            }
        }
        @for pair in pairs.iter().take(MOST_PAIRS) {
            @let graded = pair.students.map(&grade);
            section.card {
                h2 { (name(pair.students[0])) " and " (name(pair.students[1])) }
                @for (place, (&problem, shared)) in pair.problems.iter().enumerate() {
                    @let found = [
                        (shared.places > 0).then(|| format!("{} at identical coordinates", count(shared.places, "state"))),
                        (shared.same_arrangement && shared.places == 0).then(|| "the same arrangement, moved as a whole".into()),
                        (!shared.names.is_empty()).then(|| format!("the names {}", wording::list(shared.names.iter().map(|name| quoted(name)), 6))),
                        shared.mistake.map(|id| format!("the same wrong language ({})", id.as_str())),
                    ];
                    details open[place < MOST_DRAWN] {
                        summary {
                            b {
                                (printable(&rubric.problems[problem].id))
                            } ": " (printable(&wording::list(found.iter().flatten(), 4)))
                        }
                        div.sides { @for (student, graded) in pair.students.iter().zip(&graded) {
                            div {
                                h3 { (name(*student)) }
                                @if let Some(evidence) = &graded.answers[problem].evidence {
                                    (figure::figure(evidence, Feedback::Verdict))
                                }
                            }
                        } }
                    }
                }
            }
        }
        ul { @for pair in pairs.iter().skip(MOST_PAIRS) {
            li {
                (name(pair.students[0])) " and " (name(pair.students[1])) ": "
                (printable(&wording::list(pair.problems.keys().map(|&problem| &rubric.problems[problem].id), 10)))
            }
        } }
    };
    page(&format!("Shared origin: {}", rubric.title), body, Some(&super::Extras::default()))
}
