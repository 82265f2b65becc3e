//! What one line of a short answer says.

use super::text::Piece;
use super::vocabulary::{self, Meaning};
use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::read::is_empty_word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Given {
    /// `None` if it is not over the alphabet.
    pub word: Option<Word>,
    pub text: String,
    pub line: u32,
    /// Words of one line have the same number if they stand together: in a set, a list or a chain of `=`.
    pub group: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Word(Given),
    Says(Meaning),
    /// A table's next cell.
    Cell,
}

#[derive(Default)]
pub struct Line {
    pub number: u32,
    /// Its place in a numbered list.
    pub item: Option<usize>,
    pub tokens: Vec<Token>,
    /// Only spaces or round brackets stand between two of its words, which may be one.
    pub has_gap: bool,
    /// `Not aba`
    pub denies_a_word: bool,
    /// It has English beyond what usually stands around an answer.
    pub is_sentence: bool,
    /// Something that may be a word of the answer was left out.
    pub skips: bool,
    /// Its English names no side, so the side that was named above it may not hold any more.
    pub has_strange_label: bool,
}

enum Sort {
    Word(Option<Word>),
    Known(Meaning),
    /// A sign that may say something, or stand for the empty word.
    Mark,
    Prose,
}

fn sort(text: &str, next: Option<&Piece>, alphabet: &Alphabet) -> Sort {
    let is_article = text == "a" && matches!(next, Some(Piece::Text(next)) if vocabulary::is_noun(next));
    let is_name = || {
        let mut rest = text.chars();
        rest.next().is_some_and(|c| c.is_uppercase() || "pqrsuvwxyz".contains(c))
            && rest.all(|c| c.is_numeric() || "_'′".contains(c))
    };
    let known = text.chars().filter(|c| alphabet.contains(&c.to_lowercase().to_string())).count();
    let lower = text.to_lowercase();
    let is_empty = is_empty_word(&lower) || ["e", "empty"].contains(&&*lower) && !alphabet.contains(&lower);
    // Phones put a capital at the start of a line.
    let capitalised = || {
        let is_so = text.chars().count() > 1 && !text.chars().skip(1).any(char::is_uppercase);
        (is_so && vocabulary::meaning(text).is_none()).then(|| alphabet.split(&lower))?
    };
    match alphabet.split(text).or_else(|| is_empty.then(Word::new)).or_else(capitalised) {
        _ if is_article => Sort::Known(Meaning::Filler),
        Some(word) => Sort::Word(Some(word)),
        None => match vocabulary::meaning(if text.to_lowercase().starts_with("non-") { "nonmember" } else { text }) {
            Some(meaning) => Sort::Known(meaning),
            None if is_name() || text.len() > 1 && text.chars().all(|c| "-—.…".contains(c)) => {
                Sort::Known(Meaning::Filler)
            }
            None if !text.contains(char::is_alphanumeric) => Sort::Mark,
            None if 2 * known >= text.chars().count() || text.chars().count() == 1 => Sort::Word(None),
            None if text.contains(char::is_alphabetic) && !text.contains(char::is_numeric) => Sort::Prose,
            None => Sort::Word(None),
        },
    }
}

