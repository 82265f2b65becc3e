//! The table of the table-filling method: either half or the whole square, its heading above or below.

use std::collections::BTreeSet;

use super::grammar::is_cross;
use super::states::States;
use super::steps::{Triangle, Working};
use crate::automata::StateId;
use crate::automata::methods::pair;
use crate::read::formats::table::cells::{self, SEPARATORS, Separator};
use crate::read::note::Notes;
use crate::read::syntax::lists;

const BLANKS: &[&str] =
    &["", ".", "·", "-", "–", "—", "_", "=", "≡", "~", "o", "O", "○", "--", "__", "[ ]", "☐", "□", "≈", "eq"];
const TICKS: &[&str] = &["✓", "✔", "√", "✅"];

/// A pair, and the sign in its cell.
type Entry<'a> = (StateId, StateId, &'a str);

struct Line<'a> {
    number: u32,
    text: &'a str,
    cells: Vec<String>,
}

/// The last such table in `lines`, since students often show it after each pass.
pub fn find(lines: &[String], states: &States, working: &mut Working) -> Option<Triangle> {
    let text = lines.join("\n");
    let found = SEPARATORS.into_iter().find_map(|separator| {
        let all: Vec<_> = cells::lines(&text)
            .map(|(number, text)| Line { number, text, cells: unquoted_cells(separator, text) })
            .collect();
        let on_diagonal = || (2..=all.len()).rev().take(500).find_map(|end| read_diagonal(&all[..end], states));
        let known = |line: &Line| line.cells.iter().take(2).any(|cell| states.known(cell).is_some());
        let is_short =
            |line: &Line| line.cells.iter().all(|cell| cell.chars().count() <= 8 || states.known(cell).is_some());
        // A row of the dead state may begin with a name that the student made up.
        let is_marks = |line: &Line| {
            let is_sign = |cell: &String| is_cross(cell) || [BLANKS, TICKS].concat().contains(&cell.as_str());
            line.cells.len() > 1 && line.cells[1..].iter().all(is_sign)
        };
        let belongs = |line: &Line| (known(line) || is_marks(line)) && is_short(line);
        let is_gap = |a: &Line, b: &Line| {
            lines[a.number as usize..b.number as usize - 1].iter().any(|line| line.trim().is_empty())
        };
        let runs = all.chunk_by(|a, b| belongs(a) && belongs(b) && !is_gap(a, b));
        runs.rev()
            .filter(|run| run.len() > 1)
            .take(50)
            .find_map(|run| read(run, separator, states))
            .or_else(on_diagonal)
    });
    let (triangle, problems, is_guess) = found?;
    problems.into_vec().into_iter().for_each(|note| working.notes.add(note.weight, note.line, note.text));
    working.unclear.extend(is_guess.then_some(triangle.line));
    Some(triangle)
}

fn unquoted_cells(separator: Separator, line: &str) -> Vec<String> {
    separator.cells(line).into_iter().map(|cell| lists::unquoted(&cell).unwrap_or(cell)).collect()
}

fn read(run: &[Line], separator: Separator, states: &States) -> Option<(Triangle, Notes, bool)> {
    let distinct_names =
        |line: &Line| line.cells.iter().filter_map(|cell| states.known(cell)).collect::<BTreeSet<_>>().len();
    let (first, last) = (&run[0], &run[run.len() - 1]);
    let merit = |line: &Line| {
        (
            distinct_names(line),
            line.cells.first().is_some_and(|cell| states.known(cell).is_none()) || line.text.starts_with(' '),
        )
    };
    let (heading, rows) = if merit(first) >= merit(last) { (first, &run[1..]) } else { (last, &run[..run.len() - 1]) };
    let corner = usize::from(states.known(heading.cells.first()?).is_none());
    let is_transition_table = rows.iter().any(|row| ["->", "→", "*"].iter().any(|mark| row.cells[0].starts_with(mark)));
    let has_plain_marks = rows.iter().flat_map(|row| &row.cells[1..]).any(|cell| states.known(cell).is_none());
    if (heading.cells.len() - corner).abs_diff(rows.len()) > 1
        || is_transition_table
        || (!has_plain_marks && rows.iter().all(|row| row.cells.len() == rows[0].cells.len()))
    {
        return None;
    }
    let columns: Vec<_> = heading.cells[corner..].iter().map(|cell| states.state(cell).ok()).collect::<Option<_>>()?;
    let row_states: Vec<_> = rows.iter().map(|row| states.state(&row.cells[0]).ok()).collect::<Option<_>>()?;
    let mut all = [&columns[..], &row_states].concat();
    all.sort_unstable();
    all.dedup();
    if all.len() < 2 || all.len() > rows.len().min(columns.len()) + 1 {
        return None;
    }
    let (is_lower, is_upper) = (!row_states.contains(columns.first()?), !columns.contains(&row_states[0]));
    let mut notes = Notes::default();
    let mut entries: Vec<Entry> = Vec::new();
    for (row, &state) in rows.iter().zip(&row_states) {
        let own = columns.iter().position(|&column| column == state);
        let half = match (is_lower, is_upper) {
            (true, _) => 0..own.unwrap_or(columns.len()),
            (_, true) => own.map_or(0, |own| own + 1)..columns.len(),
            _ => 0..columns.len(),
        };
        let marks = &row.cells[1..];
        let places: Option<Vec<_>> = match separator {
            Separator::Spaces if marks.len() == half.len() => Some(half.clone().collect()),
            Separator::Spaces if marks.len() != columns.len() => by_alignment(row, heading, corner),
            _ => (marks.len() <= columns.len()).then(|| (0..marks.len()).collect()),
        };
        let Some(places) = places else {
            notes.fault(
                row.number,
                "it is not clear which column each mark of this row is in; write . for an unmarked pair",
            );
            continue;
        };
        let placed =
            places.into_iter().zip(marks).filter(|(place, _)| half.contains(place) && columns[*place] != state);
        entries.extend(placed.map(|(place, mark)| (state, columns[place], mark.as_str())));
    }
    Some(marked(run[0].number, all, &entries, notes, states))
}

