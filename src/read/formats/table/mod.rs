//! Transition tables as courses type them: aligned text, CSV, TSV or Markdown, symbols across, states down.
//!
//! Neither the separator nor the header's line is marked, so each is tried and the reading with the most
//! sound rows is kept.

pub mod cells;
pub mod columns;
mod emphasis;
pub mod marks;
mod parts;
mod remarks;
mod rows;
pub mod typeset;

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use self::cells::{SEPARATORS, Separator};
use self::marks::Marks;
use self::rows::{Found, Row, fill, take_meanings};
use super::input::{Input, Read, unrecognised};
use super::tuple::marking;
use super::tuple::parts::Parts;
use crate::read::draft::Draft;
use crate::read::note::{Refusal, Weight};
use crate::read::skipped::{Skipped, shapes};
use crate::read::syntax::{markup, numbered_lines};
use crate::wording::quoted;

/// How many title lines may stand above the header.
const MOST_TITLES: usize = 5;

/// In a text longer than this, only the first two readings are tried.
const LONG_TEXT: usize = 30_000;

/// How many paragraphs are tried as tables, when the whole text is not one.
const MOST_PARAGRAPHS: usize = 60;

const CORNER_WORDS: &[&str] = &["δ", "delta", "state", "states", "present", "current", "input", "inputs", "/", "\\"];

/// Whether a name must be written in quotes, lest it be read as part of the table's notation.
pub fn is_reserved(name: &str) -> bool {
    marks::of_word(name).is_some() || is_corner(name) || crate::read::draft::is_empty_word(name)
}

fn is_corner(cell: &str) -> bool {
    cell.split([' ', '/', '\\'])
        .filter(|word| !word.is_empty())
        .all(|word| CORNER_WORDS.iter().any(|known| word.eq_ignore_ascii_case(known)))
}

/// Only reading a text shows whether it is a table. `None` if it is not, unless the caller `insists`.
pub fn read(input: &Input, insists: bool) -> Option<Read> {
    let (text, is_long) = (input.text, input.text.len() > LONG_TEXT);
    let head = if is_long { &text[..memchr::memrchr(b'\n', &text.as_bytes()[..LONG_TEXT]).unwrap_or(0)] } else { text };
    let has_start_mark =
        |(_, line): (u32, &str)| marks::split(line.trim_start_matches(['|', '"', ',', ';', '\'', ' ', '\t'])).0.start;
    let (found, rewritten) = (best_reading(head), rewritten(text));
    let paragraph = found.as_ref().is_none_or(|found| !found.is_sound()).then(|| one_paragraph(text)).flatten();
    let is_table = found.as_ref().is_some_and(|found| found.sound_rows > 0 || cells::lines(text).any(has_start_mark))
        || paragraph.is_some()
        || rewritten.is_some();
    if !is_table && !insists {
        return None;
    } else if cells::lines(text).count() > input.limits.states.saturating_add(100) {
        return Some(Err(Refusal::limit(None, "the table has too many rows", "states", input.limits.states)));
    }
    let typed = match (if is_long { best_reading(text) } else { found }, paragraph) {
        (Some(found), _) if found.is_sound() => Ok(found.accounted_for(text)),
        (_, Some(draft)) => Ok(draft),
        (faulty, None) => faulty.ok_or_else(unrecognised).and_then(|faulty| with_true_cause(text, faulty)),
    };
    Some(better_of(typed, rewritten, text))
}

fn better_of(typed: Result<Draft, Refusal>, rewritten: Option<(Draft, bool)>, text: &str) -> Read {
    let is_sound = |draft: &Draft| !draft.starts.is_empty() && !draft.notes.has_fault();
    let (mut draft, lists_accepting) = match (typed, rewritten) {
        (Ok(typed), Some((draft, _))) if is_sound(&typed) && !is_sound(&draft) => (typed, false),
        (Ok(typed), Some(_)) if is_sound(&typed) && is_complete(&typed, text) => (typed, false),
        (_, Some(rewritten)) => rewritten,
        (typed, None) => (typed?, false),
    };
    // Bold or underlined names lose their marks in plain text.
    if !lists_accepting && !draft.accepting.contains(&true) && !draft.notes.has_fault() {
        let weight = if text.contains("**") { Weight::Caution } else { Weight::Doubt };
        draft.notes.add(weight, None, "no state is marked as accepting; put * before each accepting state");
    }
    Ok(draft.into())
}

