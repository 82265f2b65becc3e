//! What a label means: first as the program that saved it reads it, then as its author evidently meant it.

use std::rc::Rc;

use super::draft::{Label, is_empty_word};
use super::note::Notes;
use super::syntax::expression::{self, Plus, Syntax};
use crate::automata::Budget;
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::expression::Tree;
use crate::automata::regex::Regex;
use crate::limits::Limits;
use crate::wording::{self, quoted};

/// The label as the program that saved it reads it.
pub fn strict(label: &Label, alphabet: Option<&Alphabet>, line: u32, notes: &mut Notes) -> Rc<Regex> {
    match label {
        Label::Empty => Rc::new(Regex::EMPTY_WORD),
        Label::Symbol(symbol) => Regex::symbol(symbol),
        Label::AnyBut(symbols) => Rc::new(Regex::AnyBut(symbols.clone())),
        Label::Jflap(text) if text.contains('[') => {
            jflap_range(text, line, notes).unwrap_or_else(|| in_a_row(text, alphabet))
        }
        Label::Word(text) | Label::Jflap(text) => in_a_row(text, alphabet),
    }
}

fn in_a_row(text: &str, alphabet: Option<&Alphabet>) -> Rc<Regex> {
    if text.len() == 1 {
        return Regex::symbol(text);
    }
    let mut parts: Vec<_> = match alphabet.and_then(|alphabet| Some((alphabet, alphabet.split(text)?))) {
        Some((alphabet, word)) => word.iter().map(|&symbol| Regex::symbol(alphabet.text(symbol))).collect(),
        None => text.chars().map(character).collect(),
    };
    if parts.len() == 1 { parts.remove(0) } else { Rc::new(Regex::Concat(parts)) }
}

fn character(c: char) -> Rc<Regex> {
    Regex::symbol(c.encode_utf8(&mut [0; 4]))
}

/// JFLAP takes the first and third character after `[` as a range, and ignores the rest of the label.
fn jflap_range(text: &str, line: u32, notes: &mut Notes) -> Option<Rc<Regex>> {
    let mut inside = text.chars().skip_while(|&c| c != '[').skip(1);
    let (Some(first), Some(_), Some(last)) = (inside.next(), inside.next(), inside.next()) else {
        notes.doubt(
            line,
            format!(
                "JFLAP cannot run the label {}, since \"[\" begins a range; it was read as plain text",
                quoted(text)
            ),
        );
        return None;
    };
    if text != format!("[{first}-{last}]") || first > last {
        let meaning =
            if first > last { "no symbol at all".into() } else { format!("the range {first} to {last} only") };
        let advice = "use one arrow for each symbol or range";
        notes.doubt(line, format!("JFLAP reads the label {} as {meaning}; {advice}", quoted(text)));
    }
    Some(Rc::new(Regex::Union((first..=last).map(character).collect())))
}

/// The symbols of `regex` that `alphabet` lacks, each once. `None` if the expression is too large to walk.
pub fn foreign_symbols(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Option<Vec<Symbol>> {
    let mut foreign = Vec::new();
    regex
        .visit_symbols(budget, &mut |symbol| foreign.extend((!alphabet.contains(symbol)).then(|| symbol.clone())))
        .ok()?;
    foreign.sort_unstable();
    foreign.dedup();
    Some(foreign)
}

/// The one other reading of `text` that stays within the alphabet, and that reading in words.
pub fn evident(text: &str, alphabet: &Alphabet) -> Option<(Rc<Regex>, String)> {
    let text = text.trim();
    let text = ["{}", "[]", "()"]
        .iter()
        .find_map(|ends| text.strip_prefix(&ends[..1])?.strip_suffix(&ends[1..]))
        .unwrap_or(text);
    let separates = |c: char| ",|+;".contains(c) && !alphabet.contains(c.encode_utf8(&mut [0; 4]));
    let (mut options, mut meanings) = (Vec::new(), Vec::new());
    for part in text.split(separates).map(str::trim).filter(|part| !part.is_empty() || text.is_empty()) {
        if !part.is_empty() && alphabet.split(part).is_some() {
            options.push(in_a_row(part, Some(alphabet)));
            meanings.push(quoted(part));
        } else if is_empty_word(&part.to_lowercase()) || part == "!" {
            options.push(Rc::new(Regex::EMPTY_WORD));
            meanings.push("an empty move".into());
        } else if part == "Σ" {
            options.push(Rc::new(Regex::AnyBut(Vec::new())));
            meanings.push("any symbol".into());
        } else {
            let (first, last) =
                typed_range(part).filter(|&(first, last)| (first..=last).all(|c| alphabet.contains(&c.to_string())))?;
            options.extend((first..=last).map(character));
            meanings.push(format!("any symbol from {first} to {last}"));
        }
    }
    (!options.is_empty()).then(|| (Rc::new(Regex::Union(options)), wording::choices(meanings)))
}

/// `0..9`, `0-9` and the like.
fn typed_range(text: &str) -> Option<(char, char)> {
    let mut chars = text.chars();
    let (first, last) = (chars.next()?, chars.next_back()?);
    (first < last && matches!(chars.as_str().trim(), ".." | "..." | "…" | "-" | "–")).then_some((first, last))
}

/// `text` as a regular expression over the alphabet, if it is one.
pub fn as_expression(text: &str, alphabet: &Alphabet, limits: &Limits) -> Option<Tree> {
    [Syntax::Jflap, Syntax::Text(Plus::Union)].into_iter().find_map(|syntax| {
        let tree = expression::parse(text, 1, syntax, Some(alphabet), limits).ok()?.tree;
        foreign_symbols(&tree.regex(), alphabet, &mut Budget::new(limits.dfa_states))?.is_empty().then_some(tree)
    })
}

/// Without an alphabet to go by: how a label is read, if its author probably meant something else.
pub fn surprise(label: &Label) -> Option<String> {
    let text = label.text();
    let length = text.chars().count();
    let is_list = length > 1 && (text.contains([',', ' ', '|', '*', '+']) || text.contains(".."));
    match label {
        Label::Jflap(_) if text.contains('[') => None,
        Label::Jflap(_) | Label::Word(_) if is_empty_word(text) || matches!(text, "!" | " ") => Some(format!(
            "the label {} is ordinary text, not an empty move; for one, leave the label empty",
            quoted(text)
        )),
        Label::Jflap(_) | Label::Word(_) if is_list => Some(format!(
            "the label {} reads {length} symbols in a row; for a choice, use one arrow per symbol",
            quoted(text)
        )),
        Label::Symbol(_) if length > 1 && text.contains(',') => {
            Some(format!("{} is one symbol; for a choice, write one move per symbol", quoted(text)))
        }
        _ => None,
    }
}
