//! What students write beside a table's rows: comments, a column of meanings, and sentences about states.

use super::marks;
use crate::read::skipped::shapes::words;

const HEADINGS: &[&str] = &["meaning", "description", "comment", "note", "remark", "explanation", "invariant"];

/// A line's cells, and the comment after them.
pub fn split_comment(line: &str) -> (&str, Option<&str>) {
    let starts = [" #", "\t#", " //", "\t//", " % "].into_iter().filter_map(|sign| line.find(sign));
    match starts.min().filter(|&at| !line[..at].trim().is_empty()) {
        Some(at) => (&line[..at], Some(line[at..].trim_start().trim_start_matches(['#', '/', '%']).trim())),
        None => (line, None),
    }
}

/// With its state's name, so that `accepting` beside a row without a star is noticed.
pub fn about(name: &str, remark: &str) -> String {
    format!("{name} – {remark}")
}

pub fn is_heading(cell: &str) -> bool {
    HEADINGS.contains(&cell.to_lowercase().trim_end_matches('s'))
}

/// The name on a row, before its cells are known.
pub fn row_name(line: &str) -> Option<&str> {
    words(marks::split(line.trim_start_matches(['|', ' '])).1).first().copied()
}

/// Whether `F = {p}` or `F: p` names rows of the table. Beside a row named F, `F: p` may be about that state.
pub fn lists_accepting<'a>(line: &str, lines: impl Iterator<Item = &'a str>) -> bool {
    let Some((_, names)) = marks::under_f(line) else { return false };
    let rows: Vec<_> = lines.filter(|line| marks::under_f(line).is_none()).filter_map(row_name).collect();
    let is_set = names.starts_with('{') || names == "∅";
    (is_set || !names.is_empty() && !rows.contains(&"F")) && words(names).iter().all(|name| rows.contains(name))
}