/// Whether reading markup and the lines beside the table has nothing to add.
fn is_complete(typed: &Draft, text: &str) -> bool {
    typed.accepting.contains(&true) && !text.lines().any(markup::is_in)
}

/// The table without its markup and with the parts of a five-tuple beside it, and whether those list the accepting
/// states. `None` if there are neither, or no table.
fn rewritten(text: &str) -> Option<(Draft, bool)> {
    if text.len() > LONG_TEXT || !text.contains(['=', '(', '$', '\\']) && !text.contains(" is ") {
        return None;
    }
    let typeset::Plain { lines, comments, second } = typeset::plain(text);
    let has_bars = lines.iter().filter(|(_, line)| line.trim_start().starts_with('|')).count() > 1;
    let (mut parts, mut skipped, mut rows) = (Parts::default(), Skipped::default(), Vec::new());
    for (number, line) in &lines {
        let comment = cells::comment(line.trim_start());
        let is_row = line.trim_start().starts_with('|');
        let is_part = comment.is_none() && !is_row && parts.scan(*number, line);
        let is_kept = comment.is_none() && !is_part && (is_row || !has_bars || marks::listed(line).is_some());
        rows.push(if is_kept { line.as_str() } else { "" });
        skipped.comments.extend(comment.map(|comment| (*number, comment)));
        skipped.prose.extend((!is_kept && !is_part && comment.is_none()).then_some((*number, line.as_str())));
    }
    if parts.found.is_empty() && !text.lines().any(markup::is_in) {
        return None;
    }
    let has_start = |found: &Found| !found.draft.starts.is_empty();
    let found = best_reading(&rows.join("\n")).filter(|found| found.sound_rows > 0 || has_start(found))?;
    let line_of = |row: u32| lines.get((row as usize).wrapping_sub(1)).map_or(row, |(line, _)| *line);
    skipped
        .prose
        .extend((1..).zip(rows).filter(|(row, _)| !found.lines.contains(row)).map(|(row, text)| (line_of(row), text)));
    skipped.comments.extend(found.comments.iter().map(|(row, text)| (line_of(*row), text.as_str())));
    let mut draft = found.draft;
    draft.renumber_lines(line_of);
    let lists_accepting = marking::mark(&mut draft, &parts);
    marking::check_moves(&mut draft, &parts);
    if let Some(line) = second {
        draft.notes.unused(line, "a second table begins here; only the first was graded");
    }
    skipped.prose.extend(parts.leftovers.iter().map(|(line, text)| (*line, text.as_str())));
    skipped.prose.sort_by_key(|(line, _)| *line);
    skipped.comments.extend(comments.iter().map(|(line, text)| (*line, text.as_str())));
    skipped.report_beside(&mut draft);
    Some((draft, lists_accepting))
}

/// Each paragraph's reading as a table by itself, with its lines.
fn paragraph_readings(text: &str) -> impl Iterator<Item = (RangeInclusive<u32>, Found)> {
    let mut paragraphs = if text.len() > LONG_TEXT { Vec::new() } else { parts::paragraphs(text) };
    paragraphs.truncate(if paragraphs.len() > 1 { paragraphs.len() } else { 0 });
    paragraphs.into_iter().filter(|lines| lines.end() > lines.start()).take(MOST_PARAGRAPHS).filter_map(|lines| {
        let own: Vec<_> =
            numbered_lines(text).map(|(line, text)| if lines.contains(&line) { text } else { "" }).collect();
        Some((lines, best_reading(&own.join("\n"))?))
    })
}

