//! Notations that are recognised but not read, so that the refusal names them.

use super::input::Input;
use crate::read::note::Refusal;

fn found(input: &Input) -> Option<(u32, &'static str)> {
    input.lines().find_map(|(line, text)| {
        let opens = |marks: &[&str]| marks.iter().any(|mark| text.starts_with(mark));
        if opens(&["stateDiagram", "flowchart ", "graph LR", "graph TD", "graph TB"]) {
            Some((line, "a Mermaid diagram"))
        } else {
            opens(&["\\begin{tabular", "\\begin{array"]).then_some((line, "a table in LaTeX"))
        }
    })
}

pub fn refusal(input: &Input) -> Option<Refusal> {
    let (line, what) = found(input)?;
    let advice = "hand in a table in plain text or Markdown, YAML, or the file that your automaton tool saves";
    Some(Refusal::fault(line, format!("this is {what}, which cannot be graded automatically; {advice}")))
}
