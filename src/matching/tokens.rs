//! Cuts a name into runs of letters and runs of digits. A capital after a small letter begins a new run.

use std::ops::Range;

use compact_str::CompactString;

use crate::wording::folded;

/// Words that students use for one another before a problem's number.
const PROBLEM_WORDS: &[&str] = &[
    "q",
    "p",
    "question",
    "problem",
    "prob",
    "ex",
    "exercise",
    "task",
    "no",
    "aufgabe",
    "questao",
    "ejercicio",
    "exercice",
];

pub struct Token {
    /// In lower case without accents, or a number without leading zeros.
    pub text: CompactString,
    pub is_number: bool,
    pub span: Range<usize>,
}

impl Token {
    fn new(name: &str, span: Range<usize>, is_number: bool) -> Self {
        let text = match &name[span.clone()] {
            digits if is_number => digits.trim_start_matches('0').into(),
            letters if letters.is_ascii() => CompactString::new(letters).to_ascii_lowercase(),
            letters => folded(letters).into(),
        };
        Self { text, is_number, span }
    }

    pub fn is_problem_word(&self) -> bool {
        PROBLEM_WORDS.contains(&self.text.as_str())
    }

    /// `b` or `ii`, as in the part of a problem.
    pub fn is_part_letter(&self) -> bool {
        !self.is_number && (self.text.len() == 1 || matches!(self.text.as_str(), "ii" | "iii" | "iv" | "vi"))
    }

    /// Short enough to number a problem, as a year or a student number is not.
    pub fn is_count(&self) -> bool {
        self.is_number && self.span.len() <= 2
    }

    /// Whether `next` follows with no separator.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }
}

pub fn tokens(name: &str) -> Vec<Token> {
    let is_in_token =
        |c: char| c.is_alphanumeric() || !c.is_ascii() && unicode_normalization::char::is_combining_mark(c);
    let goes_on = |last: char, next: char| {
        is_in_token(next)
            && last.is_ascii_digit() == next.is_ascii_digit()
            && !(last.is_lowercase() && next.is_uppercase())
    };
    let (mut tokens, mut chars) = (Vec::new(), name.char_indices().peekable());
    while let Some((start, first)) = chars.find(|&(_, c)| is_in_token(c)) {
        let (mut at, mut last) = (start, first);
        while let Some(next) = chars.next_if(|&(_, next)| goes_on(last, next)) {
            (at, last) = next;
        }
        tokens.push(Token::new(name, start..at + last.len_utf8(), first.is_ascii_digit()));
    }
    tokens
}

/// Equal for two ids exactly when file names could not tell them apart.
pub fn spelling(id: &str) -> String {
    tokens(id)
        .iter()
        .map(|token| if token.is_number { format!("<{}>", token.text) } else { token.text.to_string() })
        .collect()
}
