//! Columns that are not plain to see: one of subsets beside the names, and blank cells in aligned text.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{cells, marks};
use crate::read::skipped::shapes;
use crate::read::syntax::{lists, numbered_lines};

/// A subset construction often gives each state both as a set and by a new name. The one that the moves use is kept.
pub fn drop_second_names(grid: &mut [(u32, Vec<String>)]) {
    const HEADINGS: &[&str] = &["nfa", "dfa", "subset", "set", "state", "name", "label"];
    let is_heading = |cell: &String| {
        shapes::words(cell).iter().any(|word| HEADINGS.contains(&word.to_lowercase().trim_end_matches('s')))
    };
    let opens = |(_, cells): &(u32, Vec<String>)| cells.len() > 2 && cells[..2].iter().all(is_heading);
    let Some(header) = grid.iter().take(6).position(opens) else { return };
    let rows = || grid[header + 1..].iter().map(|(_, cells)| cells).filter(|cells| cells.len() > 1);
    let names = |column: usize| rows().map(move |cells| marks::split(&cells[column]).1);
    let is_set = |name: &str| lists::unbracketed(name).is_some() || name == "∅";
    let Some(sets) = (0..2).find(|&column| names(column).all(is_set) && !names(1 - column).all(is_set)) else { return };
    let targets: FxHashSet<_> = rows().flat_map(|cells| &cells[2..]).map(String::as_str).collect();
    let dropped = if names(1 - sets).any(|name| !is_set(name) && targets.contains(name)) { sets } else { 1 - sets };
    for (_, cells) in grid[header..].iter_mut().filter(|(_, cells)| cells.len() > 1) {
        let marks = marks::split(&cells.remove(dropped)).0;
        cells[0].insert_str(0, &["->".repeat(marks.start.into()), "*".repeat(marks.accepting.into())].concat());
    }
}

/// Each cell and the columns of characters that it covers.
fn spans(line: &str) -> Vec<(Range<usize>, &str)> {
    let parts = lists::split(line, |c| c == ' ').into_iter().filter(|part| !part.is_empty());
    let span = |part: &str| {
        let start = line[..part.as_ptr() as usize - line.as_ptr() as usize].chars().count();
        start..start + part.chars().count()
    };
    parts.map(|part| (span(part), part)).collect()
}

/// The text with bars between its cells, if some are blank and every other stands under exactly one symbol.
pub fn with_blanks(text: &str) -> Option<String> {
    if text.contains(['\t', '|']) || text.lines().any(|line| line.len() > 500) {
        return None;
    }
    let is_symbol = |(_, cell): &(Range<usize>, &str)| cell.chars().count() == 1 && *cell != "δ" || *cell == "eps";
    let (header, symbols) = cells::lines(text).take(6).find_map(|(number, line)| {
        let symbols: Vec<_> =
            spans(line).into_iter().skip_while(|cell| cell.0.start == 0 || !is_symbol(cell)).collect();
        (symbols.len() > 1 && symbols.iter().all(is_symbol) && !line.contains([':', '='])).then_some((number, symbols))
    })?;
    let rows: FxHashSet<_> =
        cells::lines(text).filter(|(_, line)| !line.contains([':', '='])).map(|(number, _)| number).collect();
    let (mut lines, mut has_blank, mut is_filled) = (Vec::new(), false, vec![false; symbols.len()]);
    for (number, line) in numbered_lines(text) {
        if number < header || !rows.contains(&number) {
            lines.push(line.to_owned());
            continue;
        }
        let (mut name, mut targets) = (Vec::new(), vec![""; symbols.len()]);
        for (span, cell) in spans(line) {
            let mut above =
                (0..symbols.len()).filter(|&at| symbols[at].0.start < span.end && span.start < symbols[at].0.end);
            match (above.next(), above.next()) {
                (None, _) if span.end < symbols[0].0.start => name.push(cell),
                (Some(column), None) if targets[column].is_empty() => {
                    targets[column] = cell;
                    is_filled[column] |= number > header;
                }
                _ => return None,
            }
        }
        has_blank |= targets.contains(&"");
        lines.push(format!("| {} | {} |", name.join(" "), targets.join(" | ")));
    }
    (has_blank && !is_filled.contains(&false)).then(|| lines.join("\n"))
}
