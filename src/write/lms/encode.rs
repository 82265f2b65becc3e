//! Rows as the bytes that an importer takes.

use encoding_rs::{Encoding, UTF_8};

pub fn csv(
    rows: impl Iterator<Item = Vec<String>>,
    separator: u8,
    quotes: csv::QuoteStyle,
    encoding: &'static Encoding,
) -> Vec<u8> {
    let mut builder = csv::WriterBuilder::new();
    let mut writer = builder
        .delimiter(separator)
        .quote_style(quotes)
        .terminator(csv::Terminator::CRLF)
        .flexible(true)
        .from_writer(Vec::new());
    // Writing to memory cannot fail.
    rows.for_each(|row| drop(writer.write_record(row)));
    let bytes = writer.into_inner().unwrap_or_default();
    if encoding == UTF_8 {
        bytes
    } else {
        format!("\u{feff}{}", String::from_utf8_lossy(&bytes)).encode_utf16().flat_map(u16::to_le_bytes).collect()
    }
}
