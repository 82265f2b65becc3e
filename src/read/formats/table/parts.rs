//! Cuts a text into the paragraphs that may each be a table.

use std::ops::RangeInclusive;

use super::marks;
use crate::read::syntax::numbered_lines;

/// Each run of lines between blank lines and headings, with the lines such as `Final: q` next to it.
pub fn paragraphs(text: &str) -> Vec<RangeInclusive<u32>> {
    let mut paragraphs = Vec::<RangeInclusive<u32>>::new();
    let (mut is_open, mut has_rows) = (false, false);
    for (number, line) in numbered_lines(text) {
        let is_listed = marks::listed(line).is_some();
        if line.trim().is_empty() || line.starts_with('#') {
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
