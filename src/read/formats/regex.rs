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
    }
    let code = without_comments(input.text, None);
    let is_prose_word = |word: &&str| {
        let word = word.trim_end_matches(['.', ',', ':', '!']);
        word.chars().all(char::is_alphabetic)
            && word.chars().take(40).collect::<std::collections::BTreeSet<_>>().len() > 2
    };
    let lines = code.lines().filter(|line| !line.trim().is_empty() && !line.contains('=')).count();
    let has_operators = code.contains(['*', '|', '+', '∪']);
    let prose_words = code.split_whitespace().filter(is_prose_word).count();
    !code.trim().is_empty()
        && if has_operators { lines <= 10 && prose_words < 8 } else { lines <= 1 && prose_words < 2 }
}

pub fn read(input: &Input) -> Read {
    // Definitions mark the notation of Doty's simulator, in which + repeats.
    let defines = without_comments(input.text, None)
        .split_once(';')
        .is_some_and(|(first, rest)| first.contains('=') && !rest.trim().is_empty());
    let (plus, presumed) = (defines.then_some(Plus::Repeat), !input.name_ends_in(ENDINGS));
    Ok(Content::Expression(Expression { plus, presumed, ..Expression::new(input.text, 1) }))
}
