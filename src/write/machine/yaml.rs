//! nerode's own format, as YAML or JSON.

use serde_json::{Map, Value, json};

use super::plain::Plain;
use crate::automata::{StateId, SymbolId};

/// In quotes unless every YAML reader takes it for the same text. A JSON string is valid YAML.
fn scalar(text: &str) -> String {
    let is_word = text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_keyword = ["null", "true", "false", "yes", "no", "on", "off", "y", "n"].contains(&&*text.to_lowercase());
    let is_digit = text.len() == 1 && text.as_bytes()[0].is_ascii_digit();
    if (is_word && !is_keyword) || is_digit { text.into() } else { Value::from(text).to_string() }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// The symbols that `state` has moves on, each with its targets.
fn row<'a>(plain: &'a Plain, state: StateId) -> impl Iterator<Item = (SymbolId, Vec<StateId>)> + 'a {
    plain
        .nfa
        .moves_from(state)
        .chunk_by(|a, b| a.symbol == b.symbol)
        .map(|cell| (cell[0].symbol, cell.iter().map(|step| step.to).collect()))
}

pub fn write(plain: &Plain) -> String {
    let (alphabet, name) = (&plain.machine.alphabet, |state| scalar(&plain.name(state)));
    let mut text = format!(
        "states: {}\nalphabet: {}\nstart: {}\naccept: {}\ntransitions:\n",
        list(plain.states().map(name)),
        list(alphabet.symbols().iter().map(|symbol| scalar(symbol))),
        name(plain.start()),
        list(plain.states().filter(|&state| plain.machine.is_accepting(state)).map(name)),
    );
    for state in plain.states() {
        let cells = row(plain, state).map(|(symbol, targets)| {
            let targets = if let [only] = targets[..] { name(only) } else { list(targets.into_iter().map(name)) };
            format!("{}: {targets}", scalar(alphabet.text(symbol)))
        });
        text += &format!("  {}: {{{}}}\n", name(state), cells.collect::<Vec<_>>().join(", "));
    }
    text
}

pub fn write_json(plain: &Plain) -> String {
    let (alphabet, name) = (&plain.machine.alphabet, |state| Value::from(plain.name(state)));
    let cell = |(symbol, targets): (SymbolId, Vec<StateId>)| {
        let symbol = if symbol == SymbolId::EMPTY { "" } else { alphabet.text(symbol) };
        (symbol.to_owned(), if let [only] = targets[..] { name(only) } else { targets.into_iter().map(name).collect() })
    };
    let transitions: Map<_, _> =
        plain.states().map(|state| (plain.name(state).into_owned(), row(plain, state).map(cell).collect())).collect();
    let machine = json!({
        "states": plain.states().map(name).collect::<Value>(),
        "alphabet": alphabet.symbols().iter().map(|symbol| symbol.as_str()).collect::<Value>(),
        "start": name(plain.start()),
        "accept": plain.states().filter(|&state| plain.machine.is_accepting(state)).map(name).collect::<Value>(),
        "transitions": transitions,
    });
    format!("{machine:#}\n")
}

/// A key to a line. A map of lists, or a list of maps, has a line for each.
pub fn of_tree(tree: &Value) -> String {
    fn flow(value: &Value) -> String {
        match value {
            Value::String(text) => scalar(text),
            Value::Array(items) => list(items.iter().map(flow)),
            Value::Object(map) => format!("{{{}}}", map.iter().map(entry).collect::<Vec<_>>().join(", ")),
            other => other.to_string(),
        }
    }
    fn entry((key, value): (&String, &Value)) -> String {
        format!("{}: {}", scalar(key), flow(value))
    }
    let line = |(key, value): (&String, &Value)| match value {
        Value::Object(map) => {
            format!("{key}:\n{}", map.iter().map(|inner| format!("  {}\n", entry(inner))).collect::<String>())
        }
        Value::Array(items) if items.iter().any(Value::is_object) => {
            format!("{key}:\n{}", items.iter().map(|item| format!("  - {}\n", flow(item))).collect::<String>())
        }
        _ => entry((key, value)) + "\n",
    };
    tree.as_object().into_iter().flatten().map(line).collect()
}