/// The last of `lines` as a staircase in which each row ends in its state's name.
fn read_diagonal(lines: &[Line], states: &States) -> Option<(Triangle, Notes, bool)> {
    let rows = &lines[lines.len().checked_sub(lines.last()?.cells.len())?..];
    let state = |(at, row): (usize, &Line)| states.known(row.cells.last().filter(|_| row.cells.len() == at + 1)?);
    let names: Vec<_> = rows.iter().enumerate().map(state).collect::<Option<_>>()?;
    let marks = rows
        .iter()
        .enumerate()
        .flat_map(|(at, row)| row.cells[..at].iter().zip(&names).map(move |(mark, &other)| (at, other, mark)));
    let entries: Vec<_> = marks.map(|(at, other, mark)| (names[at], other, mark.as_str())).collect();
    let all = Vec::from_iter(BTreeSet::from_iter(names.iter().copied()));
    (all.len() == rows.len() && states.are_all_in(std::slice::from_ref(&all)) && rows.len() > 2)
        .then(|| marked(rows[0].number, all, &entries, Notes::default(), states))
}

fn marked(line: u32, all: Vec<StateId>, entries: &[Entry], notes: Notes, states: &States) -> (Triangle, Notes, bool) {
    let has_blanks = entries.len() < all.len() * (all.len() - 1) / 2;
    let (unmarked_sign, is_guess) = unmarked_sign(entries, has_blanks, states);
    let is_mark = |sign: &str| !BLANKS.contains(&sign) && Some(sign) != unmarked_sign;
    let marked = entries.iter().filter(|(.., sign)| is_mark(sign)).map(|&(p, q, _)| pair(p, q)).collect();
    (Triangle { line, states: all, marked }, notes, is_guess)
}

/// A sign besides the usual blanks that stands for an equivalent pair, and whether the signs leave room for doubt.
fn unmarked_sign<'t>(entries: &[Entry<'t>], has_blanks: bool, states: &States) -> (Option<&'t str>, bool) {
    let has_blanks = has_blanks || entries.iter().any(|(.., sign)| BLANKS.contains(sign));
    let signs: BTreeSet<_> = entries.iter().map(|(.., sign)| *sign).filter(|sign| !BLANKS.contains(sign)).collect();
    // A round's number, or a word that tells the two apart.
    let is_reason = |sign: &str| sign.parse::<u8>().is_ok() || states.given.alphabet.read_word(sign).is_some();
    let others: Vec<_> = signs.iter().copied().filter(|sign| !is_cross(sign) && !is_reason(sign)).collect();
    let accepts = |state| states.given.dfa.is_accepting(state);
    // Whatever stands on the pairs that differ in acceptance is the mark.
    let first_marks =
        |wanted: &&str| entries.iter().filter(|&&(p, q, sign)| sign == *wanted && accepts(p) != accepts(q)).count();
    match others[..] {
        [tick] if TICKS.contains(&tick) && signs.len() > 1 => (Some(tick), false),
        _ if signs.iter().all(|sign| is_cross(sign)) => (None, false),
        [only] if !has_blanks && signs.len() > 1 && first_marks(&only) == 0 => (Some(only), true),
        _ if !has_blanks && signs.len() == 2 => (signs.iter().copied().min_by_key(first_marks), true),
        _ => (None, !others.is_empty() || !has_blanks),
    }
}

/// The column that each mark of `row` stands under, when blank cells were left as spaces.
fn by_alignment(row: &Line, heading: &Line, corner: usize) -> Option<Vec<usize>> {
    let spans = |line: &Line| {
        let mut end = 0;
        let span = |cell: &String| {
            let start = end + line.text.get(end..)?.find(cell.as_str())?;
            end = start + cell.len();
            Some((line.text[..start].chars().count(), line.text[..end].chars().count()))
        };
        line.cells.iter().map(span).collect::<Option<Vec<_>>>()
    };
    let columns = spans(heading)?.split_off(corner);
    let place = |&(start, end): &(usize, usize)| columns.iter().position(|column| start < column.1 && column.0 < end);
    let places: Vec<_> = spans(row)?[1..].iter().map(place).collect::<Option<_>>()?;
    places.is_sorted_by(|a, b| a < b).then_some(places)
}
