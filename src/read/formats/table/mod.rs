//! Transition tables as courses type them: aligned text, CSV, TSV or Markdown, symbols across, states down.
//!
//! Neither the separator nor the header's line is marked, so each is tried and the reading with the most
//! sound rows is kept.

pub mod cells;
mod marks;

use rustc_hash::FxHashMap;

use self::cells::{SEPARATORS, Separator};
use self::marks::Marks;
use super::{Input, Read};
use crate::automata::StateId;
use crate::automata::names::Names;
use crate::read::draft::{Draft, Label};
use crate::read::syntax::lists;
use crate::wording::{self, quoted};

/// How many title lines may stand above the header.
const MOST_TITLES: usize = 5;

/// In a text longer than this, only the first two readings are tried.
const LONG_TEXT: usize = 30_000;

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
    let is_start_row =
        |(_, line): (u32, &str)| marks::split(line.trim_start_matches(['|', '"', ',', ';', '\'', ' ', '\t'])).0.start;
    let mut room = LONG_TEXT;
    let head: Vec<_> = input
        .text
        .lines()
        .take_while(|line| room.checked_sub(line.len() + 1).map(|left| room = left).is_some())
        .collect();
    best_reading(&head.join("\n"))
        .is_some_and(|found| found.sound_rows > 0 || cells::lines(input.text).any(is_start_row))
}

pub fn read(input: &Input) -> Read {
    if cells::lines(input.text).count() > input.limits.states.saturating_add(100) {
        return Err(crate::read::Refusal::limit(None, "the table has too many rows", "states", input.limits.states));
    }
    let mut draft = best_reading(input.text).ok_or_else(super::unrecognised)?.draft;
    // Bold or underlined names lose their marks in plain text.
    if !draft.accepting.contains(&true) && !draft.notes.has_fault() {
        draft.notes.doubt(None, "no state is marked as accepting; put * before each that is");
    }
    Ok(draft.into())
}

struct Found {
    draft: Draft,
    sound_rows: usize,
}

struct Row {
    line: u32,
    marks: Marks,
    name: String,
    targets: Vec<String>,
}