/// A document's sentences are not rows, so their faults as rows are not the cause.
fn with_true_cause(text: &str, whole: Found) -> Result<Draft, Refusal> {
    let is_sentence = |text: &str| {
        !text.contains('|') && shapes::words(text).into_iter().filter(|word| shapes::is_prose_word(word)).count() > 4
    };
    let is_document = numbered_lines(text).filter(|(_, text)| is_sentence(text)).nth(1).is_some();
    if !is_document || 2 * whole.sound_rows > whole.lines.len() {
        return Ok(whole.draft);
    }
    let table = paragraph_readings(text)
        .find(|(_, found)| !found.draft.starts.is_empty() && found.draft.notes.has_fault() && found.sound_rows > 0);
    table.map(|(_, found)| found.draft).ok_or_else(|| {
        Refusal::fault(
            None,
            "this is a document in which no table with a start state could be found; hand in the answer by itself",
        )
    })
}

/// The first paragraph that is a table by itself. Unless the other lines are plainly text, it is taken only
/// with a flag, since they may be its own faulty rows.
fn one_paragraph(text: &str) -> Option<Draft> {
    let is_markdown = text.lines().any(|line| line.contains("--") && line.trim_start().starts_with('|'));
    paragraph_readings(text).filter(|(_, found)| found.is_sound()).find_map(|(lines, found)| {
        let draft = found.accounted_for(text);
        let is_text = |text: &str| {
            let words = shapes::words(text);
            let is_prose = |word: &&str| shapes::is_prose_word(word) && draft.find(word).is_none();
            words.is_empty()
                || text.starts_with('#')
                || words.iter().any(is_prose)
                || (is_markdown && !text.contains('|'))
        };
        let is_alone = numbered_lines(text).all(|(line, text)| lines.contains(&line) || is_text(text));
        (is_alone || draft.notes.has_unused_part()).then_some(draft)
    })
}

/// Blank cells are looked for only in a table that is faulty or doubtful without them.
fn best_reading(text: &str) -> Option<Found> {
    let found = best_with_comments(text);
    if text.len() > LONG_TEXT || found.as_ref().is_some_and(|found| found.draft.notes.len() == 0) {
        return found;
    }
    let uncommented: Vec<_> = text.lines().map(|line| remarks::split_comment(line).0).collect();
    let with_comments = |barred: String| {
        let lines = barred.lines().zip(text.lines().zip(&uncommented));
        lines.map(|(cells, (line, code))| [cells, &line[code.len()..]].concat()).collect::<Vec<_>>().join("\n")
    };
    let aligned =
        columns::with_blanks(&uncommented.join("\n")).and_then(|text| best_with_comments(&with_comments(text)));
    aligned.filter(|aligned| !aligned.draft.notes.has_fault()).or(found)
}

/// `#` may be a symbol or a name, so it begins a comment only where that makes more of the rows sound.
fn best_with_comments(text: &str) -> Option<Found> {
    let as_typed = best_as_typed(text);
    if as_typed.as_ref().is_some_and(Found::is_sound)
        || !text.lines().any(|line| remarks::split_comment(line).1.is_some())
    {
        return as_typed;
    }
    let (lines, comments): (Vec<_>, Vec<_>) = text.lines().map(remarks::split_comment).unzip();
    let is_better = |found: &Found| found.sound_rows > as_typed.as_ref().map_or(0, |typed| typed.sound_rows);
    let Some(mut found) = best_as_typed(&lines.join("\n")).filter(is_better) else { return as_typed };
    for ((number, line), comment) in
        (1..).zip(lines).zip(comments).filter(|((number, _), _)| found.lines.contains(number))
    {
        let name = remarks::row_name(line).unwrap_or_default();
        found.comments.extend(comment.map(|comment| (number, remarks::about(name, comment))));
    }
    Some(found)
}

