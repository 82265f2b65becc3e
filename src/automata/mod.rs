//! Finite automata and the algorithms on them. Nothing here does I/O or knows of grades.

pub mod alphabet;
pub mod count;
pub mod description;
pub mod dfa;
pub mod expression;
pub mod hopcroft;
pub mod machine;
pub mod methods;
pub mod minimal;
pub mod names;
pub mod nfa;
pub mod product;
#[cfg(test)]
pub mod random;
pub mod regex;
pub mod repair;
pub mod sampling;
mod signatures;
pub mod small_nfa;
pub mod states;
pub mod test_words;
pub mod transducer;
pub mod word_set;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids, in order.
            #[inline]
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (0..count as u32).map(Self)
            }
        }
    };
}

id!(
    /// A row of a transition table.
    StateId
);
id!(
    /// A column of a transition table: a symbol's place in its alphabet.
    SymbolId
);

id!(
    /// A variable of a grammar.
    VariableId
);

impl StateId {
    /// Fills a table's cell that has no move.
    const NONE: Self = Self(u32::MAX);
}

impl SymbolId {
    /// Labels an empty move. It sorts after every real symbol.
    pub const EMPTY: Self = Self(u32::MAX);
}

pub type Word = Vec<SymbolId>;

/// Then in alphabet order, and without repeats.
pub fn shortest_first(words: &mut Vec<Word>) {
    words.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    words.dedup();
}

/// A construction gave up because it outgrew the bound it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the construction outgrew its bound")]
pub struct TooLarge;

/// Counted work. Searches stop on this and never on a clock, so results do not depend on load.
#[derive(Debug)]
pub struct Budget(usize);

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(TooLarge)
    }

    /// Takes up to this many steps out, for a part of the work.
    pub fn share(&mut self, steps: usize) -> Self {
        let taken = steps.min(self.0);
        self.0 -= taken;
        Self(taken)
    }
}
