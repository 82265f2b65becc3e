//! The pieces of a typed move or label.

use crate::read::syntax::lists;
use crate::turing::Shift;

const ARROWS: [&str; 6] = ["-->", "->", "→", "=>", "⇒", "↦"];

pub fn direction(text: &str) -> Option<Shift> {
    match text.trim() {
        "L" | "l" | "←" | "<" | "<-" | "left" | "Left" | "LEFT" => Some(Shift::Left),
        "R" | "r" | "→" | ">" | "->" | "right" | "Right" | "RIGHT" => Some(Shift::Right),
        "S" | "s" | "N" | "-" | "↓" | "stay" | "Stay" | "STAY" => Some(Shift::Stay),
        _ => None,
    }
}

/// At its first arrow, if something stands on both sides or the left has a comma.
pub fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    let (at, arrow) = ARROWS.iter().filter_map(|arrow| Some((text.find(arrow)?, arrow))).min_by_key(|(at, _)| *at)?;
    let (left, right) = (text[..at].trim(), text[at + arrow.len()..].trim());
    (!left.is_empty() && (!right.is_empty() || left.contains(',') && !left.ends_with(','))).then_some((left, right))
}

/// The parts between commas. Round brackets may be symbols, so only quotes and a name's brackets protect one.
pub fn fields(text: &str) -> Vec<String> {
    let (mut parts, mut rest) = (Vec::new(), text.trim());
    loop {
        let is_name = |closing| rest.find(closing).filter(|&end| rest[1..end].split(',').all(is_plain_name));
        let protected = match rest.chars().next() {
            Some('[') => is_name(']'),
            Some('{') => is_name('}'),
            _ => lists::quote_length(rest),
        };
        let from = protected.unwrap_or(0);
        let end = rest[from..].find(',').map_or(rest.len(), |at| from + at);
        let part = rest[..end].trim();
        parts.push(part.to_owned());
        match rest.get(end + 1..) {
            Some(after) => rest = after.trim_start(),
            None => return parts,
        }
    }
}

fn is_plain_name(text: &str) -> bool {
    !text.trim().is_empty() && text.trim().chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
}

/// The tuples of `{(p, A), (q, ε)}`, `(p, A)` or `p, A`.
pub fn tuples(text: &str) -> Vec<Vec<String>> {
    let mut all = as_written(text);
    // Some books put the state last: `(x, R, q1)`.
    for tuple in all.iter_mut().filter(
        |tuple| matches!(&tuple[..], [_, shift, last] if ["L", "R"].contains(&&**shift) && direction(last).is_none()),
    ) {
        tuple.rotate_right(1);
    }
    all
}

fn as_written(text: &str) -> Vec<Vec<String>> {
    let text = text.trim();
    let text = text.strip_prefix('{').and_then(|set| set.strip_suffix('}')).unwrap_or(text).trim();
    let Some(inside) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return if ["", "∅"].contains(&text) { Vec::new() } else { vec![fields(text)] };
    };
    let (mut all, mut start) = (Vec::new(), 0);
    for (at, _) in inside.match_indices(')').take(1000) {
        let gap = inside[at + 1..].trim_start_matches([',', ' ', '|', ';']).trim_start_matches("or ");
        let opens_tuple = |rest: &&str| rest.split_once(',').is_some_and(|(state, _)| is_plain_name(state));
        if let Some(next) = gap.strip_prefix('(').filter(opens_tuple).filter(|_| at >= start) {
            all.push(fields(&inside[start..at]));
            start = inside.len() - next.len();
        }
    }
    all.push(fields(&inside[start..]));
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_may_be_symbols() {
        assert_eq!(tuples("{(p, (Z), (q, )), (r, ',')}"), [["p", "(Z"], ["q", ")"], ["r", "','"]]);
        assert_eq!(fields("[p,q], [, ]"), ["[p,q]", "[", "]"]);
    }
}
