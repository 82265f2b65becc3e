//! The characters of a statement, and faults that point into it.

use crate::stated::condition::Span;
use crate::wording::clipped;

/// What is wrong, and at which byte.
#[derive(Debug)]
pub struct Fault {
    pub at: usize,
    pub cause: String,
}

impl Fault {
    /// `cause (column 9: length ▶= 3)`
    pub fn pointing_into(&self, text: &str) -> String {
        const AROUND: usize = 30;
        let before: Vec<_> = text[..self.at].chars().collect();
        let cut = before.len().saturating_sub(AROUND);
        let shown = format!(
            "{}{}▶{}",
            if cut > 0 { "…" } else { "" },
            String::from_iter(&before[cut..]),
            clipped(&text[self.at..], AROUND)
        );
        format!(
            "{} (column {} of the statement: {})",
            self.cause,
            before.len() + 1,
            shown.replace('\n', " ").trim_end()
        )
    }
}

pub type Parsed<T> = Result<T, Fault>;

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub text: &'t str,
    /// Never before a space.
    pub at: usize,
    /// The end of what was last taken.
    pub done: usize,
}

fn closing_quote(opening: char) -> Option<char> {
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find(|(own, _)| *own == opening)
        .map(|(_, closing)| closing)
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, at: text.len() - text.trim_start().len(), done: 0 }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn take(&mut self, bytes: usize) -> &'t str {
        let (taken, rest) = self.rest().split_at(bytes);
        (self.done, self.at) = (self.at + bytes, self.text.len() - rest.trim_start().len());
        taken
    }

    pub fn since(&self, start: usize) -> Span {
        start..self.done.max(start)
    }

    /// The letters, digits and underscores that come next.
    pub fn name(&self) -> &'t str {
        let rest = self.rest();
        &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())]
    }

    /// A sign, or a whole name.
    pub fn eat(&mut self, token: &str) -> bool {
        let is_next =
            if token.starts_with(char::is_alphabetic) { self.name() == token } else { self.rest().starts_with(token) };
        is_next.then(|| self.take(token.len())).is_some()
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { self.fault(format!("\"{token}\" is missing")) }
    }

    pub fn fault<T>(&self, cause: impl Into<String>) -> Parsed<T> {
        Err(Fault { at: self.at, cause: cause.into() })
    }

    pub fn is_at_quote(&self) -> bool {
        self.rest().chars().next().and_then(closing_quote).is_some()
    }

    /// What stands between quotes, as it is.
    pub fn quoted(&mut self) -> Parsed<&'t str> {
        let mut chars = self.rest().chars();
        let Some((opening, closing)) = chars.next().and_then(|c| Some((c, closing_quote(c)?))) else {
            return self.fault("a text in quotes belongs here, such as \"ab\"");
        };
        let Some((inside, _)) = chars.as_str().split_once(closing) else {
            return self.fault("this quote is not closed");
        };
        self.take(opening.len_utf8() + inside.len() + closing.len_utf8());
        Ok(inside)
    }

    pub fn digits(&mut self) -> Parsed<Option<i64>> {
        let rest = self.rest();
        let digits = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
        match digits.parse() {
            _ if digits.is_empty() => Ok(None),
            Ok(number @ ..=1_000_000_000) => Ok(self.take(digits.len()).parse().ok().or(Some(number))),
            _ => self.fault("this number is above 1,000,000,000"),
        }
    }

    /// Whether one condition ends here.
    pub fn is_at_end(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with([')', ',']) || matches!(self.name(), "and" | "or" | "where")
    }

    /// Whether the condition that begins here has a `^` outside its brackets and quotes.
    pub fn has_power(mut self) -> bool {
        let mut depth = 0;
        while let Some(c) = self.rest().chars().next().filter(|_| depth > 0 || !self.is_at_end()) {
            if c == '^' && depth == 0 {
                return true;
            } else if self.quoted().is_err() {
                depth += i32::from(c == '(') - i32::from(c == ')');
                self.take(self.name().len().max(c.len_utf8()));
            }
        }
        false
    }
}
