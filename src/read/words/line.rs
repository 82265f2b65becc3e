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
    /// Counts the sets in braces before it on its line.
    pub set: usize,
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
    pub tokens: Vec<Token>,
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
    match alphabet.split(text).or_else(|| is_empty_word(&text.to_lowercase()).then(Word::new)) {
        _ if is_article => Sort::Known(Meaning::Filler),
        Some(word) => Sort::Word(Some(word)),
        None => match vocabulary::meaning(if text.to_lowercase().starts_with("non-") { "nonmember" } else { text }) {
            Some(meaning) => Sort::Known(meaning),
            None if is_name() || !text.contains(char::is_alphanumeric) => Sort::Known(Meaning::Filler),
            None if 2 * known >= text.chars().count() || text.chars().count() == 1 => Sort::Word(None),
            None if text.contains(char::is_alphabetic) && !text.contains(char::is_numeric) => Sort::Prose,
            None => Sort::Word(None),
        },
    }
}

impl Line {
    pub fn read(number: u32, pieces: &[Piece], alphabet: &Alphabet) -> Self {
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
        line.take(&pieces, label, alphabet);
        let names_side = line.tokens.iter().any(|token| matches!(token, Token::Says(_)));
        line.has_strange_label = !names_side && has_english(if label > 0 { &pieces[..label] } else { &pieces });
        line
    }

    fn take(&mut self, pieces: &[Piece], label: usize, alphabet: &Alphabet) {
        let (mut set, mut is_negated, mut may_join) = (0, false, false);
        for (at, piece) in pieces.iter().enumerate() {
            let joins = std::mem::take(&mut may_join);
            let text = match *piece {
                Piece::Text(text) => text,
                Piece::Sign(sign) => {
                    self.tokens.extend(
                        (!"()".contains(sign) && std::mem::take(&mut is_negated))
                            .then_some(Token::Says(Meaning::Side(false))),
                    );
                    self.tokens.extend((sign == '|').then_some(Token::Cell));
                    set += usize::from(sign == '{');
                    continue;
                }
            };
            let is_length = at > 0 && matches!(pieces[at - 1], Piece::Text("length")) && text.parse::<u8>().is_ok();
            match sort(text, pieces.get(at + 1), alphabet) {
                Sort::Word(_) if at < label || is_length => {}
                Sort::Word(word) if self.is_sentence && word.as_ref().is_none_or(|word| word.len() == 1) => {
                    self.skips |= word.is_some()
                }
                Sort::Word(word) => {
                    self.tokens.extend(std::mem::take(&mut is_negated).then_some(Token::Says(Meaning::Side(false))));
                    match (self.tokens.last_mut(), &word) {
                        // Spaces separate long symbols, and only other signs their words.
                        (Some(Token::Word(Given { word: Some(before), text: typed, .. })), Some(word)) if joins => {
                            before.extend(word);
                            *typed = format!("{typed} {text}");
                        }
                        _ => self.tokens.push(Token::Word(Given { word, text: text.into(), line: self.number, set })),
                    }
                    may_join = alphabet.has_long_symbols();
                }
                Sort::Known(Meaning::Not) => is_negated = true,
                Sort::Known(Meaning::Side(side)) => {
                    self.tokens.push(Token::Says(Meaning::Side(side != std::mem::take(&mut is_negated))))
                }
                Sort::Known(Meaning::Alike(is)) => {
                    self.tokens.push(Token::Says(Meaning::Alike(is != std::mem::take(&mut is_negated))))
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

    pub fn words(&self) -> impl Iterator<Item = &Given> {
        self.tokens.iter().filter_map(|token| if let Token::Word(given) = token { Some(given) } else { None })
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
            Piece::Sign('(') => at..until(&[')'])? + 1,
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
