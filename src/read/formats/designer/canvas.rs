//! What the Designer's three forms share.

use crate::read::draft::Draft;
use crate::read::syntax::latex;

pub fn draft() -> Draft {
    Draft::new("in the Designer, hold shift and drag from an empty place to the state")
}

/// Exactly `N` numbers, between commas, colons or spaces.
pub fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let parts = text.split([',', ':', ' ', '\t', '\r', '\n']).filter(|part| !part.is_empty());
    let numbers = parts.take(N + 1).map(|part| part.parse().ok().filter(|number: &f64| number.abs() < 1e7));
    numbers.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// About how wide `text` is in the Designer's font, Times at 20 pixels. No export records it.
pub fn width(text: &str) -> f64 {
    let of = |c| match c {
        ' ' | ',' | '.' | ':' | ';' | '|' | '/' | 'i' | 'j' | 'l' | 't' => 5.0,
        '(' | ')' | '[' | ']' | '-' | 'f' | 'r' | 'I' | '₀'..='₉' => 6.5,
        'a' | 'c' | 'e' | 's' | 'z' | 'ε' => 8.7,
        'm' | 'w' | 'A'..='Z' => 14.0,
        _ => 10.0,
    };
    text.chars().map(of).sum()
}

/// Typed text as the canvas shows it: `\epsilon` is ε and `q_0` is q0.
pub fn shown(typed: &str) -> String {
    let greek = latex::MATH.iter().filter(|(c, _)| c.is_alphabetic());
    let text = greek.fold(typed.to_owned(), |text, (c, name)| text.replace(&format!("\\{name}"), &c.to_string()));
    ('0'..='9').zip('₀'..='₉').fold(text, |text, (digit, low)| {
        text.replace(&format!("_{digit}"), &digit.to_string()).replace(low, &digit.to_string())
    })
}
