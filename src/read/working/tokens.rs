//! Cuts a line of a working into words, signs and bracketed groups.

use crate::read::syntax::lists;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// Letters, digits, underscores and primes.
    Word(String),
    /// A name in quotes, or a state's name that is no plain word.
    Name(String),
    /// The opening bracket, and what stands inside.
    Group(char, Vec<Token>),
    Arrow,
    /// Any other character, a bracket without its partner too.
    Sign(char),
}

const ARROWS: &[&str] = &["-->", "->", "=>", "→", "⇒", "⟶", "⟹"];
const BRACKETS: [(char, char); 4] = [('{', '}'), ('(', ')'), ('[', ']'), ('⟨', '⟩')];
/// Emphasis and what is left of formulas. `*` also marks an accepting block, which says nothing new.
const DECORATION: &str = "*^\\";
/// Brackets deeper than this are plain signs, which bounds the recursion of whoever reads the groups.
const DEEPEST: usize = 8;

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || "_'′∅".contains(c)
}

impl Token {
    /// The text of a word or name.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Word(text) | Self::Name(text) => Some(text),
            _ => None,
        }
    }

    /// Whether this is one of `words`, which are in lower case.
    pub fn is(&self, words: &[&str]) -> bool {
        let Self::Word(word) = self else { return false };
        let lower = word.trim_matches('_').chars().flat_map(char::to_lowercase);
        words.iter().any(|known| known.chars().eq(lower.clone()))
    }

    pub fn is_sign(&self, signs: &str) -> bool {
        matches!(self, Self::Sign(sign) if signs.contains(*sign))
    }

    pub fn is_group(&self) -> bool {
        matches!(self, Self::Group(..))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Word(word) if word.parse::<u8>().is_ok())
    }
}

/// Whether one of `words` stands anywhere in `tokens`, inside brackets too.
pub fn mention(tokens: &[Token], words: &[&str]) -> bool {
    tokens.iter().any(|token| match token {
        Token::Group(_, inside) => mention(inside, words),
        _ => token.is(words),
    })
}

/// `odd_names` are the states' names that are no plain words, such as `{1,2}`, the longest first.
pub fn tokens(line: &str, odd_names: &[&str]) -> Vec<Token> {
    let (mut open, mut tokens) = (Vec::<(char, Vec<Token>)>::new(), Vec::new());
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        if let Some((name, written)) = odd_names.iter().find_map(|name| Some((name, length_of_name(rest, name)?))) {
            tokens.push(Token::Name((*name).into()));
            length = written;
        } else if let Some(quoted) = lists::quote_length(rest) {
            tokens.push(Token::Name(lists::unquoted(&rest[..quoted]).unwrap_or_default()));
            length = quoted;
        } else if let Some(arrow) = ARROWS.iter().find(|arrow| rest.starts_with(**arrow)) {
            tokens.push(Token::Arrow);
            length = arrow.len();
        } else if is_in_word(first) {
            length = rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
            tokens.push(Token::Word(rest[..length].into()));
        } else if BRACKETS.iter().any(|(opening, _)| *opening == first) && open.len() < DEEPEST {
            open.push((first, std::mem::take(&mut tokens)));
        } else if let Some((opening, outside)) = open.pop_if(|(opening, _)| BRACKETS.contains(&(*opening, first))) {
            let group = Token::Group(opening, std::mem::replace(&mut tokens, outside));
            tokens.push(group);
        } else if rest.starts_with("\\ ") {
            tokens.push(Token::Sign('∖'));
        } else if !DECORATION.contains(first) {
            tokens.push(Token::Sign(first));
        }
        rest = rest[length..].trim_start();
    }
    while let Some((opening, outside)) = open.pop() {
        tokens = [outside, vec![Token::Sign(opening)], tokens].concat();
    }
    tokens
}

/// How much of `text` spells `name`, with any spaces between its characters.
fn length_of_name(text: &str, name: &str) -> Option<usize> {
    let mut rest = text;
    for c in name.chars().filter(|c| !c.is_whitespace()) {
        rest = rest.trim_start().strip_prefix(c)?;
    }
    let runs_on = name.ends_with(is_in_word) && rest.starts_with(is_in_word);
    Some(text.len() - rest.len()).filter(|&length| length > 0 && !runs_on)
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    #[test]
    fn brackets_nest_and_odd_names_stay_whole() {
        let word = |text: &str| Word(text.into());
        assert_eq!(
            tokens("*P1* = {{1, 2},q'} -> (x", &["{1,2}"]),
            [
                word("P1"),
                Sign('='),
                Group('{', vec![Name("{1,2}".into()), Sign(','), word("q'")]),
                Arrow,
                Sign('('),
                word("x")
            ]
        );
    }
}
