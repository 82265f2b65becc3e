//! A line without its markup, its list marker and its exponents, cut into pieces.

use crate::automata::alphabet::Alphabet;
use crate::read::syntax::{decoration, markup};

/// Longer than any word that is read, so that the limit is met there.
const MOST_CHARACTERS: usize = 20_000;

const REPLACED: &[(&str, &str)] = &[
    ("\\not\\in", " ∉ "),
    ("\\not \\in", " ∉ "),
    ("\\notin", " ∉ "),
    ("\\not\\equiv", " ≢ "),
    ("\\equiv", " ≡ "),
    ("\\neq", " ≠ "),
    ("\\cmark", " ✓ "),
    ("\\xmark", " ✗ "),
    ("\"\"", " ε "),
    ("“”", " ε "),
    ("``''", " ε "),
    ("<br>", ", "),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'t> {
    Text(&'t str),
    /// One of `,;:|{}[]()`. A table's `&` and a tab are `|`.
    Sign(char),
}

fn is_symbol(c: char, alphabet: &Alphabet) -> bool {
    alphabet.symbols().iter().any(|symbol| symbol.contains(c))
}

pub fn plain(line: &str, alphabet: &Alphabet) -> String {
    let mut line = with_powers_spelled(line, alphabet);
    for (from, to) in REPLACED {
        line = if line.contains(from) { line.replace(from, to) } else { line };
    }
    if line.contains('\\') || (line.contains('$') && !is_symbol('$', alphabet)) {
        line = markup::shown(&line);
    }
    let mut line = decoration::without_pairs(&line, "**").replace("''", if line.contains("``") { " " } else { " ε " });
    for phrase in ["empty string", "empty word", "null string", "Empty string", "Empty word"] {
        line = line.replace(phrase, " ε ");
    }
    without_marker(line.trim(), alphabet).into()
}

/// `- `, `1. `, `(a) `, `Answer: `
fn without_marker<'t>(line: &'t str, alphabet: &Alphabet) -> &'t str {
    let is_bullet = |c: char| "-*•+>#".contains(c) && !is_symbol(c, alphabet);
    let line = line.trim_start_matches(is_bullet).trim_start();
    let Some((first, rest)) = line.split_once(char::is_whitespace) else { return line };
    let name = first.trim_start_matches('(').trim_end_matches(['.', ')']);
    let is_count = name.len() <= 2 && name.bytes().all(|byte| byte.is_ascii_digit()) && !name.starts_with('0');
    let is_part = name.len() == 1 && name.starts_with(char::is_lowercase) || ["ii", "iii", "iv", "vi"].contains(&name);
    let is_closed = first.ends_with([')', '.']) && !first.ends_with(|c| is_symbol(c, alphabet));
    if is_closed && !name.is_empty() && (is_count || is_part) { rest.trim_start() } else { line }
}

/// `a^3`, `a^{10}`, `(ab)²`. An exponent that could run into a digit of the word is left as it is.
fn with_powers_spelled(line: &str, alphabet: &Alphabet) -> String {
    const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let (mut text, mut rest) = (String::new(), line);
    while let Some(at) = rest.find(|c| c == '^' || RAISED.contains(c)).filter(|_| text.len() < MOST_CHARACTERS) {
        text += &rest[..at];
        rest = &rest[at..];
        let run = |text: &str, of: &dyn Fn(char) -> bool| text.find(|c| !of(c)).unwrap_or(text.len());
        let (digits, length) = match rest.strip_prefix('^') {
            Some(after) => match after.strip_prefix('{').and_then(|inside| inside.split_once('}')) {
                Some((digits, _)) => (digits.to_owned(), digits.len() + 3),
                None => {
                    let digits = &after[..run(after, &|c| c.is_ascii_digit())];
                    let is_clear = !digits.chars().skip(1).any(|c| is_symbol(c, alphabet));
                    (if is_clear { digits.into() } else { String::new() }, digits.len() + 1)
                }
            },
            None => {
                let length = run(rest, &|c| RAISED.contains(c));
                let digit = |c| RAISED.chars().position(|raised| raised == c).unwrap_or(0).to_string();
                (rest[..length].chars().map(digit).collect(), length)
            }
        };
        let start = match text.strip_suffix(')').filter(|_| !is_symbol(')', alphabet)) {
            Some(before) => before.rfind('('),
            None => text.char_indices().next_back().filter(|&(_, c)| is_symbol(c, alphabet)).map(|(at, _)| at),
        };
        match start.zip(digits.parse::<usize>().ok().filter(|times| (1..=1000).contains(times))) {
            Some((start, times)) => {
                let unit = text.split_off(start);
                let unit = if unit.len() > 2 { unit.trim_matches(['(', ')']) } else { &unit };
                text += &unit.repeat(times.min(MOST_CHARACTERS / unit.len().max(1) + 1));
            }
            None => text += &rest[..length],
        }
        rest = &rest[length..];
    }
    text + rest
}

/// A character that is a symbol never cuts.
pub fn pieces<'t>(line: &'t str, alphabet: &Alphabet) -> Vec<Piece<'t>> {
    let cuts = |c: char| (c.is_whitespace() || ",;:|&{}[]()\"“”`=∈∉?".contains(c)) && !is_symbol(c, alphabet);
    let is_trim = |c: char| ".!'‘’*_".contains(c) && !is_symbol(c, alphabet);
    let mut pieces = Vec::new();
    for part in line.split_inclusive(cuts) {
        let cut = part.chars().next_back().filter(|&c| cuts(c));
        let (text, sign) = part.split_at(part.len() - cut.map_or(0, char::len_utf8));
        let trimmed = text.trim_matches(is_trim);
        let trimmed = if text.ends_with('*') && !text.starts_with('*') { text } else { trimmed };
        pieces.extend((!trimmed.is_empty()).then_some(Piece::Text(trimmed)));
        pieces.extend((text.ends_with('.') && !trimmed.is_empty() && is_trim('.')).then_some(Piece::Sign(';')));
        pieces.extend(match cut {
            Some('&' | '\t') => Some(Piece::Sign('|')),
            Some('∈' | '∉') => Some(Piece::Text(sign)),
            Some(c) if ",;:|{}[]()".contains(c) => Some(Piece::Sign(c)),
            _ => None,
        });
    }
    pieces
}
