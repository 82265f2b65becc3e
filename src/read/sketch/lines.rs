//! A machine typed as text: a line for each move, or a table, with its start and accepting states beside them.

use super::facts;
use super::moves::{direction, fields, split_at_arrow, tuples};
use super::table;
use super::types::{Field, Said, Sketch, Tool};
use crate::read::skipped::shapes::{is_picture, is_prose_word, words};
use crate::read::syntax::formula::{self, Line};
use crate::wording::{has_word, quoted};

pub const START_ADVICE: &str = "add a line such as \"start: q0\"";
const MOST_BYTES_IN_A_LINE: usize = 5000;
const DELTAS: &[&str] = &["δ", "𝛿", "∂", "Δ", "delta", "Delta", "d", "T", "f", "t", ""];
const OUTPUT_FUNCTIONS: &[&str] = &["λ", "lambda", "ω", "out", "output", "G", "g"];

pub fn has_moves(text: &str) -> bool {
    !read(&formula::lines(text)).moves.is_empty()
}

pub fn read(lines: &[Line]) -> Sketch {
    let mut sketch = Sketch::new(Tool::None, None, START_ADVICE);
    let mut rest = lines;
    while let Some(line) = rest.first().filter(|_| !sketch.draft.notes.is_hopeless()) {
        let text = without_remark(formula::without_marker(&line.text));
        let taken = if text.len() > MOST_BYTES_IN_A_LINE { 0 } else { table::read(rest, &mut sketch) };
        if taken == 0
            && (text.len() > MOST_BYTES_IN_A_LINE
                || !add_moves(line.number, &text.replace('\t', " "), &mut sketch)
                    && !facts::read(line.number, &text.replace('\t', " "), &mut sketch))
        {
            weigh(line, &mut sketch);
        }
        rest = &rest[taken.max(1)..];
    }
    settle_start(&mut sketch);
    sketch
}

/// A typed list seldom names its start if that is `q0` or its first state.
pub fn settle_start(sketch: &mut Sketch) {
    let Some(first) = sketch.moves.first().filter(|_| sketch.draft.starts.is_empty()) else { return };
    let start = sketch.draft.find("q0").unwrap_or(first.from);
    let text =
        format!("no start state is named, so {} was used as the start state", quoted(sketch.draft.names.get(start)));
    sketch.draft.notes.guess(first.line, text);
    sketch.draft.starts.push(start);
}

/// The text around a drawing or a block of code.
pub fn weigh_beside(lines: &[Line], sketch: &mut Sketch) {
    for line in lines {
        if !facts::read_convention(line.number, formula::without_marker(&line.text), sketch) {
            weigh(line, sketch);
        }
    }
}

/// Accounts for a line that was not used.
fn weigh(Line { number, text }: &Line, sketch: &mut Sketch) {
    let (notes, prose) = (&mut sketch.draft.notes, words(text).into_iter().filter(|word| is_prose_word(word)).count());
    let is_signature = text.contains('×') || text.contains(" x ");
    let looks_like_a_move =
        text.contains(',') && text.contains(['=', '→', '>', '/']) && text.contains(char::is_numeric)
            || ["δ(", "delta(", "->", "→"].iter().any(|mark| text.contains(mark));
    let is_run = text.contains('⊢') || text.contains("|-");
    if is_picture(text) {
        notes.unused(*number, "this picture may be the answer, and cannot be graded automatically");
    } else if looks_like_a_move && !is_signature && !is_run && prose < 4 {
        notes.unused(*number, "this line looks like a move, but could not be read; write it as δ(q0, a, …) = (q1, …)");
    } else if looks_like_a_move && !is_signature && !is_run
        || has_word(text, &["instead", "wrong", "mistake", "correction", "similarly", "likewise", "etc"])
    {
        notes.guess(*number, "this line was read as an explanation, though it may change the machine");
    }
}

/// Without a comment, or a remark in brackets at its end.
fn without_remark(text: &str) -> &str {
    let is_remark = |rest: &str| {
        (words(rest).into_iter().any(is_prose_word) || rest.starts_with("\t\t") && !rest.contains(','))
            && !rest.contains(['→', '='])
            && !rest.contains("->")
    };
    let cut = |mark: &&str| {
        let mut places = text.match_indices(*mark).map(|(at, _)| at).take(20);
        let is_in_brackets =
            |at: usize| text[..at].matches(['(', '{']).count() > text[..at].matches([')', '}']).count();
        places.find(|&at| {
            !is_in_brackets(at) && is_remark(&text[at..]) && !(*mark == " (" && text[..at].ends_with(['=', '>', '→']))
        })
    };
    let at = [" //", " #", " %", " -- ", " (", " ;", "\t#", "\t//", "\t\t", " - ", " since ", " because "]
        .iter()
        .filter_map(cut)
        .min();
    let text = if text.starts_with("//") || text.starts_with("# ") { "" } else { &text[..at.unwrap_or(text.len())] };
    text.trim()
}

fn is_state(name: &str) -> bool {
    !name.is_empty() && name.len() < 60 && name.chars().all(|c| c.is_alphanumeric() || "_'{}[],-+".contains(c))
}

