//! A five-tuple whose moves are a list of `δ(p, a) = q`, in plain text, Markdown or LaTeX.

pub mod marking;
pub mod parts;

use self::marking::{States, key, members};
use self::parts::{Part, Parts};
use super::input::{Input, Read};
use crate::read::draft::{Draft, Label};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::skipped::{Skipped, shapes};
use crate::read::syntax::{latex, markup, numbered_lines};

/// The top of a file tells whether it is a five-tuple.
const HEAD_BYTES: usize = 30_000;

#[derive(Default)]
struct Sorted {
    parts: Parts,
    prose: Vec<(u32, String)>,
    comments: Vec<(u32, String)>,
}

fn sorted(text: &str) -> Sorted {
    let mut sorted = Sorted::default();
    let is_latex = text.lines().any(markup::is_in);
    for (number, line) in numbered_lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        let code = if is_latex { latex::without_comments(line).trim_end().len() } else { line.len() };
        let is_comment = ["#", "//", "%"].iter().any(|sign| line.trim_start().starts_with(sign));
        let remark = [" # ", " // "].iter().filter_map(|sign| line.find(sign)).min();
        let (code, comment) = line.split_at(if is_comment { 0 } else { code.min(remark.unwrap_or(code)) });
        let comment = comment.trim_start_matches([' ', '#', '/', '%']);
        sorted.comments.extend((!comment.is_empty()).then(|| (number, markup::shown(comment))));
        let shown = markup::shown(code);
        if !sorted.parts.scan(number, &shown) {
            sorted.prose.push((number, shown));
        }
    }
    sorted
}

/// Beside a table, a few such moves only explain it.
pub fn recognises(input: &Input) -> bool {
    let head = (0..=HEAD_BYTES.min(input.text.len())).rev().find_map(|end| input.text.get(..end)).unwrap_or("");
    if !head.contains('(') || !["δ", "𝛿", "Δ", "elta"].iter().any(|name| head.contains(name)) {
        return false;
    }
    let Sorted { parts, prose, .. } = sorted(head);
    let is_row = |text: &str| shapes::is_marked_row(text) || text.matches(['|', '&']).count() > 1;
    let rows = prose.iter().filter(|(_, text)| is_row(text)).count();
    let has_table = rows > 1 || prose.windows(2).any(|pair| shapes::opens_table(&pair[0].1, &pair[1].1));
    let moves = parts.moves().count();
    moves > 0 && (moves > 1 || parts.found.len() > 1) && !has_table
}

pub fn read(input: &Input) -> Read {
    let Sorted { parts, prose, comments } = sorted(input.text);
    if parts.moves().any(|(_, _, arguments, target)| arguments.len() == 3 && target.contains('(')) {
        return Err(Refusal::other_model(&Model::Pushdown));
    }
    let mut draft = Draft::new("add a line such as \"q0 = p\" or \"Start: p\"");
    declare_states(&mut draft, &parts);
    if draft.names.len() > input.limits.states {
        return Err(Refusal::limit(None, "the automaton has too many states", "states", input.limits.states));
    }
    add_moves(&mut draft, &parts);
    if !marking::mark(&mut draft, &parts) {
        draft.notes.doubt(None, "the accepting states are not given; add a line such as \"F = {q}\"");
    }
    if let Some(state) = draft.find("q0").filter(|_| draft.starts.is_empty() && !draft.notes.has_fault()) {
        draft.starts.push(state);
        draft.notes.doubt(None, "the start state is not given, so \"q0\" was taken");
    }
    for (line, text) in &prose {
        let says = |word: &&str| ["other", "otherwise", "remaining", "else"].contains(&&*word.to_lowercase());
        let opens_with_state =
            |inside: &str| inside.split_once(',').is_some_and(|(name, _)| draft.find(&key(name.trim())).is_some());
        let is_like_a_move = prose_words(text) < 2 && text.split(['(', '[']).skip(1).any(opens_with_state);
        if is_like_a_move || text.contains('=') && (text.contains("δ(") || text.contains("δ (")) {
            draft.notes.unused(*line, "this move was not understood; write each as δ(p, a) = q");
        } else if shapes::words(text).iter().any(says) {
            draft.notes.caution(*line, "this line may give more moves, but only those written δ(p, a) = q were read");
        }
    }
    let is_of_a_move = |line: &u32| parts.moves().any(|(own, ..)| own == *line);
    for (line, _) in parts
        .leftovers
        .iter()
        .filter(|(_, text)| prose_words(text) > 1)
        .take(100)
        .filter(|(line, _)| is_of_a_move(line))
    {
        draft.notes.caution(*line, "this move stands in a sentence, and was read as one of the automaton's");
    }
    let prose = prose.iter().chain(&parts.leftovers).map(|(line, text)| (*line, &**text)).collect();
    Skipped { prose, comments: comments.iter().map(|(line, text)| (*line, &**text)).collect() }
        .report_beside(&mut draft);
    Ok(draft.into())
}

fn prose_words(text: &str) -> usize {
    shapes::words(text).into_iter().filter(|word| shapes::is_prose_word(word)).count()
}

/// Those of `Q`, or without it those that the moves name.
fn declare_states(draft: &mut Draft, parts: &Parts) {
    let listed = parts.found.iter().find_map(|(_, part)| match part {
        Part::States(text) if !text.contains('…') && !text.contains("..") => Some(members(text)),
        _ => None,
    });
    let mut declare = |name: &str| draft.find_or_declare(&key(name));
    if let Some(names) = listed {
        return names.into_iter().for_each(|name| _ = declare(name));
    }
    parts.moves().for_each(|(_, _, arguments, _)| _ = declare(&arguments[0]));
    for (_, _, _, target) in parts.moves() {
        // A pair that no move leaves is more likely a state and an output, and is left to be a fault.
        if draft.find(&key(target)).is_none() && !target.contains('(') {
            members(target).into_iter().for_each(|name| _ = draft.find_or_declare(&key(name)));
        }
    }
}

fn add_moves(draft: &mut Draft, parts: &Parts) {
    let states = States::of(draft);
    let first = parts.moves().next().map(|(_, function, ..)| function);
    for (line, function, arguments, target) in parts.moves() {
        let [from, symbol] = arguments else {
            draft.notes.fault(line, "a finite automaton's move has one state and one symbol, as in δ(p, a) = q");
            continue;
        };
        if draft.notes.is_hopeless() {
            return;
        } else if Some(function) != first {
            return draft.notes.fault(line, "the moves of a second automaton begin here; keep only one");
        }
        let from = states.find(draft, from).or_else(|| draft.require(from, line, |_| "a move leaves".into()));
        let Some(from) = from else { continue };
        let symbols = if symbol.len() > 2 && symbol.starts_with('{') { members(symbol) } else { vec![&**symbol] };
        for to in states.named(draft, target, line) {
            for &symbol in &symbols {
                let label = if symbol == "Σ" { Label::AnyBut(Vec::new()) } else { Label::symbol_or_empty(symbol) };
                if label == Label::Empty && from == to {
                    draft.notes.caution(
                        line,
                        "this was read as an empty move, though it may only begin the extension of δ to words",
                    );
                }
                draft.add_arrow(from, label, to, line);
            }
        }
    }
}
