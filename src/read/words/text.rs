//! A line without its markup, its list marker and its exponents, cut into pieces.

use unicode_normalization::UnicodeNormalization;

use super::vocabulary::{self, Meaning};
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
    ("\\overline{L}", " complement "),
    ("\\overline L", " complement "),
    ("\\bar{L}", " complement "),
    ("\\bar L", " complement "),
    ("\\boxed", "\\text"),
    ("\\fbox", "\\text"),
    ("\\cdots", "…"),
    ("\\cdot", "·"),
    ("\\neg", "¬"),
    ("L^{c}", " complement "),
];

/// Each applies only if it has no symbol of the alphabet.
const SIGNS: &[(&[&str], &str)] = &[
    (&["/∈", "∈/", "!∈", "∈\u{338}", "!in ", "~in "], " ∉ "),
    (
        &["L'", "L′", "L’", "~L", "¬L", "!L", "Lᶜ", "L\u{304}", "L\u{305}", "Σ* - L", "Σ* \\ L", "Σ* ∖ L"],
        " complement ",
    ),
    (&["L1 = L2", "L(M1) = L(M2)", "L(A) = L(B)"], " equivalent "),
    (&["[x]", "[X]"], " ✓ "),
    (&["[ ]"], " ✗ "),
    (&["[]"], "[ε]"),
    (&["Є", "є", "€", "ɛ"], "ε"),
    (&[" · ", "·", "⋅"], ""),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'t> {
    Text(&'t str),
    /// One of `,;:|{}[]()=`. A table's `&` and a tab are `|`.
    Sign(char),
}

fn is_symbol(c: char, alphabet: &Alphabet) -> bool {
    alphabet.symbols().iter().any(|symbol| symbol.contains(c))
}

/// The line, and the number of its list item.
pub fn plain(line: &str, alphabet: &Alphabet) -> (String, Option<usize>) {
    let is_styled = |c: char| ('\u{1d400}'..='\u{1d7ff}').contains(&c) && !is_symbol(c, alphabet);
    let upright: String = line.chars().flat_map(|c| if is_styled(c) { c.nfkc().collect() } else { vec![c] }).collect();
    let mut line =
        with_powers_spelled(&upright.replace("L^c", " complement ").replace("L^C", " complement "), alphabet);
    for (from, to) in REPLACED {
        line = if line.contains(from) { line.replace(from, to) } else { line };
    }
    if line.contains('\\') || (line.contains('$') && !is_symbol('$', alphabet)) {
        line = markup::shown(&line);
    }
    for (signs, to) in SIGNS {
        for sign in signs.iter().filter(|sign| !sign.chars().any(|c| is_symbol(c, alphabet))) {
            line = if line.contains(sign) { line.replace(sign, to) } else { line };
        }
    }
    let mut line = decoration::without_pairs(&line, "**").replace("''", if line.contains("``") { " " } else { " ε " });
    for phrase in ["empty string", "empty word", "null string", "Empty string", "Empty word", "(empty)", "<empty>"] {
        line = line.replace(phrase, " ε ");
    }
    if let Some(verdicts) = verdicts_in_a_row(&line, alphabet) {
        return (verdicts, None);
    }
    let (line, item) = without_marker(line.trim(), alphabet);
    (line.into(), item)
}

/// `YYNY`, or `(a) yes (b) no`
fn verdicts_in_a_row(line: &str, alphabet: &Alphabet) -> Option<String> {
    let parts: Vec<_> = line.split([' ', ',', ';', '\t']).filter(|part| !part.is_empty()).collect();
    if let [run] = parts[..] {
        let is_of = |letters: &&str| run.chars().all(|c| letters.contains(c) && !is_symbol(c, alphabet));
        return ["YN", "TF"].iter().any(is_of).then(|| run.chars().flat_map(|c| [c, ' ']).collect());
    }
    let verdict = |(number, pair): (usize, &[&str])| {
        let word = pair.get(1)?.trim_end_matches('.');
        let is_verdict = matches!(vocabulary::meaning(word), Some(Meaning::Verdict(_) | Meaning::Side(_)));
        (item_number(pair[0], alphabet) == Some(number) && is_verdict).then(|| format!("{word} "))
    };
    (parts.len() > 2).then(|| (1..).zip(parts.chunks(2)).map(verdict).collect())?
}

/// Of `1.`, `(a)` or `ii)`
fn item_number(marker: &str, alphabet: &Alphabet) -> Option<usize> {
    let name = marker.trim_start_matches('(').trim_end_matches(['.', ')']);
    let number = match name.as_bytes() {
        [b'1'..=b'9'] | [b'1'..=b'9', b'0'..=b'9'] => name.parse().ok(),
        [letter @ b'a'..=b'z'] => Some(usize::from(letter - b'a') + 1),
        _ => ["ii", "iii", "iv", "v", "vi"].iter().position(|roman| *roman == name).map(|place| place + 2),
    };
    number.filter(|_| marker.ends_with([')', '.']) && !marker.ends_with(|c| is_symbol(c, alphabet)))
}

/// `- `, `1. `, `(a) `, `Answer: `
fn without_marker<'t>(line: &'t str, alphabet: &Alphabet) -> (&'t str, Option<usize>) {
    let is_bullet = |c: char| "-*•+>#".contains(c) && !is_symbol(c, alphabet);
    let line = line.trim_start_matches(is_bullet).trim_start();
    let item =
        line.split_once(char::is_whitespace).and_then(|(first, rest)| Some((rest, item_number(first, alphabet)?)));
    item.map_or((line, None), |(rest, number)| (rest.trim_start(), Some(number)))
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
        match start.zip(digits.parse::<usize>().ok().filter(|times| *times <= 1000)) {
            Some((start, times)) => {
                let unit = text.split_off(start);
                let unit = if unit.len() > 2 { unit.trim_matches(['(', ')']) } else { &unit };
                let is_alone = !text.ends_with(|c| is_symbol(c, alphabet))
                    && !rest[length..].starts_with(|c| is_symbol(c, alphabet) || c == '(');
                text += if times == 0 && is_alone { "ε" } else { "" };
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
        let trimmed = if text == "_" || text.ends_with('*') && !text.starts_with('*') { text } else { trimmed };
        pieces.extend((!trimmed.is_empty()).then_some(Piece::Text(trimmed)));
        pieces.extend((text.ends_with('.') && !trimmed.is_empty() && is_trim('.')).then_some(Piece::Sign(';')));
        pieces.extend(match cut {
            Some('&' | '\t') => Some(Piece::Sign('|')),
            Some('∈' | '∉') => Some(Piece::Text(sign)),
            Some(c) if ",;:|{}[]()=".contains(c) => Some(Piece::Sign(c)),
            _ => None,
        });
    }
    pieces
}