/// Whether the line is one or more moves.
pub fn add_moves(number: u32, text: &str, sketch: &mut Sketch) -> bool {
    let text = text.trim().trim_end_matches([';', ',']);
    let text = text
        .strip_suffix('.')
        .filter(|rest| rest.ends_with(|c: char| c.is_alphanumeric() || ")}".contains(c)))
        .unwrap_or(text);
    let mut starts: Vec<_> =
        ["δ(", "delta(", "λ("].iter().flat_map(|call| text.match_indices(call)).map(|(at, _)| at).collect();
    starts.sort_unstable();
    if starts.len() > 1 && starts[0] == 0 {
        starts.push(text.len());
        let moves = starts.windows(2).map(|ends| text[ends[0]..ends[1]].trim().trim_end_matches("and"));
        // `δ(q, a) = δ(q, b) = p`
        let (mut all, mut value) = (Vec::new(), "");
        for one in moves.rev() {
            value = if one.ends_with('=') { value } else { one.split_once('=').map_or("", |(_, value)| value) };
            all.push(if one.ends_with('=') { format!("{one}{value}") } else { one.into() });
        }
        let read: Vec<_> = all
            .iter()
            .rev()
            .map(|one| delta(number, one.trim_end_matches([';', ',', '.', ' ']), sketch).is_some())
            .collect();
        return !read.contains(&false);
    }
    arrow(number, text, sketch).or_else(|| delta(number, text, sketch)).is_some()
}

/// `q0 -> q1: label` or `q0 --label--> q1`
fn arrow(number: u32, text: &str, sketch: &mut Sketch) -> Option<()> {
    let around = || {
        let (from, rest) = text.split_once("--").or_else(|| text.split_once(" -"))?;
        let (label, to) = ["-->", "->", "→"].iter().find_map(|head| rest.rsplit_once(head))?;
        let label = label.trim_matches('-').trim();
        let bare = ["()", "[]"].iter().find_map(|ends| label.strip_prefix(&ends[..1])?.strip_suffix(&ends[1..]));
        Some((from, to, bare.unwrap_or(label))).filter(|(.., label)| !label.is_empty() && !label.starts_with('>'))
    };
    let after = || {
        let (from, rest) = split_at_arrow(text).or_else(|| text.split_once(" to "))?;
        let (to, label) = rest.split_once(':').or_else(|| rest.split_once(" on "))?;
        Some((from.trim_start_matches("from ").trim_start_matches("From "), to, label))
    };
    let is_plain = |name: &str| is_state(name.trim()) && !name.contains(',');
    let (from, to, label) = after().into_iter().chain(around()).find(|(from, to, _)| is_plain(from) && is_plain(to))?;
    let [from, to] = [from, to].map(|name| sketch.state(&formula::name(name)));
    sketch.add_label(from, to, label, number);
    Some(())
}

/// `δ(q, a, Z) = {(p, AZ)}`, `(q, a) -> (p, b, R)`, `q, a -> p, 0`, `((q, a, Z), (p, AZ))` or `λ(q) = 0`
fn delta(number: u32, text: &str, sketch: &mut Sketch) -> Option<()> {
    let signs = ["=>", "-->", "->", "→", "⇒", "=", "∋", ":", "contains"];
    let after_call = |(at, _): (usize, &str)| {
        let rest = text[at + 1..].trim_start();
        Some((&text[..at], signs.iter().find_map(|sign| rest.strip_prefix(sign))?))
    };
    let pair = || {
        let (left, right) = text.strip_prefix("((")?.strip_suffix(')')?.split_once("),")?;
        Some(("", left, right))
    };
    let call = || {
        let (left, right) = text.match_indices(')').take(10).find_map(after_call)?;
        let (name, left) = left.split_once('(')?;
        Some((name.trim(), left, right))
    };
    let bare = || split_at_arrow(text).map(|(left, right)| ("", left, right));
    // `(q, a, p, b, R)`
    let quintuple = || {
        let inside = text.strip_prefix('(')?.strip_suffix(')').filter(|inside| fields(inside).len() == 5)?;
        let (cut, _) = inside
            .match_indices(',')
            .nth(1)
            .filter(|_| fields(inside)[3..].iter().any(|part| direction(part).is_some()))?;
        Some(("", &inside[..cut], &inside[cut + 1..]))
    };
    let (name, left, right) = pair().or_else(call).or_else(bare).or_else(quintuple)?;
    let left = fields(left);
    let (from, reads) = left.split_first().filter(|(from, _)| is_state(from))?;
    if OUTPUT_FUNCTIONS.contains(&name) && reads.len() < 2 {
        let state = sketch.state(&formula::name(from));
        sketch.outputs.push((state, reads.first().cloned(), right.trim().into()));
        return Some(());
    }
    // A Mealy machine's `q1/0`
    let is_paired = reads.len() == 1 && !right.contains(',') && right.contains('/');
    let results = tuples(&if is_paired { right.replacen('/', ",", 1) } else { right.into() });
    if !DELTAS.contains(&name)
        || right.trim().is_empty()
        || reads.is_empty()
        || results.iter().any(|result| !is_state(&result[0]))
    {
        return None;
    }
    let from = sketch.state(&formula::name(from));
    let typed = |parts: &[String]| parts.iter().map(|part| Field::of(part)).collect();
    for result in results {
        let to = sketch.state(&formula::name(&result[0]));
        let said = Said::Fields { reads: typed(reads), writes: typed(&result[1..]) };
        sketch.moves.push(super::types::Move { from, to, said, line: number });
    }
    Some(())
}
