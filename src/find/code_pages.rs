//! Names in a zip that are not UTF-8. Windows writes them in the code page of the machine, and does not say which.

use std::cell::RefCell;
use std::collections::BTreeMap;

use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use rustc_hash::FxHashSet;

use crate::wording::{self, composed, folded, quoted};

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Dos(u16),
    Windows(&'static Encoding),
}

/// Of pages that fit equally well, the first is taken.
static PAGES: [Page; 23] = {
    use Page::{Dos, Windows};
    use encoding_rs::*;
    [
        Dos(850),
        Dos(437),
        Windows(WINDOWS_1252),
        Dos(852),
        Dos(857),
        Dos(775),
        Windows(WINDOWS_1250),
        Windows(IBM866),
        Windows(GBK),
        Windows(SHIFT_JIS),
        Windows(EUC_KR),
        Windows(BIG5),
        Dos(737),
        Dos(862),
        Dos(720),
        Dos(855),
        Windows(WINDOWS_874),
        Windows(WINDOWS_1251),
        Windows(WINDOWS_1253),
        Windows(WINDOWS_1254),
        Windows(WINDOWS_1255),
        Windows(WINDOWS_1256),
        Windows(WINDOWS_1258),
    ]
};

impl Page {
    /// The path's first name, and its length in bytes. In some pages `\` can be the second byte of a letter.
    fn first_name(self, path: &[u8]) -> Option<(String, usize)> {
        let ends = (0..path.len()).filter(|&at| matches!(path[at], b'/' | b'\\')).chain([path.len()]);
        ends.take(8).find_map(|end| {
            let name = match self {
                Self::Dos(number) => DECODING_TABLE_CP_MAP.get(&number)?.decode_string_checked(&path[..end])?,
                Self::Windows(page) => page.decode_without_bom_handling_and_without_replacement(&path[..end])?.into(),
            };
            Some((name, end))
        })
    }

