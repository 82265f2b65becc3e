//! A machine in YAML or JSON: nerode's keys, those of Doty's simulator, automata-lib's and turingmachine.io's.

use super::facts::{self, Key};
use super::lines;
use super::types::{Fact, Field, Sketch, Tool};
use crate::automata::StateId;
use crate::read::model::Model;
use crate::read::note::{Refusal, Why};
use crate::read::syntax::tree::{Entry, Node, Value};
use crate::read::syntax::{formula, lists, plain_key};
use crate::wording::{self, quoted};

const MOVE_KEYS: [&str; 9] = ["from", "to", "read", "pop", "push", "write", "move", "output", "label"];
/// Joins the symbols of a key that was a list.
const OR: char = '\u{e000}';

pub fn recognises(text: &str) -> bool {
    let key = |line: &str| facts::key(line.split_once(':')?.0.trim_start_matches('{'));
    let has_key = |wanted| text.lines().any(|line| key(line) == Some(wanted));
    let is_nested = |line: &str| key(line) == Some(Key::Moves) && line.contains(['{', '[']);
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let opens_block = lines().zip(lines().skip(1)).any(|(line, next)| {
        key(line) == Some(Key::Moves) && (next.contains(':') || next.trim_start().starts_with('-'))
    });
    has_key(Key::Start) && (opens_block || lines().any(is_nested))
}

/// turingmachine.io has lists as keys, which become texts here.
pub fn with_plain_keys(text: &str) -> String {
    let plain = |line: &str| {
        let (indent, rest) = line.split_at(line.len() - line.trim_start().len());
        let (list, value) =
            rest.strip_prefix('[')?.split_once("]:").or_else(|| rest.strip_prefix('[')?.split_once("] :"))?;
        let symbols = super::moves::fields(list).into_iter().map(|symbol| lists::unquoted(&symbol).unwrap_or(symbol));
        Some(format!("{indent}{}:{value}", lists::in_quotes(&symbols.collect::<Vec<_>>().join(&OR.to_string()), '\'')))
    };
    text.lines().map(|line| plain(line).unwrap_or_else(|| line.into()) + "\n").collect()
}

fn tool(root: &Node) -> (Tool, Option<Model>) {
    let has = |key| root.get(key).is_some();
    match () {
        _ if has("table") && has("blank") => (Tool::TuringMachineIo, Some(Model::Turing)),
        _ if has("delta") && has("accept_state") && has("reject_state") => (Tool::Doty, Some(Model::Turing)),
        _ if has("input_symbols") && has("stack_symbols") => (Tool::AutomataLib, Some(Model::Pushdown)),
        _ if has("input_symbols") && has("blank_symbol") => (Tool::AutomataLib, Some(Model::Turing)),
        _ => (Tool::None, None),
    }
}

pub fn read(root: &Node) -> Result<Sketch, Refusal> {
    let (tool, model) = tool(root);
    let mut sketch = Sketch::new(tool, model, "add \"start:\" and its name");
    let keyed: Vec<_> = root.entries().iter().map(|entry| (facts::key(&entry.key), entry)).collect();
    let Some((_, moves)) = keyed.iter().find(|(key, _)| *key == Some(Key::Moves)) else {
        return Err(Refusal::new(
            Why::NotAnAnswer,
            None,
            "no machine was found in this file: it has no \"transitions\"",
        ));
    };
    let is_typed = moves.value.items().iter().any(|item| item.text().is_some());
    for (key, entry) in &keyed {
        let texts = |node: &Node| match &node.value {
            Value::Map(set) => set.iter().map(|entry| entry.key.to_string()).collect(),
            Value::Text(text) if text.trim().chars().count() > 1 && text.contains([',', '_']) && is_typed => {
                facts::items(text)
            }
            _ => node.items().iter().filter_map(Node::text).map(str::to_owned).collect::<Vec<_>>(),
        };
        let has_inner = entry.value.entries().iter().any(|inner| !inner.value.is_null());
        match key {
            Some(Key::Outputs | Key::States | Key::Of(Fact::Output)) if has_inner => outputs(&entry.value, &mut sketch),
            Some(Key::Moves) if entry.line != moves.line => {
                sketch.draft.notes.fault(entry.line, "the moves are given twice; keep one")
            }
            Some(key) => facts::set(*key, texts(&entry.value), entry.line, &mut sketch),
            None => {
                let known = [
                    "kind",
                    "states",
                    "alphabet",
                    "start",
                    "accept",
                    "transitions",
                    "stack_start",
                    "accept_by",
                    "blank",
                    "outputs",
                ];
                sketch.draft.notes.fault(entry.line, wording::unknown("key", &entry.key, &known))
            }
        }
    }
    match &moves.value.value {
        Value::Map(rows) => rows.iter().for_each(|row| add_row(row, &mut sketch)),
        _ => moves.value.items().iter().for_each(|item| add_item(item, &mut sketch)),
    }
    Ok(sketch)
}

