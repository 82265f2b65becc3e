//! The words of one length as a bit set, of which only the cells that are not 0 are kept.
//!
//! A word's bit is its value as a numeral, so the bits are in alphabet order. Putting one word before a whole set
//! shifts that set, 64 words at a time.

use super::{SymbolId, Word};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordSet {
    /// Each cell's number and bits, in order.
    cells: Vec<(u64, u64)>,
}

/// How many words there are of a length, if their numbers fit.
pub fn all_of_length(symbols: usize, length: usize) -> Option<u64> {
    (symbols as u64).checked_pow(length as u32).filter(|&all| all < 1 << 62)
}

pub fn word_numbered(number: u64, symbols: usize, length: usize) -> Word {
    let mut rest = number;
    let digit = |_| {
        let digit = rest % symbols as u64;
        rest /= symbols as u64;
        SymbolId::new(digit as usize)
    };
    let mut word: Word = (0..length).map(digit).collect();
    word.reverse();
    word
}

impl FromIterator<u64> for WordSet {
    /// The numbers must come in order.
    fn from_iter<I: IntoIterator<Item = u64>>(numbers: I) -> Self {
        let mut set = Self::default();
        numbers.into_iter().for_each(|number| set.push(number / 64, 1 << (number % 64)));
        set
    }
}

impl WordSet {
    #[inline]
    fn push(&mut self, cell: u64, bits: u64) {
        match self.cells.last_mut() {
            Some(last) if last.0 == cell => last.1 |= bits,
            _ if bits != 0 => self.cells.push((cell, bits)),
            _ => {}
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// What it costs to keep or to go through.
    pub fn cells(&self) -> usize {
        self.cells.len()
    }

    pub fn has(&self, number: u64) -> bool {
        self.cells
            .binary_search_by_key(&(number / 64), |cell| cell.0)
            .is_ok_and(|at| self.cells[at].1 >> (number % 64) & 1 == 1)
    }

    pub fn count(&self) -> u64 {
        self.cells.iter().map(|(_, bits)| u64::from(bits.count_ones())).sum()
    }

    pub fn numbers(&self) -> impl Iterator<Item = u64> {
        let lower = |&bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
        self.cells.iter().flat_map(move |&(cell, bits)| {
            std::iter::successors(Some(bits), lower).map(move |bits| cell * 64 + u64::from(bits.trailing_zeros()))
        })
    }

    /// Each of these words followed by each of `tails`, which are among `all_tails` words of their length.
    pub fn followed_by(&self, tails: &Self, all_tails: u64) -> Self {
        let mut set = Self::default();
        for head in self.numbers() {
            let (first, shift) = (head * all_tails / 64, head * all_tails % 64);
            for &(cell, bits) in &tails.cells {
                let wide = u128::from(bits) << shift;
                if wide as u64 != 0 {
                    set.push(first + cell, wide as u64);
                }
                if wide >> 64 != 0 {
                    set.push(first + cell + 1, (wide >> 64) as u64);
                }
            }
        }
        set
    }

    /// Cell by cell. `bits` must make 0 of two zeros.
    #[inline]
    fn merged(&self, other: &Self, mut bits: impl FnMut(u64, u64, u64) -> u64) -> Self {
        const END: (u64, u64) = (u64::MAX, 0);
        let (mut cells, mut mine, mut theirs) = (Vec::with_capacity(self.cells().max(other.cells())), 0, 0);
        while mine < self.cells() || theirs < other.cells() {
            let [a, b] = [self.cells.get(mine), other.cells.get(theirs)].map(|cell| cell.copied().unwrap_or(END));
            let cell = a.0.min(b.0);
            let made = bits(cell, if a.0 == cell { a.1 } else { 0 }, if b.0 == cell { b.1 } else { 0 });
            if made != 0 {
                cells.push((cell, made));
            }
            (mine, theirs) = (mine + usize::from(a.0 == cell), theirs + usize::from(b.0 == cell));
        }
        Self { cells }
    }

    /// The union, and the first word that both have.
    pub fn with(&self, other: &Self) -> (Self, Option<u64>) {
        let mut shared = None;
        let union = self.merged(other, |cell, a, b| {
            if a & b != 0 && shared.is_none() {
                shared = Some(cell * 64 + u64::from((a & b).trailing_zeros()));
            }
            a | b
        });
        (union, shared)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.merged(other, |_, a, b| a & !b)
    }
}

/// Bytes that are equal when the sets are. Seals and mistake ids are made from them, so they must never change.
pub fn fingerprint(sets: &[WordSet]) -> Vec<u8> {
    let mut hash = xxhash_rust::xxh3::Xxh3Default::new();
    for set in sets {
        let numbers = set.cells.iter().flat_map(|&(cell, bits)| [cell, bits]).chain([u64::MAX]);
        hash.update(&numbers.flat_map(u64::to_le_bytes).collect::<Vec<_>>());
    }
    hash.digest128().to_le_bytes().to_vec()
}
