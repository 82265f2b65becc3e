//! An automaton in YAML or JSON: nerode's keys, those of Doty's simulator, and automata-lib's.

use super::input::Read;
use crate::automata::StateId;
use crate::automata::alphabet::Symbol;
use crate::read::draft::{Content, Draft, Expression, Label, is_empty_word};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::skipped::Skipped;
use crate::read::syntax::tree::{Entry, Node, Value};
use crate::read::syntax::{lists, plain_key};
use crate::wording::{self, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    States,
    Alphabet,
    Start,
    Accept,
    Transitions,
    Regex,
    Ignored,
}

/// The first spelling of each is the one to suggest.
const KEYS: &[(Key, &[&str])] = &[
    (Key::States, &["states"]),
    (Key::Alphabet, &["alphabet", "inputalphabet", "inputsymbols"]),
    (Key::Start, &["start", "startstate", "initial", "initialstate"]),
    (Key::Accept, &["accept", "accepting", "acceptstates", "acceptingstates", "final", "finalstates"]),
    (Key::Transitions, &["transitions", "delta"]),
    (Key::Regex, &["regex"]),
    (Key::Ignored, &["name", "title", "description", "comment", "author", "student", "type", "kind", "allowpartial"]),
];

fn key(plain: &str) -> Option<Key> {
    KEYS.iter().find(|(_, spellings)| spellings.contains(&plain)).map(|(key, _)| *key)
}

pub fn is_key(plain: &str) -> bool {
    key(plain).is_some_and(|key| key != Key::Ignored)
}

pub fn is_telling_key(plain: &str) -> bool {
    matches!(key(plain), Some(Key::Transitions | Key::Regex))
}

pub fn recognises(root: &Node) -> bool {
    root.entries().iter().any(|entry| is_key(&plain_key(&entry.key)))
}

/// What a key or a `type` shows to be something other than a finite automaton.
pub fn other_model(plain: &str) -> Option<Refusal> {
    let is = |marks: &[&str], names: &[&str]| marks.iter().any(|mark| plain.contains(mark)) || names.contains(&plain);
    let what = [
        (is(&["stack", "pushdown"], &["pda", "dpda", "npda"]), Model::Pushdown),
        (is(&["tape", "turing", "blanksymbol"], &["tm", "dtm", "ntm"]), Model::Turing),
        (is(&["productions", "grammar"], &["cfg"]), Model::Grammar),
        (is(&["output", "mealy", "moore"], &[]), Model::MealyOrMoore),
    ];
    what.iter().find(|(is, _)| *is).map(|(_, what)| Refusal::other_model(what))
}

pub fn read(root: &Node) -> Read {
    let mut draft = Draft::new("add \"start:\" and its name");
    let mut found: [Option<&Entry>; 7] = [None; 7];
    let mut remarks = Skipped::default();
    for entry in root.entries() {
        if draft.notes.is_hopeless() {
            return Err(draft.notes.into_refusal());
        }
        let plain = plain_key(&entry.key);
        let told = if matches!(&*plain, "type" | "kind") {
            plain_key(entry.value.text().unwrap_or_default())
        } else {
            plain.clone()
        };
        if let Some(refusal) = other_model(&told) {
            return Err(refusal);
        }
        match key(&plain) {
            Some(Key::Ignored) if entry.value.entries().iter().any(|inner| inner.value.is_map()) => draft.notes.unused(
                entry.line,
                format!("what stands under {} was not graded, though it may be moves", quoted(&entry.key)),
            ),
            Some(Key::Ignored) => {
                remarks.comments.extend((entry.value.line..).zip(entry.value.text().unwrap_or_default().lines()))
            }
            Some(key) => {
                if let Some(earlier) = found[key as usize].replace(entry) {
                    draft.notes.fault(
                        entry.line,
                        format!("{} says the same as {}; keep one", quoted(&entry.key), quoted(&earlier.key)),
                    );
                }
            }
            None => {
                let known: Vec<_> = KEYS[..5].iter().map(|(_, spellings)| spellings[0]).collect();
                let advice =
                    if entry.value.is_map() { " (a state's moves go indented under \"transitions\")" } else { "" };
                draft.notes.fault(entry.line, wording::unknown("key", &entry.key, &known) + advice);
            }
        }
    }
    let field = |key: Key| found[key as usize];
    if let Some(alphabet) = field(Key::Alphabet) {
        let symbols = names(&alphabet.value, &mut draft, |_| false).into_iter().map(|(symbol, _)| symbol);
        draft.alphabet = Some(symbols.filter(|symbol| !is_empty_word(symbol)).collect());
    }
    match field(Key::Regex) {
        Some(regex) if field(Key::Transitions).is_some() => {
            draft.notes.fault(regex.line, "give either \"regex\" or \"transitions\", not both")
        }
        Some(regex) if !draft.notes.has_fault() => {
            let text = regex.value.text().ok_or_else(|| Refusal::fault(regex.line, "put the expression in quotes"))?;
            if let Some(other) = [Key::States, Key::Start, Key::Accept].into_iter().find_map(field) {
                draft.notes.unused(other.line, format!("{} was not graded, because \"regex\" was", quoted(&other.key)));
            }
            remarks.report_beside_expression(text, &mut draft.notes);
            return Ok(Content::Expression(Expression {
                alphabet: draft.alphabet,
                notes: draft.notes,
                ..Expression::new(text, regex.value.line)
            }));
        }
        _ => {}
    }
    let mut draft = Reader { has_state_list: field(Key::States).is_some(), draft }.automaton(field)?;
    remarks.report_beside(&mut draft);
    Ok(draft.into())
}

