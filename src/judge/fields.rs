//! The keys of one part of a rubric, checked against those it may have.

use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::read::Notes;
use crate::read::syntax::plain_key;
use crate::read::syntax::tree::Node;
use crate::wording::{self, quoted};

pub struct Fields<'a> {
    pub line: u32,
    own: Vec<(&'static str, &'a Node)>,
    defaults: Vec<(&'static str, &'a Node)>,
}

impl<'a> Fields<'a> {
    /// Unknown and repeated keys become faults. A key with no value counts as absent.
    pub fn new(node: &'a Node, what: &str, known: &[&'static str], notes: &mut Notes) -> Self {
        if !node.is_map() {
            notes.fault(node.line, format!("{what} takes keys and values, such as \"{}: …\"", known[0]));
        }
        let mut own = Vec::new();
        for entry in node.entries() {
            match known.iter().find(|key| plain_key(key) == plain_key(&entry.key)) {
                None => notes.fault(entry.line, wording::unknown("key", &entry.key, known)),
                Some(key) if own.iter().any(|(earlier, _)| earlier == key) => {
                    notes.fault(entry.line, format!("the key {} appears twice", quoted(key)))
                }
                Some(_) if entry.value.is_null() => {}
                Some(key) => own.push((*key, &entry.value)),
            }
        }
        Self { line: node.line, own, defaults: Vec::new() }
    }

    /// One key, with the settings of `like` for how it is read.
    pub fn of_one(key: &'static str, node: &'a Node, like: &Self) -> Self {
        let kept = |&&(key, _): &&(&str, _)| ["labels", "regex_plus", "accept_by", "stack_start"].contains(&key);
        Self {
            line: node.line,
            own: vec![(key, node)],
            defaults: like.defaults.iter().chain(&like.own).filter(kept).copied().collect(),
        }
    }

    pub fn with_defaults(self, defaults: Option<&Self>) -> Self {
        Self { defaults: defaults.map(|defaults| defaults.own.clone()).unwrap_or_default(), ..self }
    }

    pub fn known_entries(&self) -> &[(&'static str, &'a Node)] {
        &self.own
    }

    /// The value from the defaults, if any, and then the part's own.
    pub fn all(&self, key: &'static str) -> impl Iterator<Item = &'a Node> {
        self.defaults.iter().chain(&self.own).filter(move |(known, _)| *known == key).map(|(_, node)| *node)
    }

    pub fn get(&self, key: &'static str) -> Option<&'a Node> {
        self.all(key).last()
    }

    /// The value only if this part sets it itself.
    pub fn own(&self, key: &str) -> Option<&'a Node> {
        self.own.iter().find(|(known, _)| *known == key).map(|(_, node)| *node)
    }

    pub fn text(&self, key: &'static str, notes: &mut Notes) -> Option<&'a str> {
        self.parsed(key, "text; put it in quotes", Some, notes)
    }

    pub fn parsed<T>(
        &self,
        key: &'static str,
        expected: &str,
        parse: impl Fn(&'a str) -> Option<T>,
        notes: &mut Notes,
    ) -> Option<T> {
        let node = self.get(key)?;
        let value = node.text().and_then(parse);
        if value.is_none() {
            let found = node.text().map(|text| format!(", not {}", quoted(text))).unwrap_or_default();
            notes.fault(node.line, format!("\"{key}\" takes {expected}{found}"));
        }
        value
    }

    /// The words under `accept` and `reject`, each with whether it is accepted and its line.
    pub fn labelled_words(&self, alphabet: &Alphabet, notes: &mut Notes) -> Vec<(Word, bool, u32)> {
        let mut words = Vec::new();
        for (key, accepted) in [("accept", true), ("reject", false)] {
            for node in self.get(key).map_or(&[][..], Node::items) {
                let word = match node.text() {
                    Some(text) => alphabet.read_word(text),
                    None => node.items().iter().map(|symbol| alphabet.id(symbol.text()?)).collect(),
                };
                match word {
                    Some(word) => words.push((word, accepted, node.line)),
                    None => notes.fault(
                        node.line,
                        format!("the example {} is not a word over the alphabet", quoted(node.text().unwrap_or("[…]"))),
                    ),
                }
            }
        }
        words
    }

    pub fn choice<T: Copy>(&self, key: &'static str, choices: &[(&str, T)], notes: &mut Notes) -> Option<T> {
        choose(self.get(key)?, key, choices, notes)
    }

    pub fn is_true(&self, key: &'static str, notes: &mut Notes) -> bool {
        self.choice(key, &[("true", true), ("false", false)], notes).unwrap_or(false)
    }

    pub fn choices<T: Copy>(&self, key: &'static str, choices: &[(&str, T)], notes: &mut Notes) -> Vec<T> {
        self.get(key).map_or(&[][..], Node::items).iter().filter_map(|node| choose(node, key, choices, notes)).collect()
    }
}

fn choose<T: Copy>(node: &Node, key: &str, choices: &[(&str, T)], notes: &mut Notes) -> Option<T> {
    let text = node.text().unwrap_or("[…]");
    let found = choices.iter().find(|(name, _)| plain_key(name) == plain_key(text));
    if found.is_none() {
        notes.fault(
            node.line,
            format!("\"{key}\" takes {}, not {}", wording::choices(choices.iter().map(|(name, _)| name)), quoted(text)),
        );
    }
    found.map(|(_, value)| *value)
}
