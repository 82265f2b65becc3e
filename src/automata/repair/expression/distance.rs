//! The edit distance from many rows of tokens to one, by Myers's bit vectors (1999).

use super::tokens::Token;

pub struct Target {
    /// Each different token, and the places where it stands.
    places: Vec<(Token, u128)>,
    length: usize,
    counts_brackets: bool,
}

impl Target {
    pub fn new(tokens: &[Token], counts_brackets: bool) -> Option<Self> {
        let tokens: Vec<_> = tokens.iter().copied().filter(|token| counts_brackets || !token.is_bracket()).collect();
        let mut places = Vec::<(Token, u128)>::new();
        for (at, &token) in tokens.iter().enumerate().take(128) {
            match places.iter_mut().find(|(known, _)| *known == token) {
                Some((_, bits)) => *bits |= 1 << at,
                None => places.push((token, 1 << at)),
            }
        }
        (1..=128).contains(&tokens.len()).then_some(Self { places, length: tokens.len(), counts_brackets })
    }

    pub fn distance(&self, tokens: &[Token]) -> usize {
        // Where the current column of the usual table goes up by one, and down.
        let (mut up, mut down, mut distance) = (u128::MAX, 0, self.length);
        for token in tokens.iter().filter(|token| self.counts_brackets || !token.is_bracket()) {
            let equal = self.places.iter().find(|(known, _)| known == token).map_or(0, |(_, bits)| *bits);
            let diagonal = ((equal & up).wrapping_add(up) ^ up) | equal | down;
            let (rises, falls) = (down | !(diagonal | up), up & diagonal);
            distance = distance + (rises >> (self.length - 1) & 1) as usize - (falls >> (self.length - 1) & 1) as usize;
            let rises = rises << 1 | 1;
            (up, down) = (falls << 1 | !(diagonal | rises), rises & diagonal);
        }
        distance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_table() {
        let mut rng = fastrand::Rng::with_seed(50);
        for _ in 0..200 {
            let [a, b] =
                [(); 2].map(|()| (0..rng.usize(1..=128)).map(|_| Token::Symbols(rng.u32(..3))).collect::<Vec<_>>());
            assert_eq!(Target::new(&a, true).unwrap().distance(&b), strsim::generic_levenshtein(&a, &b));
        }
    }
}
