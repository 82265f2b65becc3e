//! Gradescope's `results.json`. Every text is marked as plain, since the default at the top renders HTML.

use serde_json::json;

use super::report::Report;
use crate::write::{feedback, results};

pub fn render(report: &Report) -> String {
    let test = |(number, (problem, answer)): (usize, &(&crate::rubric::Problem, crate::judge::Answer))| {
        let review = if answer.review { format!("\n{}", feedback::UNDER_REVIEW) } else { String::new() };
        json!({
            "name": problem.id,
            "name_format": "text",
            "number": (number + 1).to_string(),
            "score": answer.score,
            "max_score": problem.settings.points,
            "status": if answer.flawless { "passed" } else { "failed" },
            "output": feedback::body(answer) + &review,
            "output_format": "text",
            "tags": Vec::from_iter(answer.review.then_some("review")),
        })
    };
    results::json(&json!({
        "score": report.score(),
        "output": std::iter::once(report.tally()).chain(report.unmatched_lines()).collect::<Vec<_>>().join("\n"),
        "output_format": "text",
        "tests": report.answers.iter().enumerate().map(test).collect::<Vec<_>>(),
    }))
}
