//! What is found by looking at a document's lines, in any markup: labels, formulas and lists of moves.

use std::ops::Range;

use super::label::{Label, after_answer_word, label};
use super::outline::{Mark, Outline, Shape};
use super::tex::{group, next_command};
use crate::read::skipped::shapes::{is_expression, is_prose_word, words};
use crate::read::syntax::latex::plain_or_names;

/// Each line of `text[span]` with the byte at which it begins.
pub fn lines_in(text: &str, span: Range<usize>) -> impl Iterator<Item = (usize, &str)> {
    text[span.clone()]
        .split_inclusive('\n')
        .scan(span.start, |at, line| Some((std::mem::replace(at, *at + line.len()), line.trim_end())))
}

/// Adds the labels and `Answer` lines that stand outside the outline's blocks and marks, then the formulas and moves.
pub fn complete(text: &str, outline: &mut Outline) {
    for gap in gaps(text, outline) {
        for (start, line) in lines_in(text, gap) {
            let (end, mut rest) = (start + line.len(), line);
            let before = text[..start].rsplit('\n').next().unwrap_or_default();
            let depth = ((line.len() - line.trim_start().len()) / 3).min(4) as u8;
            rest = ["- ", "* ", "+ "].iter().find_map(|bullet| rest.trim_start().strip_prefix(bullet)).unwrap_or(rest);
            for _ in 0..2 {
                let Some((label, after)) = label(rest, false) else { break };
                if before.trim().is_empty() || !matches!(label, Label::Number(_)) {
                    outline.marks.push((
                        if rest.len() + 4 > line.len() { start } else { end - rest.len() }..end - after.len(),
                        Mark::Item { label, depth, is_counted: false },
                    ));
                    rest = after;
                }
            }
            outline
                .marks
                .extend(after_answer_word(rest).map(|after| (end - rest.len()..end - after.len(), Mark::Answer)));
        }
    }
    outline.marks.sort_by_key(|(span, _)| (span.start, span.end));
    keep_tuples_whole(text, &mut outline.marks);
    for gap in gaps(text, outline) {
        formulas_and_moves(text, gap, &mut outline.blocks);
    }
    outline.blocks.sort_by_key(|(span, _)| span.start);
}

/// Textbooks list the five parts of an automaton as 1 to 5. Those are no problems.
fn keep_tuples_whole(text: &str, marks: &mut Vec<(Range<usize>, Mark)>) {
    let component = |(span, mark): &(Range<usize>, Mark)| {
        let line = text[span.end..].trim_start().lines().next().filter(|line| line.len() < 500).unwrap_or_default();
        let is_one = names_a_component(line) || ["δ", "\\delta"].iter().any(|sign| line.contains(sign));
        let is_item = matches!(mark, Mark::Item { label: Label::Number(_) | Label::Letter(_) | Label::Roman(..), .. });
        (is_item && is_one).then(|| plain_or_names(line).trim_start().chars().next())?
    };
    let openings: Vec<_> = marks.iter().map(component).collect();
    let runs = openings.chunk_by(|a, b| a.is_some() && b.is_some() && a != b);
    let mut is_kept = runs.flat_map(|run| std::iter::repeat_n(run.len() < 3, run.len()));
    marks.retain(|_| is_kept.next().unwrap_or(true));
}

fn gaps(text: &str, outline: &Outline) -> Vec<Range<usize>> {
    let taken = outline.marks.iter().map(|(span, _)| span).chain(outline.blocks.iter().map(|(span, _)| span));
    let mut taken: Vec<_> =
        taken.chain(&outline.styles).cloned().chain(std::iter::once(text.len()..text.len())).collect();
    taken.sort_by_key(|span| span.start);
    let mut done = 0;
    let gap = |span: Range<usize>| {
        let gap = done..span.start;
        done = done.max(span.end);
        gap
    };
    taken.into_iter().map(gap).filter(|gap| gap.start < gap.end).collect()
}

const FENCES: [(&str, &str); 5] = [("$$", "$$"), ("\\[", "\\]"), ("\\(", "\\)"), ("$", "$"), ("`", "`")];

fn formulas_and_moves(text: &str, gap: Range<usize>, blocks: &mut Vec<(Range<usize>, Shape)>) {
    let (mut done, mut moves) = (gap.start, None::<(Range<usize>, usize)>);
    for (start, line) in lines_in(text, gap.clone()).filter(|(_, line)| !line.trim().is_empty()) {
        if is_move(line) {
            moves =
                Some(moves.map_or((start..start + line.len(), 1), |(span, count)| {
                    (span.start..start + line.len(), count + 1)
                }));
            continue;
        }
        blocks.extend(
            moves
                .take()
                .filter(|(span, count)| *count > 1 || text[span.clone()].matches('=').count() > 1)
                .map(|(span, _)| (span, Shape::Table)),
        );
        // A sentence may lead up to it.
        let lead = [": $", ": `"].iter().filter_map(|opening| line.rfind(opening)).max();
        let beginnings = [Some(line.len() - line.trim_start().len()), lead.map(|at| at + 2)];
        if let Some(span) =
            beginnings.into_iter().flatten().find_map(|at| formula(text, start + at, gap.end)).filter(|_| start >= done)
        {
            done = span.end;
            blocks.push((span, Shape::Formula));
        }
    }
    blocks.extend(moves.filter(|(_, count)| *count > 1).map(|(span, _)| (span, Shape::Table)));
}

