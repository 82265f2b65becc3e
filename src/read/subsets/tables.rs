//! Finds the tables among a text's lines. The alphabet tells a header, so a cell may name a state that has no row.

use super::facts::{Closure, Facts, call, names_closure};
use super::members::{Members, is_empty_sign, is_set};
use super::sheet::{Name, Row, Sheet};
use crate::automata::SymbolId;
use crate::read::draft::is_empty_word;
use crate::read::formats::table::cells::{self, SEPARATORS, Separator};
use crate::read::formats::table::columns;
use crate::read::formats::table::marks::{self, Marks};
use crate::wording::{self, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Symbol(SymbolId),
    Marks(Marks),
    Closure,
    Other,
}

struct Header {
    separator: Separator,
    /// How many columns name the state.
    names: usize,
    /// Those after the names.
    columns: Vec<Column>,
}

fn column(cell: &str, members: &Members) -> Column {
    let argument = call(cell).and_then(|(_, inside)| Some(inside.rsplit_once(',')?.1.trim_matches([' ', ')'])));
    let word = cell.split_once([' ', '=']).filter(|(word, _)| ["on", "input"].contains(&&*word.to_lowercase()));
    let text = argument.or(word.map(|(_, symbol)| symbol.trim_matches([' ', '=', '\'']))).unwrap_or(cell);
    match (members.alphabet.id(&members.unshielded(text)), marks::of_word(cell)) {
        (Some(symbol), _) => Column::Symbol(symbol),
        (_, Some(marks)) => Column::Marks(marks),
        _ if !text.is_empty() && is_empty_word(text) => Column::Symbol(SymbolId::EMPTY),
        _ if names_closure(call(cell).map_or(cell, |(function, _)| function)) && cell.len() > 1 => Column::Closure,
        _ => Column::Other,
    }
}

impl Header {
    fn read(text: &str, members: &Members) -> Option<Self> {
        SEPARATORS.into_iter().find_map(|separator| Self::cut_by(separator, text, members))
    }

    fn cut_by(separator: Separator, text: &str, members: &Members) -> Option<Self> {
        let is_spaced = separator == Separator::Spaces;
        let cells = (is_spaced || separator.occurs_in(text)).then(|| separator.cells(text))?;
        let mut columns: Vec<_> = cells.iter().map(|cell| column(cell, members)).collect();
        let has_symbols = members.alphabet.ids().all(|symbol| columns.contains(&Column::Symbol(symbol)));
        let opens = |column: &Column| matches!(column, Column::Symbol(_) | Column::Closure);
        let says = |cell: &String, words: &[&str]| wording::has_word(cell, words);
        let is_legend = !is_spaced
            && cells.len() == 2
            && cells.iter().all(|cell| says(cell, &["name", "state", "states", "subset", "set", "label"]));
        let names = columns.iter().position(opens).or(is_legend.then_some(2))?;
        columns.drain(..names);
        let is_sentence = is_spaced && (names > 5 || columns.contains(&Column::Other) || text.contains([':', '=']));
        let is_aside = is_legend || (columns == [Column::Closure] && names == 1 && !text.contains(['=', '{']));
        // Of a column for the move and one for its closure, the later is the target.
        for at in 0..columns.len().min(200) {
            if matches!(columns[at], Column::Symbol(_)) && columns[at + 1..].contains(&columns[at]) {
                columns[at] = Column::Other;
            }
        }
        ((has_symbols || is_aside) && !is_sentence).then_some(Self { separator, names: names.max(1), columns })
    }

    /// The cells that name the state, and the others. `None` if the line is not a row.
    fn cells(&self, text: &str, members: &Members) -> Option<(Vec<String>, Vec<String>)> {
        let text = text.split(" # ").next()?.split(" // ").next()?;
        let mut cells = self.separator.occurs_in(text).then(|| self.separator.cells(text))?;
        let is_remark = |cell: &mut String| {
            cell.starts_with('(')
                && !cell.contains(',')
                && marks::alone(cell).is_none()
                && members.prose_words(cell) > 0
        };
        if self.separator == Separator::Spaces {
            cells.pop_if(is_remark);
        }
        let is_prose = |cell: &&String| !is_set(cell) && marks::alone(cell).is_none() && members.prose_words(cell) > 0;
        let is_marked = marks::split(cells.first()?).0.any();
        let is_sentence = match self.separator {
            Separator::Bar | Separator::Spreadsheet('\t') => false,
            _ if marks::listed(text).is_some() || call(&cells[0]).is_some_and(|(name, _)| name.starts_with('δ')) => {
                true
            }
            Separator::Spaces => {
                let has_verb = cells.iter().any(|cell| ["is", "are"].contains(&cell.as_str()));
                let is_equation = cells.iter().rev().take(2).any(|cell| cell == "=");
                let names = cells.len().saturating_sub(self.columns.len());
                has_verb
                    || is_equation
                    || (cells.iter().filter(is_prose).count() > 1
                        && !(1..=1 + 2 * usize::from(is_marked)).contains(&names))
            }
            _ => cells[0].contains('=') && cells.len() == 1 || cells[0].split(' ').count() > 3 && is_prose(&&cells[0]),
        };
        let names = match self.separator {
            Separator::Spaces => cells.len().saturating_sub(self.columns.len()),
            _ => self.names.min(cells.len()),
        };
        let targets = cells.split_off(names);
        (!is_sentence).then_some((cells, targets))
    }