fn best_as_typed(text: &str) -> Option<Found> {
    let plain: Vec<_> = cells::lines(text).map(|(line, text)| (line, emphasis::plain(text))).collect();
    let stars: FxHashMap<_, _> =
        plain.iter().filter(|(_, plain)| plain.stars > 0).map(|(line, plain)| (*line, plain.stars)).collect();
    let is_listed = |line: &str| {
        marks::listed(line).is_some()
            || (text.len() <= LONG_TEXT && remarks::lists_accepting(line, plain.iter().map(|(_, plain)| &*plain.text)))
    };
    let (listed, lines): (Vec<_>, Vec<_>) =
        plain.iter().map(|(line, plain)| (*line, &*plain.text)).partition(|(_, line)| is_listed(line));
    let (mut best, mut tries_left) = (None::<Found>, if text.len() > LONG_TEXT { 2 } else { usize::MAX });
    for separator in SEPARATORS {
        let runs_through =
            |body: &[(u32, &str)]| 2 * body.iter().filter(|(_, line)| separator.occurs_in(line)).count() >= body.len();
        let mut headers = (0..lines.len().saturating_sub(1).min(MOST_TITLES + 1))
            .filter(|&header| runs_through(&lines[header + 1..]))
            .peekable();
        if headers.peek().is_none() {
            continue;
        }
        let mut grid: Vec<_> = lines.iter().map(|&(line, text)| (line, separator.cells(text))).collect();
        drop_empty_columns(&mut grid);
        if separator != Separator::Spaces {
            columns::drop_second_names(&mut grid);
        }
        let start_row = grid.iter().position(|(_, cells)| is_start_row(cells)).unwrap_or(usize::MAX);
        for header in headers.take_while(|&header| header < start_row) {
            let Some((corner, mut symbols, mut rows)) = arrange(&grid[header], &grid[header + 1..], separator) else {
                continue;
            };
            let comments = take_meanings(&mut symbols, &mut rows, separator);
            let mut found = Found { comments, ..fill(&symbols, rows, &listed, &stars, separator) };
            found.lines.insert(grid[header].0);
            if is_symbol_before(&corner, &symbols[0]) {
                let text = format!(
                    "{} was read as the heading of the states, though it may be a symbol; write - for no move",
                    quoted(&corner)
                );
                found.draft.notes.caution(grid[header].0, text);
            }
            let merit = |found: &Found| (found.sound_rows, std::cmp::Reverse(found.draft.notes.len()));
            if found.is_sound() {
                return Some(found);
            } else if best.as_ref().is_none_or(|best| merit(&found) > merit(best)) {
                best = Some(found);
            }
            tries_left -= 1;
            if tries_left == 0 {
                return best;
            }
        }
    }
    best
}

/// A spreadsheet's margin or spacer.
fn drop_empty_columns(grid: &mut [(u32, Vec<String>)]) {
    let width = grid.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
    for column in (0..width.min(100)).rev() {
        if grid.iter().all(|(_, cells)| cells.get(column).is_none_or(String::is_empty)) {
            grid.iter_mut().filter(|(_, cells)| column < cells.len()).for_each(|(_, cells)| drop(cells.remove(column)));
        }
    }
}

/// The header stands above this row, so a faulty table is never passed over as titles.
fn is_start_row(cells: &[String]) -> bool {
    cells.iter().take(2).any(|cell| {
        let (marks, name) = marks::split(cell);
        let is_signed =
            cells.len() > 1 && !cell.starts_with(char::is_alphanumeric) && !name.contains(' ') && !is_corner(name);
        marks.start && (!cell.contains(' ') || is_signed)
    })
}

/// Whether the two are neighbours such as `0` and `1`, or `a` and `b`.
fn is_symbol_before(corner: &str, symbol: &str) -> bool {
    matches!((corner.as_bytes(), symbol.as_bytes()), (&[first], &[second]) if first.is_ascii_alphanumeric() && first + 1 == second)
}

