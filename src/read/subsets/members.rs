//! Which states of the NFA a name such as `{q0,q1}`, `q0q1` or `012` stands for.

use std::cell::RefCell;

use crate::automata::alphabet::Alphabet;
use crate::read::skipped::shapes;
use crate::read::syntax::{latex, lists, markup, numbered_lines};

/// One bit for each state of the NFA.
pub type Subset = u128;

pub const MOST_MEMBERS: usize = Subset::BITS as usize;

/// Enough for every member with a long name.
const LONGEST_NAME: usize = 3000;

/// Private-use characters from here on stand in for quoted names while a line is cut up.
const SHIELDS: u32 = 0xF0000;

const EMPTY_WORDS: &[&str] = &["dead", "trap", "empty", "emptyset", "none", "null", "phi", "sink", "qdead", "qtrap"];

pub fn members_of(subset: Subset) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(subset), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    Unknown,
    One(Subset),
    /// The name can be cut into states in both of these ways.
    Two(Subset, Subset),
}

impl Split {
    pub fn subset(self) -> Option<Subset> {
        if let Self::One(subset) = self { Some(subset) } else { None }
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, any) | (any @ Self::Two(..), _) | (any, Self::Unknown) | (_, any @ Self::Two(..)) => any,
            (Self::One(one), Self::One(other)) if one != other => Self::Two(one, other),
            _ => self,
        }
    }

    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::One(one), Self::One(other)) => Self::One(one | other),
            (Self::Two(a, b), Self::One(more) | Self::Two(more, _)) | (Self::One(more), Self::Two(a, b)) => {
                Self::One(a | more).or(Self::One(b | more))
            }
        }
    }
}

/// A name without what only sets its subscript.
pub fn bare(name: &str) -> String {
    let digit = |c: char| char::from_digit((c as u32).wrapping_sub('₀' as u32), 10).unwrap_or(c);
    name.chars().filter(|&c| c != '_').map(digit).collect()
}

/// The `3` of `q3`.
pub fn number_in(name: &str) -> Option<&str> {
    let digits = name.trim_start_matches(char::is_alphabetic);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

pub fn is_empty_sign(text: &str) -> bool {
    text.chars().all(|c| "-–—−∅ØøφϕΦ⌀".contains(c))
}

/// Whether the text is plainly a set, and so not a new name.
pub fn is_set(text: &str) -> bool {
    lists::unbracketed(text).is_some() || text.contains(',') || (!text.is_empty() && is_empty_sign(text))
}

pub struct Members<'a> {
    pub alphabet: &'a Alphabet,
    /// Under a seal the NFA is not known, and these grow as the answer names them.
    names: RefCell<Vec<String>>,
    is_known: bool,
    /// Each way to write a member, with the member.
    spellings: Vec<(String, usize)>,
    quotable: Vec<String>,
}

impl<'a> Members<'a> {
    pub fn new(names: Option<Vec<String>>, alphabet: &'a Alphabet) -> Self {
        let (is_known, names) = (names.is_some(), names.unwrap_or_default());
        let spellings = names.iter().map(|name| bare(name)).zip(0..).filter(|(name, _)| !name.is_empty()).collect();
        let quotable = names.iter().cloned().chain(alphabet.symbols().iter().map(ToString::to_string)).collect();
        Self { alphabet, names: names.into(), is_known, spellings, quotable }
    }

    pub fn names(&self, subset: Subset) -> Vec<String> {
        members_of(subset).map(|member| self.names.borrow()[member].clone()).collect()
    }

    /// `{q0,q1}` or `∅`
    pub fn written(&self, subset: Subset) -> String {
        if subset == 0 { "∅".into() } else { format!("{{{}}}", self.names(subset).join(",")) }
    }

    /// The line with one character for each quoted state or symbol, so that no sign in it is taken for notation.
    pub fn shielded(&self, line: &str) -> String {
        let (mut kept, mut rest) = (String::new(), line);
        while let Some(at) = rest.find('"').filter(|_| line.len() <= 10 * LONGEST_NAME) {
            let (before, quoted) = (&rest[..at], &rest[at..at + lists::quote_length(&rest[at..]).unwrap_or(1)]);
            let inside = lists::unquoted(quoted).unwrap_or_default();
            let readings = [unescaped(&inside), latex::plain_or_names(&inside)];
            let place = |text: &String| self.quotable.iter().position(|known| known == text);
            let place = place(&inside).or_else(|| readings.iter().find_map(place));
            kept.push_str(before);
            match place.and_then(|place| char::from_u32(SHIELDS + place as u32)) {
                Some(shield) => kept.push(shield),
                None => kept.push_str(quoted),
            }
            rest = &rest[at + quoted.len()..];
        }
        kept + rest
    }

    pub fn unshielded(&self, text: &str) -> String {
        let own = |c: char| self.quotable.get((c as u32).checked_sub(SHIELDS)? as usize).cloned();
        text.chars().map(|c| own(c).unwrap_or_else(|| c.into())).collect()
    }

    /// How many words of the text are ordinary ones, and not names such as `ABD` or `trap`.
    pub fn prose_words(&self, text: &str) -> usize {
        let is_name = |word: &str| match self.is_known {
            true => self.split(word) != Split::Unknown,
            false => EMPTY_WORDS.contains(&word) || !word.contains(char::is_lowercase),
        };
        shapes::words(text).into_iter().take(100).filter(|word| shapes::is_prose_word(word) && !is_name(word)).count()
    }

