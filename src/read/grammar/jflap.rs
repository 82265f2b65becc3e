//! JFLAP's grammars. Up to version 7 a capital is a variable, and every other character a terminal.

use std::sync::Arc;

use super::spelled::{Name, Spelled, unrestricted};
use crate::automata::alphabet::Alphabet;
use crate::read::build::Labels;
use crate::read::formats::jflap::model;
use crate::read::formats::jflap8::{kind, model_in, part};
use crate::read::model::Model;
use crate::read::note::{Notes, Refusal};
use crate::read::syntax::LineCounter;
use crate::read::syntax::xml::Element;
use crate::wording::quoted;

pub fn read(root: Element, text: &str, labels: Labels, alphabet: Option<&Arc<Alphabet>>) -> Result<Spelled, Refusal> {
    let (own, lines) = (model_in(root), &mut LineCounter::new(text));
    let found = model(&kind(own).or(root.child_text("type")).unwrap_or_default().trim().to_ascii_lowercase());
    if found != Model::Grammar {
        return Err(Refusal::instead_of(&found, &Model::Grammar));
    } else if kind(own).is_some() {
        return version_8(own, lines);
    }
    let mut spelled = Spelled::default();
    for element in root.descendants().filter(|element| element.is("production")) {
        let line = lines.line_at(element.offset());
        let [left, right] = ["left", "right"].map(|side| element.child_text(side).unwrap_or_default());
        let left = left.trim();
        if left.is_empty() {
            let text = format!("as in JFLAP, the row {} was skipped, since its left side is empty", quoted(right));
            (!right.is_empty()).then(|| spelled.notes.unused(line, text));
            continue;
        } else if left.chars().count() > 1 || !left.starts_with(char::is_uppercase) {
            return Err(unrestricted(left, line));
        }
        let is_foreign = |c: char| alphabet.is_none_or(|alphabet| !alphabet.contains(c.encode_utf8(&mut [0; 4])));
        for right in meant(right, labels, &is_foreign, line, &mut spelled.notes) {
            let name = |c: &str| {
                if c.starts_with(char::is_uppercase) { Name::Variable(c.into()) } else { Name::Terminal(c.into()) }
            };
            let cut = alphabet
                .filter(|alphabet| alphabet.has_long_symbols())
                .map(|alphabet| with_long_terminals(&right, alphabet));
            let right = cut.unwrap_or_else(|| right.split_inclusive(|_| true).map(name).collect());
            spelled.rules.push((Name::Variable(left.into()), right, line));
        }
    }
    Ok(spelled)
}

/// `id` is one terminal if the problem says so.
fn with_long_terminals(mut rest: &str, alphabet: &Alphabet) -> Vec<Name> {
    let mut names = Vec::new();
    while let Some(c) = rest.chars().next() {
        let long = alphabet
            .symbols()
            .iter()
            .filter(|symbol| rest.starts_with(symbol.as_str()))
            .map(|symbol| symbol.len())
            .max();
        let (name, after) = rest.split_at(long.filter(|_| !c.is_uppercase()).unwrap_or(c.len_utf8()));
        names.push(if c.is_uppercase() { Name::Variable(name.into()) } else { Name::Terminal(name.into()) });
        rest = after;
    }
    names
}

/// The alternatives that a right side stands for.
fn meant(right: &str, labels: Labels, is_foreign: &dyn Fn(char) -> bool, line: u32, notes: &mut Notes) -> Vec<String> {
    let is_lenient = labels == Labels::Lenient;
    let signs = [
        ("|", "\"or\"", "give each alternative a row"),
        ("λΛεϵ", "the empty word", "leave the side empty"),
        (" ", "nothing", "remove it"),
    ];
    let mut text = right.to_owned();
    for (signs, meaning, advice) in signs {
        let Some(sign) = right.chars().find(|&c| signs.contains(c) && is_foreign(c)) else { continue };
        let outcome = if is_lenient { format!("it was read as {meaning}") } else { "it was read as one".into() };
        notes.caution(line, format!("to JFLAP, {} is a symbol; {outcome}; {advice}", quoted(&sign.to_string())));
        if is_lenient {
            text = text.replace(|c| signs.contains(c) && is_foreign(c), if sign == '|' { "\n" } else { "" });
        }
    }
    text.split('\n').map(str::to_owned).collect()
}

/// It lists its variables and terminals, and names its start.
fn version_8(model: Element, lines: &mut LineCounter) -> Result<Spelled, Refusal> {
    let [variables, terminals] = ["variable_alph", "terminal_alph"]
        .map(|name| Alphabet::new(part(model, name).map(Element::text).filter(|text| !text.is_empty())));
    let (all, start) = (variables.with(terminals.symbols()), part(model, "start_var").next().map(Element::text));
    let mut spelled = Spelled { start: start.filter(|start| !start.is_empty()).map(Into::into), ..Spelled::default() };
    for element in part(model, "production_set") {
        let line = lines.line_at(element.offset());
        let [left, right] = ["lhs", "rhs"].map(|side| element.child_text(side).unwrap_or_default());
        if !variables.contains(left.trim()) {
            return Err(unrestricted(left, line));
        }
        let name = |symbol| {
            if variables.contains(all.text(symbol)) {
                Name::Variable(all.text(symbol).into())
            } else {
                Name::Terminal(all.text(symbol).into())
            }
        };
        match all.read_word(right) {
            Some(word) => {
                spelled.rules.push((Name::Variable(left.trim().into()), word.into_iter().map(name).collect(), line))
            }
            None => spelled.notes.fault(line, format!("{} is not one sequence of the file's symbols", quoted(right))),
        }
    }
    // Its rules are saved in no order, so the first says nothing.
    spelled
        .start
        .is_none()
        .then(|| spelled.notes.fault(None, "the grammar has no start variable; choose one in JFLAP"));
    Ok(spelled)
}