/// The corner, symbols and rows under one choice of header, or `None` if that line cannot be the header.
fn arrange(
    header: &(u32, Vec<String>),
    body: &[(u32, Vec<String>)],
    separator: Separator,
) -> Option<(String, Vec<String>, Vec<Row>)> {
    let cell = |cells: &'_ [String], column: usize| cells.get(column).cloned().unwrap_or_default();
    let mut symbols = header.1.clone();
    let mut rows = Vec::new();
    let corner = if separator == Separator::Spaces {
        let targets =
            body.iter().flat_map(|(_, cells)| cells.iter().skip_while(|cell| marks::alone(cell).is_some()).skip(1));
        let targets: FxHashSet<_> = targets.map(String::as_str).collect();
        rows.extend(body.iter().map(|(line, cells)| spaced_row(*line, cells, &targets)));
        let mut widths: Vec<_> = rows.iter().map(|row| row.targets.len()).collect();
        widths.sort_unstable();
        let named = symbols.iter().take_while(|cell| is_corner(cell)).count();
        let extra = named.max(usize::from(symbols.len() == widths[widths.len() - 1] + 1));
        symbols.drain(..extra).next_back().unwrap_or_default()
    } else {
        let holds_marks = |column| body.iter().all(|(_, cells)| marks::alone(&cell(cells, column)).is_some());
        let width = body.iter().map(|(_, cells)| cells.len()).max()?;
        let mut name_column = (0..width.min(4)).take_while(|&column| holds_marks(column)).count();
        if name_column > 0 && body.iter().any(|(_, cells)| cell(cells, name_column).is_empty()) {
            name_column -= 1;
        }
        for (line, cells) in body {
            let name = cell(cells, name_column);
            let (mut marks, name) = marks::split(&name);
            cells.iter().take(name_column).filter_map(|cell| marks::alone(cell)).for_each(|more| marks.add(more));
            rows.push(Row {
                line: *line,
                marks,
                name: name.into(),
                targets: cells.iter().skip(name_column + 1).cloned().collect(),
            });
        }
        let has_corner = symbols.len() >= width || is_corner(symbols.first()?);
        symbols.drain(..(name_column + usize::from(has_corner)).min(symbols.len())).next_back().unwrap_or_default()
    };
    let is_a_row_itself = !corner.is_empty()
        && rows.iter().any(|row| row.targets.iter().any(|target| *target == marks::split(&corner).1));
    let header_is_below =
        !rows[0].marks.any() && !rows[0].name.is_empty() && is_corner(&rows[0].name) && rows.len() > 1;
    (!symbols.is_empty() && !is_a_row_itself && !header_is_below).then_some((corner, symbols, rows))
}

/// Whether `final` or `accept` in `cell` is the row's name, as it is when moves lead to it.
fn is_named_like_a_mark(cell: &str, next: &str, marks: Marks, targets: &FxHashSet<&str>) -> bool {
    let (own, name) = marks::split(cell);
    marks::of_word(name).is_some_and(|word| word.accepting)
        && targets.contains(name)
        && (marks.accepting || own.accepting || next != name)
}

fn spaced_row(line: u32, cells: &[String], all_targets: &FxHashSet<&str>) -> Row {
    let (mut marks, mut cells) = (Marks::default(), cells);
    // "start" may be a state's name. It is a mark unless an arrow has already been seen.
    while let [first, rest @ ..] = cells
        && let Some(more) = marks::alone(first).filter(|more| {
            !rest.is_empty()
                && !is_named_like_a_mark(first, &rest[0], marks, all_targets)
                && (marks::split(first).1.is_empty() || !(more.start && (marks.start || marks::split(first).0.start)))
        })
    {
        marks.add(more);
        cells = rest;
    }
    let (more, name) = marks::split(cells.first().map_or("", String::as_str));
    marks.add(more);
    let mut targets = cells.get(1..).unwrap_or_default();
    while let [first, rest @ ..] = targets
        && let Some(more) = marks::alone(first).filter(|_| first.starts_with(['(', '*']))
    {
        marks.add(more);
        targets = rest;
    }
    Row { line, marks, name: name.into(), targets: targets.to_vec() }
}
