//! YAML or JSON as a tree in which every scalar is text and every value knows its line.
//!
//! Built from parser events, because `01` must never become the number 1, a repeated key must be an
//! error, and aliases and nesting must be bounded before they cost anything.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Parser, ScalarStyle};

use super::plain_key;
use crate::limits::Limits;
use crate::read::note::{Refusal, Why};
use crate::wording::{self, quoted};

#[derive(Clone, Debug)]
pub struct Node {
    pub line: u32,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Null,
    Text(Rc<str>),
    List(Rc<[Node]>),
    Map(Rc<[Entry]>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Rc<str>,
    pub line: u32,
    pub value: Node,
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    pub fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(_))
    }

    pub fn entries(&self) -> &[Entry] {
        if let Value::Map(entries) = &self.value { entries } else { &[] }
    }

    /// A list's items. Nothing counts as no items, and any other value as one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            Value::Null => &[],
            Value::Map(entries) if entries.is_empty() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The value under `key`, without regard to case, spaces and underscores.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let exact = self.entries().iter().find(|entry| &*entry.key == key);
        exact
            .or_else(|| self.entries().iter().find(|entry| plain_key(&entry.key) == plain_key(key)))
            .map(|entry| &entry.value)
    }

    pub fn text_at(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn items_at(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    pub fn is_true_at(&self, key: &str) -> bool {
        self.text_at(key).is_some_and(|text| text.eq_ignore_ascii_case("true"))
    }
}

const NULLS: &[&str] = &["", "~", "null"];

pub fn parse_with_null_as_text(text: &str, limits: &Limits) -> Result<Node, Refusal> {
    parse_yaml(&mended(text), &NULLS[..2], limits)
}

pub fn parse(text: &str, limits: &Limits) -> Result<Node, Refusal> {
    let text = mended(text);
    parse_yaml(&text, NULLS, limits).or_else(|refusal| {
        // JSON allows a little that YAML does not, such as escaped surrogate pairs.
        let is_json = text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
        match is_json.then(|| serde_json::from_str::<serde::de::IgnoredAny>(&text)) {
            Some(Ok(_)) if text.contains("\\ud") || text.contains("\\uD") => {
                let value: serde_json::Value = serde_json::from_str(&text).map_err(|_| refusal)?;
                parse_yaml(&value.to_string(), NULLS, limits)
            }
            Some(Err(error)) if refusal.why != Why::Limit => {
                Err(Refusal::fault(error.line() as u32, format!("this is not valid JSON: {error}")))
            }
            _ => Err(refusal),
        }
    })
}

/// What follows the `#` that begins a comment on this line of YAML.
pub fn comment(line: &str) -> Option<&str> {
    let (mut quote, mut before) = (None, ' ');
    for (at, c) in line.char_indices() {
        match (c, quote) {
            ('#', None) if before.is_whitespace() => return Some(line[at..].trim_start_matches('#')),
            ('"' | '\'', None) if " \t[{,:".contains(before) => quote = Some(c),
            (_, Some(open)) if c == open && before != '\\' => quote = None,
            _ => {}
        }
        before = c;
    }
    None
}

/// Undoes a word processor's curly quotes.
fn mended(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('“') && !text.contains('"') { text.replace(['“', '”'], "\"").into() } else { text.into() }
}

struct Open {
    line: u32,
    anchor: usize,
    is_map: bool,
    children: Vec<Node>,
    size: usize,
    depth: usize,
}

fn parse_yaml(text: &str, nulls: &[&str], limits: &Limits) -> Result<Node, Refusal> {
    let (mut open, mut root) = (Vec::<Open>::new(), None::<Node>);
    let mut anchors = FxHashMap::<usize, (Node, usize, usize)>::default();
    let mut copied = 0;
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            let line = error.marker().line() as u32;
            if error.info().contains("recursion limit") {
                return Refusal::too_deep(line, limits.nesting);
            }
            let source = text.lines().nth((line as usize).saturating_sub(1)).unwrap_or("");
            let advice = if source.starts_with('\t') {
                "indent with spaces, not tabs"
            } else {
                "check its indentation, brackets and quotes"
            };
            Refusal::fault(line, format!("this is not valid YAML ({}); {advice}", wording::clipped(error.info(), 200)))
        })?;
        let line = span.start.line() as u32;
        let (node, anchor, size, depth) = match event {
            Event::Scalar(text, style, anchor, _) => {
                let is_key = open.last().is_some_and(|parent| parent.is_map && parent.children.len() % 2 == 0);
                let is_null = style == ScalarStyle::Plain && !is_key && nulls.contains(&&*text);
                let size = 1 + text.len() / 16;
                (
                    Node {
                        line,
                        value: if is_null { Value::Null } else { Value::Text(wording::composed(&text).into()) },
                    },
                    anchor,
                    size,
                    0,
                )
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                if open.len() >= limits.nesting {
                    return Err(Refusal::too_deep(line, limits.nesting));
                }
                let is_map = matches!(event, Event::MappingStart(..));
                open.push(Open { line, anchor, is_map, children: Vec::new(), size: 1, depth: 1 });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(done) = open.pop() else { continue };
                let value = if done.is_map { map(done.children)? } else { Value::List(done.children.into()) };
                (Node { line: done.line, value }, done.anchor, done.size, done.depth)
            }
            Event::Alias(anchor) => {
                let (node, size, depth) =
                    anchors.get(&anchor).cloned().ok_or_else(|| Refusal::fault(line, "an alias refers to itself"))?;
                copied += size;
                if copied > limits.aliases {
                    return Err(Refusal::limit(line, "aliases copy too much", "aliases", limits.aliases));
                }
                if depth + open.len() > limits.nesting {
                    return Err(Refusal::too_deep(line, limits.nesting));
                }
                (node, 0, size, depth)
            }
            _ => continue,
        };
        if anchor != 0 {
            anchors.insert(anchor, (node.clone(), size, depth));
        }
        match open.last_mut() {
            Some(parent) => {
                (parent.size, parent.depth) = (parent.size + size, parent.depth.max(depth + 1));
                parent.children.push(node);
            }
            None if node.is_null() => {}
            None if root.is_some() => {
                return Err(Refusal::fault(node.line, "a second YAML document begins here; keep only one"));
            }
            None => root = Some(node),
        }
    }
    Ok(root.unwrap_or(Node { line: 1, value: Value::Null }))
}

fn map(children: Vec<Node>) -> Result<Value, Refusal> {
    let (mut entries, mut merged, mut keys) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut children = children.into_iter();
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        let Value::Text(text) = key.value else {
            return Err(Refusal::fault(key.line, "a key here is a list or a set; put it in quotes if it is one name"));
        };
        if &*text == "<<" && value.items().iter().all(Node::is_map) {
            merged.extend(value.items().iter().flat_map(Node::entries).cloned());
        } else if keys.insert(text.clone()) {
            entries.push(Entry { key: text, line: key.line, value });
        } else {
            return Err(Refusal::fault(
                key.line,
                format!("the key {} appears twice; keep one, with a list if it has several values", quoted(&text)),
            ));
        }
    }
    entries.extend(merged.into_iter().filter(|entry| keys.insert(entry.key.clone())));
    Ok(Value::Map(entries.into()))
}