fn best_reading(text: &str) -> Option<Found> {
    let (listed, lines): (Vec<_>, Vec<_>) = cells::lines(text).partition(|(_, line)| listed_marks(line).is_some());
    let (mut best, mut tries_left) = (None::<Found>, if text.len() > LONG_TEXT { 2 } else { usize::MAX });
    let is_start_mark = |cell: &String| marks::split(cell).0.start && !cell.contains(' ');
    for separator in SEPARATORS {
        let runs_through =
            |body: &[(u32, &str)]| 2 * body.iter().filter(|(_, line)| separator.occurs_in(line)).count() >= body.len();
        let mut headers = (0..lines.len().saturating_sub(1).min(MOST_TITLES + 1))
            .filter(|&header| runs_through(&lines[header + 1..]))
            .peekable();
        if headers.peek().is_none() {
            continue;
        }
        let grid: Vec<_> = lines.iter().map(|&(line, text)| (line, separator.cells(text))).collect();
        let start_row =
            grid.iter().position(|(_, cells)| cells.iter().take(2).any(is_start_mark)).unwrap_or(usize::MAX);
        for header in headers.take_while(|&header| header < start_row) {
            let Some((symbols, rows)) = arrange(&grid[header], &grid[header + 1..], separator) else { continue };
            let found = fill(&symbols, rows, &listed, separator);
            let merit = |found: &Found| (found.sound_rows, std::cmp::Reverse(found.draft.notes.len()));
            if !found.draft.starts.is_empty() && !found.draft.notes.has_fault() {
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

/// A line such as `Start: q0` or `Final states = {q1, q2}`.
fn listed_marks(line: &str) -> Option<(Marks, &str)> {
    let (key, names) = line.trim_start_matches(['"', '-', ' ']).split_once([':', '='])?;
    let names = names.strip_prefix("**").unwrap_or(names).trim_matches([' ', '\t', ',', ';', '"']);
    Some((marks::of_word(key.trim_matches('*'))?, names))
}

/// The symbols and rows under one choice of header, or `None` if that line cannot be the header.
fn arrange(
    header: &(u32, Vec<String>),
    body: &[(u32, Vec<String>)],
    separator: Separator,
) -> Option<(Vec<String>, Vec<Row>)> {
    let cell = |cells: &'_ [String], column: usize| cells.get(column).cloned().unwrap_or_default();
    let mut symbols = header.1.clone();
    let mut rows = Vec::new();
    let corner = if separator == Separator::Spaces {
        rows.extend(body.iter().map(|(line, cells)| spaced_row(*line, cells)));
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
    (!symbols.is_empty() && !is_a_row_itself && !header_is_below).then_some((symbols, rows))
}

fn spaced_row(line: u32, cells: &[String]) -> Row {
    let (mut marks, mut cells) = (Marks::default(), cells);
    // "start" may be a state's name. It is a mark unless an arrow has already been seen.
    while let [first, rest @ ..] = cells
        && let Some(more) = marks::alone(first).filter(|more| {
            !rest.is_empty()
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

fn literal(text: &str) -> String {
    lists::unquoted(text).unwrap_or_else(|| text.into())
}

/// A set's members in order, so that `{2, 1}` finds the state `{1,2}`. Quoted members never name a set.
/// The signs for no move are the empty set, which a subset construction has as a state.
fn set_key(text: &str) -> Option<String> {
    if means_no_move(text) {
        return Some(String::new());
    }
    let mut members =
        lists::names(lists::unbracketed(text).or(text.contains(',').then_some(text)).filter(|_| !text.contains('"'))?);
    members.sort_unstable();
    Some(members.join(","))
}

fn means_no_move(text: &str) -> bool {
    text.chars().all(|c| "-–—−_∅ØøφϕΦ".contains(c)) || text.eq_ignore_ascii_case("none") || text == "\\emptyset"
}

/// Whether the last row is prose: several words, of which none is a state or a mark, and no row leads to it.
fn ends_in_remark(rows: &[Row]) -> bool {
    let Some((last, others)) = rows.split_last().filter(|(last, others)| !last.marks.any() && others.len() < 1000)
    else {
        return false;
    };
    let words = |cells: &mut dyn Iterator<Item = &String>| -> Vec<String> {
        cells
            .flat_map(|cell| cell.split(|c: char| !c.is_alphanumeric()))
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect()
    };
    let own = words(&mut std::iter::once(&last.name).chain(&last.targets).take(100));
    let is_sentence = own.iter().filter(|word| word.chars().count() > 2).count() >= 2
        && !last.targets.iter().any(|target| means_no_move(target));
    is_sentence && others.len() * others.first().map_or(0, |row| row.targets.len()) < 10_000 && {
        let known = words(&mut others.iter().flat_map(|row| std::iter::once(&row.name).chain(&row.targets)));
        own.iter().all(|word| !known.contains(word) && marks::of_word(word).is_none())
    }
}

fn fill(symbols: &[String], mut rows: Vec<Row>, listed: &[(u32, &str)], separator: Separator) -> Found {
    let mut table = Table { draft: Draft::new("put -> before its name"), sets: FxHashMap::default() };
    while !table.draft.notes.is_full()
        && let Some(remark) = ends_in_remark(&rows).then(|| rows.pop()).flatten()
    {
        table.draft.notes.remark(remark.line, "this line is not a row of the table, so it was passed over");
    }
    for row in &rows {
        let name = literal(&row.name);
        let state = table.draft.declare(&name, &name, row.line);
        table.sets.extend(set_key(&row.name).filter(|_| !name.is_empty()).map(|key| (key, state)));
        table.mark(state, row.marks);
    }
    let mut sound_rows = 0;
    for (row, state) in rows.iter().zip(StateId::all(rows.len())) {
        let faults = table.draft.notes.len();
        if row.name.is_empty() {
            table.draft.notes.fault(row.line, "this row has no state's name at its left");
        } else if row.targets.len() > symbols.len()
            || (separator == Separator::Spaces && row.targets.len() < symbols.len())
        {
            let (has, needs) = (wording::count(row.targets.len(), "target"), wording::count(symbols.len(), "symbol"));
            table.draft.notes.fault(
                row.line,
                format!(
                    "the row of {} has {has} for {needs}; write - for no move and {{a,b}} for several",
                    quoted(&row.name)
                ),
            );
        } else {
            symbols.iter().zip(&row.targets).for_each(|(symbol, cell)| table.cell(state, symbol, cell, row.line));
        }
        sound_rows += usize::from(table.draft.notes.len() == faults && !row.targets.is_empty());
    }
    for &(line, text) in listed {
        let (marks, names) = listed_marks(text).unwrap_or_default();
        table.states(names, line, |_| "this line names".into()).into_iter().for_each(|state| table.mark(state, marks));
    }
    let alphabet = symbols.iter().filter_map(|heading| match label(heading) {
        Label::Symbol(symbol)
            if marks::of_word(heading).is_none() && (heading.starts_with('"') || !symbol.contains(',')) =>
        {
            Some(symbol)
        }
        _ => None,
    });
    table.draft.alphabet = Some(alphabet.collect());
    Found { draft: table.draft, sound_rows }
}

fn label(heading: &str) -> Label {
    let bare =
        ["on ", "input ", "Input ", "On "].iter().find_map(|prefix| heading.strip_prefix(prefix)).unwrap_or(heading);
    lists::unquoted(bare)
        .filter(|symbol| !symbol.is_empty())
        .map_or_else(|| Label::symbol_or_empty(bare), |symbol| Label::Symbol(symbol.into()))
}

struct Table {
    draft: Draft,
    sets: FxHashMap<String, StateId>,
}

impl Table {
    fn mark(&mut self, state: StateId, marks: Marks) {
        self.draft.accepting[state.index()] |= marks.accepting;
        if marks.start && self.draft.starts.last() != Some(&state) {
            self.draft.starts.push(state);
        }
    }

    fn cell(&mut self, from: StateId, heading: &str, cell: &str, line: u32) {
        if cell.is_empty() {
            return;
        }
        let is_one_of = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
        match marks::of_word(heading) {
            Some(marks) if is_one_of(&["yes", "y", "x", "true", "1", "*", "✓", "->", "→"]) => {
                self.mark(from, marks)
            }
            Some(_) if is_one_of(&["no", "n", "false", "0"]) || means_no_move(cell) => {}
            Some(_) => self.draft.notes.fault(
                line,
                format!("under {}, write yes or no; for a symbol of that name, put it in quotes", quoted(heading)),
            ),
            None if heading.is_empty() => match marks::alone(cell) {
                Some(marks) => self.mark(from, marks),
                None => self.draft.notes.fault(
                    line,
                    format!("{} stands in a column without a symbol; write the symbol or ε above it", quoted(cell)),
                ),
            },
            None => {
                let user =
                    |names: &Names| format!("on {}, {} goes to", quoted(&literal(heading)), quoted(names.get(from)));
                self.states(cell, line, user)
                    .into_iter()
                    .for_each(|to| self.draft.add_arrow(from, label(heading), to, line));
            }
        }
    }

    /// One state, if the text is a row's name or the same set; otherwise the states it lists.
    fn states(&mut self, text: &str, line: u32, user: impl Fn(&Names) -> String) -> Vec<StateId> {
        let named = self.draft.find(&literal(text)).or_else(|| self.draft.find(marks::split(text).1));
        if let Some(state) = named.filter(|_| !means_no_move(text)).or_else(|| self.sets.get(&set_key(text)?).copied())
        {
            return vec![state];
        }
        let names =
            if means_no_move(text) { Vec::new() } else { lists::names(lists::unbracketed(text).unwrap_or(text)) };
        names.iter().filter_map(|name| self.draft.require(&literal(name), line, &user)).collect()
    }
}
