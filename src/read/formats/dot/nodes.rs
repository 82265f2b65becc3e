//! Nodes that may not be the states they seem: legends, misspelt shapes and misspelt names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, GraphNode};
use crate::automata::StateId;
use crate::read::draft::Draft;
use crate::read::note::Notes;
use crate::wording::quoted;

const ROUND: &str = "circle doublecircle ellipse oval egg mcircle point doubleoctagon";

/// The other shapes that Graphviz knows, in lower case.
const ANGULAR: &str = "box polygon triangle plaintext plain diamond trapezium parallelogram house pentagon hexagon \
    septagon octagon tripleoctagon invtriangle invtrapezium invhouse mdiamond msquare rect rectangle square star none \
    underline cylinder note tab folder box3d component promoter cds terminator utr primersite restrictionsite \
    fivepoverhang threepoverhang noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab \
    rpromoter rarrow larrow lpromoter record mrecord epsf custom";

fn shape(node: &GraphNode) -> &str {
    node.attributes.get("shape").filter(|shape| !shape.is_empty()).unwrap_or("ellipse")
}

fn is_among(shapes: &str, node: &GraphNode) -> bool {
    shapes.split(' ').any(|known| known == shape(node))
}

pub fn shown_name(node: &GraphNode) -> &str {
    node.attributes.get("label").filter(|label| *label != "\\N").unwrap_or(&node.id)
}

/// For each node, whether it is a legend: no arrow touches it, and it is not drawn as the states are.
pub fn legends(graph: &Graph, notes: &mut Notes) -> Vec<bool> {
    let mut is_joined = vec![false; graph.nodes.len()];
    for edge in graph.edges.iter().filter(|edge| !edge.attributes.is_invisible()) {
        (is_joined[edge.from], is_joined[edge.to]) = (true, true);
    }
    let nodes = || graph.nodes.iter().zip(is_joined.iter().copied());
    let in_use: FxHashSet<_> = nodes().filter(|(_, is_joined)| *is_joined).map(|(node, _)| shape(node)).collect();
    let is_legend = |(node, is_joined): (&GraphNode, bool)| {
        let name = shown_name(node).trim();
        let is_unseen = matches!(shape(node), "point" | "none" | "plaintext" | "plain") || name.is_empty();
        if is_joined || is_unseen || node.attributes.is_invisible() {
            return false;
        }
        let is_text = name.contains(char::is_whitespace)
            || ["legend", "title", "note", "caption"].iter().any(|word| node.id.eq_ignore_ascii_case(word));
        let is_unlike = is_among(ANGULAR, node) && !in_use.contains(shape(node));
        if is_unlike && (is_text || shape(node) == "note") {
            return true;
        } else if is_unlike || is_text {
            let text = format!("{} has no arrows and may be a legend, but was read as a state", quoted(&node.id));
            notes.caution(node.line, text);
        }
        false
    };
    nodes().map(is_legend).collect()
}

pub fn check_shape(node: &GraphNode, accepts: bool, notes: &mut Notes) {
    if !is_among(ROUND, node) && !is_among(ANGULAR, node) {
        let (shape, name) = (quoted(shape(node)), quoted(&node.id));
        let reading = if accepts { "accepting" } else { "not accepting" };
        notes.caution(node.line, format!("Graphviz does not know the shape {shape}; {name} was read as {reading}"));
    }
}

/// Graphviz makes a new node of any name, so `a` typed for `A` is a state without moves.
pub fn check_names(graph: &Graph, states: &[Option<StateId>], draft: &mut Draft) {
    let mut has_moves = vec![false; draft.names.len()];
    draft.arrows.iter().for_each(|arrow| has_moves[arrow.from.index()] = true);
    let nodes =
        || graph.nodes.iter().zip(states).filter_map(|(node, state)| Some((node, has_moves[state.as_ref()?.index()])));
    let mut spellings = FxHashMap::default();
    for (node, has_moves) in nodes() {
        match spellings.insert(node.id.to_lowercase(), (node, has_moves)) {
            Some((other, other_has_moves)) if !(has_moves && other_has_moves) => {
                let (idle, twin) = if has_moves { (other, node) } else { (node, other) };
                let (name, twin) = (quoted(&idle.id), quoted(&twin.id));
                let text =
                    format!("{name} has no moves and differs from {twin} only in case; they were read as two states");
                draft.notes.caution(idle.line, text);
            }
            _ => {}
        }
    }
}
