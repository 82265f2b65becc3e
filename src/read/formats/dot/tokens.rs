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

/// Each token with its line.
pub fn tokens(text: &str) -> Result<Vec<(Token, u32)>, Refusal> {
    let (mut tokens, mut lines, mut rest) = (Vec::new(), LineCounter::new(text), skip_blanks(text));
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
        rest = skip_blanks(&rest[length..]);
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

fn with_entities(text: &str) -> String {
    let entities = [
        ("&epsilon;", "ε"),
        ("&#949;", "ε"),
        ("&lambda;", "λ"),
        ("&#955;", "λ"),
        ("&Sigma;", "Σ"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
    ];
    entities.iter().fold(
        text.to_owned(),
        |text, (entity, shown)| if text.contains(entity) { text.replace(entity, shown) } else { text },
    )
}
