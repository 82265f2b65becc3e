//! The one place where bytes become text.

use std::borrow::Cow;

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A byte-order mark decides; then the zero bytes of UTF-16; then UTF-8, perhaps with a few stray bytes; then a
/// legacy code page.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (marked, bytes) =
        Encoding::for_bom(bytes).map_or((None, bytes), |(encoding, mark)| (Some(encoding), &bytes[mark..]));
    let decoded = |encoding: &'static Encoding| encoding.decode_without_bom_handling(bytes).0;
    let as_utf8 = || UTF_8.decode_without_bom_handling_and_without_replacement(bytes);
    let declared = marked.or_else(|| unmarked_utf16(bytes));
    let mut text = declared.filter(|&declared| declared != UTF_8).map(decoded).or_else(as_utf8).unwrap_or_else(|| {
        if declared.is_some() || is_mostly_utf8(bytes) {
            with_strays(bytes).into()
        } else {
            decoded(legacy_encoding(bytes))
        }
    });
    if memchr::memchr(b'\n', text.as_bytes()).is_none() && text.contains('\r') {
        text = Cow::Owned(text.replace('\r', "\n"));
    }
    // Old editors end a file with Ctrl-Z, and some tools write a second byte-order mark.
    if text.starts_with('\u{feff}') || text.ends_with('\u{1a}') {
        text = Cow::Owned(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned());
    }
    text
}

/// The line of the first byte that is not UTF-8, in a text that is read as UTF-8 all the same.
pub fn first_stray_line(bytes: &[u8]) -> Option<usize> {
    let valid = str::from_utf8(bytes).err()?.valid_up_to();
    let declared = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes));
    let is_utf8 = declared.map_or_else(|| is_mostly_utf8(bytes), |declared| declared == UTF_8);
    is_utf8.then(|| 1 + bytes[..valid].iter().filter(|&&byte| byte == b'\n').count())
}

/// Whether this is UTF-8 into which something was pasted or typed in a Western code page. Chinese or Cyrillic in a
/// legacy page is valid UTF-8 here and there by chance, but its other bytes come in runs and not one by one.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut letters, mut latin_letters, mut strays, mut strays_in_runs) = (0, 0, 0, false);
    for run in bytes.split(u8::is_ascii).filter(|run| !run.is_empty()) {
        for chunk in run.utf8_chunks() {
            letters += chunk.valid().chars().count();
            latin_letters += chunk.valid().chars().filter(|c| ('À'..='ž').contains(c)).count();
            strays += chunk.invalid().len();
            strays_in_runs |= !chunk.invalid().is_empty() && run.len() > 2;
        }
    }
    letters >= 4 * strays || !strays_in_runs && (letters >= strays || letters > 0 && latin_letters == letters)
}

fn with_strays(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0])
        .collect()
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
    // An answer may have nothing but ε and arrows beyond ASCII. Pairs of bytes are not those by chance.
    let has_only_signs = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(sample);
        text.is_some_and(|text| text.chars().all(|c| c.is_ascii() || "ελδΣΓφΦ→⇒∪∈∧□≡".contains(c)))
    };
    if let Some(encoding) = [GBK, EUC_KR, SHIFT_JIS, BIG5].into_iter().find(has_only_signs) {
        return encoding;
    } else if !sample.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return WINDOWS_1252;
    }
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == bytes.len());
    detector.guess(None, chardetng::Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_byte_leaves_the_rest_of_utf8_as_it_is() {
        for before in ["Zoë\n", "Иван\n", "王明\n", "\u{feff}Ada\n"] {
            let bytes = [before.as_bytes(), b"Ren\xe9"].concat();
            assert_eq!(decode(&bytes), format!("{}René", before.trim_start_matches('\u{feff}')));
            assert_eq!(first_stray_line(&bytes), Some(2));
        }
    }

    #[test]
    fn a_legacy_page_is_not_taken_for_utf8() {
        let chinese = "姓名\n谢小明\n王小明\n张伟\n";
        let only_signs = [GBK, EUC_KR, SHIFT_JIS, BIG5].map(|encoding| (encoding, "S → aSb | ε"));
        for (encoding, text) in [(WINDOWS_1252, "Zoë, René"), (GBK, chinese)].into_iter().chain(only_signs) {
            let bytes = encoding.encode(text).0;
            assert_eq!((&*decode(&bytes), first_stray_line(&bytes)), (text, None));
        }
    }
}
