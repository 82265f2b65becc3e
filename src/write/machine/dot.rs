//! Graphviz DOT. `dot` lays it out afresh; `neato -n` keeps the positions.

use super::plain::Plain;

fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub fn write(plain: &Plain) -> String {
    let positions = plain.positions();
    let [x, y] = positions[plain.start().index()];
    let mut text = format!(
        "digraph automaton {{\n  rankdir=LR;\n  start [shape=point, style=invis, pos=\"{:.0},{:.0}\"];\n",
        x - 70.0,
        -y
    );
    for (state, [x, y]) in plain.states().zip(positions) {
        let shape = if plain.machine.is_accepting(state) { "doublecircle" } else { "circle" };
        text += &format!(
            "  s{} [label={}, shape={shape}, pos=\"{x:.0},{:.0}\"];\n",
            state.index(),
            string(&plain.name(state)),
            -y
        );
    }
    text += &format!("  start -> s{};\n", plain.start().index());
    text.extend(
        plain
            .arrows()
            .map(|(from, to, label)| format!("  s{} -> s{} [label={}];\n", from.index(), to.index(), string(&label))),
    );
    text + "}\n"
}
