//! PrairieLearn's `results.json`, whose score is a fraction.

use serde_json::json;

use super::report::Report;
use crate::judge::Status;
use crate::write::{feedback, results};

pub fn render(report: &Report) -> String {
    // With nothing that can be graded, the submission costs the student no attempt.
    if report.answers.iter().all(|(_, answer)| !matches!(answer.status, Status::Correct | Status::Incorrect)) {
        let errors =
            report.answers.iter().map(|(problem, answer)| format!("{}: {}", problem.id, feedback::body(answer)));
        return results::json(&json!({ "gradable": false, "format_errors": errors.collect::<Vec<_>>() }));
    }
    let tests = report.answers.iter().map(|(problem, answer)| {
        json!({
            "name": problem.id,
            "description": problem.prompt.as_deref().unwrap_or_default(),
            "points": answer.score,
            "max_points": problem.settings.points,
            "message": answer.reason,
            "output": feedback::remarks(answer).collect::<Vec<_>>().join("\n"),
        })
    });
    let score = if report.is_all_right() && report.score() == report.points() {
        1.0
    } else {
        report.score().share_of(report.points()).to_f64()
    };
    results::json(
        &json!({ "gradable": true, "score": score, "message": report.tally(), "tests": tests.collect::<Vec<_>>() }),
    )
}