impl Line {
    /// With `joins`, a gap does not end a word.
    pub fn read(number: u32, pieces: &[Piece], alphabet: &Alphabet, joins: bool) -> Self {
        let mut line = Self { number, ..Self::default() };
        let sorts = |pieces: &[Piece]| {
            let text = |(at, piece): (usize, &Piece)| {
                if let Piece::Text(text) = piece { Some(sort(text, pieces.get(at + 1), alphabet)) } else { None }
            };
            pieces.iter().enumerate().filter_map(text).collect::<Vec<_>>()
        };
        let has_word = |pieces: &[Piece]| sorts(pieces).iter().any(|sort| matches!(sort, Sort::Word(Some(_))));
        let has_english = |pieces: &[Piece]| sorts(pieces).iter().any(|sort| matches!(sort, Sort::Prose));
        let mut pieces = pieces.to_vec();
        // `[ab] = the words that …` names a class by the word in brackets.
        if let [Piece::Sign('['), Piece::Text(_), Piece::Sign(']'), rest @ ..] = &pieces[..]
            && !rest.contains(&Piece::Sign('['))
            && (has_english(rest) || !rest.contains(&Piece::Sign('{')) || rest.contains(&Piece::Sign('|')))
        {
            pieces.truncate(3);
        }
        while let Some(aside) = aside(&pieces, &has_word, &has_english) {
            line.skips |= has_word(&pieces[aside.clone()]);
            pieces.drain(aside);
        }
        // Before a colon stands a label, of which only its side matters.
        let colon = pieces.iter().position(|piece| *piece == Piece::Sign(':'));
        let label = colon
            .filter(|&at| {
                has_word(&pieces[at..])
                    && (has_english(&pieces[..at]) || !has_word(&pieces[..at]) || is_numbered(&pieces[..at]))
            })
            .unwrap_or(0);
        line.is_sentence = has_english(&pieces[label..]);
        line.denies_a_word = matches!(pieces[label..], [Piece::Text(first), Piece::Text(_), ..]
            if vocabulary::meaning(first) == Some(Meaning::Not) && has_word(&pieces[label + 1..label + 2]));
        line.skips |= pieces.windows(5).any(|five| is_tuple_or_own_verdict(five, alphabet));
        if let [Piece::Text("L" | "Examples" | "examples"), Piece::Sign(':'), ..] = pieces[..] {
            line.tokens.push(Token::Says(Meaning::Side(true)));
        }
        line.take(&pieces, label, alphabet, joins || alphabet.has_long_symbols());
        let stands_for_a_word = line.words().next().is_some() && line.tokens.contains(&Token::Says(Meaning::None));
        line.skips |= stands_for_a_word;
        let names_side = line.tokens.iter().any(|token| matches!(token, Token::Says(_)));
        line.has_strange_label = !names_side && has_english(if label > 0 { &pieces[..label] } else { &pieces });
        line
    }

    fn take(&mut self, pieces: &[Piece], label: usize, alphabet: &Alphabet, joins: bool) {
        let (mut is_negated, mut after_word) = (false, false);
        for ((at, piece), group) in pieces.iter().enumerate().zip(groups(pieces)) {
            let is_gap = std::mem::take(&mut after_word);
            let text = match *piece {
                Piece::Text(text) => text,
                Piece::Sign(sign) => {
                    self.tokens.extend(
                        (!"()".contains(sign) && std::mem::take(&mut is_negated))
                            .then_some(Token::Says(Meaning::Side(false))),
                    );
                    self.tokens.extend((sign == '|').then_some(Token::Cell));
                    after_word = is_gap && "()".contains(sign);
                    continue;
                }
            };
            let is_length = at > 0 && matches!(pieces[at - 1], Piece::Text("length")) && text.parse::<u8>().is_ok();
            let is_exception =
                ["but", "except"].contains(&text) && self.tokens.last() == Some(&Token::Says(Meaning::All));
            match sort(text, pieces.get(at + 1), alphabet) {
                _ if is_exception => {
                    self.tokens.pop();
                    self.turn_side();
                }
                Sort::Known(Meaning::Complement) => self.turn_side(),
                Sort::Mark => self.skips |= text != "-" || at > 0 && at + 1 == pieces.len(),
                Sort::Word(_) if at < label || is_length => {}
                Sort::Word(word) if self.is_sentence && word.as_ref().is_none_or(|word| word.len() == 1) => {
                    self.skips |= word.is_some()
                }
                Sort::Word(word) => {
                    self.tokens.extend(std::mem::take(&mut is_negated).then_some(Token::Says(Meaning::Side(false))));
                    match (self.tokens.last_mut(), &word) {
                        (Some(Token::Word(Given { word: Some(before), text: typed, .. })), Some(word))
                            if is_gap && joins =>
                        {
                            before.extend(word);
                            *typed = format!("{typed} {text}");
                        }
                        _ => self.tokens.push(Token::Word(Given { word, text: text.into(), line: self.number, group })),
                    }
                    self.has_gap |= is_gap && !joins;
                    after_word = true;
                }
                Sort::Known(Meaning::Not) => is_negated = true,
                Sort::Known(Meaning::Side(side)) => {
                    self.tokens.push(Token::Says(Meaning::Side(side != std::mem::take(&mut is_negated))))
                }
                Sort::Known(Meaning::Alike(is)) => {
                    self.tokens.push(Token::Says(Meaning::Alike(is != std::mem::take(&mut is_negated))))
                }
                Sort::Known(Meaning::Verdict(false)) if pieces.get(at + 1) == Some(&Piece::Text("match")) => {
                    is_negated = true
                }
                // "no such word", "no string"
                Sort::Known(Meaning::Verdict(false)) if matches!(pieces.get(at + 1), Some(Piece::Text(next)) if *next == "such" || vocabulary::is_noun(next.trim_end_matches('s'))) => {
                    self.tokens.push(Token::Says(Meaning::None))
                }
                Sort::Known(Meaning::Filler | Meaning::Reason) | Sort::Prose => {}
                Sort::Known(meaning) => self.tokens.push(Token::Says(meaning)),
            }
        }
        self.tokens.extend(is_negated.then_some(Token::Says(Meaning::Side(false))));
    }

