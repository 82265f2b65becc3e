//! The text format of Doty's simulator up to 2025: `states = {a,b}` … `delta = a,0 -> b;`

use super::input::{Input, Read};
use super::yaml;
use crate::read::draft::{Draft, Label};
use crate::read::skipped::Skipped;
use crate::read::syntax::{lists, numbered_lines, plain_key};
use crate::wording::{self, quoted};

const KEYS: [&str; 5] = ["states", "input_alphabet", "start_state", "accept_states", "delta"];

fn assignment(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once('=')?;
    let key = key.trim();
    (!key.is_empty() && key.chars().all(|c| c.is_alphabetic() || c == '_' || c == ' ')).then_some((key, value))
}

fn key_number(key: &str) -> Option<usize> {
    KEYS.iter().position(|known| plain_key(known) == plain_key(key))
}

pub fn recognises(input: &Input) -> bool {
    input.lines().filter_map(|(_, line)| key_number(assignment(line)?.0)).nth(1).is_some()
}

pub fn read(input: &Input) -> Read {
    let mut draft = Draft::new("add \"start_state = \" and its name");
    // Each key's first line, and its value with the line breaks kept.
    let mut sections: [Option<(u32, String)>; 5] = Default::default();
    let (mut current, mut skipped) = (None, Skipped::default());
    for (line, text) in numbered_lines(input.text) {
        if draft.notes.is_hopeless() {
            return Err(draft.notes.into_refusal());
        }
        let hashed = text.trim_start().strip_prefix("# ").map(|comment| ("", comment));
        let (text, comment) = hashed.or(text.split_once("//")).unwrap_or((text, ""));
        skipped.comments.extend((!comment.is_empty()).then_some((line, comment)));
        if let Some((key, value)) = assignment(text) {
            if let Some(refusal) = yaml::other_model(&plain_key(key)) {
                return Err(refusal);
            }
            current = key_number(key);
            match current.map(|number| sections[number].replace((line, value.to_owned()))) {
                None => draft.notes.fault(line, wording::unknown("key", key, &KEYS)),
                Some(Some(_)) => draft.notes.fault(line, format!("{} is given twice; keep one", quoted(key))),
                Some(None) => {}
            }
        } else if let Some((_, value)) = current.and_then(|number| sections[number].as_mut()) {
            value.extend(["\n", text]);
        } else if !text.trim().is_empty() {
            draft.notes.fault(line, "this line is not understood; begin a comment with //");
        }
    }
    for (key, _) in KEYS.iter().zip(&sections).filter(|(key, section)| section.is_none() && **key != "start_state") {
        draft.notes.fault(None, format!("\"{key} =\" is missing; add it"));
    }
    let [states, alphabet, start, accept, delta] = sections.map(Option::unwrap_or_default);
    for name in set(&states.1) {
        draft.declare(name, name, states.0);
    }
    draft.alphabet = Some(symbols(&alphabet.1).into_iter().map(Into::into).collect());
    draft.starts = named(&start.1, &draft)
        .iter()
        .filter_map(|name| draft.require(name, start.0, |_| "the start state is".into()))
        .collect();
    for name in named(&accept.1, &draft) {
        if let Some(state) = draft.require(name, accept.0, |_| "an accepting state is".into()) {
            draft.accepting[state.index()] = true;
        }
    }
    for (line, text) in (delta.0..).zip(delta.1.split('\n')) {
        for rule in text.split(';').map(str::trim).filter(|rule| !rule.is_empty()) {
            let parts =
                rule.split_once("->").filter(|(_, targets)| !targets.contains("->") && !targets.trim().is_empty());
            let Some(((from, symbol), targets)) =
                parts.and_then(|(left, targets)| Some((state_and_symbol(left, &draft)?, targets)))
            else {
                draft.notes.fault(
                    line,
                    format!("{} is not understood; write a move as \"state, symbol -> target;\"", quoted(rule)),
                );
                continue;
            };
            for to in named(targets, &draft) {
                draft.add_arrow_by_keys(from.trim(), Label::symbol_or_empty(symbol.trim()), to, line);
            }
        }
    }
    skipped.report_beside(&mut draft);
    Ok(draft.into())
}

/// A state's name may hold commas, as `(p,q)` does.
fn state_and_symbol<'a>(text: &'a str, draft: &Draft) -> Option<(&'a str, &'a str)> {
    let mut cuts = text.match_indices(',').take(20).map(|(at, _)| (&text[..at], &text[at + 1..]));
    cuts.find(|(state, _)| draft.find(state.trim()).is_some()).or(text.split_once(','))
}

/// One state, if `text` is its name, brackets and all; otherwise the states that it lists.
fn named<'a>(text: &'a str, draft: &Draft) -> Vec<&'a str> {
    let name = text.trim().trim_end_matches(';');
    if draft.find(name).is_some() { vec![name] } else { set(text) }
}

/// Between the braces of an alphabet, a bracket is a symbol like any other.
fn symbols(text: &str) -> Vec<&str> {
    let inside = text.trim().trim_end_matches(';').strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let listed = inside.map(|inside| inside.split(',').map(str::trim).collect::<Vec<_>>());
    listed.filter(|symbols| symbols.iter().all(|symbol| symbol.chars().count() == 1)).unwrap_or_else(|| set(text))
}

fn set(text: &str) -> Vec<&str> {
    let text = text.trim().trim_end_matches(';');
    lists::names(lists::unbracketed(text).unwrap_or(text))
}