    /// The detector knows no Latin DOS page, so only what it says of other scripts counts.
    fn detected<'a>(texts: impl IntoIterator<Item = &'a [u8]>) -> Option<Self> {
        let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
        for text in texts {
            detector.feed(text, false);
            detector.feed(b" ", false);
        }
        let page = detector.guess(None, chardetng::Utf8Detection::Deny);
        (!page.is_single_byte() || page == encoding_rs::IBM866).then_some(Self::Windows(page))
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic() || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// Whether someone could have written the text: each word is letters of one script, with no capital inside it.
fn is_plausible(text: &str) -> bool {
    let script = |c: char| match c as u32 {
        0..0x80 | 0xc0..0x180 | 0x1a0..0x1b1 | 0x1e00..0x1f00 => Some("Latin"),
        0x370..0x400 => Some("Greek"),
        0x400..0x500 => Some("Cyrillic"),
        0x590..0x600 => Some("Hebrew"),
        0x600..0x700 => Some("Arabic"),
        0xe00..0xe80 => Some("Thai"),
        0x3000..0xa000 => Some("Han and kana"),
        0xac00..0xd7b0 => Some("Hangul"),
        _ => None,
    };
    words(&composed(text).replace(['’', '–', '（', '）', '・'], " ")).filter(|word| !word.is_ascii()).all(|word| {
        let letters: Vec<_> = word.chars().collect();
        let first = script(letters[0]);
        let is_only_accents = first == Some("Latin") && letters.len() > 1 && !letters.iter().any(char::is_ascii);
        let breaks_case = |pair: &[char]| pair[0].is_lowercase() && pair[1].is_uppercase();
        first.is_some()
            && letters.iter().all(|&c| script(c) == first && (c.is_alphabetic() || first == Some("Thai")))
            && !is_only_accents
            && !letters.windows(2).any(breaks_case)
    })
}

/// Reads such names, by the roster's if there is one, and remembers which it had to guess.
#[derive(Default)]
pub struct CodePages {
    /// The words of the roster's names in lower case, and each name run together as Canvas writes it.
    known: FxHashSet<String>,
    /// The same without accents, which a roster may leave out.
    known_folded: FxHashSet<String>,
    /// Each guess, and another reading if that fits the roster as well.
    guesses: RefCell<BTreeMap<String, Option<String>>>,
}

impl CodePages {
    pub fn knowing<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut known = FxHashSet::default();
        for name in names.map(str::to_lowercase) {
            let words: Vec<_> = words(&name).take(8).collect();
            known.extend((0..words.len()).map(|first| [&words[first..], &words[..first]].concat().concat()));
            known.extend(words.into_iter().map(str::to_owned));
        }
        Self { known_folded: known.iter().map(|word| folded(word)).collect(), known, ..Self::default() }
    }

    /// How well the words that are not ASCII agree with the roster.
    fn agreement(&self, name: &str) -> usize {
        let fits = |word: &str| {
            usize::from(self.known.contains(word)) + usize::from(self.known_folded.contains(&folded(word)))
        };
        words(&composed(name).to_lowercase()).filter(|word| !word.is_ascii()).map(fits).sum()
    }

    /// All the paths of one zip, as text. They are read together since they most likely share a page.
    pub fn read(&self, paths: &[&[u8]]) -> Vec<String> {
        let legacy = || paths.iter().copied().filter(|path| str::from_utf8(path).is_err()).take(200);
        let usual = std::cell::LazyCell::new(|| {
            let detected = Page::detected(legacy());
            let fit = |page: &Page| {
                let names = legacy().flat_map(|path| path.split(|&byte| byte == b'/')).filter(|name| !name.is_ascii());
                let names: Vec<_> = names.filter_map(|name| Some(page.first_name(name)?.0)).collect();
                let agreement: usize = names.iter().map(|name| self.agreement(name)).sum();
                (agreement, names.iter().filter(|name| is_plausible(name)).count(), Some(*page) == detected)
            };
            PAGES.into_iter().rev().max_by_key(fit)
        });
        paths.iter().map(|&path| String::from_utf8(path.into()).unwrap_or_else(|_| self.path(path, *usual))).collect()
    }

    /// Each name is read by itself, so that a folder is spelled the same way for every file in it.
    fn path(&self, mut path: &[u8], usual: Option<Page>) -> String {
        let mut text = String::new();
        loop {
            let (name, length) = self.first_name(path, usual);
            text += &name;
            let Some(rest) = path.get(length + 1..) else { return text };
            text.push('/');
            path = rest;
        }
    }

    fn first_name(&self, path: &[u8], usual: Option<Page>) -> (String, usize) {
        let end = path.iter().position(|byte| matches!(byte, b'/' | b'\\')).unwrap_or(path.len());
        let as_utf8 = (String::from_utf8_lossy(&path[..end]).into_owned(), end);
        if path[..end].is_ascii() {
            return as_utf8;
        }
        let detected = Page::detected([&path[..end]]);
        let readings = PAGES.into_iter().rev().filter_map(|page| {
            let (name, length) = page.first_name(path)?;
            Some((
                (self.agreement(&name), is_plausible(&name), Some(page) == usual, Some(page) == detected),
                name,
                length,
            ))
        });
        let readings: Vec<_> = readings.collect();
        let Some(((agreement, ..), name, length)) = readings.iter().max_by_key(|(fit, ..)| *fit) else {
            return as_utf8;
        };
        let rival = readings
            .iter()
            .find(|(fit, other, _)| *agreement > 0 && fit.0 == *agreement && folded(other) != folded(name));
        if *agreement == 0 || rival.is_some() {
            self.guesses.borrow_mut().insert(name.clone(), rival.map(|(_, other, _)| other.clone()));
        }
        (name.clone(), *length)
    }

    /// Why a person should check whose this path is, if it fits the roster in two ways.
    pub fn concern(&self, path: &str) -> Option<String> {
        let guesses = self.guesses.borrow();
        let (name, rival) = path.split('/').find_map(|name| Some((name, guesses.get(name)?.as_ref()?)))?;
        Some(format!("the zip does not say how its names are encoded, so {} may be {}", quoted(name), quoted(rival)))
    }

    pub fn warning(&self) -> Option<String> {
        let guesses = self.guesses.borrow();
        let advice = if self.known.is_empty() { "; a roster would settle students' names" } else { "" };
        (!guesses.is_empty()).then(|| {
            let names = wording::list(guesses.keys().map(|name| quoted(name)), 5);
            format!("the zip does not say how its names are encoded, so the spelling of {names} is a guess{advice}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [(&[u8], &str); 8] = [
        (b"Uwe Wei\xe1", "Uwe Weiß"),
        (b"Jo\xc6o Sample", "João Sample"),
        (b"\xb5lvaro Sample", "Álvaro Sample"),
        (b"Ren\xe9e Sample", "Renée Sample"),
        (b"\x88\xa2\xa0\xad \x8f\xe0\xa8\xac\xa5\xe0", "Иван Пример"),
        (b"\xcd\xf5\xd0\xa1\xc3\xf7", "王小明"),
        (b"\x8eR\x93c\x95\\", "山田表"),
        (b"\x9dukasz Sample", "Łukasz Sample"),
    ];

    #[test]
    fn the_roster_settles_each_name_whatever_the_others_are_in() {
        let pages = CodePages::knowing(NAMES.iter().map(|(_, name)| *name));
        let paths = NAMES.map(|(raw, _)| [b"all\\", raw, b"\\q1.jff"].concat());
        let read = pages.read(&paths.each_ref().map(Vec::as_slice));
        assert_eq!(read, NAMES.map(|(_, name)| format!("all/{name}/q1.jff")));
        assert_eq!(pages.warning(), None);
    }

    #[test]
    fn without_a_roster_the_likeliest_reading_is_called_a_guess() {
        for (raw, name) in &NAMES[..6] {
            let pages = CodePages::default();
            assert_eq!(pages.read(&[&[*raw, b"/q1.jff"].concat()]), [format!("{name}/q1.jff")]);
            assert!(pages.warning().unwrap().contains(name));
        }
    }

    #[test]
    fn a_name_that_fits_two_people_is_a_concern() {
        let pages = CodePages::knowing(["Łada Sample", "Øada Sample"].into_iter());
        let path = pages.read(&[b"\x9dada Sample/q1.jff"]).remove(0);
        assert!(pages.concern(&path).unwrap().contains("\"Øada Sample\" may be \"Łada Sample\""));
    }
}
