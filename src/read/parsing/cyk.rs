//! A CYK table as typed: a line for each cell, or a triangle in any of the layouts that books use.
//!
//! Nothing in a table says which layout it has, so all that fit its shape are given.

use crate::automata::SymbolId;
use crate::context_free::cyk::{Cell, Table};
use crate::context_free::grammar::Grammar;
use crate::limits::Limits;
use crate::read::grammar::names::{Name, Names};
use crate::read::note::{Notes, Refusal, Why};
use crate::read::skipped::shapes::is_picture;
use crate::read::syntax::formula::{self, Line};
use crate::read::syntax::lists;

const MOST_LINES: usize = 500;

/// A cell's row and column by the word's length, and the cell's start and length less one.
type Layout = fn(usize, usize, usize) -> (usize, usize);
const LAYOUTS: [Layout; 10] = [
    |n, start, more| (n - 1 - more, start),
    |_, start, more| (more, start),
    |_, start, more| (start, start + more),
    |_, start, more| (start, more),
    |_, start, more| (start + more, start),
    |_, start, more| (more, start + more),
    |n, start, more| (n - 1 - more, start + more),
    |n, start, more| (n - 1 - start - more, start),
    |n, start, more| (n - 1 - start, start + more),
    |_, start, more| (start + more, more),
];

/// The start and length less one that two indices stand for.
type Indexing = fn(usize, usize) -> Option<(usize, usize)>;
const INDEXINGS: [Indexing; 7] = [
    |i, j| Some((i.checked_sub(1)?, j.checked_sub(i)?)),
    |i, j| Some((i.checked_sub(1)?, j.checked_sub(1)?)),
    |i, j| Some((j.checked_sub(1)?, i.checked_sub(1)?)),
    |i, j| Some((i, j.checked_sub(i)?)),
    |i, j| Some((i, j.checked_sub(i + 1)?)),
    |i, j| Some((i, j.checked_sub(1)?)),
    |i, j| Some((i.checked_sub(1)?, j)),
];

pub struct Readings {
    /// There is at least one.
    pub tables: Vec<Table>,
    pub notes: Notes,
}

struct Reader<'g> {
    grammar: &'g Grammar,
    names: Names<'g>,
    word: &'g [SymbolId],
}

pub fn read(bytes: &[u8], grammar: &Grammar, word: &[SymbolId], limits: &Limits) -> Result<Readings, Refusal> {
    let (text, mut notes) = (crate::read::text_of(bytes, limits)?, Notes::default());
    let names = Names::new(grammar.variables.iter().map(|variable| variable.name.as_str()), Some(&grammar.alphabet));
    let (reader, mut lines) = (Reader { grammar, names, word }, formula::lines(&text));
    lines.retain(|line| {
        !formula::is_rule_line(&line.text) && !line.text.contains(['→']) && !line.text.contains("->")
            || line.text.contains(['{', '∅'])
    });
    if lines.len() > MOST_LINES || lines.iter().any(|line| line.text.len() > 5000) {
        return Err(Refusal::fault(None, "this is far too long for the table"));
    }
    for line in lines.iter().filter(|line| is_picture(&line.text)) {
        notes.guess(line.number, "this picture may be the answer, and cannot be graded automatically");
    }
    if let Some(line) = crate::read::syntax::markdown::struck_out_line(&text) {
        notes.caution(line, "what is struck out here may still have been read; delete it");
    }
    let (listed, grid) = (reader.listed(&lines, &mut notes), reader.grid(&lines));
    let tables = [grid.as_ref().map(|(tables, _)| tables.clone()).unwrap_or_default(), listed].concat();
    if let Some((line, cell)) = reader.stray(&lines).filter(|_| tables.is_empty() && grid.is_some()) {
        return Err(Refusal::fault(
            line,
            format!("the cell {} is not a set of the grammar's variables", crate::wording::quoted(&cell)),
        ));
    }
    match grid {
        _ if !tables.is_empty() => Ok(Readings { tables, notes }),
        Some((_, line)) => Err(Refusal::fault(
            line,
            format!(
                "these sets do not form one triangle with {} cells along a side; write each cell as a set of the grammar's variables, and ∅ or - for an empty one",
                word.len()
            ),
        )),
        None => Err(Refusal::new(
            Why::NotAnAnswer,
            None,
            "no table was found; write a row for each length, with a set such as {S, A} in each cell",
        )),
    }
}

