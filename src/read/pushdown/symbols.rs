//! Cuts what a move reads, pops and pushes into symbols.

use super::labels::Triple;
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::read::build::Labels;
use crate::read::draft::is_empty_word;
use crate::read::note::Notes;
use crate::read::sketch::{Fact, Field, Sketch, Tool};
use crate::read::syntax::{formula, lists};
use crate::wording::quoted;

pub struct Splitter<'a> {
    tool: Tool,
    alphabet: Option<&'a Alphabet>,
    is_lenient: bool,
    /// The stack's symbols of several characters, the longest first.
    long: Vec<String>,
    /// Signs that some people write for the empty word, and that are no symbols here.
    empty_signs: Vec<&'static str>,
}

fn characters(text: &str) -> Vec<Symbol> {
    text.split_inclusive(|_| true).map(Into::into).collect()
}

impl<'a> Splitter<'a> {
    pub fn new(
        sketch: &Sketch,
        triples: &[Triple],
        alphabet: Option<&'a Alphabet>,
        labels: Labels,
        start: Option<&str>,
    ) -> Self {
        // A move pops one symbol as a rule, so `Z0` there is a name.
        let is_name = |text: &String| {
            let index = text.trim_start_matches(char::is_alphabetic);
            let stem = &text[..text.len() - index.len()];
            let is_indexed = stem.chars().count() == 1
                && !index.is_empty()
                && index.chars().all(|c| c.is_ascii_digit() || c == '\'');
            is_indexed
                || crate::read::skipped::shapes::is_prose_word(text) && text.chars().skip(1).all(char::is_lowercase)
        };
        let pops =
            triples.iter().map(|(_, [_, pop, _])| formula::name(&pop.text())).filter(|_| sketch.tool == Tool::None);
        let declared = sketch.all(Fact::Symbol).map(str::to_owned);
        let starts = sketch.all(Fact::StackStart).chain(start).map(formula::name).filter(|_| sketch.tool == Tool::None);
        let mut long: Vec<_> = pops
            .chain(starts)
            .filter(is_name)
            .chain(declared)
            .filter(|name| name.chars().count() > 1 && !is_empty_word(name))
            .collect();
        long.sort_unstable_by(|a, b| (b.len(), b).cmp(&(a.len(), a)));
        long.dedup();
        long.truncate(1000);
        // Such a sign stands alone wherever it stands, and at least once for no input.
        let texts = || triples.iter().flat_map(|(_, fields)| fields).map(Field::text);
        let is_empty = |sign: &&str| {
            alphabet.is_some_and(|alphabet| !alphabet.contains(sign))
                && triples.iter().any(|(_, [read, ..])| read.text() == *sign)
                && texts().all(|text| text == *sign || !text.contains(sign) || text.len() > 2)
        };
        let empty_signs = ["e", "E", "^", "&", "_", "-", "∈", "€"]
            .into_iter()
            .filter(|_| sketch.tool == Tool::None)
            .filter(is_empty)
            .collect();
        Self { tool: sketch.tool, alphabet, is_lenient: labels == Labels::Lenient, long, empty_signs }
    }

