//! Small pieces of sentences, and the one place that makes users' text safe to print.

use std::borrow::Cow;
use std::fmt::Display;

/// Control characters, and those that reorder text, shown as escapes so that they do nothing.
pub fn printable(text: &str) -> Cow<'_, str> {
    let acts = |c: char| {
        c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    // Each of those characters has one of these byte pairs, which are much quicker to look for.
    let suspect = |byte: u8, next: u8| {
        (byte < b' ') | (byte == 0x7f) | (byte == 0xc2) | (byte == 0xef) | ((byte == 0xe2) & (next <= 0x81))
    };
    let bytes = text.as_bytes();
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    let may_act = pairs
        .fold(bytes.last().is_some_and(|&last| suspect(last, 0)), |found, (&byte, &next)| found | suspect(byte, next));
    if !may_act || !text.contains(acts) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    text.chars().for_each(|c| if acts(c) { safe.extend(c.escape_default()) } else { safe.push(c) });
    Cow::Owned(safe)
}

/// The first `most` characters, with `…` if there were more.
pub fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    text.char_indices().nth(most).map_or(Cow::Borrowed(text), |(cut, _)| format!("{}…", &text[..cut]).into())
}

/// Users' text within a message.
pub fn quoted(text: &str) -> String {
    ["\"", &clipped(text, 200), "\""].concat()
}

/// A word within a message. The quotes also keep a spreadsheet from reading `0011` as a number.
pub fn word(spelled: &str) -> String {
    if spelled.is_empty() { "the empty word".into() } else { quoted(spelled) }
}

/// `1 edit`, `2 edits`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b and c`, cut short after `most`.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    joined(items, most, "and")
}

/// `a, b or c`
pub fn choices<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    joined(items, 40, "or")
}

fn joined<T: Display>(items: impl IntoIterator<Item = T>, most: usize, conjunction: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    if let more @ 1.. = items.count() {
        shown.push(format!("{more} more"));
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} {conjunction} {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The candidate that `text` is most likely a misspelling of.
pub fn nearest<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let folded = |text: &str| clipped(text, 64).to_lowercase();
    let text = folded(text);
    let mut best = (0.55, None);
    for candidate in candidates.into_iter().take(500) {
        let other = folded(candidate);
        let one_slip = text.len() > 2 && strsim::osa_distance(&text, &other) == 1;
        let likeness = similar::TextDiff::from_chars(text.as_str(), other.as_str()).ratio() + f32::from(one_slip);
        if likeness > best.0 {
            best = (likeness, Some(candidate));
        }
    }
    best.1
}

/// `; did you mean "x"?`, or nothing.
pub fn suggestion<'a>(text: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(text, candidates).map(|near| format!("; did you mean {}?", quoted(near))).unwrap_or_default()
}

/// For a key or a value that is not one of `known`.
pub fn unknown(what: &str, text: &str, known: &[&str]) -> String {
    let mut advice = suggestion(text, known.iter().copied());
    if advice.is_empty() {
        advice = format!("; use {}", choices(known));
    }
    format!("unknown {what} {}{advice}", quoted(text))
}

/// Lower case without accents, for comparing names however they were typed or encoded.
pub fn folded(text: &str) -> String {
    use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // Unicode does not take these apart, but an LMS that writes ASCII names does.
    let spelled = [('ł', "l"), ('ø', "o"), ('đ', "d"), ('ß', "ss"), ('æ', "ae"), ('œ', "oe"), ('ı', "i")];
    let plain: String = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect();
    spelled.iter().fold(plain, |plain, (letter, ascii)| plain.replace(*letter, ascii))
}

/// The runs of letters and digits in a name, folded.
pub fn words(name: &str) -> Vec<String> {
    folded(name).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Whether some run of letters in `name` is one of `words`, as `hw` is in `HW3`.
pub fn has_word(name: &str, words: &[&str]) -> bool {
    folded(name).split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}

/// Accents in composed form, so that a name saved on a Mac equals the same name typed elsewhere.
pub fn composed(text: &str) -> Cow<'_, str> {
    use unicode_normalization::UnicodeNormalization;
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_codes_are_shown_and_accents_are_kept() {
        assert_eq!(printable("é\u{1b}[2J\u{9b}\n"), "é\\u{1b}[2J\\u{9b}\\n");
    }

    #[test]
    fn an_unknown_key_suggests_the_nearest_or_lists_all() {
        assert_eq!(unknown("key", "pionts", &["id", "points"]), "unknown key \"pionts\"; did you mean \"points\"?");
        assert_eq!(unknown("key", "zzz", &["id", "points"]), "unknown key \"zzz\"; use id or points");
    }
}
