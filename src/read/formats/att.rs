//! AT&T text, as OpenFst and foma write it: `source target symbol [symbol]`, and accepting states alone.
//!
//! This is the format of very large machines, so it reads bytes, and keeps the file's numbers until the end.

use super::input::{Input, Read};
use crate::automata::StateId;
use crate::automata::names::Names;
use crate::read::draft::{Arrow, Draft, Label};
use crate::read::note::Refusal;
use crate::wording::quoted;

pub fn recognises(input: &Input) -> bool {
    let is_number = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let lines = input.text.lines().filter(|line| !line.trim().is_empty()).take(20);
    let fields: Vec<Vec<_>> = lines.map(|line| line.split_ascii_whitespace().take(6).collect()).collect();
    let is_move = |fields: &Vec<&str>| fields.len() >= 3 && is_number(fields[1]);
    // A lone "0" is more likely an expression, and "0 1" above the rest the head of a table.
    let opens_like_att = fields.first().is_some_and(is_move)
        || input
            .text
            .lines()
            .next()
            .is_some_and(|line| line.ends_with("\t \t ") && fields.first().is_some_and(|first| first.len() == 2))
        || input.text.starts_with("0\t0\n")
        || input.text.starts_with("0\tInfinity");
    let has_marks = fields.iter().any(|fields| fields.first().is_none_or(|first| !is_number(first)));
    let is_spaced_expression = fields.len() == 1 && !input.text.contains('\t');
    !has_marks && ((opens_like_att && !is_spaced_expression) || input.name_ends_in(&["att"]))
}

pub fn read(input: &Input) -> Read {
    let bytes = input.text.as_bytes();
    let mut draft = Draft::new("the first line's first number is the start state");
    let lines = memchr::memchr_iter(b'\n', bytes).count() + 1;
    draft.arrows.reserve(lines);
    let (mut start, mut lone_states) = (None, Vec::new());
    // The label numbers of one-byte symbols, which nearly all symbols are.
    let mut short_labels = [None; 256];
    let (mut at, mut line) = (0, 0);
    while at < bytes.len() {
        line += 1;
        if start.is_some()
            && let Some((from, to, symbol, length)) = plain_move(&bytes[at..])
            && let Some(label) = short_labels[usize::from(symbol)]
        {
            draft.arrows.push(Arrow { from, to, label });
            at += length;
            continue;
        }
        let (mut fields, mut count) = ([""; 6], 0);
        while at < bytes.len() && bytes[at] != b'\n' {
            let start = at;
            while at < bytes.len() && bytes[at] > b' ' {
                at += 1;
            }
            if at == start {
                // foma writes the symbol " " as it is, between tabs.
                if bytes[at] == b' '
                    && (2..4).contains(&count)
                    && bytes[at - 1] == b'\t'
                    && bytes.get(at + 1).is_none_or(|next| b"\t\r\n".contains(next))
                {
                    fields[count] = " ";
                    count += 1;
                }
                at += 1;
            } else if count < fields.len() {
                fields[count] = &input.text[start..at];
                count += 1;
            }
        }
        at += 1;
        match fields[..count] {
            [] => {}
            [state] | [state, _] if count == 1 || is_zero(fields[1]) || fields[1] == "Infinity" => {
                if let Some(state) = number(state, &mut draft, line) {
                    start.get_or_insert(state);
                    lone_states.push((state, fields[1] != "Infinity"));
                }
            }
            [_, _, read, written, ..]
                if !(read.bytes().eq(written.bytes()) || is_empty_move(read) && is_empty_move(written)) =>
            {
                let advice = "an automaton repeats the symbol or leaves out the second";
                return Err(Refusal::fault(
                    line,
                    format!(
                        "this move reads {} and writes {}, as a transducer does; {advice}",
                        quoted(read),
                        quoted(written)
                    ),
                ));
            }
            [_, _, "@_UNKNOWN_SYMBOL_@", ..] => {
                return Err(Refusal::fault(
                    line,
                    "this move turns one unknown symbol into another, as a transducer does",
                ));
            }
            [from, to, symbol, ..] if count <= 4 || (count == 5 && is_zero(fields[4])) => {
                let mut numbered = || draft.label(label(symbol), line);
                let label = if let &[byte] = symbol.as_bytes() {
                    *short_labels[usize::from(byte)].get_or_insert_with(numbered)
                } else {
                    numbered()
                };
                if let (Some(from), Some(to)) = (number(from, &mut draft, line), number(to, &mut draft, line)) {
                    start.get_or_insert(from);
                    draft.arrows.push(Arrow { from, to, label });
                }
            }
            _ => draft
                .notes
                .fault(line, "expected \"source target symbol\" or an accepting state alone, without a weight"),
        }
    }
    exclude_named_symbols(&mut draft);
    let numbers = numbers_in_use(&draft.arrows, &lone_states);
    // Most files use every number from 0, and then a state's number is its index already.
    let has_gaps = numbers.last().is_some_and(|last| last.index() >= numbers.len());
    let index =
        |state: StateId| if has_gaps { StateId::new(numbers.partition_point(|&other| other < state)) } else { state };
    if has_gaps {
        draft.arrows.iter_mut().for_each(|arrow| (arrow.from, arrow.to) = (index(arrow.from), index(arrow.to)));
    }
    let mut digits = itoa::Buffer::new();
    draft.names = Names::with_capacity(numbers.len());
    numbers.iter().for_each(|number| _ = draft.push_state(digits.format(number.index())));
    lone_states.into_iter().for_each(|(state, accepts)| draft.accepting[index(state).index()] = accepts);
    draft.starts.extend(start.map(index));
    Ok(draft.into())
}

