//! The tokens of the DOT language.

use crate::read::note::Refusal;
use crate::read::syntax::LineCounter;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A bare name or number, which may be a keyword.
    Bare(String),
    Quoted(String),
    Sign(&'static str),
}

const SIGNS: &[&str] = &["->", "--", "{", "}", "[", "]", "=", ";", ",", ":", "+"];

/// `text` without the spaces and comments it begins with.
pub fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with("//") || text.starts_with('#') {
            "\n"
        } else if text.starts_with("/*") {
            "*/"
        } else {
            return text;
        };
        text = text.split_once(end).map_or("", |(_, after)| after);
    }
}

/// Each token with its line. The comments' lines are added to `comments`.
pub fn tokens<'a>(text: &'a str, comments: &mut Vec<(u32, &'a str)>) -> Result<Vec<(Token, u32)>, Refusal> {
    let (mut tokens, mut lines) = (Vec::new(), LineCounter::new(text));
    let mut skip = |from: &'a str, line: u32| {
        let rest = skip_blanks(from);
        let blanks = (line..).zip(from[..from.len() - rest.len()].lines());
        let bare =
            |text: &'a str| text.trim().trim_start_matches("/*").trim_end_matches("*/").trim_start_matches(['/', '#']);
        comments.extend(blanks.map(|(line, text)| (line, bare(text))).filter(|(_, text)| !text.is_empty()));
        rest
    };
    let mut rest = skip(text, 1);
    while let Some(first) = rest.chars().next() {
        let line = lines.line_at(text.len() - rest.len());
        let (token, length) = if let Some(sign) = SIGNS.iter().find(|sign| rest.starts_with(**sign)) {
            (Token::Sign(sign), sign.len())
        } else if first == '"' {
            string(rest).ok_or_else(|| Refusal::fault(line, "this quotation mark is never closed"))?
        } else if first == '<' {
            html(rest).ok_or_else(|| Refusal::fault(line, "this \"<\" is never closed"))?
        } else {
            let in_name = |at: usize, c: char| {
                c.is_alphanumeric() || !c.is_ascii() && !c.is_whitespace() || "_.".contains(c) || (at, c) == (0, '-')
            };
            let length = rest.char_indices().find(|&(at, c)| !in_name(at, c)).map_or(rest.len(), |(at, _)| at);
            if length == 0 {
                return Err(Refusal::fault(
                    line,
                    format!("\"{first}\" cannot stand here in DOT; put the name or label in quotes"),
                ));
            }
            (Token::Bare(rest[..length].into()), length)
        };
        tokens.push((token, line));
        rest = skip(&rest[length..], lines.line_at(text.len() - rest.len() + length));
    }
    Ok(tokens)
}

fn string(text: &str) -> Option<(Token, usize)> {
    let (mut value, mut chars) = (String::new(), text.char_indices().skip(1));
    loop {
        match chars.next()? {
            (at, '"') => return Some((Token::Quoted(with_entities(&value)), at + 1)),
            (_, '\\') => match chars.next()?.1 {
                'n' | 'l' | 'r' => value.push('\n'),
                '\n' | '\r' => {}
                c @ ('"' | '\\') => value.push(c),
                c => value.extend(['\\', c]),
            },
            (_, c) => value.push(c),
        }
    }
}

/// An HTML-like label, as the text it shows.
fn html(text: &str) -> Option<(Token, usize)> {
    let (mut value, mut depth) = (String::new(), 0);
    for (at, c) in text.char_indices() {
        match c {
            '<' => {
                depth += 1;
                value.extend(
                    text.get(at..at + 3)
                        .is_some_and(|tag| depth > 1 && tag.eq_ignore_ascii_case("<br"))
                        .then_some('\n'),
                );
            }
            '>' if depth == 1 => return Some((Token::Quoted(with_entities(&value)), at + 1)),
            '>' => depth -= 1,
            _ if depth == 1 => value.push(c),
            _ => {}
        }
    }
    None
}

/// Unlike a browser, Graphviz takes only an entity that ends in a semicolon.
fn with_entities(text: &str) -> String {
    let shown = |piece: &str| match piece.rfind('&').filter(|_| piece.ends_with(';')) {
        Some(at) => [&piece[..at], &htmlize::unescape_attribute(&piece[at..])].concat(),
        None => piece.to_owned(),
    };
    if text.contains('&') { text.split_inclusive(';').map(shown).collect() } else { text.to_owned() }
}
