//! Tells the moves of other kinds of machine by their shape, in formats that do not name their kind.

use super::model::Model;

fn is_direction(text: &str) -> bool {
    matches!(text.trim(), "L" | "R")
}

/// What has arrows labelled like this: `a, ε → X`, `a → b, R` or `a/0`.
pub fn of_label(label: &str) -> Option<Model> {
    let of_line = |line: &str| {
        let line = line.replace("->", "→").replace(['↦', '⟶', '⇒'], "→");
        let parts: Vec<_> = line.split([',', ';', '/', '→', '|']).map(str::trim).collect();
        let rewrites = line.contains(['/', '→']);
        match parts[..] {
            _ if parts.iter().any(|part| part.is_empty() || part.starts_with('\'')) => None,
            [_, _, last] if is_direction(last) => Some(Model::Turing),
            [_, last] | [.., _, last] if rewrites && is_direction(last) => Some(Model::Turing),
            [_, _, _, ..] if rewrites || (line.contains(';') && line.contains(',')) => Some(Model::Pushdown),
            [_, _] if line.contains('/') => Some(Model::MealyOrMoore),
            _ => None,
        }
    };
    label.lines().filter(|line| line.len() > 2).take(20).find_map(of_line)
}

/// What has a table with such cells: `(q1, X, R)`, `(q1, AZ)` or `q1/0`, or a column for the stack or the tape.
pub fn of_table<'a>(
    headings: &[String],
    cells: impl Iterator<Item = &'a str>,
    is_state: impl Fn(&str) -> bool,
) -> Option<Model> {
    let is_headed = |words: &[&str]| headings.iter().any(|heading| crate::wording::has_word(heading, words));
    let of_cell = |cell: &str| {
        let inside = cell.trim_matches(['{', '}', '(', ')']);
        match inside.split([',', '/', ' ']).filter(|part| !part.is_empty()).collect::<Vec<_>>()[..] {
            [_, _, last] if is_direction(last) && !is_state(last) => Some(Model::Turing),
            [to, other] if is_state(to) && !is_state(other) && cell.contains('/') => Some(Model::MealyOrMoore),
            [to, other] if is_state(to) && !is_state(other) && cell.contains('(') => Some(Model::Pushdown),
            _ => None,
        }
    };
    if is_headed(&["stack", "pop", "push"]) {
        Some(Model::Pushdown)
    } else if is_headed(&["tape", "write"]) {
        Some(Model::Turing)
    } else {
        // One such cell may be a slip in a set of targets.
        cells.take(1000).filter_map(of_cell).nth(1)
    }
}
