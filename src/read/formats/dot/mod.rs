//! Graphviz DOT: a double circle accepts, and an edge from an invisible node marks the start.

mod graph;
mod nodes;
mod tokens;

use self::nodes::shown_name;
use super::input::{Input, Read};
use crate::read::draft::Draft;
use crate::read::note::Refusal;
use crate::read::skipped::Skipped;
use crate::read::syntax::latex;
use crate::wording::quoted;

const LABELS: [&str; 3] = ["label", "xlabel", "texlbl"];

pub fn recognises(input: &Input) -> bool {
    let mut words = tokens::skip_blanks(input.text).split(|c: char| !c.is_alphanumeric());
    let opens = words
        .next()
        .is_some_and(|first| ["digraph", "strict", "graph"].iter().any(|word| first.eq_ignore_ascii_case(word)));
    opens && input.text.contains('{')
}

pub fn read(input: &Input) -> Read {
    let mut skipped = Skipped::default();
    let mut graph = graph::parse(input.text, input.limits, &mut skipped.comments)?;
    // One default label may stand on every edge.
    let label_bytes =
        graph.edges.iter().flat_map(|edge| LABELS.map(|name| edge.attributes.get(name).map_or(0, str::len)));
    if label_bytes.sum::<usize>() > input.limits.file_bytes {
        return Err(Refusal::limit(
            None,
            "the labels are too long, taken together",
            "file_bytes",
            input.limits.file_bytes,
        ));
    }
    let mut draft = Draft::new("add an edge to it from a node with shape=point");
    draft.notes = std::mem::take(&mut graph.notes);
    let label_of = |edge: &'_ graph::Edge| {
        let label =
            LABELS[..2].iter().find_map(|name| edge.attributes.get(name).filter(|text| !text.trim().is_empty()));
        label.map(str::to_owned).or_else(|| edge.attributes.get("texlbl").map(latex::plain_or_names))
    };
    let mut has_moves = vec![false; graph.nodes.len()];
    for edge in &graph.edges {
        has_moves[edge.to] |= !edge.attributes.is_invisible();
        has_moves[edge.from] |= label_of(edge).is_some_and(|label| !label.trim().eq_ignore_ascii_case("start"));
    }
    let mut states = Vec::new();
    let legends = nodes::legends(&graph, &mut draft.notes);
    skipped.prose.extend(graph.captions.iter().flat_map(|(line, caption)| caption.lines().map(|text| (*line, text))));
    for ((node, has_moves), is_legend) in graph.nodes.iter().zip(has_moves).zip(legends) {
        let shape = node.attributes.get("shape").unwrap_or_default();
        let has_no_outline = matches!(shape, "point" | "none" | "plaintext" | "plain")
            || shown_name(node).trim().is_empty() && !shape.contains("circle");
        if is_legend || !has_moves && (has_no_outline || node.attributes.is_invisible()) {
            skipped.prose.extend(shown_name(node).lines().map(|text| (node.line, text)));
            states.push(None);
            continue;
        }
        let state = draft.declare(&node.id, shown_name(node), node.line);
        let outlines = node.attributes.get("peripheries").and_then(|count| count.parse::<u32>().ok());
        draft.accepting[state.index()] = outlines.map_or(shape.starts_with("double"), |count| count >= 2);
        nodes::check_shape(node, draft.accepting[state.index()], &mut draft.notes);
        if let (Some(line), false) = (node.circled_late, draft.accepting[state.index()]) {
            let advice = "Graphviz draws it with one circle, so it does not accept; list it before its edges";
            draft
                .notes
                .doubt(line, format!("{} already exists when \"doublecircle\" is set; {advice}", quoted(&node.id)));
        }
        let position = node.attributes.get("pos").and_then(|pos| pos.trim_end_matches('!').split_once(','));
        draft.set_position(position.map(|(x, _)| x), position.map(|(_, y)| y));
        states.push(Some(state));
    }
    draft.positions.iter_mut().for_each(|[_, y]| *y = -*y);
    draft.rename_repeats();
    for edge in &graph.edges {
        let (mut from, mut to) = (states[edge.from], states[edge.to]);
        match edge.attributes.get("dir") {
            Some("back") => std::mem::swap(&mut from, &mut to),
            Some("both" | "none") => {
                draft.notes.fault(edge.line, "this edge has no single direction; draw one arrow each way")
            }
            _ => {}
        }
        let label = label_of(edge).unwrap_or_default();
        let others = ["xlabel", "headlabel", "taillabel"].into_iter().filter_map(|name| edge.attributes.get(name));
        if let Some(other) = others.into_iter().find(|other| !other.trim().is_empty() && *other != label) {
            draft.notes.unused(
                edge.line,
                format!("{} beside this edge was not graded; put every symbol in its label", quoted(other)),
            );
        }
        match (from, to) {
            _ if edge.attributes.is_invisible() && !label.trim().is_empty() => {
                draft.notes.caution(edge.line, "this edge has a label but is invisible, so it was not read as a move")
            }
            _ if edge.attributes.is_invisible() => {
                draft.notes.remark(edge.line, "this edge is invisible, so it is not a move")
            }
            (None, Some(start)) => draft.starts.push(start),
            (Some(from), Some(to)) => draft.add_arrows_for_list(from, &label, to, edge.line),
            (_, None) => draft.notes.fault(edge.line, "this edge ends at an invisible node; point it at a state"),
        }
    }
    draft.starts.dedup();
    nodes::check_names(&graph, &states, &mut draft);
    skipped.report_beside(&mut draft);
    Ok(draft.into())
}
