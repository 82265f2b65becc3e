//! Feedback in the style of a compiler, so that editors can jump to the line.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::report::Report;
use crate::judge::Feedback;
use crate::judge::evidence::{Evidence, Exhibit, Place};
use crate::wording::{self, clipped, printable};

fn painted(text: &str, colour: AnsiColor) -> String {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{text}{style:#}")
}

/// The line of the answer that a hint points into, with the place marked below it.
fn underlined(evidence: &Evidence) -> Option<String> {
    const AROUND: usize = 40;
    let (Exhibit::Text(text), Some(Place::Span(span))) = (&evidence.exhibit, &evidence.place) else { return None };
    let before: Vec<_> = text[..span.start].rsplit('\n').next()?.trim_start().chars().collect();
    let cut = before.len().saturating_sub(AROUND);
    let before = if cut > 0 { "…" } else { "" }.to_owned() + &String::from_iter(&before[cut..]);
    let marked = text[span.clone()].lines().next()?;
    let after = text[span.start + marked.len()..].lines().next().unwrap_or_default().trim_end();
    let [before, marked, after] = [before.into(), clipped(marked, 2 * AROUND), clipped(after, AROUND)]
        .map(|part| printable(&part.replace('\t', " ")).into_owned());
    let (bar, carets) = (painted("|", AnsiColor::Blue), painted(&"^".repeat(marked.width().max(1)), AnsiColor::Red));
    Some(format!("  {bar} {before}{marked}{after}\n  {bar} {}{carets}\n", " ".repeat(before.width())))
}

pub fn render(report: &Report) -> String {
    let mut text = String::new();
    for (problem, answer) in report.checked() {
        let verdict = if answer.flawless { painted("ok", AnsiColor::Green) } else { painted("error", AnsiColor::Red) };
        let line = answer.line.map(|line| format!(":{line}")).unwrap_or_default();
        let place = answer.file.as_ref().map(|file| format!("{}{line}: ", printable(file))).unwrap_or_default();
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
        text.extend(
            answer.evidence.as_deref().filter(|_| problem.settings.feedback >= Feedback::Hint).and_then(underlined),
        );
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
