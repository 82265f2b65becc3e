//! Graphviz DOT. `dot` lays it out afresh; `neato -n` keeps the positions.

use crate::automata::machine::Point;
use crate::automata::states::Drawing;
use crate::wording::printable;

fn string(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn of_drawing(drawing: &Drawing, positions: &[Point]) -> String {
    let states = &drawing.states;
    let [x, y] = positions[states.start.index()];
    let mut text = format!(
        "digraph automaton {{\n  rankdir=LR;\n  start [shape=point, style=invis, pos=\"{:.0},{:.0}\"];\n",
        x - 70.0,
        -y
    );
    for (state, [x, y]) in states.ids().zip(positions) {
        let (shape, name) =
            (if states.is_accepting(state) { "doublecircle" } else { "circle" }, string(states.names.get(state)));
        text += &format!("  s{} [label=\"{name}\", shape={shape}, pos=\"{x:.0},{:.0}\"];\n", state.index(), -y);
    }
    text += &format!("  start -> s{};\n", states.start.index());
    for ((from, to), labels) in drawing.merged() {
        let label = labels.into_iter().map(string).collect::<Vec<_>>().join("\\n");
        text += &format!("  s{} -> s{} [label=\"{label}\"];\n", from.index(), to.index());
    }
    text + "}\n"
}