/// The names in a list, in a set `{a, b}`, or in a text such as `a, b` unless that `is_name` itself.
fn names(node: &Node, draft: &mut Draft, is_name: impl Fn((&Draft, &str)) -> bool) -> Vec<(Symbol, u32)> {
    match &node.value {
        Value::Text(text) if text.len() > 1 && text.contains(',') && !is_name((draft, text)) => {
            lists::names(lists::unbracketed(text).unwrap_or(text))
                .into_iter()
                .map(|name| (name.into(), node.line))
                .collect()
        }
        Value::Map(entries) if entries.iter().all(|entry| entry.value.is_null()) => {
            entries.iter().map(|entry| ((*entry.key).into(), entry.line)).collect()
        }
        _ => (node.items().iter())
            .filter_map(|item| {
                if item.text().is_none() {
                    draft
                        .notes
                        .fault(item.line, "a name belongs here; put it in quotes if it has brackets or is \"null\"");
                }
                Some((item.text()?.into(), item.line))
            })
            .collect(),
    }
}

struct Reader {
    draft: Draft,
    /// Without a `states` list, the rows of `transitions` and their targets are the states.
    has_state_list: bool,
}

impl Reader {
    fn automaton<'a>(mut self, field: impl Fn(Key) -> Option<&'a Entry>) -> Result<Draft, Refusal> {
        if let Some(states) = field(Key::States) {
            for (name, line) in names(&states.value, &mut self.draft, |_| false) {
                self.draft.declare(&name, &name, line);
            }
        }
        let transitions = field(Key::Transitions).map(|entry| &entry.value);
        let rows = transitions.map_or(&[][..], Node::entries);
        let sources: Vec<_> = rows.iter().map(|row| self.state(&row.key, row.line, "there are moves from")).collect();
        let with_rows = self.draft.names.len();
        for (row, from) in rows.iter().zip(sources) {
            self.row(row, from);
        }
        // A state alone on its line has no moves, but in `{p, q: …}` it was meant to share the next one's.
        for pair in rows.windows(2).filter(|pair| pair[0].value.is_null() && pair[0].line == pair[1].line) {
            let text =
                format!("{} has no value, so it was given no moves; write each state's own", quoted(&pair[0].key));
            self.draft.notes.unused(pair[0].line, text);
        }
        if let Some(empty) = field(Key::Transitions).filter(|entry| entry.value.is_null()) {
            let text = format!("{} has no value, so no move was read; for no moves write {{}}", quoted(&empty.key));
            self.draft.notes.unused(empty.line, text);
        }
        match transitions {
            Some(list) if !list.is_map() => list.items().iter().for_each(|item| self.listed_move(item)),
            None if !self.has_state_list => {
                self.draft.notes.fault(None, "there is no \"transitions\" key; list each state's moves under it")
            }
            _ => {}
        }
        if let (Some(start), 0) = (field(Key::Start).and_then(|entry| entry.value.text()), self.draft.names.len()) {
            self.draft.find_or_declare(start);
        }
        self.draft.starts =
            field(Key::Start).map(|entry| self.existing(&entry.value, "the start state is")).unwrap_or_default();
        if field(Key::Start).is_some_and(|entry| !entry.value.items().is_empty()) {
            self.draft.start_advice = "";
        }
        match field(Key::Accept) {
            Some(accept) => self
                .existing(&accept.value, "an accepting state is")
                .iter()
                .for_each(|state| self.draft.accepting[state.index()] = true),
            None => self
                .draft
                .notes
                .fault(None, "there is no \"accept\" key; list the accepting states, or write \"accept: []\""),
        }
        for state in StateId::all(self.draft.names.len()).skip(with_rows).filter(|_| !rows.is_empty()) {
            if !self.draft.accepting[state.index()] && !self.draft.notes.is_full() {
                let name = self.draft.names.get(state);
                let near = wording::suggestion(
                    name,
                    self.draft
                        .names
                        .iter()
                        .take(with_rows)
                        .filter(|row| row.len() > 2 || row.eq_ignore_ascii_case(name)),
                );
                let weight =
                    if near.is_empty() { crate::read::note::Weight::Remark } else { crate::read::note::Weight::Doubt };
                self.draft.notes.add(
                    weight,
                    None,
                    format!("state {} has no row, so it was assumed to have no moves{near}", quoted(name)),
                );
            }
        }
        Ok(self.draft)
    }

    fn row(&mut self, row: &Entry, from: Option<StateId>) {
        if !row.value.is_map() && !row.value.items().is_empty() {
            self.draft.notes.fault(
                row.line,
                format!(
                    "write the moves of {} as {{symbol: target, …}}, with a space after each colon",
                    quoted(&row.key)
                ),
            );
        }
        for cell in row.value.entries() {
            if cell.value.is_null() && cell.key.len() > 1 && cell.key.contains(':') {
                self.draft.notes.fault(cell.line, format!("put a space after the colon in {}", quoted(&cell.key)));
            } else if cell.value.is_null() && self.draft.find(&cell.key).is_some() {
                self.draft.notes.fault(
                    cell.line,
                    format!("{} stands alone; write several targets as a list, [a, b]", quoted(&cell.key)),
                );
            } else if cell.value.is_null() {
                let (symbol, state) = (quoted(&cell.key), quoted(&row.key));
                let advice = "give each symbol its own target, or write [] for no move";
                self.draft
                    .notes
                    .unused(cell.line, format!("{symbol} has no target, so {state} has no move on it; {advice}"));
            }
            let user = format!("on {}, {} goes to", quoted(&cell.key), quoted(&row.key));
            self.add_moves(from, &cell.key, &cell.value, &user, cell.line);
        }
    }

    /// `[from, symbol, to]` or `{from: …, read: …, to: …}`
    fn listed_move(&mut self, item: &Node) {
        let parts = match item.items() {
            [from, symbol, to] => Some((from, symbol, to)),
            _ => (|| {
                Some((
                    item.get("from")?,
                    ["read", "symbol", "on", "input"].iter().find_map(|key| item.get(key))?,
                    item.get("to")?,
                ))
            })()
            .filter(|_| item.entries().len() == 3),
        };
        let Some((from, symbol, to)) = parts.and_then(|(from, symbol, to)| Some((from.text()?, symbol.text()?, to)))
        else {
            return self
                .draft
                .notes
                .fault(item.line, "write the transitions as state: {symbol: target, …}, one state to a line");
        };
        let source = self.state(from, item.line, "there is a move from");
        self.add_moves(source, symbol, to, &format!("{} goes to", quoted(from)), item.line);
    }

    fn add_moves(&mut self, from: Option<StateId>, symbol: &str, targets: &Node, user: &str, line: u32) {
        for (name, at) in names(targets, &mut self.draft, |(draft, text)| draft.find(text).is_some()) {
            let means_none = matches!(name.as_str(), "-" | "∅") && self.draft.find(&name).is_none();
            if let (false, Some(from)) = (means_none, from)
                && let Some(to) = self.state(&name, at, user)
            {
                self.draft.add_arrow(from, Label::symbol_or_empty(symbol), to, line);
            }
        }
    }

    fn state(&mut self, name: &str, line: u32, user: &str) -> Option<StateId> {
        if self.has_state_list {
            self.draft.require(name, line, |_| user.into())
        } else {
            Some(self.draft.find_or_declare(name))
        }
    }

    fn existing(&mut self, node: &Node, user: &str) -> Vec<StateId> {
        let names = names(node, &mut self.draft, |(draft, text)| draft.find(text).is_some());
        names.iter().filter_map(|(name, line)| self.draft.require(name, *line, |_| user.into())).collect()
    }
}
