//! Names and labels in lines. The text is monospaced, so its size is known without a font at hand.

use compact_str::{CompactString, format_compact};
use unicode_width::UnicodeWidthStr;

use super::marked::Arrow;
use crate::automata::machine::Point;
use crate::wording::clipped;

pub const LETTER_WIDTH: f32 = 8.5;
pub const LINE_HEIGHT: f32 = 16.0;
pub const NAME_LINE: usize = 12;
const LABEL_LINE: usize = 18;
pub const MOST_LINES: usize = 3;
const MOVE_LINE: usize = 30;
const MOST_MOVES: usize = 10;

/// A piece of a label, and whether it is struck out.
pub type Piece = (CompactString, bool);

/// `text` in lines of at most `width` characters, broken after a space or comma where there is one.
pub fn wrapped(text: &str, width: usize) -> Vec<CompactString> {
    if text.len() <= width {
        return vec![text.into()];
    }
    let mut lines = vec![CompactString::default()];
    for word in clipped(text, width * MOST_LINES - 1).split_inclusive([' ', ',', '_', '-']) {
        for part in word.chars().collect::<Vec<_>>().chunks(width) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + part.len() <= width => line.extend(part),
                _ => lines.push(part.iter().collect()),
            }
        }
    }
    lines
}

/// Runs of four or more consecutive characters become ranges, and the rest wraps.
pub fn label_lines(arrow: &Arrow) -> Vec<Vec<Piece>> {
    if !arrow.drawn.is_empty() {
        let shown = arrow.labels.iter().take(MOST_MOVES).map(|(text, _)| clipped(text, MOVE_LINE).into());
        let rest = (arrow.labels.len() > MOST_MOVES).then(|| "…".into());
        return shown.chain(rest).map(|text| vec![(text, false)]).collect();
    }
    if arrow.labels.len() < 4 && line_width(&arrow.labels) <= LABEL_LINE {
        return vec![arrow.labels.clone()];
    }
    let code = |(text, _): &Piece| text.parse::<char>().ok().filter(char::is_ascii_alphanumeric).map(u32::from);
    let runs = arrow.labels.chunk_by(|a, b| a.1 == b.1 && code(a).is_some_and(|a| Some(a + 1) == code(b)));
    let pieces = runs.flat_map(|run| {
        if run.len() >= 4 {
            vec![(format_compact!("{}–{}", run[0].0, run[run.len() - 1].0), run[0].1)]
        } else {
            run.to_vec()
        }
    });
    let mut lines: Vec<Vec<Piece>> = Vec::new();
    for (text, removed) in pieces {
        match lines.last_mut() {
            Some(line) if line_width(line) + 1 + text.width() <= LABEL_LINE => line.push((text, removed)),
            _ => lines.extend(wrapped(&text, LABEL_LINE).into_iter().map(|part| vec![(part, removed)])),
        }
    }
    if lines.len() > MOST_LINES + 1 {
        lines.truncate(MOST_LINES);
        lines.push(vec![("…".into(), false)]);
    }
    lines
}

pub fn line_width(line: &[Piece]) -> usize {
    line.iter().map(|(text, _)| text.width() + 1).sum::<usize>().saturating_sub(1)
}

pub fn half_size(widest: Option<usize>, lines: usize) -> Point {
    [widest.unwrap_or(0) as f32 * LETTER_WIDTH / 2.0 + 1.0, lines as f32 * LINE_HEIGHT / 2.0]
}