/// `q0: 1`, `q0: {output: 1}` or `q0: {a: 1}`
fn outputs(node: &Node, sketch: &mut Sketch) {
    for Entry { key, value, .. } in node.entries() {
        let state = sketch.state(key);
        match value.text().or(value.text_at("output")) {
            Some(output) => sketch.outputs.push((state, None, output.into())),
            None => sketch.outputs.extend(
                value
                    .entries()
                    .iter()
                    .map(|cell| (state, Some(cell.key.to_string()), cell.value.text().unwrap_or_default().to_owned())),
            ),
        }
    }
}

fn field(node: &Node) -> Field {
    match &node.value {
        Value::List(items) => Field::Symbols(
            items.iter().filter_map(Node::text).filter(|text| !text.is_empty()).map(Into::into).collect(),
        ),
        _ => Field::of(node.text().unwrap_or_default()),
    }
}

/// A move as a text, as `q0 -> q1: label`, or with named parts.
fn add_item(item: &Node, sketch: &mut Sketch) {
    let typed = match item.entries() {
        [Entry { key, value, .. }] => value.text().map(|label| format!("{key}: {label}")),
        _ => item.text().map(str::to_owned),
    };
    if let Some(text) = typed {
        for line in formula::lines(&text) {
            if !lines::add_moves(item.line, &line.text, sketch) {
                sketch.draft.notes.fault(item.line, format!("{} is not understood as a move", quoted(&line.text)));
            }
        }
    } else if let Some(from) = item.text_at("from") {
        let from = sketch.state(from);
        add_named(from, Vec::new(), item, sketch);
    } else {
        sketch.draft.notes.fault(item.line, "this move has no \"from\"; write it as {from: q0, read: a, …, to: q1}");
    }
}

fn add_named(from: StateId, mut reads: Vec<Field>, item: &Node, sketch: &mut Sketch) {
    let also = [("next", "to"), ("input", "read"), ("symbol", "read"), ("direction", "move"), ("out", "output")];
    let name = |entry: &Entry| {
        let key = plain_key(&entry.key);
        also.iter().find(|(other, _)| *other == key).map_or(key, |(_, name)| name.to_string())
    };
    for entry in item.entries().iter().filter(|entry| !MOVE_KEYS.contains(&&*name(entry))) {
        sketch.draft.notes.fault(entry.line, wording::unknown("key", &entry.key, &MOVE_KEYS));
    }
    let get = |key: &str| item.entries().iter().find(|entry| name(entry) == key).map(|entry| &entry.value);
    let Some(to) = get("to").and_then(Node::text).map(|to| sketch.state(to)) else {
        return sketch.draft.notes.fault(item.line, "this move has no \"to\"");
    };
    let one = |key| get(key).map_or(Field::of(""), field);
    // A list has an item for each tape.
    let each = |key| {
        get(key).map_or(Vec::new(), |node| {
            if node.is_null() { vec![Field::of("")] } else { node.items().iter().map(field).collect() }
        })
    };
    let writes = if let Some(label) = get("label") {
        return label
            .items()
            .iter()
            .filter_map(Node::text)
            .for_each(|label| sketch.add_label(from, to, label, item.line));
    } else if get("move").is_some() {
        reads.extend(each("read"));
        [each("write"), each("move")].concat()
    } else if get("pop").or(get("push")).is_some() || sketch.declared == Some(Model::Pushdown) || reads.len() == 2 {
        reads.extend(["read", "pop"].map(one).into_iter().skip(reads.len()));
        vec![one("push")]
    } else {
        reads.extend(reads.is_empty().then(|| one("read")));
        Vec::from_iter(get("output").map(field))
    };
    sketch.add(from, reads, to, writes, item.line);
}

