//! Makes a draft from a table's rows, once its header and separator are chosen.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{self, Separator};
use super::marks::{self, Marks};
use super::remarks;
use crate::automata::StateId;
use crate::automata::names::Names;
use crate::read::draft::{Draft, Label};
use crate::read::note::Weight;
use crate::read::other_moves;
use crate::read::skipped::{Skipped, shapes};
use crate::read::syntax::{lists, numbered_lines};
use crate::wording::{self, quoted};

const PASSED_OVER: &str = "this line is not a row of the table, so it was ignored";

pub struct Found {
    pub draft: Draft,
    pub sound_rows: usize,
    /// The lines of the header, the rows and the lists of marked states.
    pub lines: FxHashSet<u32>,
    /// What stands on the rows besides their moves.
    pub comments: Vec<(u32, String)>,
}

impl Found {
    pub fn is_sound(&self) -> bool {
        !self.draft.starts.is_empty() && !self.draft.notes.has_fault()
    }

    /// The draft, with a note on each other part of `text` that could be an answer.
    pub fn accounted_for(mut self, text: &str) -> Draft {
        let mut skipped = Skipped::default();
        for (line, text) in numbered_lines(text).filter(|(line, _)| !self.lines.contains(line)) {
            match cells::comment(text.trim_start()) {
                Some(comment) => skipped.comments.push((line, comment)),
                None => skipped.prose.push((line, text)),
            }
        }
        skipped.comments.extend(self.comments.iter().map(|(line, text)| (*line, text.as_str())));
        skipped.report_beside(&mut self.draft);
        self.draft
    }
}

pub struct Row {
    pub line: u32,
    pub marks: Marks,
    pub name: String,
    pub targets: Vec<String>,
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
        && !last.targets.iter().any(|target| means_no_move(target) || *target == last.name);
    is_sentence && others.len() * others.first().map_or(0, |row| row.targets.len()) < 10_000 && {
        let known = words(&mut others.iter().flat_map(|row| std::iter::once(&row.name).chain(&row.targets)));
        own.iter().all(|word| !known.contains(word) && marks::of_word(word).is_none())
    }
}

/// Whether the last row is a sentence such as `q is accepting`, about a state that has its row above.
fn ends_in_statement(rows: &[Row]) -> bool {
    let Some((last, others)) = rows.split_last().filter(|_| rows.len() < 1000) else { return false };
    let has_row = |name: &str| others.iter().any(|row| row.name == name);
    let cells = std::iter::once(&last.name).chain(&last.targets).take(100);
    let words: Vec<_> = cells.flat_map(|cell| shapes::words(cell)).collect();
    let subject = words.iter().find(|word| !["state", "states"].contains(&&*word.to_lowercase()));
    subject.is_some_and(|name| has_row(name)) && ["is", "are"].iter().any(|verb| words.contains(verb) && !has_row(verb))
}

/// A sentence under the rows that links states, or gives a mark among other words, may change the table.
fn says_more_than_marks(sentence: &Row, rows: &[Row]) -> bool {
    const LINKS: &[&str] = &["is", "are", "and", "the", "a", "an", "only", "also", "not", "state", "states"];
    let words: Vec<_> = std::iter::once(&sentence.name)
        .chain(&sentence.targets)
        .take(100)
        .flat_map(|cell| shapes::words(cell))
        .collect();
    let is_state = |word: &&str| rows.iter().any(|row| row.name == *word);
    let is_plain =
        |word: &&str| is_state(word) || marks::of_word(word).is_some() || LINKS.contains(&&*word.to_lowercase());
    let states = words.iter().filter(|word| is_state(word)).count();
    let has_mark = words.iter().any(|word| marks::of_word(word).is_some());
    (states > 1 || states == 1 && has_mark) && !words.iter().all(is_plain)
}

/// Takes out a column such as `Meaning`, unless it holds states and so is a symbol's.
pub fn take_meanings(symbols: &mut Vec<String>, rows: &mut [Row], separator: Separator) -> Vec<(u32, String)> {
    let Some(column) = symbols.iter().position(|symbol| remarks::is_heading(symbol)) else { return Vec::new() };
    let (is_spaced, is_last) = (separator == Separator::Spaces, column + 1 == symbols.len());
    let span = |row: &Row| {
        let end = if is_spaced { row.targets.len() } else { row.targets.len().min(column + 1) };
        column.min(end)..end
    };
    let texts: Vec<_> = rows.iter().map(|row| row.targets[span(row)].join(" ")).collect();
    let names: FxHashSet<_> = rows.iter().flat_map(|row| shapes::words(&row.name)).collect();
    let cells: Vec<_> = texts.iter().map(|text| shapes::words(text)).filter(|words| !words.is_empty()).collect();
    let has_states = cells.iter().any(|words| words.iter().all(|word| names.contains(word)));
    if cells.is_empty() || has_states || symbols.len() == 1 || (is_spaced && !is_last) {
        return Vec::new();
    }
    symbols.remove(column);
    rows.iter_mut().for_each(|row| drop(row.targets.drain(span(row))));
    rows.iter().zip(texts).map(|(row, text)| (row.line, remarks::about(&row.name, &text))).collect()
}

