//! A TikZ picture for the automata library.

use super::plain::Plain;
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

pub fn write(plain: &Plain) -> String {
    let mut picture = String::from("\\begin{tikzpicture}[->, >=stealth, auto, initial text=]\n");
    for (state, [x, y]) in plain.states().zip(plain.positions()) {
        let options = [(state == plain.start(), ", initial"), (plain.machine.is_accepting(state), ", accepting")]
            .map(|(set, option)| if set { option } else { "" });
        picture += &format!(
            "  \\node[state{}] (s{}) at ({:.2}, {:.2}) {{{}}};\n",
            options.concat(),
            state.index(),
            x / 50.0,
            -y / 50.0,
            name(&plain.name(state))
        );
    }
    for (from, to, label) in plain.arrows() {
        let shape = if from == to { "loop above" } else { "bend left=20" };
        picture +=
            &format!("  \\path (s{}) edge[{shape}] node {{{}}} (s{});\n", from.index(), latex(&label), to.index());
    }
    let definition = if picture.contains("\\unichar") { format!("{LATEX_UNICHAR}\n") } else { String::new() };
    format!(
        "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n{definition}{picture}\\end{{tikzpicture}}\n"
    )
}
