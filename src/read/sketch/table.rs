//! A machine as a table: a row for each move under named columns, or a row for each state under the symbols.

use super::moves::{fields, tuples};
use super::types::{Field, Sketch};
use crate::automata::StateId;
use crate::read::syntax::formula::{self, Line};
use crate::wording::{has_word, quoted};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    From,
    Read,
    Pop,
    To,
    Write,
    Shift,
    Remark,
}

/// The first that fits counts.
const HEADINGS: &[(Column, &[&str])] = &[
    (Column::Remark, &["comment", "comments", "note", "notes", "meaning", "description", "explanation", "no"]),
    (Column::Write, &["push", "write", "output", "out", "replace", "replacement"]),
    (Column::Shift, &["move", "direction", "dir", "shift"]),
    (Column::Pop, &["pop", "top", "stack"]),
    (Column::To, &["next", "to", "new", "target"]),
    (Column::Read, &["read", "input", "symbol", "in"]),
    (Column::From, &["state", "from", "current", "present"]),
];

fn column(heading: &str) -> Option<Column> {
    let is_written = has_word(heading, &["new"]) && has_word(heading, &["symbol", "stack", "top"]);
    let known = HEADINGS.iter().find(|(_, words)| has_word(heading, words)).map(|(column, _)| *column);
    if is_written { Some(Column::Write) } else { known.or((heading == "#").then_some(Column::Remark)) }
}

/// Single spaces separate cells only under a heading that has no other gaps.
fn cells(line: &str, is_tight: bool) -> Option<Vec<String>> {
    if is_tight {
        let line = line.replace("-> ", "->").replace("→ ", "→").replace("* ", "*").replace(", ", ",");
        return Some(line.split_whitespace().map(str::to_owned).collect());
    }
    let spaced = || Some(line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect::<Vec<_>>());
    let cells = formula::cells(line).or_else(spaced).filter(|cells| cells.len() > 1);
    let cells = cells.map(|cells| cells.into_iter().map(str::to_owned).collect());
    cells.or_else(|| {
        // Setting up a reader takes longer than all the rest of a line.
        if !line.contains(['"', '\r', '\u{feff}']) {
            return (!line.is_empty()).then(|| line.split(',').map(|cell| cell.trim().to_owned()).collect());
        }
        csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(line.as_bytes())
            .records()
            .next()?
            .ok()
            .map(|row| row.iter().map(|cell| cell.trim().to_owned()).collect())
    })
}

/// The ruled lines between a header and its first row.
const MOST_RULES: usize = 5;

/// How many of the lines are a table that begins with the first.
pub fn read(lines: &[Line], sketch: &mut Sketch) -> usize {
    let first = lines[0].text.trim();
    let is_tight = first.to_lowercase().starts_with("state ")
        && !first.contains(['|', '\t', ','])
        && !first.contains("  ")
        && first.split(' ').skip(1).all(|heading| heading.chars().count() < 3 || column(heading).is_some());
    let Some(mut header) = cells(&lines[0].text, is_tight).filter(|header| header.len() > 1) else { return 0 };
    let has_sign =
        |cell: &String| cell.contains(['→', ':']) || cell.contains("->") || cell.contains(") =") || cell.contains(")=");
    if header.iter().any(has_sign)
        || lines[0].text.contains("δ(")
        || lines[1..].iter().take(MOST_RULES + 1).all(|line| formula::is_rule_line(&line.text))
    {
        return 0;
    }
    let body = lines[1..].iter().enumerate().filter(|(_, line)| !formula::is_rule_line(&line.text));
    let rows =
        body.map_while(|(at, line)| Some((at, line.number, cells(&line.text, is_tight).filter(|row| row.len() > 1)?)));
    // Each line of a file is tried as a header, so that is settled before the rest is looked at.
    let mut rows = rows.take_while(|(.., row)| !row[0].contains([':', '='])).peekable();
    let Some(width) = rows.peek().map(|(.., row)| row.len()) else { return 0 };
    // The corner above the states may be blank.
    if header.len() + 1 == width {
        header.insert(0, String::new());
    }
    let columns: Vec<_> = header.iter().map(|heading| column(heading)).collect();
    let is_list = [Column::From, Column::Read, Column::To].iter().all(|wanted| columns.contains(&Some(*wanted)))
        && !columns.contains(&None);
    let is_corner = ["", "δ", "q", "Q", "delta"].contains(&&*header[0]) || header[0].to_lowercase().contains("state");
    if header.len() != width || !is_list && !is_corner {
        return 0;
    }
    let mut rows: Vec<_> = rows.take_while(|(.., row)| row.len() <= width).collect();
    let names: rustc_hash::FxHashSet<_> =
        rows.iter().map(|(.., row)| row[0].trim_matches(|c| "->→* ".contains(c)).to_owned()).collect();
    for (at, heading) in
        header.iter_mut().enumerate().filter(|(_, heading)| ["z", "y", "o/p", "λ"].contains(&&*heading.to_lowercase()))
    {
        let is_move = |cell: &String| cell.contains([',', '/', ' ']) || cell == "-" || names.contains(cell);
        (!rows.iter().filter_map(|(.., row)| row.get(at)).any(is_move)).then(|| *heading = "output".into());
    }
    for (_, number, row) in &mut rows {
        // Tabs at the end of a line are easily lost.
        row.resize(if first.contains('\t') { width } else { row.len() }, String::new());
        if row.len() < width {
            sketch.draft.notes.fault(*number, "this row is shorter than the table; write - in a cell that has no move");
        } else if is_list {
            add_move(&columns, row, *number, sketch);
        } else {
            add_state(&header, row, *number, sketch);
        }
    }
    rows.last().map_or(0, |(at, ..)| at + 2)
}