/// A line as the tools write nearly all of theirs, with its symbol of one byte and its length.
#[inline]
fn plain_move(bytes: &[u8]) -> Option<(StateId, StateId, u8, usize)> {
    let number_at = |start: usize| {
        let (mut number, mut at) = (0, start);
        while let Some(digit @ 0..10) = bytes.get(at).filter(|_| at < start + 9).map(|byte| byte.wrapping_sub(b'0')) {
            (number, at) = (10 * number + usize::from(digit), at + 1);
        }
        (at > start && bytes.get(at) == Some(&b'\t')).then(|| (StateId::new(number), at + 1))
    };
    let (from, at) = number_at(0)?;
    let (to, at) = number_at(at)?;
    match bytes[at..] {
        [symbol @ b'!'..=b'~', b'\n', ..] => Some((from, to, symbol, at + 2)),
        [symbol @ b'!'..=b'~', b'\t', written, b'\n', ..] if written == symbol => Some((from, to, symbol, at + 4)),
        _ => None,
    }
}

/// foma's identity symbol stands for any symbol that the file does not name.
fn exclude_named_symbols(draft: &mut Draft) {
    let symbol =
        |(label, _): &(Label, u32)| if let Label::Symbol(symbol) = label { Some(symbol.clone()) } else { None };
    if let Some(any) = draft.labels.iter().position(|(label, _)| matches!(label, Label::AnyBut(_))) {
        draft.labels[any].0 = Label::AnyBut(draft.labels.iter().filter_map(symbol).collect());
    }
}

fn is_zero(weight: &str) -> bool {
    weight.parse() == Ok(0.0f32)
}

fn is_empty_move(symbol: &str) -> bool {
    label(symbol) == Label::Empty
}

fn label(symbol: &str) -> Label {
    match symbol {
        "@0@" | "@_EPSILON_SYMBOL_@" | "<epsilon>" => Label::Empty,
        "@_IDENTITY_SYMBOL_@" => Label::AnyBut(Vec::new()),
        "@_SPACE_@" => Label::Symbol(" ".into()),
        _ => Label::symbol_or_empty(symbol),
    }
}

#[inline]
fn number(text: &str, draft: &mut Draft, line: u32) -> Option<StateId> {
    let digit = |number: usize, byte: u8| byte.is_ascii_digit().then(|| number * 10 + usize::from(byte - b'0'));
    let number = (text.len() < 10).then(|| text.bytes().try_fold(0, digit)).flatten();
    if number.is_none() {
        draft.notes.fault(line, format!("{} is not a state number of up to nine digits", quoted(text)));
    }
    number.map(StateId::new)
}

/// In order, each once.
fn numbers_in_use(arrows: &[Arrow], lone_states: &[(StateId, bool)]) -> Vec<StateId> {
    let all =
        || arrows.iter().flat_map(|arrow| [arrow.from, arrow.to]).chain(lone_states.iter().map(|(state, _)| *state));
    let span = all().max().map_or(0, |largest| largest.index() + 1);
    if span > 16 * (arrows.len() + lone_states.len()) {
        return all().collect::<std::collections::BTreeSet<_>>().into_iter().collect();
    }
    let mut is_used = vec![false; span];
    all().for_each(|state| is_used[state.index()] = true);
    StateId::all(span).filter(|state| is_used[state.index()]).collect()
}
