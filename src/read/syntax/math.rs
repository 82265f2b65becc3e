//! A regular expression in LaTeX's mathematics, rewritten in the signs that the parser knows.

use super::{latex, markup};

/// Each replacement is padded with spaces, so that the columns in messages stay true.
const COMMANDS: &[(&str, &[&str])] = &[
    ("*", &["ast", "star"]),
    ("|", &["mid", "vert", "lor", "vee", "textbar"]),
    ("", &["left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "qquad", "boxed"]),
];

pub struct Rewritten {
    pub text: String,
    /// Braces stood around several symbols, where the author may have meant brackets.
    pub hides_a_group: bool,
}

/// `is_free` tells whether a sign is no symbol, and so can only be markup.
pub fn rewritten(source: &str, is_free: impl Fn(char) -> bool, is_symbol: impl Fn(char) -> bool) -> Rewritten {
    let is_latex = source.replace("[^", "").contains('^') || markup::is_in(source);
    let (mut text, mut rest, mut hides_a_group) = (String::new(), source, false);
    // What each open brace's partner becomes, and whether commas within it mean "or".
    let (mut closers, mut sets, mut is_argument, mut in_class) = (Vec::new(), 0usize, false, false);
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        let follows_style = std::mem::take(&mut is_argument);
        let (length, sign) = match (c, after.chars().next()) {
            ('\\', Some(next)) if is_free('\\') && !in_class => {
                let command = markup::name(after);
                is_argument = latex::is_style(command) || command == "boxed";
                let known = COMMANDS.iter().find(|(_, names)| names.contains(&command)).map(|(sign, _)| *sign);
                let sign = match next {
                    _ if !command.is_empty() => known.or(is_argument.then_some("")),
                    _ if !is_free(next) => None,
                    ' ' | ',' | ';' | ':' | '!' | '\\' => Some(""),
                    '|' => Some("|"),
                    '{' if is_free(',') && !after[1..].trim_start().starts_with("\\}") => {
                        sets += 1;
                        Some("(")
                    }
                    '}' if sets > 0 => {
                        sets -= 1;
                        Some(")")
                    }
                    _ => None,
                };
                (1 + command.len().max(next.len_utf8()), sign)
            }
            (',', _) if sets > 0 => (1, Some("|")),
            ('~', _) if is_latex && is_free('~') => (1, Some("")),
            ('^', _) if is_free('^') && !in_class => match raised_sign(after) {
                Some((length, sign)) => (1 + length, Some(sign)),
                None => (1, None),
            },
            ('{', _) if is_latex && is_free('{') => {
                let beyond = markup::after_argument(rest);
                let inside = beyond.map_or("", |beyond| rest[1..rest.len() - beyond.len() - 1].trim());
                let is_number = inside.chars().all(|c| c.is_ascii_digit());
                let is_count =
                    inside.contains(',') || is_number && (inside.is_empty() || !inside.chars().all(&is_symbol));
                let groups = follows_style || !is_count && !text.trim_end().ends_with('^');
                let is_whole = inside.chars().count() == 1
                    || super::lists::unbracketed(inside).is_some()
                    || inside.strip_prefix('\\').is_some_and(|name| markup::name(name) == name);
                let is_repeated = beyond.is_some_and(|beyond| beyond.trim_start().starts_with(['^', '*']));
                let has_union =
                    inside.contains(['|', '+', '∪']) || inside.contains("\\cup") || inside.contains("\\mid");
                let may_count = is_number && text.ends_with(|c: char| c.is_alphanumeric() || c == ')');
                hides_a_group |=
                    groups && (!is_whole && is_repeated || !follows_style && (!is_whole && has_union || may_count));
                closers.push(groups.then_some(""));
                (1, groups.then_some(""))
            }
            ('}', _) => (1, closers.pop().flatten()),
            _ => {
                in_class = c == '[' || in_class && c != ']';
                (c.len_utf8(), None)
            }
        };
        match sign {
            Some(sign) => text.push_str(&format!("{sign:length$}")),
            None => text.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    Rewritten { text, hides_a_group }
}

/// The length of a repeat's sign after `^`, and how the parser spells it. `None` if it needs no help.
fn raised_sign(text: &str) -> Option<(usize, &'static str)> {
    if ["*", "+", "{*}", "{+}"].iter().any(|sign| text.starts_with(sign)) {
        return None;
    }
    let start = text.trim_start_matches(' ');
    let inside = start.strip_prefix('{').map(|rest| rest.trim_start_matches(' '));
    let signs = [("\\ast", "*"), ("\\star", "*"), ("*", "*"), ("∗", "*"), ("+", "^+"), ("?", "?")];
    let (rest, sign) =
        signs.iter().find_map(|(typed, sign)| Some((inside.unwrap_or(start).strip_prefix(typed)?, *sign)))?;
    let rest = if inside.is_some() { rest.trim_start_matches(' ').strip_prefix('}')? } else { rest };
    Some((text.len() - rest.len(), sign))
}