/// `δ(q0, a) = q1`, and no sentence around it.
fn is_move(line: &str) -> bool {
    let after_name = ["δ", "delta"].iter().find_map(|name| line.split_once(name)).map(|(_, after)| after);
    let is_applied = after_name.is_some_and(|after| {
        after.split_once('(').is_some_and(|(index, rest)| index.len() < 12 && rest.contains(',') && rest.contains('='))
    });
    is_applied && prose_words(line) < 2
}

fn prose_words(text: &str) -> usize {
    let is_command = |word: &str| text[..word.as_ptr() as usize - text.as_ptr() as usize].ends_with('\\');
    words(text).into_iter().filter(|word| is_prose_word(word) && !is_command(word)).count()
}

/// The inside of a formula that begins at `start` and has its lines to itself, if it looks like a regular expression.
fn formula(text: &str, start: usize, limit: usize) -> Option<Range<usize>> {
    const LONGEST: usize = 5000;
    let rest = &text[start..limit];
    let (span, after) = match FENCES.iter().find(|(opening, _)| rest.starts_with(opening)) {
        Some((opening, closing)) => {
            let length = rest[opening.len()..].find(closing).filter(|&length| length < LONGEST)?;
            (start + opening.len()..start + opening.len() + length, &rest[opening.len() + length + closing.len()..])
        }
        None => {
            let line = rest.lines().next()?.trim_end();
            return (is_expression(line) && !line.starts_with(['*', '|', '+'])).then_some(start..start + line.len());
        }
    };
    let is_alone = after.lines().next().unwrap_or_default().trim_matches([' ', '.', '\\', '\r']).is_empty();
    let boxed = text[span.clone()]
        .trim_start()
        .strip_prefix("\\boxed")
        .and_then(|rest| group(text, span.end - rest.len(), b'{'));
    let span = boxed
        .filter(|&(_, end)| end <= span.end && text[end..span.end].trim().is_empty())
        .map_or(span, |(inside, end)| end - 1 - inside.len()..end - 1);
    // A name may come first, as in `R = a^*`.
    let named = text[span.clone()]
        .split_once('=')
        .filter(|(name, _)| name.trim().len() <= 5 && name.trim().starts_with(char::is_alphabetic));
    let span = span.start + named.map_or(0, |(name, _)| name.len() + 1)..span.end;
    (is_alone && is_typed_expression(&text[span.clone()]) && has_operator(&text[span.clone()])).then_some(span)
}

pub fn has_operator(text: &str) -> bool {
    text.contains(['*', '|', '+', '∪', '^', '?'])
        || ["\\cup", "\\ast", "\\mid", "\\star"].iter().any(|sign| text.contains(sign))
}

/// Whether the text has only what a regular expression has, and is not prose or other mathematics.
pub fn is_typed_expression(text: &str) -> bool {
    const COMMANDS: &[&str] = &[
        "cup",
        "ast",
        "star",
        "mid",
        "vert",
        "cdot",
        "circ",
        "epsilon",
        "varepsilon",
        "lambda",
        "Lambda",
        "Sigma",
        "emptyset",
        "varnothing",
        "phi",
        "setminus",
        "left",
        "right",
        "big",
        "Big",
        "bigl",
        "bigr",
        "quad",
        "text",
        "texttt",
        "textbf",
        "mathtt",
        "mathbf",
        "mathrm",
        "mathsf",
        "verb",
    ];
    let commands = std::iter::successors(next_command(text, 0), |&(.., end)| next_command(text, end));
    let is_foreign = |c: char| "=<>_&:".contains(c) || (c.is_alphabetic() && !c.is_ascii() && !"εϵɛλΛΣØøφ".contains(c));
    let is_known = commands.map(|(_, name, _)| name).all(|name| COMMANDS.contains(&name));
    // A long symbol may be a word, but one that stands between spaces is prose.
    let is_sentence = text
        .split_whitespace()
        .map(|word| word.trim_matches(['.', ',', '*']))
        .any(|word| word.chars().all(char::is_alphabetic) && is_prose_word(word));
    let is_table =
        text.lines().filter(|line| line.trim_start().starts_with('|') && line.trim_end().ends_with('|')).count() > 1;
    is_known
        && !is_table
        && !is_sentence
        && !text.contains(is_foreign)
        && text.contains(|c: char| c.is_alphanumeric() || c == '∅')
}

/// Whether a line gives the states, the alphabet, the start or the accepting states, or all five parts.
pub fn names_a_component(line: &str) -> bool {
    let line = plain_or_names(line).to_lowercase();
    if line.len() < 200
        && ["start state", "initial state", "accepting state", "final state"].iter().any(|words| line.contains(words))
    {
        return true;
    }
    let Some((name, _)) = line.split_once(['=', ':']) else { return false };
    let last = name.rsplit([' ', ',']).find(|word| !word.is_empty()).unwrap_or_default().trim_matches(['*', '`']);
    let is_symbol = ["q", "k", "z", "s", "f", "e", "m", "a", "σ", "∑", "sum", "sigma"]
        .contains(&last.trim_end_matches(|c: char| c.is_numeric() || "_'".contains(c)));
    let is_worded = name.len() < 40
        && ["start", "initial", "accept", "final", "states", "alphabet"].iter().any(|word| name.contains(word));
    is_symbol || is_worded
}
