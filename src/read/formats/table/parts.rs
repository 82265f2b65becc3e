//! Cuts a text into the paragraphs that may each be a table.

use std::ops::RangeInclusive;

use super::{cells, marks, remarks};
use crate::read::skipped::shapes;
use crate::read::syntax::{decoration, numbered_lines};

/// Each run of lines between blank lines, headings and tables' headers, with the lines such as `Final: q` next to it.
pub fn paragraphs(text: &str) -> Vec<RangeInclusive<u32>> {
    let mut paragraphs = Vec::<RangeInclusive<u32>>::new();
    let (mut is_open, mut has_rows) = (false, false);
    let rows: Vec<_> = cells::lines(text).collect();
    let is_start_row = |line: &str| marks::split(line.trim_start_matches(['|', ' '])).0.start;
    let is_header = |pair: &&[(u32, &str)]| shapes::opens_table(pair[0].1, pair[1].1) && is_start_row(pair[1].1);
    let later_headers: Vec<_> = rows.windows(2).filter(is_header).skip(1).map(|pair| pair[0].0).collect();
    for (number, line) in numbered_lines(text) {
        is_open &= !later_headers.contains(&number);
        let is_heading = line.starts_with('#')
            || line.trim_end().ends_with(':')
            || decoration::label_length(line) == Some(line.len());
        let is_listed = marks::listed(line).is_some() || remarks::lists_accepting(line, text.lines());
        if line.trim().is_empty() || (is_heading && !is_listed) {
            is_open = false;
            continue;
        }
        match paragraphs.last_mut() {
            Some(last) if is_open || is_listed || !has_rows => *last = *last.start()..=number,
            _ => paragraphs.push(number..=number),
        }
        (is_open, has_rows) = (!is_listed || is_open, has_rows || !is_listed);
    }
    paragraphs
}
