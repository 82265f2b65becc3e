//! Finds one problem's id among a name's tokens: the grammar's `plain`, `near` and `part`.

use std::ops::Range;

use super::tokens::{Token, tokens};

pub struct Id(Vec<Token>);

impl Id {
    pub fn new(id: &str) -> Self {
        Self(tokens(id))
    }

    /// `plain`: the bytes of the name where the id first stands alone.
    pub fn span_in(&self, name: &[Token]) -> Option<Range<usize>> {
        let place = places(&self.0, name).find(|place| stands_alone(name, place))?;
        Some(name[place.start].span.start..name[place.end - 1].span.end)
    }

    /// `near`: `problem1` or a bare `1`, for the id `q1`.
    pub fn is_near(&self, name: &[Token]) -> bool {
        let is_introduced = |place: &Range<usize>| match &name[..place.start] {
            [] => name[0].is_count(),
            [.., word] => word.is_problem_word(),
        };
        self.word().is_some_and(Token::is_problem_word)
            && places(&self.0[1..], name).any(|place| is_introduced(&place) && stands_alone(name, &place))
    }

    /// `part`: the letter in `q5a`, for the id `q5`.
    pub fn part_in<'n>(&self, name: &'n [Token]) -> Option<&'n str> {
        letter_after(&self.0, name)
    }

    /// Whether the id and the name are both parts of one problem, as `q4a` and `q4c` are.
    pub fn shares_problem_with(&self, name: &[Token]) -> bool {
        match &self.0[..] {
            [whole @ .., letter] if letter.is_part_letter() && !whole.is_empty() => letter_after(whole, name).is_some(),
            _ => false,
        }
    }

    /// The first token, if a number follows it: `q` in `q1a`.
    pub fn word(&self) -> Option<&Token> {
        match &self.0[..] {
            [word, number, ..] if number.is_number => Some(word),
            _ => None,
        }
    }
}

fn letter_after<'n>(id: &[Token], name: &'n [Token]) -> Option<&'n str> {
    let letter = places(id, name).find_map(|place| name.get(place.end).filter(|next| next.is_part_letter()))?;
    Some(&letter.text)
}

/// The ranges of `name`'s tokens that spell the id.
fn places(id: &[Token], name: &[Token]) -> impl Iterator<Item = Range<usize>> {
    (0..name.len()).filter_map(move |start| Some(start..name.len() - after_id(id, &name[start..])?.len()))
}

/// What follows the id, if `name` begins with it.
fn after_id<'n>(mut id: &[Token], mut name: &'n [Token]) -> Option<&'n [Token]> {
    while let Some(wanted) = id.split_off_first() {
        let found = name.split_off_first()?;
        if wanted.is_number != found.is_number || wanted.is_number && wanted.text != found.text {
            return None;
        }
        // Letters may be cut differently, so the side that is behind takes its next run until both end together.
        let (mut wanted, mut found) = (wanted.text.as_str(), found.text.as_str());
        while wanted != found {
            (wanted, found) = match wanted.strip_prefix(found) {
                Some(rest) => (rest, next_letters(&mut name)?),
                None => (next_letters(&mut id)?, found.strip_prefix(wanted)?),
            };
        }
    }
    Some(name)
}

fn next_letters<'t>(tokens: &mut &'t [Token]) -> Option<&'t str> {
    tokens.split_off_first().filter(|token| !token.is_number).map(|token| token.text.as_str())
}

/// False if what stands around the id makes it another one.
fn stands_alone(name: &[Token], place: &Range<usize>) -> bool {
    !numbers_something_else(&name[..place.start], &name[place.start])
        && !goes_on(&name[place.end - 1], &name[place.end..])
}

/// `hw1` or `hw 1`, for the id `1`.
fn numbers_something_else(before: &[Token], first: &Token) -> bool {
    let [.., word] = before else { return false };
    first.is_number
        && !word.is_number
        && !word.is_problem_word()
        && (word.touches(first) || matches!(word.text.as_str(), "hw" | "homework"))
}

/// `q1_2` or `q1b`, for the id `q1`.
fn goes_on(last: &Token, after: &[Token]) -> bool {
    match after {
        [next, ..] if next.is_number => next.is_count() && (last.is_number || last.touches(next)),
        // `q1_v2` and `q1_L01` are still q1.
        [next, number, ..] if number.is_number && next.touches(number) && (next.text == "v" || !last.touches(next)) => {
            false
        }
        [next, ..] => last.is_number && next.is_part_letter(),
        [] => false,
    }
}
