//! Turns a table in LaTeX, or in Markdown with mathematics, into lines of plain text.

use crate::read::syntax::{latex, markup, numbered_lines};

const ENVIRONMENTS: &[&str] = &["tabular", "array", "longtable"];

#[derive(Default)]
pub struct Plain {
    /// A row of LaTeX need not be a line of the file, so each has the number of the line that it begins on.
    pub lines: Vec<(u32, String)>,
    pub comments: Vec<(u32, String)>,
    /// Where another table begins.
    pub second: Option<u32>,
}

/// Where the first table's `\begin` is.
pub fn opening(text: &str) -> Option<usize> {
    let mut openings = text.match_indices("\\begin{");
    openings.find(|(at, begin)| ENVIRONMENTS.contains(&markup::name(&text[at + begin.len()..]))).map(|(at, _)| at)
}

pub fn plain(text: &str) -> Plain {
    let shown = |text: &str, first: u32| -> Vec<_> { (first..).zip(text.lines().map(markup::shown)).collect() };
    if opening(text).is_none() {
        let lines = if text.lines().any(markup::is_in) {
            shown(text, 1)
        } else {
            (1..).zip(text.lines().map(Into::into)).collect()
        };
        return Plain { lines, ..Plain::default() };
    }
    let code = latex::without_comments(text);
    let comments = numbered_lines(text).zip(code.lines()).filter_map(|((number, line), code)| {
        Some((number, markup::shown(line.get(code.trim_end().len()..)?.trim().strip_prefix('%')?).replace('&', "|")))
    });
    let mut plain = Plain { comments: comments.collect(), ..Plain::default() };
    let line_of = |rest: &str| 1 + code[..code.len() - rest.len()].matches('\n').count() as u32;
    let (before, rest) = code.split_at(opening(&code).unwrap_or(code.len()));
    let mut rest = rest.strip_prefix("\\begin").unwrap_or(rest);
    let has_width = rest.starts_with("{tabularx") || rest.starts_with("{tabular*");
    for _ in 0..2 + usize::from(has_width) {
        rest = markup::after_argument(rest).unwrap_or(rest);
    }
    let (body, after) = rest.split_at(rest.find("\\end{").unwrap_or(rest.len()));
    plain.lines = shown(before, 1);
    let mut line = line_of(rest);
    for row in body.replace("\\tabularnewline", "\\\\").split("\\\\") {
        let first = row.find('&').map_or(0, |at| row[..at].matches('\n').count() as u32);
        plain.lines.extend(with_bars(row).map(|row| (line + first, row)));
        line += row.matches('\n').count() as u32;
    }
    plain.lines.extend(shown(after, line_of(after)));
    plain.second = opening(after).map(|at| line_of(&after[at..]));
    plain
}

/// `None` for a rule.
fn with_bars(row: &str) -> Option<String> {
    // The space that `\\[2pt]` asks for.
    let spacing = row.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let row = spacing
        .filter(|(size, _)| ["pt", "ex", "em", "mm", "cm"].iter().any(|unit| size.ends_with(unit)))
        .map_or(row, |(_, row)| row);
    let row = row.replace(['\n', '\r'], " ").replace("\\&", "\u{e000}");
    let cell = |cell: &str| {
        let single = cell.split_once("\\multicolumn{1}").and_then(|(_, rest)| markup::after_argument(rest));
        let shown = markup::shown(&single.map_or(cell.into(), |content| format!("\\text{content}")));
        let is_corner = shown.contains("\\diagbox") || shown.contains("\\backslashbox");
        if is_corner { "δ".into() } else { shown.trim().replace('\u{e000}', "&") }
    };
    let cells: Vec<String> = row.split('&').map(cell).collect();
    cells.iter().any(|cell| !cell.is_empty()).then(|| format!("| {} |", cells.join(" | ")))
}
