//! Finds the automata among the lines of a working. It needs no given DFA, so it serves a seal too.

use super::grammar::{self, DFA_WORDS, Line, is_heading};
use super::text::{bare, plain_lines};
use super::tokens::{Token, mention, tokens};

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";

/// A working taken apart. Every part keeps the lines that it has in the file.
pub struct Parts {
    /// Without the final DFA.
    pub lines: Vec<String>,
    pub final_dfa: Option<String>,
    /// The tables and drawings before it, each with its first line.
    pub other_dfas: Vec<(u32, String)>,
}

pub fn split(text: &str) -> Parts {
    // Typesetting the lines would take a final drawing apart.
    let has_no_steps = |&at: &usize| !plain_lines(&text[at..]).iter().any(|line| is_step(&line_tokens(line)));
    let (steps, drawing) = text.split_at(text.rfind(BEGIN).filter(has_no_steps).unwrap_or(text.len()));
    let mut lines = plain_lines(steps);
    let is_drawn = !drawing.is_empty();
    let typed = if is_drawn { None } else { take_final_dfa(&mut lines) };
    let mut other_dfas = tables(&lines);
    other_dfas.extend(
        steps
            .match_indices(BEGIN)
            .take(10)
            .map(|(at, _)| (steps[..at].matches('\n').count() as u32 + 1, drawing_at(text, at))),
    );
    let after = drawing.find(END).map_or("", |end| &drawing[end + END.len()..]);
    if !after.trim().is_empty() {
        lines.resize(text[..text.len() - after.len()].matches('\n').count(), String::new());
        lines.extend(plain_lines(after));
    }
    Parts { lines, final_dfa: is_drawn.then(|| drawing_at(text, steps.len())).or(typed), other_dfas }
}

/// The drawing that begins at `at`, after the lines above it that define styles.
fn drawing_at(text: &str, at: usize) -> String {
    let (mut kept, mut depth) = (String::new(), 0);
    for line in text[..at].split_inclusive('\n') {
        if depth > 0 || ["\\tikzset", "\\tikzstyle"].iter().any(|command| line.contains(command)) {
            depth = (depth + line.matches(['{', '[']).count()).saturating_sub(line.matches(['}', ']']).count());
            kept.push_str(line);
        } else if line.ends_with('\n') {
            kept.push('\n');
        }
    }
    kept + &text[at..text[at..].find(END).map_or(text.len(), |end| at + end + END.len())]
}

fn line_tokens(line: &str) -> Vec<Token> {
    tokens(&bare(line), &[])
}

fn is_step(tokens: &[Token]) -> bool {
    match grammar::line(tokens) {
        Line::Step(_, body) => !body.is_empty() || tokens.iter().any(|token| token.is_sign(":=")),
        Line::Marks(_) => true,
        Line::Classes { .. } | Line::Remark => false,
    }
}

fn is_labelled(tokens: &[Token]) -> bool {
    is_step(tokens) || matches!(grammar::line(tokens), Line::Classes { body: [_, ..], .. })
}

/// Whether a file that has a DFA in some tool's syntax begins with a working.
pub fn opens_with_step(text: &str) -> bool {
    let has_sets = |line: &str| line.split_once(['{', '(']).is_some_and(|(_, sets)| !sets.contains([':', '"']));
    let mut head = text.lines().take(20).take_while(|line| !line.contains("transitions") && !line.starts_with('<'));
    head.any(|line| is_step(&line_tokens(line)) && has_sets(line))
}

/// The start state's row of a table, or the line that gives away another format.
fn is_telling(tokens: &[Token]) -> bool {
    match grammar::skip(tokens, |token| token.is_sign("|")) {
        [Token::Arrow, ..] => true,
        [first, rest @ ..] => first.is(&["digraph"]) || (first.is(&["transitions"]) && rest == [Token::Sign(':')]),
        [] => false,
    }
}

/// Takes the final DFA out of `lines`, leaving blank ones so that both keep their numbers. It stands under a
/// heading such as "Minimal DFA", or comes after the last step. A table before the steps is the given DFA.
fn take_final_dfa(lines: &mut [String]) -> Option<String> {
    let all: Vec<_> = lines.iter().map(|line| line_tokens(line)).collect();
    let lists_classes = |tokens: &Vec<Token>| match &tokens[..] {
        [Token::Group(_, inside), ..] => !inside.iter().any(|token| token.is_sign(":")),
        _ => mention(tokens, &["merge", "merged", "equivalent"]) || tokens.contains(&Token::Sign('≡')),
    };
    let is_final_heading = |&at: &usize| {
        let mut below = all[at + 1..].iter().filter(|tokens| !tokens.is_empty());
        is_heading(&all[at], DFA_WORDS)
            && !matches!(&all[at][..], [only] if only.is(&["dfa"]))
            && below.next().is_some_and(|next| !lists_classes(next))
            && !all[at + 1..].iter().any(|tokens| is_step(tokens) && !tokens.iter().any(is_yaml_row))
    };
    let after_steps = || {
        let telling = all.iter().rposition(|tokens| is_telling(tokens))?;
        let is_last = !all[telling..].iter().any(|tokens| is_step(tokens) && !tokens.iter().any(is_yaml_row));
        let is_above = |at: &usize| lines[*at].trim().is_empty() || is_labelled(&all[*at]);
        (0..telling).rev().find(is_above).filter(|_| is_last)
    };
    let above = (1..lines.len()).rev().find(is_final_heading).or_else(after_steps)?;
    let take = |(at, line): (usize, &mut String)| {
        let stays = at <= above || (is_labelled(&all[at]) && !all[at].iter().any(is_yaml_row));
        if stays { String::new() } else { std::mem::take(line) }
    };
    Some(lines.iter_mut().enumerate().map(take).collect::<Vec<_>>().join("\n")).filter(|text| !text.trim().is_empty())
}

/// `{0: p1, 1: p0}`, which after `p0:` is no partition.
fn is_yaml_row(token: &Token) -> bool {
    matches!(token, Token::Group('{', inside) if inside.get(1).is_some_and(|token| token.is_sign(":")))
}

/// The last few paragraphs that look like automata.
fn tables(lines: &[String]) -> Vec<(u32, String)> {
    let all: Vec<_> = lines.iter().map(|line| line_tokens(line)).enumerate().collect();
    let paragraphs = all.split(|(at, tokens)| lines[*at].trim().is_empty() || is_labelled(tokens));
    let tables = paragraphs.filter(|rows| rows.len() > 1 && rows.iter().any(|(_, tokens)| is_telling(tokens)));
    let text = |rows: &[(usize, Vec<Token>)]| {
        let first = rows[0].0;
        (first as u32 + 1, "\n".repeat(first) + &lines[first..first + rows.len()].join("\n"))
    };
    tables.rev().take(10).map(text).collect()
}