    fn has(&self, symbol: &str) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.contains(symbol))
    }

    /// What the author means, if it is text that is still to be cut.
    fn meant(&self, field: &Field, line: u32, notes: &mut Notes) -> Result<String, Vec<Symbol>> {
        let text = match field {
            Field::Symbols(symbols) => return Err(symbols.clone()),
            Field::Text(text) => text,
        };
        if self.tool == Tool::None {
            return match lists::unquoted(text) {
                Some(symbol) => Err(Vec::from_iter((!symbol.is_empty()).then(|| symbol.into()))),
                None if !self.has(text) && is_empty_word(&text.to_lowercase())
                    || self.empty_signs.contains(&&**text) =>
                {
                    Err(Vec::new())
                }
                None => Ok(text.clone()),
            };
        }
        let is_typed_empty = !text.is_empty() && is_empty_word(text.trim()) && !self.has(text);
        let has_stray_space = text.trim() != text && !self.has(" ");
        if self.tool != Tool::Jflap || !is_typed_empty && !has_stray_space {
            return Ok(text.clone());
        }
        let outcome = if self.is_lenient { "it was left out" } else { "it was read as one" };
        let what = if is_typed_empty { quoted(text) } else { format!("the space in {}", quoted(text)) };
        notes.caution(
            line,
            format!("to JFLAP, {what} is a symbol, and only an empty field is the empty word; {outcome}"),
        );
        Ok(if !self.is_lenient {
            text
        } else if is_typed_empty {
            ""
        } else {
            text.trim()
        }
        .into())
    }

    pub fn stack(&self, field: &Field, line: u32, notes: &mut Notes) -> Vec<Symbol> {
        let text = match self.meant(field, line, notes) {
            Ok(text) => text,
            Err(symbols) => return symbols,
        };
        let (mut symbols, mut rest) = (Vec::new(), text.as_str());
        while let Some(c) = rest.chars().next() {
            let after = &rest[c.len_utf8()..];
            let subscript =
                after.strip_prefix('_').filter(|_| self.tool == Tool::None && c.is_alphabetic()).and_then(|index| {
                    if index.starts_with('{') {
                        index.find('}').map(|end| end + 2)
                    } else {
                        index.chars().next().map(|c| c.len_utf8() + 1)
                    }
                });
            let long = || self.long.iter().find(|name| rest.starts_with(*name)).map(String::len);
            let length = subscript.map(|length| c.len_utf8() + length).or_else(long).unwrap_or(c.len_utf8());
            let is_gap =
                self.tool == Tool::None && (c.is_whitespace() || "ελ".contains(c) || c == ',' && text.len() > 1);
            symbols.extend((!is_gap).then(|| {
                if subscript.is_some() { formula::name(&rest[..length]).into() } else { Symbol::from(&rest[..length]) }
            }));
            rest = &rest[length..];
        }
        symbols
    }

    /// The words, of which the move reads any one.
    pub fn inputs(&self, field: &Field, line: u32, notes: &mut Notes) -> Vec<Vec<Symbol>> {
        let text = match self.meant(field, line, notes) {
            Ok(text) => text,
            Err(symbols) => return vec![symbols],
        };
        let split = |text: &str| {
            let alphabet = self.alphabet?;
            Some(
                alphabet
                    .read_word(text)?
                    .into_iter()
                    .map(|symbol| alphabet.text(symbol).into())
                    .collect::<Vec<Symbol>>(),
            )
        };
        if let Some(excluded) = text.strip_prefix('!').filter(|_| self.tool == Tool::Automatarium) {
            self.alphabet
                .is_none()
                .then(|| notes.fault(line, format!("{} needs an alphabet to say what it reads", quoted(&text))));
            let symbols = self.alphabet.into_iter().flat_map(Alphabet::symbols);
            return symbols
                .filter(|symbol| !excluded.contains(symbol.as_str()))
                .map(|symbol| vec![symbol.clone()])
                .collect();
        } else if let Some(word) = split(&text).filter(|_| !text.is_empty()) {
            return vec![word];
        } else if text == "Σ" && self.tool == Tool::None && self.alphabet.is_some() {
            notes.guess(line, "Σ was read as any one symbol of the alphabet, and on the stack as a symbol of its own");
            return self.alphabet.into_iter().flat_map(Alphabet::symbols).map(|symbol| vec![symbol.clone()]).collect();
        }
        let listed: Option<Vec<_>> = text
            .trim_matches(['{', '}'])
            .split([',', '|', '/'])
            .map(|part| split(part.trim()).filter(|word| word.len() == 1))
            .collect();
        match listed.filter(|_| self.is_lenient || self.tool == Tool::None) {
            Some(words) if self.tool == Tool::None => words,
            Some(words) => {
                notes.caution(
                    line,
                    format!(
                        "{} was read as a list, though to JFLAP it is one word; draw a move for each symbol",
                        quoted(&text)
                    ),
                );
                words
            }
            None => vec![characters(&text)],
        }
    }
}