fn add_row(row: &Entry, sketch: &mut Sketch) {
    let from = sketch.state(&row.key);
    if !row.value.is_map() && !row.value.items().is_empty() {
        return row.value.items().iter().for_each(|item| add_named(from, Vec::new(), item, sketch));
    }
    for cell in row.value.entries() {
        let is_pair = sketch.tool == Tool::None && cell.key.len() > 1;
        let reads = if is_pair { super::moves::fields(&cell.key) } else { vec![cell.key.to_string()] };
        match sketch.tool {
            Tool::TuringMachineIo => cell.key.split(OR).for_each(|symbol| add_instruction(from, symbol, cell, sketch)),
            _ => add_cell(from, reads.iter().map(|read| Field::of(read)).collect(), &cell.value, sketch),
        }
    }
}

/// `[q1, X, R]`, a list of those, `q1/0`, named parts, or a further map by the top of the stack.
fn add_cell(from: StateId, reads: Vec<Field>, node: &Node, sketch: &mut Sketch) {
    let is_result = |item: &Node| item.is_map() || matches!(item.value, Value::List(_));
    match &node.value {
        Value::Null => {}
        Value::Map(_) if node.get("to").or(node.get("next")).is_some() => add_named(from, reads, node, sketch),
        Value::Map(tops) if reads.len() == 1 => {
            tops.iter().for_each(|top| add_cell(from, vec![reads[0].clone(), Field::of(&top.key)], &top.value, sketch))
        }
        Value::List(items) if items.first().is_none_or(is_result) => {
            items.iter().for_each(|item| add_cell(from, reads.clone(), item, sketch))
        }
        Value::List(items) => {
            let to = sketch.state(items[0].text().unwrap_or_default());
            sketch.add(from, reads, to, items[1..].iter().map(field).collect(), node.line)
        }
        Value::Text(text) => {
            for result in
                super::moves::tuples(&if text.contains(',') { text.to_string() } else { text.replacen('/', ",", 1) })
            {
                let to = sketch.state(&result[0]);
                sketch.add(from, reads.clone(), to, result[1..].iter().map(|part| Field::of(part)).collect(), node.line)
            }
        }
        Value::Map(_) => sketch.draft.notes.fault(node.line, "this move is nested too deeply to be understood"),
    }
}

/// turingmachine.io's `R`, `{L: q1}` or `{write: 1, R: q1}`
fn add_instruction(from: StateId, symbol: &str, cell: &Entry, sketch: &mut Sketch) {
    let keyed = cell.value.entries().iter().find(|entry| ["L", "R"].contains(&&*entry.key));
    let Some(shift) = cell.value.text().or(keyed.map(|entry| &*entry.key)) else {
        return sketch.draft.notes.fault(cell.line, "this instruction has neither L nor R");
    };
    let to = keyed.and_then(|entry| entry.value.text()).map_or(from, |to| sketch.state(to));
    let write = cell.value.text_at("write").unwrap_or(symbol);
    sketch.add(from, vec![Field::whole(symbol)], to, vec![Field::whole(write), Field::of(shift)], cell.line);
}