/// Each value on the line with the names that it is given, as in `X11 = X33 = {A}, X22 = ∅`.
fn equations(line: &str) -> Vec<(Vec<&str>, &str)> {
    let (mut all, mut names) = (Vec::new(), Vec::new());
    let sides: Vec<_> = line.split(['=', ':']).collect();
    for (place, side) in sides.iter().enumerate() {
        // Between two signs stands a name, or a value and then the next name.
        let parts =
            lists::split(side, |c| ",;\t".contains(c) || c == ' ' && (side.contains("  ") || side.contains("} ")));
        let next =
            parts.iter().rfind(|part| !part.is_empty()).filter(|name| !name.ends_with('}') || name.contains('_'));
        let value = next
            .and_then(|name| side.trim_end().strip_suffix(name))
            .filter(|value| !value.trim().is_empty() && !value.contains(['∪', '×']));
        match (value, next) {
            _ if place + 1 == sides.len() => all.push((std::mem::take(&mut names), *side)),
            (Some(value), Some(name)) if place > 0 => all.push((std::mem::replace(&mut names, vec![*name]), value)),
            _ => names.push(*side),
        }
    }
    all
}

impl Reader<'_> {
    fn empty(&self) -> Table {
        (0..self.word.len()).map(|more| vec![Cell::new(); self.word.len() - more]).collect()
    }

    /// `{S, A}`, `S,A`, `SA`, or a sign for none.
    fn cell(&self, text: &str) -> Option<Cell> {
        let inside =
            text.trim().trim_end_matches(['.', ';', ',']).trim_matches(['{', '}', '[', ']', '(', ')', '"', '*', ' ']);
        if ["∅", "Ø", "ø", "φ", "ϕ", "-", "--", "/", "none", "empty", "\\phi"].contains(&inside) {
            return Some(Cell::new());
        }
        let variable = |name: Name| {
            self.grammar.variable_ids().find(|own| self.grammar.variables[own.index()].name == name.text())
        };
        let runs: Option<Vec<_>> =
            inside.split([',', ' ', ';']).map(|run| self.names.cut(run).map(|cut| cut.names)).collect();
        runs?.concat().into_iter().map(variable).collect()
    }

    /// `X[1,2] = {S}`, `V_{12}: S, A` or `ab: {S}`, one or several on a line. After several `=`, the last counts.
    fn listed(&self, lines: &[Line], notes: &mut Notes) -> Vec<Table> {
        let (mut indexed, mut spelled) = (Vec::new(), Vec::new());
        for line in lines {
            let text = formula::without_marker(&line.text);
            for (names, value) in equations(text) {
                let value = [" since", " because", " as ", " from ", " by ", " ("]
                    .iter()
                    .fold(value, |value, word| value.split(word).next().unwrap_or(value));
                for name in names {
                    let numbers: Vec<_> =
                        name.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect();
                    let numbers =
                        if let [both] = numbers[..] { both.split_inclusive(|_| true).collect() } else { numbers };
                    let part =
                        self.grammar.alphabet.read_word(name.trim().trim_matches('"')).filter(|part| !part.is_empty());
                    match (
                        self.cell(value),
                        part,
                        &numbers.iter().filter_map(|digits| digits.parse::<usize>().ok()).collect::<Vec<_>>()[..],
                    ) {
                        (Some(cell), Some(part), _) => spelled.push((part, cell)),
                        (Some(cell), None, &[i, j]) if i.max(j) < 1000 => indexed.push((i, j, cell, line.number)),
                        (None, _, [_, _]) => notes.guess(
                            line.number,
                            "this cell was ignored, since it is not a set of the grammar's variables",
                        ),
                        _ => {}
                    }
                }
            }
        }
        for (at, (i, j, cell, line)) in indexed.iter().enumerate() {
            let differs = indexed[..at].iter().any(|other| (other.0, other.1) == (*i, *j) && other.2 != *cell);
            differs.then(|| notes.unused(*line, "this cell is given twice; the later set counts"));
        }
        let by = |indexing: &Indexing| {
            let mut table = self.empty();
            for (i, j, cell, _) in &indexed {
                let (start, more) = indexing(*i, *j)?;
                *table.get_mut(more)?.get_mut(start)? = cell.clone();
            }
            Some(table)
        };
        let mut tables: Vec<_> = INDEXINGS.iter().filter(|_| indexed.len() > 1).filter_map(by).collect();
        if spelled.len() > 1 {
            let mut table = self.empty();
            for (part, cell) in spelled.iter().filter(|(part, _)| part.len() <= self.word.len()) {
                let starts = self.word.windows(part.len()).enumerate().filter(|(_, own)| own == part);
                starts.for_each(|(start, _)| table[part.len() - 1][start] = cell.clone());
            }
            tables.push(table);
        }
        tables
    }

    /// Between bars, tabs or commas, or else each set and each sign by itself.
    fn row(&self, text: &str, is_csv: bool) -> Vec<String> {
        if let Some(cells) = formula::cells(text) {
            return cells.into_iter().map(str::to_owned).collect();
        } else if is_csv {
            let row = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records().next();
            return row
                .into_iter()
                .flatten()
                .flat_map(|row| row.iter().map(str::to_owned).collect::<Vec<_>>())
                .collect();
        }
        let text = text.split_once(':').map_or(text, |(_, cells)| cells);
        let cells = match text.contains('{') {
            true => lists::split(&text.replace("}{", "} {"), |c| c.is_whitespace() || c == ',' || c == ';')
                .into_iter()
                .map(str::to_owned)
                .collect(),
            false => text.replace(", ", ",").split_whitespace().map(str::to_owned).collect::<Vec<_>>(),
        };
        cells.into_iter().filter(|cell| !cell.is_empty()).collect()
    }

    fn stray(&self, lines: &[Line]) -> Option<(u32, String)> {
        let is_stray = |cell: &String| cell.starts_with('{') && self.cell(cell).is_none();
        lines.iter().find_map(|line| Some((line.number, self.row(&line.text, false).into_iter().find(is_stray)?)))
    }

    /// The tables that cover every set in the rows, and the first row's line. `None` if there are no such rows.
    fn grid(&self, lines: &[Line]) -> Option<(Vec<Table>, u32)> {
        let commas = |line: &Line| line.text.matches(',').count();
        let is_csv = lines.iter().any(|line| line.text.contains("\",") || line.text.contains(",\""))
            || lines.iter().all(|line| commas(line) > 0 && commas(line) == commas(&lines[0]));
        let read = |line: &Line| {
            let cells = self
                .row(&line.text, is_csv)
                .into_iter()
                .take(100)
                .map(|text| (self.cell(&text), text.trim().is_empty()));
            (line.number, formula::cells(&line.text).is_some(), cells.collect::<Vec<_>>())
        };
        // A sentence may name a variable too.
        let is_row = |(_, has_bars, cells): &(u32, bool, Vec<(Option<Cell>, bool)>)| {
            let others = cells.iter().filter(|(cell, _)| cell.is_none()).count();
            cells.iter().any(|(cell, is_blank)| cell.is_some() && (!is_blank || *has_bars && others < 2))
                && others <= 2
                && (*has_bars || others < 2)
        };
        let rows: Vec<_> = lines
            .iter()
            .filter(|line| !line.text.contains('=') || formula::cells(&line.text).is_some())
            .map(read)
            .filter(is_row)
            .collect();
        let is_filled = |cell: &(Option<Cell>, bool)| cell.0.as_ref().is_some_and(|cell| !cell.is_empty());
        let (first, n) = (rows.iter().find(|(.., cells)| cells.iter().any(is_filled))?.0, self.word.len());
        let filled = rows.iter().flat_map(|(.., cells)| cells).filter(|cell| is_filled(cell)).count();
        // Without bars, a row's label is no column, and nothing holds the place of a blank.
        let rows: Vec<Vec<_>> = rows
            .into_iter()
            .map(|(_, has_bars, cells)| cells.into_iter().filter(|(cell, _)| has_bars || cell.is_some()).collect())
            .collect();
        let mut tables = Vec::new();
        let corners = (0..=rows.len().saturating_sub(n).min(20)).flat_map(|top| (0..3).map(move |left| (top, left)));
        for ((top, left), (layout, is_packed)) in corners.flat_map(|corner| {
            LAYOUTS.iter().flat_map(|layout| [(layout, false), (layout, true)]).map(move |way| (corner, way))
        }) {
            let at = |start: usize, more: usize| {
                let (row, column) = layout(n, start, more);
                // A packed row leaves out the cells to the left of the triangle.
                let before = (0..n)
                    .flat_map(|more| (0..n - more).map(move |start| layout(n, start, more)))
                    .filter(|(own, _)| is_packed && *own == row)
                    .map(|(_, column)| column)
                    .min();
                rows.get(top + row)?.get(left + column - before.unwrap_or(0))?.0.clone()
            };
            let table: Option<Table> =
                (0..n).map(|more| (0..n - more).map(|start| at(start, more)).collect()).collect();
            tables
                .extend(table.filter(|table| table.iter().flatten().filter(|cell| !cell.is_empty()).count() == filled));
        }
        tables.dedup();
        Some((tables, first))
    }
}
