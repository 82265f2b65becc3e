//! Matches tokens against all the words of a sample at once.

use super::tokens::{ANY, Sets, Shape, Token};
use crate::automata::repair::sample::{Bits, Sample};

/// For each set of symbols, the places just before one of them.
pub fn places_before<const LANES: usize>(sets: &Sets, sample: &Sample<LANES>) -> Vec<Bits<LANES>> {
    sets.all.iter().map(|set| set.iter().fold(Bits::NONE, |all, symbol| all | sample.before[symbol.index()])).collect()
}

/// Nested stars and definitions can take exponentially many steps, so matching gives up after this many.
pub const MOST_STEPS: usize = 100_000;

pub struct Matcher<'a, const LANES: usize> {
    pub tokens: &'a [Token],
    pub shape: &'a Shape,
    pub before: &'a [Bits<LANES>],
    pub steps: usize,
}

impl<const LANES: usize> Matcher<'_, LANES> {
    /// Where a match of the whole expression can end.
    pub fn whole(&mut self, starts: Bits<LANES>) -> Bits<LANES> {
        self.group(self.shape.beginnings[self.shape.beginnings.len() - 1] as usize, starts)
    }

    fn group(&mut self, mut at: usize, from: Bits<LANES>) -> Bits<LANES> {
        let (mut ended, mut places) = (Bits::NONE, from);
        while let Some(&token) = self.tokens.get(at) {
            self.steps += 1;
            match token {
                Token::Or => (ended, places, at) = (ended | places, from, at + 1),
                Token::Close | Token::End => break,
                Token::Symbols(set) if !self.tokens.get(at + 1).is_some_and(|next| next.is_repeat()) => {
                    (places, at) = ((places & self.before[set as usize]).onward(), at + 1)
                }
                _ => {
                    let end = self.shape.factor_end(self.tokens, at);
                    (places, at) = (self.factor(at, end, places), end);
                }
            }
        }
        ended | places
    }

    /// The places before a symbol that the tokens match, if they are just a choice of symbols.
    #[inline]
    fn one_symbol(&self, start: usize, end: usize) -> Option<Bits<LANES>> {
        let choice = |all, pair: &[Token]| match *pair {
            [Token::Symbols(set)] | [Token::Symbols(set), Token::Or | Token::Close] => {
                Some(all | self.before[set as usize])
            }
            _ => None,
        };
        let is_bracketed = self.tokens[start] == Token::Open && self.tokens[end - 1] == Token::Close;
        (is_bracketed || end == start + 1)
            .then(|| self.tokens[start + usize::from(is_bracketed)..end].chunks(2).try_fold(Bits::NONE, choice))?
    }

    /// The tokens from `start` to `end` are a leaf or brackets, and then any repeats.
    pub fn factor(&mut self, start: usize, end: usize, from: Bits<LANES>) -> Bits<LANES> {
        self.steps += 1;
        match self.tokens[end - 1] {
            _ if !from.any() || self.steps > MOST_STEPS => Bits::NONE,
            Token::Symbols(set) => (from & self.before[set as usize]).onward(),
            Token::Name(number) => self.group(self.shape.beginnings[number as usize] as usize, from),
            Token::Close => self.group(start + 1, from),
            Token::Repeat([least, most]) => {
                if let Some(passable) = (least == 0 && most == ANY).then(|| self.one_symbol(start, end - 1)).flatten() {
                    return from.through(passable);
                }
                let mut ended = (0..least).fold(from, |places, _| self.factor(start, end - 1, places));
                let (mut new, mut times) = (ended, least);
                while new.any() && (most == ANY || times < most) {
                    new = self.factor(start, end - 1, new) & !ended;
                    (ended, times) = (ended | new, times.saturating_add(1));
                }
                ended
            }
            _ => from,
        }
    }
}
