//! GitHub Actions: one annotation per problem, since a step shows only ten of each level, and a summary.

use super::report::Report;
use crate::wording::{clipped, printable};
use crate::write::feedback;
use crate::write::markup::{markdown, markdown_table};

/// The runner also knows an older form of command, `##[…]`, anywhere in a line.
fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A").replace("##[", "## [")
}

fn property(text: &str) -> String {
    data(&printable(text)).replace(':', "%3A").replace(',', "%2C")
}

pub fn annotations(report: &Report) -> String {
    let mut text = String::new();
    for (problem, answer) in report.checked() {
        let level = match (answer.flawless, answer.review) {
            (true, false) => "notice",
            (true, true) => "warning",
            (false, _) => "error",
        };
        let file = answer.file.as_ref().map(|file| format!("file={},", property(file))).unwrap_or_default();
        let line =
            answer.messages.iter().filter(|message| message.file == answer.file).find_map(|message| message.line);
        let line = line.or(answer.line).map(|line| format!("line={line},")).unwrap_or_default();
        let title = property(&format!("{}: {}", problem.id, answer.shown(problem.settings.points).description()));
        text += &format!("::{level} {file}{line}title={title}::{}\n", data(&clipped(&feedback::body(answer), 4000)));
    }
    text.extend(report.unmatched_lines().map(|line| format!("::warning::{}\n", data(&line))));
    text + &report.tally() + "\n"
}

/// Markdown for the file that `GITHUB_STEP_SUMMARY` names.
pub fn summary(report: &Report) -> String {
    let mut rows = vec![["Problem", "Status", "Feedback"].map(str::to_owned).to_vec()];
    let row = |(problem, answer): &(&crate::rubric::Problem, crate::judge::Answer)| {
        vec![
            problem.id.clone(),
            answer.shown(problem.settings.points).description().into(),
            clipped(&feedback::body(answer).replace('\n', " "), 4000).into(),
        ]
    };
    rows.extend(report.checked().map(row));
    format!("## {}: {}\n\n{}\n", markdown(&report.rubric.title), report.tally(), markdown_table(&rows))
}
