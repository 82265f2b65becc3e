//! Finds the parts of a five-tuple, such as `F = {q}` and `δ(p, a) = q`, in lines without markup.

use crate::read::skipped::shapes;
use crate::read::syntax::{lists, markup, plain_key};

/// Each word of a line is tried as the start of a part, so longer lines are not searched.
const LONGEST_LINE: usize = 5000;
const MOST_BRACKETS: usize = 200;

pub enum Part {
    States(String),
    Alphabet(String),
    Start(String),
    /// `q0 = p`, which says something else if a state is called `q0`.
    Named {
        key: String,
        value: String,
    },
    /// The fourth member of `(Q, Σ, δ, q0, F)`, which may be a state or only a placeholder.
    Fourth(String),
    Accepting(String),
    Move {
        function: String,
        arguments: Vec<String>,
        target: String,
    },
}

#[derive(Default)]
pub struct Parts {
    pub found: Vec<(u32, Part)>,
    /// What is left of each line that held a part.
    pub leftovers: Vec<(u32, String)>,
}

impl Parts {
    /// False if the line holds no part.
    pub fn scan(&mut self, number: u32, line: &str) -> bool {
        let is_long = line.len() > LONGEST_LINE || line.matches(['(', '{', '[']).count() > MOST_BRACKETS;
        if is_long || !line.contains(['=', ':', '(']) && !line.contains(" is ") && !line.contains(" state") {
            return false;
        }
        let line = line.replace("**", "").replace('&', " ");
        let (mut rest, mut left, before) = (&*line, String::new(), self.found.len());
        while let Some(c) = rest.chars().next() {
            // In `Q - F = {p}`, F is not what is defined.
            let is_operand = left.trim_end().ends_with(['∖', '\\', '∪', '∩', '×', '∈', '¬', '^'])
                || left
                    .trim_end()
                    .strip_suffix('-')
                    .is_some_and(|left| left.ends_with(['Q', 'K']) || left.ends_with("Q "));
            let may_begin = !left.ends_with(|c: char| is_name(c) || c == '-') && !is_operand;
            match may_begin.then(|| part(rest, &left)).flatten() {
                Some((parts, after)) => {
                    self.found.extend(parts.into_iter().map(|part| (number, part)));
                    left.push_str(" ; ");
                    rest = after;
                }
                None => {
                    left.push(c);
                    rest = &rest[c.len_utf8()..];
                }
            }
        }
        let has_part = self.found.len() > before;
        self.leftovers.extend(has_part.then_some((number, left)));
        has_part
    }

    pub fn moves(&self) -> impl Iterator<Item = (u32, &str, &[String], &str)> {
        self.found.iter().filter_map(|(line, part)| match part {
            Part::Move { function, arguments, target } => Some((*line, &**function, &**arguments, &**target)),
            _ => None,
        })
    }
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || "_'′∅".contains(c)
}

/// A name or something in brackets, and what follows it.
fn term(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let mut depth = 0;
    let length = match text.starts_with(['{', '(', '[']) {
        true => text.char_indices().find_map(|(at, c)| {
            depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
            (depth == 0).then_some(at + 1)
        })?,
        false => text.find(|c| !is_name(c)).unwrap_or(text.len()),
    };
    (length > 0).then(|| text.split_at(length))
}

/// A term that nothing goes on to compute with, or a list of names that ends the line.
fn value(text: &str) -> Option<(&str, &str)> {
    let list = text.trim().trim_end_matches(['.', ';', ',']);
    if list.contains(',') && list.split(',').all(|name| !name.trim().is_empty() && name.trim().chars().all(is_name)) {
        return Some((list, ""));
    }
    let (value, after) = term(text)?;
    let is_apart = after.is_empty() || after.starts_with([' ', '\t', ',', ';', '.']);
    let goes_on = after.trim_start().starts_with(['∪', '∩', '∖', '\\', '+', '-', '×', '*', '=', '|', '/', '^']);
    (is_apart && !goes_on).then_some((value, after))
}

fn after_equals(text: &str) -> Option<&str> {
    [":=", "=", ":"].iter().find_map(|sign| text.trim_start().strip_prefix(sign))
}

fn part<'a>(text: &'a str, before: &str) -> Option<(Vec<Part>, &'a str)> {
    if text.starts_with(['(', '{']) {
        return five_tuple(text);
    } else if !text.starts_with(is_name) {
        return None;
    }
    let (key, after) = term(text)?;
    let (part, after) = a_move(key, after)
        .or_else(|| in_words(text, before))
        .or_else(|| in_a_sentence(text, before))
        .or_else(|| lettered(key, after))
        .or_else(|| {
            let openings = ["is the start state", "is the initial state", "is the starting state"];
            let after = openings.iter().find_map(|words| after.trim_start().strip_prefix(words))?;
            let ends = after.trim().is_empty() || after.starts_with([',', '.', ';']) || after.starts_with(" and ");
            // "q0 ∈ Q is the start state" and "which is the start state" name none.
            (ends && !shapes::is_prose_word(key)).then(|| (Part::Fourth(key.into()), after))
        })?;
    Some((vec![part], after))
}

