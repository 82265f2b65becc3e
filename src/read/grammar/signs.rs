//! Cuts a right side at its spaces, quotes and operators.

use super::rows::Rows;
use crate::automata::alphabet::Alphabet;

const EBNF: &str = "()[]{}*+?";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'t> {
    /// Variables and terminals, run together.
    Run(&'t str),
    Quoted(&'t str),
    /// `|`, or one of EBNF's.
    Sign(char),
}

pub struct Signs<'a> {
    alphabet: Option<&'a Alphabet>,
    /// Variables whose names have a sign in them, the longest first.
    names: Vec<&'a str>,
    /// The characters that are operators where they stand bare.
    pub operators: String,
    /// Other signs that stand for `|`.
    pub bars: String,
    /// What may end a rule, and is no terminal.
    endings: String,
}

impl<'a> Signs<'a> {
    /// With `contrary`, signs that could be operators or terminals are read the less likely way.
    pub fn of(rows: &'a Rows, alphabet: Option<&'a Alphabet>, contrary: bool) -> Self {
        let mut names: Vec<_> =
            rows.rows.iter().map(|row| &*row.left).filter(|name| name.contains(['\'', '<', '{', '['])).collect();
        names.sort_unstable_by_key(|name| (std::cmp::Reverse(name.len()), *name));
        names.dedup();
        names.truncate(500);
        let mut signs = Self { alphabet, names, operators: String::new(), bars: String::new(), endings: String::new() };
        let rights = || rows.rows.iter().map(|row| &*row.right);
        let tokens: Vec<_> = rights().flat_map(|right| signs.tokens(right)).collect();
        let has_quotes = tokens.iter().any(|token| matches!(token, Token::Quoted(text) if !text.is_empty()));
        let quotes_a_sign =
            tokens.iter().any(|token| matches!(token, Token::Quoted(text) if text.contains(|c| EBNF.contains(c))));
        let repeats_a_choice = |right: &str| {
            right
                .split_once('(')
                .and_then(|(_, rest)| rest.split_once(')'))
                .is_some_and(|(inside, after)| inside.contains('|') && after.starts_with(['*', '?']))
        };
        let is_ebnf = quotes_a_sign || alphabet.is_none() && (has_quotes || rights().any(repeats_a_choice));
        let is_free =
            |c: char| alphabet.is_some_and(|alphabet| !alphabet.symbols().iter().any(|symbol| symbol.contains(c)));
        // `+` between spaces is some books' "or".
        let adds = !has_quotes && is_free('+') && rights().any(|right| right.contains(" + "));
        signs.operators =
            EBNF.chars().filter(|&c| (is_ebnf != contrary || is_free(c)) && !(adds && c == '+')).collect();
        signs.bars = "/+,".chars().filter(|&c| is_free(c) && (c != '+' || adds) && (c != ',' || !has_quotes)).collect();
        let ends_all = |c: char| rows.rows.len() > 1 && rights().all(|right| right.ends_with(c));
        signs.endings = ";.,".chars().filter(|&c| is_free(c) || ends_all(c)).collect();
        signs.operators.extend(
            (has_quotes
                && (is_free(',') || is_ebnf && rights().any(|right| right.contains("\" ,") || right.contains("\", "))))
            .then_some(','),
        );
        signs
    }

    fn quoted<'t>(&self, rest: &'t str) -> Option<&'t str> {
        let quote = rest.chars().next().filter(|c| "'\"".contains(*c))?;
        let inside = &rest[1..1 + rest[1..].find(quote)?];
        self.alphabet.is_none_or(|alphabet| !alphabet.contains(&rest[..1])).then_some(inside)
    }

    pub fn tokens<'t>(&self, right: &'t str) -> Vec<Token<'t>> {
        let right = right.trim();
        let is_ended = |rest: &&str| {
            !right.ends_with("...") && !rest.ends_with(['\'', '"'])
                || rest.matches(['\'', '"']).count().is_multiple_of(2)
        };
        let right = right.strip_suffix(|c| self.endings.contains(c)).filter(is_ended).unwrap_or(right);
        let (mut tokens, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(c) = right[at..].chars().next() {
            let rest = &right[at..];
            let in_a_name = self.names.iter().find(|name| rest.starts_with(**name)).map(|name| name.len());
            let subscript = rest.starts_with("_{").then(|| rest.find('}').map(|end| end + 1)).flatten();
            let (token, length) = match (in_a_name.or(subscript), self.quoted(rest)) {
                (Some(length), _) => {
                    at += length;
                    continue;
                }
                (_, Some(inside)) => (Some(Token::Quoted(inside)), inside.len() + 2),
                _ if c == '|' || c == '∣' || self.bars.contains(c) => (Some(Token::Sign('|')), c.len_utf8()),
                _ if c == '^' && rest[1..].starts_with(|next| self.operators.contains(next)) => (None, 1),
                _ if self.operators.contains(c) => ((c != ',').then_some(Token::Sign(c)), 1),
                _ if c.is_whitespace() => (None, c.len_utf8()),
                _ => {
                    at += c.len_utf8();
                    continue;
                }
            };
            tokens.extend((start < at).then(|| Token::Run(&right[start..at])).into_iter().chain(token));
            at += length;
            start = at;
        }
        tokens.extend((start < at).then(|| Token::Run(&right[start..])));
        tokens
    }
}
