//! Mermaid state diagrams and flowcharts, without the fence around them.

mod diagram;
mod flowchart;
mod meaning;
mod states;

use self::diagram::Diagram;
use self::meaning::Advice;
use super::input::{Input, Read, unrecognised};
use crate::read::note::Refusal;
use crate::read::skipped::Skipped;
use crate::read::syntax::numbered_lines;

const STATE_DIAGRAM: Advice = Advice {
    start: "mark it with a line such as [*] --> q0",
    accept: "mark one that does with a line such as q --> [*]",
};
const FLOWCHART: Advice = Advice {
    start: "mark it with a line such as start --> q0",
    accept: "give one that does a double circle, as in q(((q)))",
};

/// Whether this line opens a flowchart or else a state diagram, and the rest of it. `None` if it opens neither.
pub fn opening(line: &str) -> Option<(bool, &str)> {
    let (head, rest) = line.split_once(';').unwrap_or((line, ""));
    match head.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        ["stateDiagram" | "stateDiagram-v2"] => Some((false, rest)),
        ["flowchart"] | ["flowchart" | "graph", "LR" | "RL" | "TD" | "TB" | "BT"] => Some((true, rest)),
        _ => None,
    }
}

/// The lines after any front matter, without comments and blank lines.
fn statements(text: &str) -> impl Iterator<Item = (u32, &str)> {
    let lines = numbered_lines(text).map(|(line, text)| (line, text.split("%%").next().unwrap_or(text).trim()));
    let mut lines = lines.filter(|(_, text)| !text.is_empty()).peekable();
    if lines.next_if(|(_, text)| *text == "---").is_some() {
        lines.find(|(_, text)| *text == "---");
    }
    // What is left of a directive that runs over several lines.
    lines.skip_while(|(_, text)| text.starts_with(['\'', '"', '{', '}']))
}

pub fn recognises(input: &Input) -> bool {
    statements(input.text).next().is_some_and(|(_, text)| opening(text).is_some())
}

pub fn read(input: &Input) -> Read {
    let mut lines = statements(input.text);
    let (first, (is_flowchart, rest)) =
        lines.next().and_then(|(line, text)| Some((line, opening(text)?))).ok_or_else(unrecognised)?;
    if let Some((second, _)) = statements(input.text).skip(1).find(|(_, text)| opening(text).is_some()) {
        return Err(Refusal::fault(second, "a second diagram begins here; hand in one automaton per file"));
    }
    let lines = [(first, rest.trim())].into_iter().filter(|(_, text)| !text.is_empty()).chain(lines);
    let mut diagram = Diagram::default();
    if is_flowchart {
        flowchart::parse(lines, input.limits, &mut diagram)?;
    } else {
        states::parse(lines, &mut diagram);
    }
    // Two nodes may be the marks of the start and of acceptance.
    if diagram.nodes.len() > input.limits.states + 2 {
        return Err(Refusal::limit(None, "the automaton has too many states", "states", input.limits.states));
    } else if diagram.notes.has_fault() {
        return Err(diagram.notes.into_refusal());
    }
    diagram.apply_styles();
    let notes = std::mem::take(&mut diagram.notes);
    let mut draft = meaning::draft(&diagram, if is_flowchart { &FLOWCHART } else { &STATE_DIAGRAM }, notes);
    let mut prose = diagram.captions;
    prose.extend(diagram.nodes.into_iter().flat_map(|node| node.remarks));
    prose.sort_by_key(|(line, _)| *line);
    let comments = numbered_lines(input.text).filter_map(|(line, text)| Some((line, text.split_once("%%")?.1)));
    Skipped { prose, comments: comments.filter(|(_, text)| !text.starts_with('{')).collect() }
        .report_beside(&mut draft);
    Ok(draft.into())
}