    fn row(&self, line: u32, names: &[String], cells: &[String], members: &Members) -> Option<Row> {
        let (mut marks, mut parts) = (Marks::default(), Vec::new());
        for cell in names {
            let (own, name) = marks::split(cell);
            marks.add(own);
            match marks::of_word(name).filter(|_| names.len() > 1) {
                Some(word) => marks.add(word),
                None => parts.extend((!name.is_empty() && name != "=").then_some(name)),
            }
        }
        let size = |text| members.split(text).subset().map(u128::count_ones);
        let name = match parts[..] {
            [only] => Name::read(only, members),
            [one, other] if is_set(one) != is_set(other) && is_set(one) => {
                Name::both(other.trim_matches(['(', ')']), one)
            }
            [one, other] if is_set(one) && is_set(other) => return None,
            [one, other] if is_set(other) || size(other) > size(one) => Name::both(one, other),
            [one, other] if self.separator != Separator::Spaces && size(one) > size(other) => Name::both(other, one),
            _ => return None,
        };
        let mut moves = Vec::new();
        for (column, cell) in self.columns.iter().zip(cells) {
            match *column {
                Column::Symbol(SymbolId::EMPTY) | Column::Closure | Column::Other => {}
                Column::Symbol(_) if cell.is_empty() => {}
                Column::Symbol(symbol) => moves.push((symbol, Name::of_target(cell, members))),
                Column::Marks(_)
                    if is_empty_sign(cell) || ["no", "n", "false", "0", "✗"].contains(&&*cell.to_lowercase()) => {}
                Column::Marks(own) => marks.add(own),
            }
        }
        (cells.len() <= self.columns.len()).then_some(Row { line, marks, name, moves })
    }
}

/// Reads the table that `lines` begin with, and says how many lines it takes. A legend or a table of closures adds
/// to the facts and gives no sheet.
pub fn table(lines: &[(u32, String)], members: &Members, facts: &mut Facts) -> Option<(usize, Option<Sheet>)> {
    let (taken, sheet) = as_typed(lines, members, facts)?;
    let with_blanks = || {
        let text = Vec::from_iter(lines[..taken].iter().map(|(_, text)| text.as_str())).join("\n");
        let barred = columns::with_blanks(&text)?;
        let lines: Vec<_> = lines.iter().map(|(line, _)| *line).zip(barred.lines().map(Into::into)).collect();
        as_typed(&lines, members, &mut Facts::default()).filter(|(own, _)| *own == taken)?.1
    };
    let aligned = sheet.as_ref().filter(|sheet| sheet.notes.has_fault()).and_then(|_| with_blanks());
    Some((taken, aligned.filter(|sheet| !sheet.notes.has_fault()).or(sheet)))
}

/// Whether the row has nothing to do with those above it, as a few words under a table have not.
fn is_apart(row: &Row, sheet: &Sheet) -> bool {
    fn names(row: &Row) -> impl Iterator<Item = &str> {
        std::iter::once(&row.name).chain(row.moves.iter().map(|(_, name)| name)).map(|name| name.text.as_str())
    }
    let is_new = |name: &str| !is_set(name) && sheet.rows.iter().take(200).flat_map(names).all(|known| known != name);
    (1..200).contains(&sheet.rows.len()) && !row.marks.any() && names(row).all(is_new)
}

fn as_typed(lines: &[(u32, String)], members: &Members, facts: &mut Facts) -> Option<(usize, Option<Sheet>)> {
    let header = Header::read(&lines[0].1, members)?;
    let (mut sheet, mut taken) = (Sheet { line: lines[0].0, ..Sheet::default() }, 1);
    let (mut is_after_gap, mut closures) = (false, Vec::new());
    for (at, (line, text)) in lines.iter().enumerate().skip(1) {
        if cells::lines(text).next().is_none() {
            is_after_gap |= !sheet.rows.is_empty() && (text.trim().is_empty() || text.starts_with(['#', '`']));
            continue;
        }
        let is_next_table = (is_after_gap || *text == lines[0].1) && Header::read(text, members).is_some();
        let Some((names, cells)) = header.cells(text, members).filter(|_| !is_next_table) else { break };
        let is_text = || members.prose_words(text) > 0 && !text.contains('{');
        match header.row(*line, &names, &cells, members) {
            Some(_) if is_after_gap && cells.is_empty() => break,
            Some(row) if is_text() && (is_apart(&row, &sheet) || is_after_gap && row.moves.len() < members.alphabet.len()) => break,
            Some(row) => {
                let cell_of = |wanted| header.columns.iter().zip(&cells).find(|(column, _)| **column == wanted);
                sheet.has_other_moves |= cell_of(Column::Symbol(SymbolId::EMPTY))
                    .is_some_and(|(_, cell)| members.split(cell).subset() != Some(0));
                let sets = cell_of(Column::Closure).map(|(_, cell)| [&row.name.text, cell].map(|text| members.split(text).subset()));
                if let Some([Some(of), Some(value)]) = sets.filter(|_| row.name.set.is_none()) {
                    closures.push(Closure { line: *line, of, value });
                }
                sheet.rows.push(row);
            }
            None if is_after_gap || is_text() => break,
            None => sheet.notes.fault(
                *line,
                format!(
                    "the row {} does not have a name and one cell for each column; put each subset in braces, and write ∅ or - for no move",
                    quoted(&wording::clipped(&members.unshielded(text.trim()), 60))
                ),
            ),
        }
        (taken, is_after_gap) = (at + 1, false);
    }
    if taken == 1 {
        return None;
    }
    facts.closures.append(&mut closures);
    if header.columns.iter().any(|column| matches!(column, Column::Symbol(_))) {
        return Some((taken, Some(sheet)));
    }
    facts.legend.extend(sheet.rows.into_iter().filter(|row| row.name.set.is_some()).map(|row| (row.line, row.name)));
    Some((taken, None))
}
