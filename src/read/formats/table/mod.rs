//! Transition tables as courses type them: aligned text, CSV, TSV or Markdown, symbols across, states down.
//!
//! Neither the separator nor the header's line is marked, so each is tried and the reading with the most
//! sound rows is kept.

pub mod cells;
mod emphasis;
mod marks;
mod parts;
mod remarks;
mod rows;

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use self::cells::{SEPARATORS, Separator};
use self::marks::Marks;
use self::rows::{Found, Row, fill, take_meanings};
use super::input::{Input, Read, unrecognised};
use crate::read::draft::Draft;
use crate::read::note::{Refusal, Weight};
use crate::read::skipped::shapes;
use crate::read::syntax::numbered_lines;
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

pub fn recognises(input: &Input) -> bool {
    let has_start_mark =
        |(_, line): (u32, &str)| marks::split(line.trim_start_matches(['|', '"', ',', ';', '\'', ' ', '\t'])).0.start;
    let mut room = LONG_TEXT;
    let head: Vec<_> = input
        .text
        .lines()
        .take_while(|line| room.checked_sub(line.len() + 1).map(|left| room = left).is_some())
        .collect();
    best_reading(&head.join("\n"))
        .is_some_and(|found| found.sound_rows > 0 || cells::lines(input.text).any(has_start_mark))
        || one_paragraph(input.text).is_some()
}

pub fn read(input: &Input) -> Read {
    if cells::lines(input.text).count() > input.limits.states.saturating_add(100) {
        return Err(Refusal::limit(None, "the table has too many rows", "states", input.limits.states));
    }
    let mut draft = match best_reading(input.text) {
        Some(found) if found.is_sound() => found.accounted_for(input.text),
        faulty => match one_paragraph(input.text) {
            Some(draft) => draft,
            None => with_true_cause(input.text, faulty.ok_or_else(unrecognised)?)?,
        },
    };
    // Bold or underlined names lose their marks in plain text.
    if !draft.accepting.contains(&true) && !draft.notes.has_fault() {
        let weight = if input.text.contains("**") { Weight::Caution } else { Weight::Doubt };
        draft.notes.add(weight, None, "no state is marked as accepting; put * before each that is");
    }
    Ok(draft.into())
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
        Refusal::fault(None, "this is a document in which no table with a start state could be told from the text; hand in the answer by itself")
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

/// `#` may be a symbol or a name, so it begins a comment only where that makes more of the rows sound.
fn best_reading(text: &str) -> Option<Found> {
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
                    "{} was taken for the heading of the states, though it may be a symbol; write - for no move",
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