    /// The first line with several of the NFA's states in braces. `{0,1}` may be the symbols of an arrow.
    pub fn line_with_subset(&self, text: &str) -> Option<u32> {
        let is_subset = |(inside, _): (&str, &str)| {
            let names = lists::names(inside);
            names.len() > 1
                && !names.iter().all(|name| self.alphabet.contains(name))
                && self.split(inside) != Split::Unknown
        };
        let has_subset =
            |line| markup::shown(line).split('{').skip(1).filter_map(|rest| rest.split_once('}')).any(is_subset);
        numbered_lines(text).find(|(_, line)| has_subset(line)).map(|(number, _)| number)
    }

    pub fn split(&self, text: &str) -> Split {
        if text.len() > LONGEST_NAME {
            return Split::Unknown;
        } else if is_empty_sign(text) {
            return Split::One(0);
        }
        let inside = lists::unbracketed(text).or_else(|| text.strip_prefix(['⟨', '<'])?.strip_suffix(['⟩', '>']));
        let is_sum = text.contains('+') && !self.quotable.iter().any(|name| name.contains('+'));
        let parts = if is_sum {
            lists::split(inside.unwrap_or(text), |c| c == '+')
        } else {
            lists::names(inside.unwrap_or(text))
        };
        let is_listed = parts.len() > 1 || inside.is_some();
        let part = |text: &&str| {
            let is_empty = is_empty_sign(text) || EMPTY_WORDS.contains(&&*bare(text).to_lowercase());
            match self.exact(text, is_listed) {
                Some(member) => Split::One(1 << member),
                None if is_empty => Split::One(0),
                None if self.is_known => self.run_together(&bare(text)),
                None => self.by_shape(&bare(text), is_listed),
            }
        };
        parts.iter().map(part).fold(Split::One(0), Split::with)
    }

    /// Standing alone, `12` could also be 1 and 2, so it is left to `run_together`.
    fn exact(&self, text: &str, is_listed: bool) -> Option<usize> {
        let name = self.unshielded(text);
        let place = self.names.borrow().iter().position(|known| *known == name).filter(|_| self.is_known);
        place.filter(|_| is_listed || name != text).or_else(|| {
            let is_spelled = |(spelling, _): &&(String, usize)| *spelling == name || number_in(spelling) == Some(&name);
            let mut found = self.spellings.iter().filter(is_spelled);
            found.next().filter(|_| is_listed && found.next().is_none()).map(|(_, member)| *member)
        })
    }

    /// `q0q1`, and else `q01` or `01`, and else the same in another case.
    fn run_together(&self, text: &str) -> Split {
        let reading = |text: &str, fold: fn(&str) -> String| {
            let whole: Vec<_> = self.spellings.iter().map(|(name, member)| (fold(name), *member)).collect();
            let digits = number_in(text).unwrap_or("");
            let letters = &text[..text.len() - digits.len()];
            let numbered = |(name, member): &(String, usize)| {
                Some((
                    number_in(name).filter(|_| name.starts_with(letters) || number_in(name) == Some(name))?.into(),
                    *member,
                ))
            };
            let numbers: Vec<_> = whole.iter().filter_map(numbered).collect();
            cut(text, &whole).or(cut(digits, &numbers))
        };
        match reading(text, str::to_owned) {
            Split::Unknown => reading(&text.to_lowercase(), str::to_lowercase),
            found => found,
        }
    }

    /// Without the NFA: a member begins at each capital and each letter after a digit, and `q01` is q0 and q1.
    fn by_shape(&self, text: &str, is_listed: bool) -> Split {
        let mut parts = Vec::<String>::new();
        match number_in(text).filter(|digits| text.len() <= digits.len() + 1) {
            _ if is_listed => parts.push(text.into()),
            Some(digits) => parts.extend(digits.chars().map(|c| format!("{}{c}", &text[..text.len() - digits.len()]))),
            None => text.chars().for_each(|c| match parts.last_mut() {
                Some(last) if !c.is_alphabetic() => last.push(c),
                _ => parts.push(c.into()),
            }),
        }
        let mut names = self.names.borrow_mut();
        let member = |part: String| {
            let place = names.iter().position(|known| *known == part).unwrap_or(names.len());
            if place >= MOST_MEMBERS {
                return Split::Unknown;
            }
            let is_new = place == names.len();
            names.extend(is_new.then_some(part));
            Split::One(1 << place)
        };
        parts.into_iter().map(member).fold(Split::One(0), Split::with)
    }
}

/// The ways to cut `text` into the spellings of different members.
fn cut(text: &str, spellings: &[(String, usize)]) -> Split {
    if text.is_empty() || text.len() > 400 {
        return Split::Unknown;
    }
    let mut before = vec![Split::Unknown; text.len() + 1];
    before[0] = Split::One(0);
    for (at, _) in text.char_indices() {
        for (spelling, member) in spellings.iter().filter(|(spelling, _)| text[at..].starts_with(spelling.as_str())) {
            if before[at].subset().is_none_or(|subset| subset & 1 << member == 0) {
                let end = at + spelling.len();
                before[end] = before[end].or(before[at].with(Split::One(1 << member)));
            }
        }
    }
    before[text.len()]
}

fn unescaped(markdown: &str) -> String {
    let mut chars = markdown.chars();
    std::iter::from_fn(|| chars.next().map(|c| if c == '\\' { chars.next().unwrap_or(c) } else { c })).collect()
}
