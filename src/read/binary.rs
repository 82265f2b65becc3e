//! Names the files that students hand in instead of an automaton, by their first bytes.

pub fn describe(bytes: &[u8]) -> Option<&'static str> {
    let at = |offset: usize, magic: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    let holds = |text: &str| memchr::memmem::find(bytes, text.as_bytes()).is_some();
    let text = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    let head = &text[..text.len().min(1000)];
    let is_drawio = |before: &[u8], name: &[u8]| {
        (name.starts_with(b"mxfile") || name.starts_with(b"mxGraphModel"))
            && (before.ends_with(b"<") || before.ends_with(b"&lt;"))
    };
    Some(match bytes {
        [0x89, b'P', b'N', b'G', ..] => "a picture (PNG)",
        [0xff, 0xd8, 0xff, ..] => "a picture (JPEG)",
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => "a picture (GIF)",
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] => "a picture (TIFF)",
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => "a picture (BMP)",
        _ if at(0, b"RIFF") && at(8, b"WEBP") => "a picture (WebP)",
        _ if at(4, b"ftyphei") || at(4, b"ftypmif1") || at(4, b"ftypavif") => "a picture (HEIC or AVIF)",
        _ if at(0, b"%PDF-") => "a PDF",
        _ if at(0, b"{\\rtf") => "a rich text document (RTF)",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a Word or Excel document",
        [b'P', b'K', 3, 4, ..] if holds("xl/workbook") => "an Excel workbook (a table saved as CSV can be read)",
        [b'P', b'K', 3, 4, ..] if holds("[Content_Types].xml") || holds("opendocument") => {
            "a Word or other office document"
        }
        [b'P', b'K', 3, 4, ..] => "a zip archive",
        [0x1f, 0x8b, ..] | [b'R', b'a', b'r', b'!', 0x1a, ..] | [b'7', b'z', 0xbc, 0xaf, ..] => {
            "an archive that is not a zip"
        }
        [0xac, 0xed, 0, 5, ..] => "a serialized Java object, as JFLAP 3 saved",
        _ if text.starts_with(b"{") && holds("\"cells\"") && holds("\"nbformat\"") => "a Jupyter notebook",
        _ if text.starts_with(b"<")
            && memchr::memchr_iter(b'm', head).any(|at| is_drawio(&head[..at], &head[at..])) =>
        {
            "a picture (draw.io)"
        }
        _ => return None,
    })
}
