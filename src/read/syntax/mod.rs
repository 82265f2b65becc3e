//! Notations that several readers share. Nothing here knows what a state is.

pub mod decoration;
pub mod encoding;
pub mod expression;
pub mod formula;
pub mod latex;
pub mod lists;
pub mod markdown;
pub mod markup;
pub mod math;
pub mod sheet;
pub mod tree;
pub mod xml;

/// The lines of `text`, numbered from 1.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (u32, &str)> + Clone {
    (1..).zip(text.lines())
}

/// Turns byte offsets into line numbers, quickly when they are asked for in order.
pub struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: u32,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> u32 {
        let offset = offset.min(self.text.len());
        let between =
            memchr::memchr_iter(b'\n', &self.text[offset.min(self.offset)..offset.max(self.offset)]).count() as u32;
        self.line = if offset < self.offset { self.line - between } else { self.line + between };
        self.offset = offset;
        self.line
    }
}

/// A key without regard to case, spaces, hyphens and underscores.
pub fn plain_key(key: &str) -> String {
    key.chars().filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-')).flat_map(char::to_lowercase).collect()
}
