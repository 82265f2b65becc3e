//! The statements of a `stateDiagram`.

use super::diagram::{Diagram, Edge, shown, split_id};

pub fn parse<'a>(mut lines: impl Iterator<Item = (u32, &'a str)>, diagram: &mut Diagram<'a>) {
    while let Some((line, text)) = lines.next().filter(|_| !diagram.notes.is_hopeless()) {
        let understood = if let Some(note) = text.strip_prefix("note ") {
            read_note(note, line, &mut lines, diagram)
        } else if text == "--" || text.starts_with("state ") && text.ends_with('{') {
            let advice = "write all states at one level";
            return diagram.notes.fault(line, format!("a finite automaton has no states within states; {advice}"));
        } else if let Some(state) = text.strip_prefix("state ").filter(|_| !text.contains("-->")) {
            read_state(state.trim(), line, diagram)
        } else if diagram.take_looks(text, line) {
            Some(())
        } else {
            read_move(text, line, diagram)
        };
        if understood.is_none() {
            diagram.not_understood(text, line, "p --> q : a");
        }
    }
}

fn read_note<'a>(
    note: &'a str,
    line: u32,
    lines: &mut impl Iterator<Item = (u32, &'a str)>,
    diagram: &mut Diagram<'a>,
) -> Option<()> {
    let Some(rest) = ["left of ", "right of "].iter().find_map(|side| note.trim_start().strip_prefix(side)) else {
        diagram.captions.push((line, note.trim_start().strip_prefix('"')?.rsplit_once('"')?.0));
        return Some(());
    };
    let (id, rest) = split_id(rest)?;
    let node = diagram.node(id, line);
    let remarks = &mut diagram.nodes[node].remarks;
    if !rest.trim().is_empty() {
        remarks.push((line, rest.trim().strip_prefix(':')?.trim()));
        return Some(());
    }
    loop {
        match lines.next()? {
            (_, "end note") => return Some(()),
            remark => remarks.push(remark),
        }
    }
}

/// `state "name" as id`, `state id` or `state id <<stereotype>>`.
fn read_state<'a>(text: &'a str, line: u32, diagram: &mut Diagram<'a>) -> Option<()> {
    let (name, text) = match text.strip_prefix('"') {
        Some(rest) => {
            rest.split_once('"').and_then(|(name, rest)| Some((Some(name), rest.trim().strip_prefix("as ")?)))?
        }
        None => (None, text),
    };
    let (node, rest) = end(text, "[*]", line, diagram)?;
    if let Some(name) = name {
        diagram.nodes[node].text = Some(shown(name));
    }
    if !rest.is_empty() {
        let tag = rest.strip_prefix("<<")?.strip_suffix(">>")?.trim();
        if matches!(tag, "fork" | "join" | "choice") {
            diagram.notes.fault(line, format!("a finite automaton has no {tag}; use plain states"));
        }
        diagram.nodes[node].tags.push((line, tag));
    }
    Some(())
}

/// `p --> q : label`, `p : description` or `p`.
fn read_move<'a>(text: &'a str, line: u32, diagram: &mut Diagram<'a>) -> Option<()> {
    let after_colon = |rest: &'a str| if matches!(rest, "" | ";") { Some("") } else { rest.strip_prefix(':') };
    let (from, rest) = end(text, "[*] -->", line, diagram)?;
    let Some(rest) = rest.strip_prefix("-->") else {
        diagram.nodes[from].remarks.push((line, after_colon(rest)?.trim()));
        return Some(());
    };
    let (to, rest) = end(rest, "--> [*]", line, diagram)?;
    let label = shown(after_colon(rest).filter(|label| !label.contains("-->"))?);
    let label = label.strip_suffix(';').filter(|label| !label.is_empty()).unwrap_or(&label).to_owned();
    diagram.edges.push(Edge { from, to, label, line });
    Some(())
}

/// `[*]` is one node before an arrow and another after it, so `dot` gives its id.
fn end<'a>(text: &'a str, dot: &'static str, line: u32, diagram: &mut Diagram<'a>) -> Option<(usize, &'a str)> {
    let (id, mut rest) = text.trim_start().strip_prefix("[*]").map(|rest| (dot, rest)).or_else(|| split_id(text))?;
    let node = diagram.node(id, line);
    diagram.nodes[node].is_dot = id == dot;
    if let Some((class, after)) = rest.trim_start().strip_prefix(":::").and_then(split_id) {
        diagram.nodes[node].tags.push((line, class));
        rest = after;
    }
    Some((node, rest.trim()))
}
