//! Users' text as plain text within Markdown and LaTeX, and tables in both and in the terminal.

use unicode_width::UnicodeWidthStr;

use crate::read::syntax::latex::{ESCAPES, MATH};
use crate::wording::printable;

/// Defines the command that `latex` uses for a character that pdfLaTeX has no glyph for.
pub const LATEX_UNICHAR: &str = "\\providecommand{\\unichar}[1]{[U+#1]}";

pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        escaped.extend("\\`*_[]<>|~&$#@!".contains(c).then_some('\\'));
        escaped.push(c);
    }
    escaped
}

pub fn latex(text: &str) -> String {
    let command =
        |table: &[(char, &'static str)], c| table.iter().find(|(known, _)| *known == c).map(|(_, name)| *name);
    let escape = |c: char| match (c, command(ESCAPES, c), command(MATH, c)) {
        ('{' | '}' | '$' | '&' | '#' | '_' | '%', ..) => format!("\\{c}"),
        // A bracket or star right after `\\` would be taken for its argument.
        ('[' | ']' | '*', ..) => format!("{{{c}}}"),
        ('\'', ..) => c.into(),
        (_, Some(name), _) => format!("\\{name}{{}}"),
        (' '..='~', ..) => c.into(),
        (_, _, Some(name)) => format!("$\\{name}$"),
        ('À'..='ÿ', ..) if !"ÐðÞþ÷".contains(c) => c.into(),
        _ => format!("\\unichar{{{:X}}}", c as u32),
    };
    printable(text).chars().map(escape).collect()
}

/// Rows with their columns lined up. Columns from `numbers_from` on are set to the right.
pub fn aligned(rows: &[Vec<String>], numbers_from: usize) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<_> = (0..columns)
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0))
        .collect();
    let mut text = String::new();
    for row in rows {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.width());
            if column < numbers_from { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
        });
        text.extend([cells.collect::<Vec<_>>().join("  ").trim_end(), "\n"]);
    }
    text
}

/// The first row is the header.
pub fn markdown_table(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        (0..columns)
            .map(|column| format!("| {} ", row.get(column).map_or(String::new(), |cell| markdown(cell))))
            .collect::<String>()
            + "|\n"
    };
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    lines.insert(1.min(lines.len()), "|---".repeat(columns) + "|\n");
    lines.concat()
}