/// Takes out the lines of text among rows whose cells are parted by bars or commas. Each would be a state without
/// moves that nothing leads to.
fn take_remarks(rows: &mut Vec<Row>, listed: &[(u32, &str)]) -> Vec<Row> {
    let is_text = |row: &Row| {
        let is_name = row.name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c)) && !row.name.is_empty()
            || lists::unquoted(&row.name).is_some()
            || set_key(&row.name).is_some();
        let is_marked = row.marks.start || (row.marks.accepting && !row.name.contains(' '));
        row.targets.is_empty() && !is_name && !is_marked
    };
    if rows.len() > 1000 || !rows.iter().any(is_text) {
        return Vec::new();
    }
    let cells =
        rows.iter().flat_map(|row| &row.targets).map(String::as_str).chain(listed.iter().map(|(_, text)| *text));
    let named = cells.collect::<Vec<_>>().join("\n");
    rows.extract_if(.., |row| is_text(row) && !named.contains(&row.name)).collect()
}

/// `stars` counts the stars on each side of a row's name, by its line.
pub fn fill(
    symbols: &[String],
    mut rows: Vec<Row>,
    listed: &[(u32, &str)],
    stars: &FxHashMap<u32, usize>,
    separator: Separator,
) -> Found {
    let mut table =
        Table { draft: Draft::new("put -> before its name"), sets: FxHashMap::default(), marked_targets: Vec::new() };
    for remark in take_remarks(&mut rows, listed) {
        table.draft.notes.remark(remark.line, PASSED_OVER);
    }
    while !table.draft.notes.is_full()
        && let Some(remark) = (ends_in_remark(&rows) || ends_in_statement(&rows)).then(|| rows.pop()).flatten()
    {
        let is_doubtful = says_more_than_marks(&remark, &rows);
        table.draft.notes.add(if is_doubtful { Weight::Caution } else { Weight::Remark }, remark.line, PASSED_OVER);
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
        let (marks, names) = marks::listed(text).or_else(|| marks::under_f(text)).unwrap_or_default();
        table.states(names, line, |_| "this line names".into()).into_iter().for_each(|state| table.mark(state, marks));
    }
    table.check_lists(&rows, listed);
    table.check_marked_targets();
    table.weigh_stars(&rows, stars, separator);
    if table.draft.notes.has_fault() {
        let cells = rows.iter().flat_map(|row| &row.targets).map(String::as_str);
        let model = other_moves::of_table(symbols, cells, |name| table.draft.find(name).is_some());
        table.draft.other_model = model.zip(rows.first().map(|row| row.line));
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
    let lines = rows.iter().map(|row| row.line).chain(listed.iter().map(|(line, _)| *line)).collect();
    Found { draft: table.draft, sound_rows, lines, comments: Vec::new() }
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
    /// Targets written with the star of acceptance, and their lines.
    marked_targets: Vec<(StateId, u32)>,
}

impl Table {
    fn mark(&mut self, state: StateId, marks: Marks) {
        self.draft.accepting[state.index()] |= marks.accepting;
        if marks.start && self.draft.starts.last() != Some(&state) {
            self.draft.starts.push(state);
        }
    }

    /// With `Start: q` under a row `-> p`, either may be the one that was meant.
    fn check_lists(&mut self, rows: &[Row], listed: &[(u32, &str)]) {
        let Some(&(line, _)) = listed.first() else { return };
        let on_rows = |has: fn(&Row) -> bool| rows.iter().filter(|row| has(row)).count();
        let starts = self.draft.starts.iter().collect::<FxHashSet<_>>().len();
        let accepting = self.draft.accepting.iter().filter(|accepts| **accepts).count();
        if (1..starts).contains(&on_rows(|row| row.marks.start))
            || (1..accepting).contains(&on_rows(|row| row.marks.accepting))
        {
            self.draft.notes.caution(
                line,
                "the rows' marks and the listed states differ, so a state counts as marked if either says so",
            );
        }
    }

    fn check_marked_targets(&mut self) {
        if let Some(&(state, line)) = self.marked_targets.iter().find(|(state, _)| !self.draft.accepting[state.index()])
        {
            let name = quoted(self.draft.names.get(state));
            self.draft.notes.caution(
                line,
                format!("{name} is marked as accepting here but not on its own row, so it does not accept"),
            );
        }
    }

    /// Stars around some names and not others may be emphasis, or the only marks of acceptance.
    fn weigh_stars(&mut self, rows: &[Row], stars: &FxHashMap<u32, usize>, separator: Separator) {
        let is_starred =
            |row: &Row| stars.get(&row.line).is_some_and(|&stars| stars != 2 || separator != Separator::Bar);
        let has_marks = self.draft.accepting.contains(&true);
        if has_marks && rows.iter().all(is_starred) {
            return;
        }
        for (row, state) in rows.iter().zip(StateId::all(rows.len())).filter(|(row, _)| is_starred(row)) {
            let name = quoted(&row.name);
            if !has_marks {
                self.draft.accepting[state.index()] = true;
                self.draft.notes.caution(row.line, format!("the stars around {name} may be only emphasis; it was read as accepting, since no other state is"));
            } else if !self.draft.accepting[state.index()] {
                self.draft.notes.caution(
                    row.line,
                    format!("the stars around {name} were read as emphasis; if it accepts, put one * before it"),
                );
            }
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
            if marks::split(text).0.accepting && self.draft.find(&literal(text)).is_none() {
                self.marked_targets.push((state, line));
            }
            return vec![state];
        }
        let names =
            if means_no_move(text) { Vec::new() } else { lists::names(lists::unbracketed(text).unwrap_or(text)) };
        let state = |name: &&str| {
            let (marks, bare) = marks::split(name);
            let is_starred = marks.accepting && self.draft.find(&literal(name)).is_none();
            let starred = self.draft.find(bare).filter(|_| is_starred);
            self.marked_targets.extend(starred.map(|state| (state, line)));
            starred.or_else(|| self.draft.require(&literal(name), line, &user))
        };
        names.iter().filter_map(state).collect()
    }
}
