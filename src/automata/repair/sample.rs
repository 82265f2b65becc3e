//! Words packed into bits, so that a candidate repair is tried on all of them at once.
//!
//! A word of n symbols takes n + 1 bits for the places between its symbols, and one more as a guard. A set of
//! places is then a bit string, and reading a symbol is a mask and a shift.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::test_words::test_words;
use crate::automata::{Budget, SymbolId, TooLarge, Word};

/// No word crosses from one lane into the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bits<const LANES: usize>(pub [u64; LANES]);

impl<const LANES: usize> Bits<LANES> {
    pub const NONE: Self = Self([0; LANES]);

    #[inline]
    fn zip(self, other: Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|lane| join(self.0[lane], other.0[lane])))
    }

    #[inline]
    pub fn any(self) -> bool {
        self.0.iter().fold(0, |all, lane| all | lane) != 0
    }

    #[inline]
    pub fn holds(self, other: Self) -> bool {
        !(other & !self).any()
    }

    pub fn count(self) -> u32 {
        self.0.iter().map(|lane| lane.count_ones()).sum()
    }

    #[inline]
    pub fn onward(self) -> Self {
        Self(self.0.map(|lane| lane << 1))
    }

    #[inline]
    pub fn backward(self) -> Self {
        Self(self.0.map(|lane| lane >> 1))
    }

    /// Where any number of steps from places in `passable` lead. A carry runs through them all at once.
    #[inline]
    pub fn through(self, passable: Self) -> Self {
        self.zip(passable, |from, passable| ((from & passable).wrapping_add(passable) ^ passable) | from)
    }

    /// Each bit by itself.
    pub fn each(self) -> impl Iterator<Item = Self> {
        let one = |lane, bit: usize| Self(std::array::from_fn(|at| u64::from(at == lane) << bit));
        (0..LANES).flat_map(move |lane| ones(self.0[lane]).map(move |bit| one(lane, bit)))
    }

    pub fn lane(self, lane: usize) -> Bits<1> {
        Bits([self.0[lane]])
    }
}

/// The numbers of the bits that are set.
pub fn ones(bits: u64) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl<const LANES: usize> BitAnd for Bits<LANES> {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl<const LANES: usize> BitOr for Bits<LANES> {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

impl<const LANES: usize> BitOrAssign for Bits<LANES> {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const LANES: usize> Not for Bits<LANES> {
    type Output = Self;
    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(|lane| !lane))
    }
}

/// A set of words is given by their ends.
#[derive(Clone)]
pub struct Sample<const LANES: usize> {
    /// For each symbol, the places just before it.
    pub before: Vec<Bits<LANES>>,
    pub starts: Bits<LANES>,
    pub ends: Bits<LANES>,
    /// The words that the reference accepts.
    pub wanted: Bits<LANES>,
    places: Bits<LANES>,
    cleared: usize,
}

impl<const LANES: usize> Sample<LANES> {
    pub fn empty(symbols: usize) -> Self {
        let none = Bits::NONE;
        Self { before: vec![none; symbols], starts: none, ends: none, wanted: none, places: none, cleared: 0 }
    }

    /// Words in and out of the language by turns, short and long. The last lane is left for counterexamples.
    pub fn of(reference: &MinimalDfa) -> Self {
        let mut sample = Self::empty(reference.symbols());
        let words = test_words(reference, 25 * LANES);
        let (inside, outside): (Vec<_>, Vec<_>) = words.iter().partition(|word| reference.accepts(word));
        // The shortest words come first, and then ever wider strides reach the long ones.
        let places = (0..).map(|turn| turn + turn * turn / (3 * LANES));
        for at in places.take_while(|&at| at < inside.len().max(outside.len())) {
            for (word, is_wanted) in [(inside.get(at), true), (outside.get(at), false)] {
                if let Some((word, lane)) = word.and_then(|word| Some((word, sample.room_for(word, LANES - 1)?))) {
                    sample.put(word, is_wanted, lane);
                }
            }
        }
        sample
    }

    fn room_for(&self, word: &[SymbolId], lanes: usize) -> Option<usize> {
        (0..lanes).find(|&lane| self.ends.onward().0[lane].leading_zeros() as usize >= word.len() + 2)
    }

    fn put(&mut self, word: &[SymbolId], is_wanted: bool, lane: usize) {
        let start = 1u64 << (64 - self.ends.onward().0[lane].leading_zeros());
        let end = start << word.len();
        word.iter().enumerate().for_each(|(at, symbol)| self.before[symbol.index()].0[lane] |= start << at);
        self.starts.0[lane] |= start;
        self.ends.0[lane] |= end;
        self.wanted.0[lane] |= if is_wanted { end } else { 0 };
        self.places.0[lane] |= (end << 1) - start;
    }

    /// Makes room in the later lanes if there is none. A word may be too long for any lane.
    pub fn add(&mut self, word: &[SymbolId], is_wanted: bool) -> Result<(), TooLarge> {
        if self.room_for(word, LANES).is_none() && word.len() + 2 <= 64 {
            let lane = LANES - 1 - self.cleared % LANES.div_ceil(2);
            self.cleared += 1;
            let sets = [&mut self.starts, &mut self.ends, &mut self.wanted, &mut self.places];
            sets.into_iter().chain(&mut self.before).for_each(|bits| bits.0[lane] = 0);
        }
        self.room_for(word, LANES).map(|lane| self.put(word, is_wanted, lane)).ok_or(TooLarge)
    }

    /// The words that have one of these places. Adding carries any bit of a word into its guard.
    #[inline]
    pub fn words_with(&self, places: Bits<LANES>) -> Bits<LANES> {
        places.zip(self.places, |some, all| (some & all).wrapping_add(all) >> 1) & self.ends
    }

    /// The words that are wrongly accepted, and those that are missed, when `accepted` are the last places reached.
    #[inline]
    pub fn wrong(&self, accepted: Bits<LANES>) -> [Bits<LANES>; 2] {
        [accepted & self.ends & !self.wanted, self.wanted & !accepted]
    }

    /// How wrong that is. The words in the language together weigh as much as those outside it.
    pub fn error(&self, accepted: Bits<LANES>) -> u32 {
        let ([extra, missed], wanted) = (self.wrong(accepted), self.wanted.count());
        extra.count() * wanted.max(1) + missed.count() * (self.ends.count() - wanted).max(1)
    }
}

/// The first word on which the two differ. Unlike minimizing the NFA, this stops as soon as there is one.
pub fn wrong_word(nfa: &Nfa, reference: &MinimalDfa, budget: &mut Budget) -> Result<Option<Word>, TooLarge> {
    let mut stepper = crate::automata::nfa::Stepper::new(nfa);
    let mut visits = vec![(stepper.start(), reference.start(), 0, SymbolId::EMPTY)];
    let mut seen = rustc_hash::FxHashSet::default();
    budget.spend(100 + 4 * nfa.moves().len())?;
    let mut done = 0;
    while let Some((set, part, ..)) = visits.get_mut(done) {
        let (set, part) = (std::mem::take(set), *part);
        if nfa.any_accepts(&set) != reference.is_accepting(part) {
            return Ok(Some(crate::automata::dfa::word_to(done, |at| (visits[at].2, visits[at].3))));
        }
        if seen.insert((set.clone(), part)) {
            for symbol in SymbolId::all(nfa.symbols()) {
                visits.push((stepper.step(&set, symbol), reference.next(part, symbol), done, symbol));
                budget.spend(2 * stepper.take_work() + 20)?;
            }
        }
        done += 1;
    }
    Ok(None)
}