    fn turn_side(&mut self) {
        match self.tokens.last_mut() {
            Some(Token::Says(Meaning::Side(side))) => *side = !*side,
            _ => self.tokens.push(Token::Says(Meaning::Side(false))),
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &Given> {
        self.tokens.iter().filter_map(|token| if let Token::Word(given) = token { Some(given) } else { None })
    }
}

/// For each piece, the number of the group that it stands in.
fn groups(pieces: &[Piece]) -> Vec<usize> {
    let is_equals = |piece: &Piece| matches!(piece, Piece::Sign('=') | Piece::Text("≡" | "~"));
    let has_chain = pieces.windows(2).any(|pair| is_equals(&pair[0]) && pair[1] != Piece::Sign('{'));
    let (mut group, mut in_set) = (0, false);
    let number = |(at, piece): (usize, &Piece)| {
        let goes_on = at > 0 && is_equals(&pieces[at - 1]);
        group += usize::from(match piece {
            Piece::Sign('{' | '[') => !goes_on,
            Piece::Sign(';') => !in_set,
            Piece::Sign(',') => !in_set && (has_chain || at > 0 && pieces[at - 1] == Piece::Sign('}')),
            _ => false,
        });
        in_set = *piece == Piece::Sign('{') || in_set && *piece != Piece::Sign('}');
        group
    };
    pieces.iter().enumerate().map(number).collect()
}

/// `(a, b …` may be one word, and in `ab, ba (no)` the verdict may be for one word or for both.
fn is_tuple_or_own_verdict(five: &[Piece], alphabet: &Alphabet) -> bool {
    match *five {
        [Piece::Sign('('), Piece::Text(one), Piece::Sign(','), Piece::Text(other), _] => {
            alphabet.contains(one) && alphabet.contains(other)
        }
        [Piece::Text(one), Piece::Sign(','), Piece::Text(_), Piece::Sign('('), Piece::Text(said)] => {
            alphabet.split(one).is_some() && vocabulary::meaning(said).is_some()
        }
        _ => false,
    }
}

/// `Class 1`, `Word 1`
fn is_numbered(label: &[Piece]) -> bool {
    matches!(label, [Piece::Text(name), Piece::Text(number)] if vocabulary::is_noun(name) && number.parse::<u8>().is_ok())
}

/// A remark in round brackets, or the explanation that follows a word.
fn aside(
    pieces: &[Piece],
    has_word: &dyn Fn(&[Piece]) -> bool,
    has_english: &dyn Fn(&[Piece]) -> bool,
) -> Option<std::ops::Range<usize>> {
    (0..pieces.len()).find_map(|at| {
        let until = |ends: &[char]| {
            pieces[at..]
                .iter()
                .position(|piece| matches!(piece, Piece::Sign(sign) if ends.contains(sign)))
                .map(|end| at + end)
        };
        let span = match pieces[at] {
            Piece::Sign('(') => {
                let span = at..until(&[')'])? + 1;
                let is_known =
                    |piece: &Piece| matches!(piece, Piece::Text(text) if vocabulary::meaning(text).is_some());
                let inside = &pieces[span.clone()];
                if has_word(&pieces[..at])
                    && (has_word(inside) && inside.iter().any(is_known) || inside.contains(&Piece::Sign('=')))
                {
                    return Some(span);
                }
                span
            }
            Piece::Text(text) if vocabulary::meaning(text) == Some(Meaning::Reason) && has_word(&pieces[..at]) => {
                let span = at..until(&['|', ';']).unwrap_or(pieces.len());
                return (text.starts_with(char::is_alphabetic) || has_english(&pieces[span.clone()])).then_some(span);
            }
            Piece::Sign(':') | Piece::Text("-") if has_word(&pieces[..at]) && !has_english(&pieces[..at]) => {
                at..pieces.len()
            }
            _ => return None,
        };
        has_english(&pieces[span.clone()]).then_some(span)
    })
}
