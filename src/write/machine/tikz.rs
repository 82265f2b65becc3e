//! A TikZ picture for the automata library.

use crate::automata::machine::Point;
use crate::automata::states::Drawing;
use crate::write::markup::{LATEX_UNICHAR, latex};

/// `q12` as q with a subscript, and any other name as text.
fn name(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((letter, digits))
            if letter.bytes().all(|byte| byte.is_ascii_alphabetic())
                && digits.parse::<u32>().is_ok()
                && !digits.starts_with('+') =>
        {
            format!("${letter}_{{{digits}}}$")
        }
        _ => latex(name),
    }
}

pub fn of_drawing(drawing: &Drawing, positions: &[Point]) -> String {
    let states = &drawing.states;
    let mut picture = String::from("\\begin{tikzpicture}[->, >=stealth, auto, initial text=]\n");
    for (state, [x, y]) in states.ids().zip(positions) {
        let options = [(state == states.start, ", initial"), (states.is_accepting(state), ", accepting")]
            .map(|(set, option)| if set { option } else { "" });
        picture += &format!(
            "  \\node[state{}] (s{}) at ({:.2}, {:.2}) {{{}}};\n",
            options.concat(),
            state.index(),
            x / 50.0,
            -y / 50.0,
            name(states.names.get(state))
        );
    }
    for ((from, to), labels) in drawing.merged() {
        let align = if labels.len() > 1 { "[align=center]" } else { "" };
        let label = labels.into_iter().map(latex).collect::<Vec<_>>().join(" \\\\ ");
        let shape = if from == to { "loop above" } else { "bend left=20" };
        picture += &format!("  \\path (s{}) edge[{shape}] node{align} {{{label}}} (s{});\n", from.index(), to.index());
    }
    let definition = if picture.contains("\\unichar") { format!("{LATEX_UNICHAR}\n") } else { String::new() };
    format!(
        "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n{definition}{picture}\\end{{tikzpicture}}\n"
    )
}
