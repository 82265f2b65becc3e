//! The statements of a `flowchart` or `graph`.

use super::diagram::{Diagram, Edge, shown, split_id};
use crate::limits::Limits;
use crate::read::note::Refusal;
use crate::read::syntax::lists;

/// Longer openings come before those that they begin with.
const SHAPES: &[(&str, &str)] = &[
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

pub fn parse<'a>(
    lines: impl Iterator<Item = (u32, &'a str)>,
    limits: &Limits,
    diagram: &mut Diagram<'a>,
) -> Result<(), Refusal> {
    // `a & b --> c & d` multiplies its label, so moves are charged as if they were written out.
    let mut room = limits.file_bytes;
    for (line, mut rest) in lines {
        while !rest.is_empty() && !diagram.notes.is_hopeless() {
            let (first, after) = rest.split_once(';').unwrap_or((rest, ""));
            if let Some(title) = first.strip_prefix("subgraph ") {
                diagram.notes.caution(line, "this subgraph was read as part of one automaton with the rest");
                diagram.captions.push((line, title));
                rest = after;
            } else if matches!(first.trim(), "" | "end") || diagram.take_looks(first, line) {
                rest = after;
            } else if let Some(after) = chain(rest, line, &mut room, diagram) {
                rest = after;
            } else if room == 0 {
                return Err(Refusal::limit(line, "the diagram has too many moves", "file_bytes", limits.file_bytes));
            } else {
                diagram.not_understood(rest, line, "p -->|a| q");
                break;
            }
            rest = rest.trim_start();
        }
    }
    Ok(())
}

/// Reads nodes and the links between them, and returns what follows the statement.
fn chain<'a>(text: &'a str, line: u32, room: &mut usize, diagram: &mut Diagram<'a>) -> Option<&'a str> {
    let (mut sources, mut rest) = group(text, line, diagram)?;
    while !rest.is_empty() && !rest.starts_with(';') {
        let (arrow, label, after) = link(rest)?;
        let (targets, after) = group(after, line, diagram)?;
        *room = room.saturating_sub(sources.len().saturating_mul(targets.len()).saturating_mul(label.len() + 4));
        if *room == 0 {
            return None;
        } else if arrow.ends_with('>') && !rest.starts_with('<') {
            for &from in &sources {
                diagram.edges.extend(targets.iter().map(|&to| Edge { from, to, label: shown(label), line }));
            }
        } else if !arrow.starts_with('~') || !label.is_empty() {
            diagram.notes.fault(line, "this link has no single direction; draw each move with -->");
        }
        (sources, rest) = (targets, after);
    }
    Some(rest)
}

/// The stroke that ends a link, its label, and the rest.
fn link(text: &str) -> Option<(&str, &str, &str)> {
    fn stroke(text: &str) -> (&str, &str) {
        let rest = text.trim_start_matches(['-', '.', '=', '~']);
        text.split_at(text.len() - rest.strip_prefix('>').unwrap_or(rest).len())
    }
    let (arrow, rest) = stroke(text.strip_prefix('<').unwrap_or(text));
    if let Some((_, closing)) = [("--", "--"), ("==", "=="), ("-.", ".-")].iter().find(|(opening, _)| *opening == arrow)
    {
        let (label, rest) = rest.split_at(find_unquoted(rest, closing)?);
        let (arrow, rest) = stroke(rest);
        return Some((arrow, label, rest));
    }
    let (label, rest) = match rest.trim_start().strip_prefix('|') {
        Some(rest) => find_unquoted(rest, "|").map(|at| (&rest[..at], &rest[at + 1..]))?,
        None => ("", rest),
    };
    (arrow.len() >= 3).then_some((arrow, label, rest))
}

/// Where `closing` first stands, after any quoted text that `text` begins with.
fn find_unquoted(text: &str, closing: &str) -> Option<usize> {
    let rest = text.trim_start().strip_prefix('"').and_then(|rest| rest.split_once('"')).map_or(text, |(_, rest)| rest);
    Some(text.len() - rest.len() + rest.find(closing)?)
}

/// Nodes joined by `&`.
fn group<'a>(mut text: &'a str, line: u32, diagram: &mut Diagram<'a>) -> Option<(Vec<usize>, &'a str)> {
    let mut nodes = Vec::new();
    loop {
        let (node, rest) = node(text, line, diagram)?;
        nodes.push(node);
        match rest.strip_prefix('&') {
            Some(rest) => text = rest,
            None => return Some((nodes, rest)),
        }
    }
}

fn node<'a>(text: &'a str, line: u32, diagram: &mut Diagram<'a>) -> Option<(usize, &'a str)> {
    let (id, mut rest) = split_id(text)?;
    let place = diagram.node(id, line);
    let node = &mut diagram.nodes[place];
    let was_double = node.is_double;
    if let Some(inside) = rest.strip_prefix("@{") {
        let (fields, after) = inside.split_once('}')?;
        for field in lists::split(fields, |c| c == ',') {
            match field.split_once(':').map(|(key, value)| (key.trim(), shown(value)))? {
                ("label", text) => node.text = Some(text),
                ("shape", shape) => {
                    node.is_double = matches!(&*shape, "dbl-circ" | "double-circle");
                    node.is_dot = matches!(&*shape, "sm-circ" | "small-circle" | "start" | "f-circ" | "filled-circle");
                    if matches!(&*shape, "fr-circ" | "framed-circle" | "stop") {
                        node.tags.push((line, "final"));
                    }
                }
                _ => return None,
            }
        }
        rest = after;
    } else if let Some((opening, closing)) = SHAPES.iter().find(|(opening, _)| rest.trim_start().starts_with(opening)) {
        let inside = &rest.trim_start()[opening.len()..];
        let end = find_unquoted(inside, closing)?;
        (node.text, node.is_double) = (Some(shown(&inside[..end])), *opening == "(((");
        rest = &inside[end + closing.len()..];
    }
    if was_double && !node.is_double {
        diagram.notes.doubt(line, "this shape replaces the state's double circle, so it does not accept");
    }
    if let Some((class, after)) = rest.strip_prefix(":::").and_then(split_id) {
        node.tags.push((line, class));
        rest = after;
    }
    Some((place, rest.trim_start()))
}
