//! A grammar in YAML or JSON: nerode's `rules`, Doty's map of variables, and FLACI's `GrammarText`.

use super::rows::{Row, Rows, is_inline};
use crate::limits::Limits;
use crate::read::note::Refusal;
use crate::read::syntax::formula::{self, Line};
use crate::read::syntax::tree::{self, Node};
use crate::read::syntax::{lists, plain_key};
use crate::wording;

const KEYS: [&str; 12] = [
    "rules",
    "start",
    "terminals",
    "variables",
    "productions",
    "alphabet",
    "nonterminals",
    "startvariable",
    "kind",
    "type",
    "name",
    "description",
];

/// `None` unless the text is in one of these forms.
pub fn in_text(text: &str, limits: &Limits) -> Option<Result<Rows, Refusal>> {
    let is_key = |line: &str| {
        line.split_once(':')
            .is_some_and(|(key, _)| ["rules", "productions"].contains(&key.trim_matches([' ', '"', '{'])))
    };
    let is_doty = |line: &str| {
        line.split_once(':').is_some_and(|(key, value)| {
            key.chars().count() == 1 && (value.trim().is_empty() || value.trim().starts_with('['))
        })
    };
    let is_json = text.trim_start().starts_with('{') && text.contains("\":");
    if !is_json && !text.lines().any(|line| is_key(line) || is_doty(line)) {
        return None;
    }
    match tree::parse(text, limits) {
        Ok(root) => rows(&root).map(Ok),
        Err(refusal) => (!is_inline(text) && text.lines().any(is_doty)).then_some(Err(refusal)),
    }
}

fn typed(nodes: &[Node]) -> Rows {
    let lines = |node: &Node| {
        let lines = formula::lines(node.text().unwrap_or_default()).into_iter();
        lines.map(|line| Line { number: node.line + line.number - 1, ..line }).collect::<Vec<_>>()
    };
    Rows::of(&nodes.iter().flat_map(lines).collect::<Vec<_>>())
}

fn keyed(map: &Node) -> Rows {
    let mut rows = Rows { is_plainly_a_grammar: true, ..Rows::default() };
    for entry in map.entries() {
        let alternatives = if entry.value.is_null() { std::slice::from_ref(&entry.value) } else { entry.value.items() };
        for node in alternatives {
            let spaced = || node.items().iter().filter_map(Node::text).collect::<Vec<_>>().join(" ");
            node.is_map().then(|| rows.notes.fault(node.line, "an alternative is a text; put it in quotes"));
            rows.rows.push(Row {
                left: entry.key.to_string(),
                right: node.text().map_or_else(spaced, str::to_owned),
                line: node.line,
            });
        }
    }
    rows
}

pub fn rows(root: &Node) -> Option<Rows> {
    if let Some(text) = root.get("GrammarText").or_else(|| root.get("grammar")?.get("GrammarText")) {
        return Some(typed(std::slice::from_ref(text)));
    }
    let Some(rules) = root.get("rules").or(root.get("productions")) else {
        let is_doty = !root.entries().is_empty() && root.entries().iter().all(|entry| entry.key.chars().count() == 1);
        let is_literal = root.entries().iter().all(|entry| matches!(entry.value.value, tree::Value::List(_)));
        return is_doty.then(|| Rows { is_literal, ..keyed(root) });
    };
    let mut rows = if rules.is_map() { keyed(rules) } else { typed(rules.items()) };
    for entry in root.entries().iter().filter(|entry| !KEYS.contains(&&*plain_key(&entry.key))) {
        rows.notes.fault(entry.line, wording::unknown("key", &entry.key, &KEYS[..4]));
    }
    rows.start = root.text_at("start").or(root.text_at("start_variable")).map(str::to_owned).or(rows.start);
    if let Some(node) = root.get("terminals").or(root.get("alphabet")) {
        let listed = node.text().map_or_else(|| node.items().iter().filter_map(Node::text).collect(), lists::names);
        rows.terminals = Some(listed.into_iter().map(str::to_owned).collect());
    }
    Some(rows)
}
