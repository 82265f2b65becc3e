//! Cuts the lines of a typed table into cells.

use crate::read::syntax::{lists, numbered_lines};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Bar,
    Spreadsheet(char),
    /// Spaces, with perhaps a bar after the first column. An empty cell cannot be seen.
    Spaces,
}

pub const SEPARATORS: [Separator; 5] = [
    Separator::Bar,
    Separator::Spreadsheet('\t'),
    Separator::Spreadsheet(';'),
    Separator::Spreadsheet(','),
    Separator::Spaces,
];

const BARS: [char; 4] = ['|', '│', '║', '┃'];

/// The lines that may be rows: not blank, not a ruled line, not a comment or a code fence.
pub fn lines(text: &str) -> impl Iterator<Item = (u32, &str)> + Clone {
    let is_rule = |line: &str| {
        line.split("\"\"")
            .flat_map(str::chars)
            .all(|c| c.is_whitespace() || "-=+|:_,;".contains(c) || ('─'..='╿').contains(&c))
    };
    let is_framing = |line: &str| line.starts_with("```") || line.starts_with("sep=");
    numbered_lines(text).filter(move |(_, line)| !is_rule(line) && !is_framing(line) && comment(line).is_none())
}

/// The text of a line that is a comment or a Markdown heading.
pub fn comment(line: &str) -> Option<&str> {
    line.strip_prefix("//").or_else(|| line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' '))
}

impl Separator {
    pub fn occurs_in(self, line: &str) -> bool {
        match self {
            Self::Bar => line.contains(BARS),
            Self::Spreadsheet(separator) => line.contains(separator),
            Self::Spaces => line.trim().contains(|c: char| c.is_whitespace() || BARS.contains(&c)),
        }
    }

    pub fn cells(self, line: &str) -> Vec<String> {
        let mut cells: Vec<String> = match self {
            Self::Bar => {
                // A private-use character stands in for Markdown's escaped bar while the line is cut.
                let line = line.trim().replace("\\|", "\u{e000}");
                let line = line.strip_prefix(BARS).unwrap_or(&line);
                lists::split(line, |c| BARS.contains(&c))
                    .iter()
                    .map(|cell| without_markdown(&cell.replace('\u{e000}', "|")))
                    .collect()
            }
            Self::Spreadsheet(separator) => {
                let unwrapped =
                    |cell: &str| lists::unquoted(cell).filter(|_| cell.starts_with('"')).unwrap_or_else(|| cell.into());
                let text = |cell: String| {
                    if lists::unquoted(&cell).is_some() {
                        cell
                    } else {
                        crate::read::syntax::sheet::unguarded(cell.trim()).into()
                    }
                };
                lists::split(line, |c| c == separator).into_iter().map(unwrapped).map(text).collect()
            }
            Self::Spaces => {
                let mut cells = Vec::<String>::new();
                for part in lists::split(line, |c| c.is_whitespace() || BARS.contains(&c))
                    .into_iter()
                    .filter(|part| !part.is_empty())
                {
                    match cells.last_mut() {
                        Some(list) if list.len() > 1 && list.ends_with(',') => list.push_str(part),
                        _ => cells.push(part.into()),
                    }
                }
                cells
            }
        };
        while cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        cells
    }
}

fn without_markdown(cell: &str) -> String {
    let within = |text, mark| {
        str::strip_prefix(text, mark).and_then(|rest: &str| rest.strip_suffix(mark)).filter(|inside| !inside.is_empty())
    };
    let cell = ["**", "`", "$"].iter().fold(cell, |cell, mark| within(cell, *mark).unwrap_or(cell));
    let (mut text, mut chars) = (String::new(), cell.chars().peekable());
    while let Some(c) = chars.next() {
        text.push(if c == '\\' { chars.next_if(char::is_ascii_punctuation).unwrap_or(c) } else { c });
    }
    text
}
