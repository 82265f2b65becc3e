//! AT&T text, as OpenFst and foma write it: `source target symbol [symbol]`, and accepting states alone.
//!
//! This is the format of very large machines, so it reads bytes and looks states up in a flat table.

use rustc_hash::FxHashMap;

use super::{Input, Read};
use crate::automata::StateId;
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
    let mut states = States { near: vec![0; 2 * lines], far: FxHashMap::default() };
    // The label numbers of one-byte symbols, which nearly all symbols are.
    let mut short_labels = [None; 256];
    let (mut at, mut line) = (0, 0);
    while at < bytes.len() {
        line += 1;
        let (mut fields, mut count) = ([""; 6], 0);
        while at < bytes.len() && bytes[at] != b'\n' {
            let start = at;
            while at < bytes.len() && bytes[at] > b' ' {
                at += 1;
            }
            if at == start {
                at += 1;
            } else if count < fields.len() {
                fields[count] = &input.text[start..at];
                count += 1;
            }
        }
        at += 1;
        if draft.names.len() > input.limits.states {
            break;
        }
        match fields[..count] {
            [] => {}
            [state] | [state, _] if count == 1 || is_zero(fields[1]) || fields[1] == "Infinity" => {
                if let Some(state) = states.get(state, &mut draft, line) {
                    draft.accepting[state.index()] = fields[1] != "Infinity";
                }
            }
            [_, _, read, written, ..] if !(read == written || is_empty_move(read) && is_empty_move(written)) => {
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
            [from, to, symbol, ..] if count <= 4 || (count == 5 && is_zero(fields[4])) => {
                let mut number = || draft.label(label(symbol), line);
                let label = if let &[byte] = symbol.as_bytes() {
                    *short_labels[usize::from(byte)].get_or_insert_with(number)
                } else {
                    number()
                };
                if let (Some(from), Some(to)) = (states.get(from, &mut draft, line), states.get(to, &mut draft, line)) {
                    draft.arrows.push(Arrow { from, to, label });
                }
            }
            _ => draft
                .notes
                .fault(line, "expected \"source target symbol\" or an accepting state alone, without a weight"),
        }
    }
    draft.starts.extend(StateId::all(draft.names.len()).next());
    Ok(draft.into())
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
        "@_SPACE_@" => Label::Symbol(" ".into()),
        _ => Label::symbol_or_empty(symbol),
    }
}

/// From the file's state numbers to one more than the state's index, with 0 for not seen yet.
struct States {
    near: Vec<u32>,
    far: FxHashMap<usize, u32>,
}

impl States {
    #[inline]
    fn get(&mut self, text: &str, draft: &mut Draft, line: u32) -> Option<StateId> {
        let digit = |number: usize, byte: u8| byte.is_ascii_digit().then(|| number * 10 + usize::from(byte - b'0'));
        let Some(number) = (text.len() < 10).then(|| text.bytes().try_fold(0, digit)).flatten() else {
            draft.notes.fault(line, format!("{} is not a state number", quoted(text)));
            return None;
        };
        let known = if number < self.near.len() { &mut self.near[number] } else { self.far.entry(number).or_default() };
        if *known == 0 {
            *known = draft.push_state(text).index() as u32 + 1;
        }
        Some(StateId::new(*known as usize - 1))
    }
}
