//! Notations that are recognised but not read, so that the refusal names them.

use super::input::Input;
use super::mermaid;
use crate::read::note::{Refusal, Why};

const ADVICE: &str = "hand in a table in plain text or Markdown, YAML, or the file that your automaton tool saves";

pub fn refusal(input: &Input) -> Option<Refusal> {
    if mermaid::recognises(input) {
        return None;
    } else if is_python(input) {
        let text = format!("this is Python source code, which cannot be graded automatically; {ADVICE}");
        return Some(Refusal::new(Why::NotAnAnswer, None, text));
    }
    input.lines().find_map(|(line, text)| {
        let text = if mermaid::opening(text).is_some() && text != "flowchart" {
            "a Mermaid diagram begins here, below other text; put it in a code block of its own".into()
        } else if text.starts_with("\\begin{tabular") || text.starts_with("\\begin{array") {
            format!("this is a table in LaTeX without rows of states and moves, which cannot be graded automatically; {ADVICE}")
        } else {
            return None;
        };
        Some(Refusal::fault(line, text))
    })
}

/// One such line may be chance, unless it opens the file or the file's name agrees.
fn is_python(input: &Input) -> bool {
    let mut lines = input.lines().map(|(_, text)| is_python_statement(text));
    input.name_ends_in(&["py"]) && input.lines().any(|(_, text)| text.contains(" = ") || is_python_statement(text))
        || lines.next() == Some(true)
        || lines.filter(|&is_python| is_python).nth(1).is_some()
}

fn is_python_statement(line: &str) -> bool {
    let is_module = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || "._".contains(c));
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["import", name] | ["import", name, "as", _] | ["from", name, "import", _, ..] => is_module(name),
        ["def", name, ..] => name.contains('(') && line.ends_with(':'),
        ["class", name] => name.len() > 3 && name.starts_with(char::is_uppercase) && name.ends_with(':'),
        ["if", "__name__", ..] => true,
        _ => line.starts_with("print(") && line.ends_with(')'),
    }
}
