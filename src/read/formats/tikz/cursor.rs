//! Steps through TikZ source, a word or a bracketed group at a time.

#[derive(Clone)]
pub struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
    /// Set once a bracket is found never to close, so that the search is not repeated.
    pub unclosed: Option<usize>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at, unclosed: None }
    }

    pub fn rest(&mut self) -> &'a str {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        &self.text[self.at..]
    }

    /// Takes `word` if it comes next, and no letter follows a word that ends in one.
    pub fn eat(&mut self, word: &str) -> bool {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let found = self
            .rest()
            .strip_prefix(word)
            .is_some_and(|after| !(word.ends_with(is_letter) && after.starts_with(is_letter)));
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// What stands between `open` and its `close`, if `open` comes next. Braces hide other brackets.
    pub fn group(&mut self, open: char, close: char) -> Option<&'a str> {
        let rest = self.rest();
        if !rest.starts_with(open) || self.unclosed.is_some() {
            return None;
        }
        let (mut depth, mut braces, mut escaped) = (0usize, 0usize, false);
        for (at, c) in rest.char_indices() {
            match c {
                _ if escaped => {}
                _ if c == open && braces == 0 => depth += 1,
                _ if c == close && braces == 0 && depth == 1 => {
                    self.at += at + 1;
                    return Some(&rest[1..at]);
                }
                _ if c == close && braces == 0 => depth -= 1,
                '{' => braces += 1,
                '}' => braces = braces.saturating_sub(1),
                _ => {}
            }
            escaped = c == '\\' && !escaped;
        }
        self.unclosed = Some(self.at);
        None
    }

    /// Moves past the next `;`.
    pub fn skip_statement(&mut self) {
        self.at = self.text[self.at..].find(';').map_or(self.text.len(), |end| self.at + end + 1);
    }
}
