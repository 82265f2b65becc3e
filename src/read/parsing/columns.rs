//! Two derivations that stand side by side.

use crate::read::syntax::formula::{self, Line};

fn arrows(text: &str) -> Vec<usize> {
    let mut places: Vec<_> = ["=>", "⇒"].iter().flat_map(|arrow| text.match_indices(arrow)).map(|(at, _)| at).collect();
    places.sort_unstable();
    places
}

/// A table's last two cells, or what stands before and from the second of two arrows.
fn halves<'t>(text: &'t str, start: &str) -> Option<[&'t str; 2]> {
    if let Some([.., left, right]) = formula::cells(text).filter(|_| text.trim_start().starts_with('|')).as_deref() {
        return Some([left, right]);
    }
    let [_, second] = arrows(text)[..] else { return None };
    let before = text[..second].trim_end();
    let repeats_start = text.trim_start().starts_with(start);
    let cut = if repeats_start {
        before
            .strip_suffix(start)
            .filter(|rest| rest.ends_with("  ") || rest.trim_end_matches(' ').ends_with('\t'))?
            .len()
    } else {
        second
    };
    Some([&text[..cut], &text[cut..]])
}

/// From a line on which two begin, the right column moves below the left.
pub fn one_below_the_other(lines: Vec<Line>, start: &str) -> Vec<Line> {
    let opens = |half: &str| {
        half.trim().strip_prefix(start).is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['=', '⇒']))
    };
    let Some(first) =
        lines.iter().position(|line| halves(&line.text, start).is_some_and(|both| both.into_iter().all(opens)))
    else {
        return lines;
    };
    let rows: Vec<_> =
        lines[first..].iter().map_while(|line| Some((line.number, halves(&line.text, start)?))).collect();
    let column = |side: usize| rows.iter().map(move |(number, both)| Line { number: *number, text: both[side].into() });
    lines[..first]
        .iter()
        .cloned()
        .chain(column(0))
        .chain(column(1))
        .chain(lines[first + rows.len()..].iter().cloned())
        .collect()
}