/// `-> * q0`
fn marked_state(cell: &str, sketch: &mut Sketch) -> StateId {
    let is_mark = |c: char| "->→* ".contains(c);
    let name = cell.trim_start_matches(is_mark).trim_end_matches('*');
    let (marks, state) = (cell.replace(name, ""), sketch.state(&formula::name(name)));
    sketch.draft.starts.extend(marks.contains(['>', '→']).then_some(state));
    sketch.draft.accepting[state.index()] |= marks.contains('*');
    state
}

fn add_move(columns: &[Option<Column>], row: &[String], number: u32, sketch: &mut Sketch) {
    let of = |wanted: &[Column]| {
        let cells = wanted.iter().flat_map(|wanted| columns.iter().zip(row).filter(|(own, _)| **own == Some(*wanted)));
        cells.map(|(_, cell)| Field::of(cell)).collect::<Vec<_>>()
    };
    let [from, to] = [Column::From, Column::To].map(|end| marked_state(&of(&[end])[0].text(), sketch));
    sketch.add(from, of(&[Column::Read, Column::Pop]), to, of(&[Column::Write, Column::Shift]), number);
}

fn add_state(header: &[String], row: &[String], number: u32, sketch: &mut Sketch) {
    let (name, output) = row[0].split_once('/').map_or((&*row[0], None), |(name, output)| (name, Some(output)));
    let from = marked_state(name, sketch);
    sketch.outputs.extend(output.map(|output| (from, None, output.into())));
    for (heading, cell) in header.iter().zip(row).skip(1) {
        let symbol = heading
            .rsplit_once('=')
            .filter(|(_, symbol)| !symbol.is_empty())
            .map_or(&**heading, |(_, symbol)| symbol.trim_end_matches(')'))
            .trim();
        let symbol = symbol.trim_start_matches("input ").trim_start_matches("Input ").trim_start_matches("on ");
        if has_word(heading, &["output", "out"]) {
            let input = heading.contains('=').then(|| symbol.to_owned());
            sketch.outputs.push((from, input, cell.clone()));
            continue;
        } else if ["", "-", "--", "∅"].contains(&&**cell) || column(heading) == Some(Column::Remark) {
            continue;
        }
        let cell = match cell.contains(',') {
            true => cell.clone(),
            false if ["accept", "reject", "halt"].contains(&&*cell.to_lowercase()) => {
                format!("{cell},S")
            }
            false => cell.replacen('/', " ", 1).split_whitespace().collect::<Vec<_>>().join(","),
        };
        for result in tuples(&cell) {
            if result[0].is_empty() {
                sketch.draft.notes.fault(number, format!("the cell {} names no state", quoted(&cell)));
            }
            let to = sketch.state(&formula::name(&result[0]));
            let typed = |parts: &[String]| parts.iter().map(|part| Field::of(part)).collect();
            let symbols = symbol.strip_prefix('(').and_then(|pair| pair.strip_suffix(')')).unwrap_or(symbol);
            let reads = if symbols == "," { vec![symbols.into()] } else { fields(symbols) };
            sketch.add(from, typed(&reads), to, typed(&result[1..]), number);
        }
    }
}