fn five_tuple(text: &str) -> Option<(Vec<Part>, &str)> {
    let (whole, after) = term(text)?;
    let [states, alphabet, third, fourth, accepting] = lists::split(lists::unbracketed(whole)?, |c| c == ',')[..]
    else {
        return None;
    };
    let start = [(third, fourth), (fourth, third)].into_iter().find(|(function, _)| is_delta(function))?.1;
    let set = |text: &str| (text.starts_with('{') || text == "∅").then(|| text.to_owned());
    let parts = [
        set(states).map(Part::States),
        set(alphabet).map(Part::Alphabet),
        Some(Part::Fourth(start.into())),
        set(accepting).map(Part::Accepting),
    ];
    Some((parts.into_iter().flatten().collect(), after))
}

fn is_delta(name: &str) -> bool {
    ["δ", "𝛿", "Δ", "delta"].iter().any(|delta| name.strip_prefix(delta).is_some_and(|index| index.len() <= 3))
}

fn a_move<'a>(function: &str, text: &'a str) -> Option<(Part, &'a str)> {
    let (arguments, after) = term(text).filter(|(arguments, _)| is_delta(function) && arguments.starts_with('('))?;
    let arguments: Vec<_> =
        lists::split(lists::unbracketed(arguments)?, |c| c == ',').into_iter().map(Into::into).collect();
    let arrow = || shapes::ARROWS.iter().find_map(|arrow| after.trim_start().strip_prefix(arrow));
    let (target, after) = value(arrow().or_else(|| after_equals(after))?)?;
    (arguments.len() > 1).then(|| (Part::Move { function: function.into(), arguments, target: target.into() }, after))
}

/// `Q = {…}`, `F1 = {…}` or `q0 = p`
fn lettered<'a>(key: &str, text: &'a str) -> Option<(Part, &'a str)> {
    let (value, after) = value(after_equals(text).filter(|_| !text.trim_start().starts_with(": "))?)?;
    let key = key.replace('_', "");
    let is_set = value.starts_with('{') || ["∅", "Ø", "φ"].contains(&value);
    let is_letter = |letters: &[char]| {
        key.strip_prefix(letters).is_some_and(|index| index.len() <= 1 && !index.starts_with(char::is_lowercase))
    };
    let part = if ["q0", "s", "s0", "z0", "qs", "qstart", "Q0", "S0", "I"].contains(&&*key) {
        Part::Named { key, value: value.into() }
    } else if is_letter(&['F']) && (is_set || key == "F") {
        Part::Accepting(value.into())
    } else if is_letter(&['Q', 'K']) && is_set {
        Part::States(value.into())
    } else if (is_letter(&['Σ']) || key == "Sigma") && is_set {
        Part::Alphabet(value.into())
    } else {
        return None;
    };
    Some((part, after))
}

/// `the start state is p` or `the accepting states are {q, r}`, where nothing more can belong to it.
fn in_a_sentence<'a>(text: &'a str, before: &str) -> Option<(Part, &'a str)> {
    let last = before.split_whitespace().last().unwrap_or("the").to_lowercase();
    let (kind, rest) = text.split_once(" state").filter(|_| ["the", "only", "with", "and"].contains(&&*last))?;
    let rest = [" is ", "s are ", "s ", " "].iter().find_map(|verb| rest.strip_prefix(verb))?;
    let (value, after) =
        value(rest).filter(|(value, _)| !shapes::is_prose_word(value) && !["is", "of", "in"].contains(value))?;
    let ends = after.trim().is_empty() || after.starts_with(['.', ';']);
    let goes_on_to_another =
        [" and ", ", and ", ", "].iter().filter_map(|joint| after.strip_prefix(joint)).any(|rest| {
            ["the ", "F ", "F=", "accept", "final", "start", "initial"]
                .iter()
                .any(|opening| rest.trim_start().starts_with(opening))
        });
    let make = match &*kind.to_lowercase() {
        "start" | "initial" => Part::Start,
        "final" | "accept" | "accepting" => Part::Accepting,
        _ => return None,
    };
    (ends || goes_on_to_another).then(|| (make(value.into()), after))
}

/// `Start state: p`, which must open its line or clause: `Non final: p` says the opposite of its end.
fn in_words<'a>(text: &'a str, before: &str) -> Option<(Part, &'a str)> {
    let end = text.char_indices().take(30).find(|(_, c)| matches!(c, ':' | '='))?.0;
    let opens = before.rsplit([',', ';', '.']).next().is_some_and(|clause| !clause.contains(char::is_alphabetic));
    let make = match plain_key(&text[..end]).replace("(s)", "").trim_end_matches('s').trim_end_matches("state") {
        _ if !opens || markup::name(text).len() < 5 => return None,
        "start" | "initial" | "starting" => Part::Start,
        "final" | "accept" | "accepting" => Part::Accepting,
        "alphabet" => Part::Alphabet,
        "" => Part::States,
        _ => return None,
    };
    let rest = after_equals(&text[end..])?;
    // "Accepting states: F = {q}" is read from its letter.
    let (value, after) =
        value(rest).filter(|(_, after)| after.trim().is_empty() || after.starts_with([',', ';', '.']))?;
    Some((make(value.into()), after))
}
