//! Tells an expression that a sentence explains from one that it offers as the answer.

use std::ops::Range;

use super::shapes::words;
use crate::read::syntax::{decoration, expression};

const REVISING: &str = "correction corrected actually oops typo fixed edit maybe perhaps instead rather better wrong \
    mistake meant should alternative alternatively sorry wait revised update updated simpler simplified simplifies enough";

const ADDING: &str = "or and also plus but except then followed";

const NAMING: &str = "answer ans solution fix";

const VERBS: &str = "match matches matching matched means denotes represents stands describes covers allows \
    handles generates gives ensures forces requires captures consumes reads skips repeats accounts guarantees";

const PARTS: &str =
    "any anything arbitrary prefix suffix part parts piece middle beginning leading trailing explanation";

fn says(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| list.split(' ').any(|known| word.eq_ignore_ascii_case(known)))
}

/// Whether the expression in `line` that follows `before` is put forward as an answer.
pub fn is_offered(line: &str, before: &str) -> bool {
    let lead = words(before).into_iter().rfind(|word| !says(word, "is be would"));
    let after = line.get(before.len()..).unwrap_or_default();
    says(line, REVISING)
        || says(after, NAMING)
        || adds(line)
        || lead.is_some_and(|word| says(word, NAMING) && !before.trim_end_matches([' ', '`', '$']).ends_with(','))
}

/// Only words that explain clear a piece, since there are endless ways to offer one.
pub fn is_explained(line: &str, before: &str) -> bool {
    // Without a verb, a line that opens with a piece may be the expression going on.
    let is_sentence = !words(before).is_empty() || says(line, VERBS) || says(line, "is") || line.contains(':');
    is_sentence && explains(line) && !is_offered(line, before)
}

/// Whether the line opens with a word that adds to the language or takes from it.
pub fn adds(line: &str) -> bool {
    words(line).first().is_some_and(|word| says(word, ADDING))
}

pub fn explains(line: &str) -> bool {
    says(line, VERBS) || says(line, PARTS)
}

/// Without spaces and Markdown's escapes, so that two spellings compare equal.
pub fn tight(text: &str) -> String {
    text.split_whitespace().collect::<String>().replace("\\*", "*")
}

/// Where `whole` stands in the `tight` form of `line`, without running into the words around it.
pub fn repeats(line: &str, whole: &str) -> Vec<Range<usize>> {
    let (mut inside_words, mut at, mut last) = (Vec::new(), 0, ' ');
    for c in line.replace("\\*", "*").chars() {
        inside_words.extend((last.is_alphanumeric() && c.is_alphanumeric()).then_some(at));
        at += if c.is_whitespace() { 0 } else { c.len_utf8() };
        last = c;
    }
    let is_apart = |span: &Range<usize>| {
        !span.is_empty() && [span.start, span.end].iter().all(|at| inside_words.binary_search(at).is_err())
    };
    tight(line).match_indices(whole).map(|(start, _)| start..start + whole.len()).filter(is_apart).collect()
}

/// The graded expression as a sentence would repeat it, without its comments, label, name and dollars.
pub fn repeated(graded: &str) -> String {
    let code = expression::without_comments(graded, None);
    let code = decoration::bracketed_label(&code).and_then(|_| code.split_once(") ")).map_or(&*code, |(_, rest)| rest);
    tight(code.rsplit('=').next().unwrap_or(code)).trim_end_matches([';', '.']).trim_matches('$').into()
}
