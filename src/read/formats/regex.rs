//! A regular expression in a text file.

use super::{Input, Read};
use crate::read::Plus;
use crate::read::draft::{Content, Expression};
use crate::read::syntax::expression::without_comments;

const ENDINGS: &[&str] = &["regex", "regexp", "re"];

/// Almost any text parses as an expression, so what reads like sentences is not taken for one.
pub fn recognises(input: &Input) -> bool {
    if input.name_ends_in(ENDINGS) {
        return true;
    } else if input.text.contains("\\begin{") {
        return false;
    }
    let code = without_comments(input.text, None);
    let is_prose_word = |word: &&str| {
        let word = word.trim_end_matches(['.', ',', ':', '!']);
        word.chars().all(char::is_alphabetic)
            && word.chars().take(40).collect::<std::collections::BTreeSet<_>>().len() > 2
    };
    let lines = code.lines().filter(|line| !line.trim().is_empty() && !line.contains('=')).count();
    let has_operators = code.contains(['*', '|', '+', '∪']) || code.contains("\\cup");
    let prose_words = code.split_whitespace().filter(is_prose_word).count();
    if has_operators {
        return lines <= 10 && prose_words < 8;
    }
    // Without an operator, only something like "abba" or "0110" is more likely an expression than a remark.
    let letters: std::collections::BTreeSet<_> = code.chars().filter(char::is_ascii_alphabetic).take(1000).collect();
    !code.trim().is_empty() && lines <= 1 && (letters.len() <= 2 || code.contains(['{', '[', '?']) && prose_words == 0)
}

pub fn read(input: &Input) -> Read {
    // Definitions mark the notation of Doty's simulator, in which + repeats.
    let defines = without_comments(input.text, None)
        .split_once(';')
        .is_some_and(|(first, rest)| first.contains('=') && !rest.trim().is_empty());
    let (plus, presumed) = (defines.then_some(Plus::Repeat), !input.name_ends_in(ENDINGS));
    Ok(Content::Expression(Expression { plus, presumed, ..Expression::new(&unwrapped(input.text), 1) }))
}

/// With spaces in place of "Answer:" and of LaTeX's dollars, so that every character keeps its place.
fn unwrapped(text: &str) -> String {
    let text = match text.split_once(':') {
        Some((label, rest)) if ["answer", "regex"].contains(&&*label.to_lowercase()) => {
            " ".repeat(label.len() + 1) + rest
        }
        _ => text.into(),
    };
    let is_latex = text.trim().starts_with('$') && text.trim().ends_with('$') && text.contains(['\\', '^']);
    if is_latex { text.replace('$', " ") } else { text }
}
