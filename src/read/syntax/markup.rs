//! The text that a line of Markdown or LaTeX shows. Unlike `latex::plain`, it keeps the braces of sets.

use super::{decoration, latex};

/// Commands for a sign, besides those of `latex::MATH`.
const SIGNS: &[(&str, &[&str])] = &[
    ("→", &["Rightarrow", "longrightarrow", "mapsto", "rightarrowtail", "triangleright"]),
    ("←", &["leftarrow"]),
    ("↔", &["leftrightarrow"]),
    ("*", &["star", "textasteriskcentered"]),
    ("✓", &["checkmark"]),
    ("Σ", &["sum"]),
    ("δ", &["Delta"]),
    ("φ", &["phi", "varphi", "Phi"]),
    ("'", &["prime"]),
    ("∈", &["in"]),
    ("{", &["lbrace"]),
    ("}", &["rbrace"]),
    (" ", &["quad", "qquad", "item", "newline", "toprule", "midrule", "bottomrule", "centering", "maketitle"]),
    ("", &["left", "right", "big", "Big", "bigl", "bigr", "mathcal", "boldsymbol", "bm", "bfseries"]),
];

/// Commands whose argument is not shown.
const LAYOUT: &[&str] = &[
    "begin",
    "end",
    "cline",
    "hhline",
    "cellcolor",
    "rowcolor",
    "hspace",
    "vspace",
    "phantom",
    "hphantom",
    "label",
    "documentclass",
    "usepackage",
];

/// No one types a longer line of mathematics.
const LONGEST_LINE: usize = 10_000;

/// Whether the line has mathematics or a command. In quotes, those signs belong to a name.
pub fn is_in(line: &str) -> bool {
    let has_command = || line.split('\\').skip(1).any(|rest| rest.starts_with('{') || name(rest).len() > 1);
    line.contains(['$', '\\']) && !line.contains('"') && (line.matches('$').count() > 1 || has_command())
}

/// The letters that `text` begins with.
pub fn name(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len())]
}

/// What follows the `{…}` that `text` begins with, and any `[…]` before that.
pub fn after_argument(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(' ');
    let text = text.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or(text, |(_, rest)| rest);
    let (inside, mut depth) = (text.strip_prefix('{')?, 1);
    let mut signs = inside.char_indices().take(500);
    signs.find_map(|(at, c)| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        (depth == 0).then(|| &inside[at + 1..])
    })
}

/// `$\{q_{0}\}$` is `{q0}`. A command that is not known stays as it is, so that it is never taken for nothing.
pub fn shown(line: &str) -> String {
    if line.len() > LONGEST_LINE {
        return line.into();
    }
    let line = decoration::without_pairs(line, "`").replace("\\\\{", "\\{").replace("\\\\}", "\\}");
    let has_math = line.replace("\\$", "").matches('$').count().is_multiple_of(2) || line.trim() == "$";
    let (mut text, mut rest, mut groups, mut takes_argument) = (String::new(), &*line, Vec::new(), false);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_argument = std::mem::take(&mut takes_argument);
        match c {
            '$' if has_math => {}
            '~' => text.push(' '),
            '₀'..='₉' => text.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            '_' if !text.ends_with([' ', '|'])
                && rest.starts_with(|c: char| c.is_alphanumeric() || "{\\".contains(c)) =>
            {
                takes_argument = true
            }
            '^' => {
                takes_argument = true;
                let is_sign =
                    ["*", "\\ast", "\\star", "\\prime"].iter().any(|s| rest.trim_start_matches('{').starts_with(s));
                text.extend((!is_sign).then_some('^'));
            }
            '{' => {
                let is_style = rest.strip_prefix('\\').is_some_and(|rest| latex::is_style(name(rest)));
                let only_groups = is_argument || is_style || rest.starts_with("}^");
                groups.push(!only_groups);
                text.extend((!only_groups).then_some('{'));
            }
            '}' => text.extend(groups.pop().unwrap_or(true).then_some('}')),
            '\\' if name(rest).is_empty() => {
                let sign = rest.chars().next().unwrap_or(' ');
                rest = rest.get(sign.len_utf8()..).unwrap_or("");
                match sign {
                    ',' | ';' | ':' | ' ' | '\\' | '[' | ']' => text.push(' '),
                    '!' | '(' | ')' => {}
                    '_' if text.ends_with(char::is_alphanumeric) => {}
                    '|' => text.push_str("\\|"),
                    _ => text.push(sign),
                }
            }
            '\\' => {
                let command = name(rest);
                rest = &rest[command.len()..];
                if LAYOUT.contains(&command) {
                    rest = after_argument(rest).unwrap_or(rest);
                } else if command != "set" {
                    takes_argument = true;
                    text.push_str(&sign_of(command));
                }
            }
            _ => text.push(c),
        }
    }
    text
}

fn sign_of(command: &str) -> String {
    let known = SIGNS.iter().find(|(_, names)| names.contains(&command)).map(|(sign, _)| sign.to_string());
    // A bar would cut its cell in two.
    let plain = || latex::plain(&format!("\\{command}")).ok().filter(|sign| sign != "|");
    known.or_else(plain).unwrap_or_else(|| format!("\\{command}"))
}
