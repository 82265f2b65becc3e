//! The one place where bytes become text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A byte-order mark decides; then the zero bytes of UTF-16; then valid UTF-8; then a legacy code page.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (marked, bytes) =
        Encoding::for_bom(bytes).map_or((None, bytes), |(encoding, mark)| (Some(encoding), &bytes[mark..]));
    let decoded = |encoding: &'static Encoding| encoding.decode_without_bom_handling(bytes).0;
    let as_utf8 = || UTF_8.decode_without_bom_handling_and_without_replacement(bytes);
    let declared = marked.or_else(|| unmarked_utf16(bytes)).map(decoded);
    let mut text = declared.or_else(as_utf8).unwrap_or_else(|| decoded(legacy_encoding(bytes)));
    if memchr::memchr(b'\n', text.as_bytes()).is_none() && text.contains('\r') {
        text = Cow::Owned(text.replace('\r', "\n"));
    }
    // Old editors end a file with Ctrl-Z, and some tools write a second byte-order mark.
    if text.starts_with('\u{feff}') || text.ends_with('\u{1a}') {
        text = Cow::Owned(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned());
    }
    text
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(64)];
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |zeros: usize| zeros > 0 && zeros * 4 >= head.len();
    match (zeros(0), zeros(1)) {
        (0, odd) if mostly(odd) => Some(UTF_16LE),
        (even, 0) if mostly(even) => Some(UTF_16BE),
        _ => None,
    }
}

/// Detection needs runs of non-ASCII letters, as in Cyrillic or Chinese. A few accents among ASCII are
/// taken as Windows-1252, since a detector would only guess at those.
fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(1 << 16)];
    if !sample.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == bytes.len());
    detector.guess(None, chardetng::Utf8Detection::Deny)
}
