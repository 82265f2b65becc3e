//! A spreadsheet saved as text, in whatever encoding and with whatever separator.

use super::{LineCounter, encoding};

pub struct Row {
    pub line: u32,
    pub cells: Vec<String>,
}

impl Row {
    /// A cell, trimmed. Cells past the end of a short row are empty.
    pub fn cell(&self, column: impl Into<Option<usize>>) -> &str {
        column.into().and_then(|column| self.cells.get(column)).map_or("", |cell| cell.trim())
    }
}

pub struct Sheet {
    pub header: Row,
    /// The rows below the header that are not blank.
    pub rows: Vec<Row>,
    pub separator: u8,
}

/// Why a file is no sheet.
#[derive(Debug, thiserror::Error)]
pub enum BadSheet {
    /// What it is instead.
    #[error("this is {0}; save it as CSV")]
    NotText(&'static str),
    #[error("line {line}: a quotation mark is never closed")]
    OpenQuote { line: u32 },
}

impl Sheet {
    /// Whether the row has text past the header's last column, as an unquoted comma leaves it.
    pub fn overflows(&self, row: &Row) -> bool {
        row.cells.iter().skip(self.header.cells.len()).any(|cell| !cell.trim().is_empty())
    }

    /// The header is the first of the top rows that `is_header` accepts; titles may stand above it. Of the
    /// separators that find one, the one that gives it the most cells wins.
    pub fn parse(bytes: &[u8], is_header: impl Fn(&Row) -> bool) -> Result<Option<Self>, BadSheet> {
        if let Some(what) = crate::read::binary::describe(bytes) {
            return Err(BadSheet::NotText(what));
        }
        let text = &*encoding::decode(bytes);
        let header = |separator| rows(text, separator).take(12).enumerate().find(|(_, row)| is_header(row));
        let found = [b'|', b'\t', b';', b','].into_iter().filter_map(|separator| Some((separator, header(separator)?)));
        let Some((separator, (place, header))) = found.max_by_key(|(_, (_, header))| header.cells.len()) else {
            return Ok(None);
        };
        let rows: Vec<_> = rows(text, separator).skip(place + 1).collect();
        // A quote that is never closed would swallow every row after it.
        let swallows = |row: &&Row| row.cells.last().is_some_and(|cell| cell.trim_end().contains('\n'));
        if let Some(row) = rows.last().filter(swallows).filter(|_| text.matches('"').count() % 2 == 1) {
            return Err(BadSheet::OpenQuote { line: row.line });
        }
        Ok(Some(Self { header, rows, separator }))
    }
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut lines = LineCounter::new(text);
    // Reading valid UTF-8 from memory with rows of any length cannot fail.
    let rows = reader.into_records().flatten().map(move |record| {
        let offset = record.position().map_or(0, |position| position.byte() as usize);
        let blank = text.as_bytes()[offset..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        Row { line: lines.line_at(offset + blank), cells: record.iter().map(str::to_owned).collect() }
    });
    // Excel's hint at the separator, and the fence around a table that was pasted from Markdown.
    let is_wrapping =
        |row: &Row| row.cell(0).starts_with("sep=") || row.cells.len() == 1 && row.cell(0).starts_with("```");
    rows.filter(move |row| row.cells.iter().any(|cell| !cell.trim().is_empty()) && !is_wrapping(row))
}

/// A cell's text without the wrappers that keep spreadsheets from reading it as a number or formula.
pub fn unguarded(cell: &str) -> &str {
    let wrapped = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    wrapped.or_else(|| cell.strip_prefix('\'').filter(|rest| !rest.starts_with(char::is_alphabetic))).unwrap_or(cell)
}
