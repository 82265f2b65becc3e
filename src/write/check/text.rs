//! Feedback in the style of a compiler, so that editors can jump to the line.

use anstyle::{AnsiColor, Style};

use super::report::Report;
use crate::wording::{self, printable};

fn painted(text: &str, colour: AnsiColor) -> String {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{text}{style:#}")
}

pub fn render(report: &Report) -> String {
    let mut text = String::new();
    for (problem, answer) in report.checked() {
        let verdict = if answer.flawless { painted("ok", AnsiColor::Green) } else { painted("error", AnsiColor::Red) };
        let place = answer.file.as_ref().map(|file| format!("{}: ", printable(file))).unwrap_or_default();
        // A seal gives no partial score, so a number would say less than the truth.
        let score = if report.rubric.is_sealed() {
            String::new()
        } else {
            format!(" ({} / {})", answer.score, problem.settings.points)
        };
        text += &format!(
            "{place}{verdict}: {} is {}{score}. {}\n",
            printable(&problem.id),
            answer.shown(problem.settings.points).description(),
            answer.reason
        );
        for message in &answer.messages {
            let Some(file) = &message.file else {
                text += &format!("  {} {}\n", painted("=", AnsiColor::Blue), message.text);
                continue;
            };
            let line = message.line.map(|line| format!(":{line}")).unwrap_or_default();
            let level = match (message.is_doubt, answer.status) {
                (true, crate::judge::Status::Invalid) => painted("error", AnsiColor::Red),
                (true, _) => painted("warning", AnsiColor::Yellow),
                (false, _) => painted("note", AnsiColor::Blue),
            };
            text += &format!("{}{line}: {level}: {}\n", printable(file), message.text);
        }
    }
    text.extend(report.unmatched_lines().map(|line| format!("{}: {line}\n", painted("warning", AnsiColor::Yellow))));
    let skipped = wording::list(
        report
            .answers
            .iter()
            .filter(|(_, answer)| report.is_skipped(answer))
            .map(|(problem, _)| printable(&problem.id)),
        10,
    );
    let skipped = if skipped.is_empty() { skipped } else { format!("; no file given for {skipped}") };
    text + &format!("\n{}{skipped}\n", report.tally())
}
