//! Whether a condition holds of a word, straight from its definition.

use num_bigint::BigInt;

use super::condition::{Block, Condition, MOST_NAMES, Number, Part, Pattern};
use crate::automata::SymbolId;

/// The values that a pattern's names have so far.
#[derive(Default)]
struct Names<'w> {
    numbers: [Option<i64>; MOST_NAMES],
    /// Each with whether it was met reversed.
    words: [Option<(&'w [SymbolId], bool)>; MOST_NAMES],
}

impl Names<'_> {
    fn word(&self, name: usize) -> std::borrow::Cow<'_, [SymbolId]> {
        match self.words[name].unwrap_or_default() {
            (word, false) => word.into(),
            (word, true) => word.iter().rev().copied().collect(),
        }
    }
}

const NO_NAMES: Names = Names { numbers: [None; MOST_NAMES], words: [None; MOST_NAMES] };

impl Condition {
    pub fn holds(&self, word: &[SymbolId]) -> bool {
        self.holds_with(word, &NO_NAMES)
    }

    fn holds_with(&self, word: &[SymbolId], names: &Names) -> bool {
        match self {
            Self::Always(holds) => *holds,
            Self::Not(inner) => !inner.holds_with(word, names),
            Self::All(parts) => parts.iter().all(|part| part.holds_with(word, names)),
            Self::Any(parts) => parts.iter().any(|part| part.holds_with(word, names)),
            Self::Has(Part::Whole, part) => word == part,
            Self::Has(Part::Prefix, part) => word.starts_with(part),
            Self::Has(Part::Suffix, part) => word.ends_with(part),
            Self::Has(Part::Factor, part) => part.is_empty() || word.windows(part.len()).any(|window| window == part),
            Self::Has(Part::Subsequence, part) => {
                let mut rest = word.iter();
                part.iter().all(|wanted| rest.any(|symbol| symbol == wanted))
            }
            Self::At(place, symbol) => {
                let index = if *place > 0 { place - 1 } else { word.len() as i64 + place };
                usize::try_from(index).ok().and_then(|index| word.get(index)) == symbol.as_ref()
            }
            Self::Regular(dfa) => dfa.accepts(word),
            Self::Member(has, _) => has(word),
            Self::Compare(number, ways, _) => {
                let small = number.value::<i64>(word, names).map(|value| value.cmp(&0));
                let way = small.or_else(|| number.value::<BigInt>(word, names).map(|value| value.cmp(&BigInt::ZERO)));
                way.is_some_and(|way| ways.contains(&way))
            }
            Self::Concat(first, second) => {
                (0..=word.len()).any(|cut| first.holds(&word[..cut]) && second.holds(&word[cut..]))
            }
            Self::Star(inner) => {
                let mut cuts = vec![0];
                for end in 1..=word.len() {
                    cuts.extend(cuts.iter().any(|&cut| inner.holds(&word[cut..end])).then_some(end));
                }
                cuts.last() == Some(&word.len())
            }
            Self::Reversed(inner, _) => inner.holds(&Vec::from_iter(word.iter().rev().copied())),
            Self::Palindrome(_) => word.iter().eq(word.iter().rev()),
            Self::Pattern(pattern) => pattern.fits(&pattern.blocks, word, word, &mut Names::default()),
            Self::Of(name, inner) => inner.holds(&names.word(*name)),
            Self::SameWords(one, other) => names.word(*one) == names.word(*other),
        }
    }
}

impl Pattern {
    /// Whether the blocks can take all of `rest`, which ends `word`.
    fn fits<'w>(&self, blocks: &[Block], rest: &'w [SymbolId], word: &[SymbolId], names: &mut Names<'w>) -> bool {
        let Some((block, later)) = blocks.split_first() else {
            return rest.is_empty() && self.condition.holds_with(word, names);
        };
        match block {
            Block::Power { word: unit, constant, names: terms } => {
                let most = rest.chunks_exact(unit.len()).take_while(|chunk| chunk == unit).count() as i64;
                let known = terms.iter().map(|&(factor, name)| factor.saturating_mul(names.numbers[name].unwrap_or(0)));
                let power = known.fold(*constant, i64::saturating_add);
                let Some(&(factor, name)) = terms.iter().find(|(_, name)| names.numbers[*name].is_none()) else {
                    return (0..=most).contains(&power)
                        && self.fits(later, &rest[power as usize * unit.len()..], word, names);
                };
                let fits = (0..=most.saturating_sub(power).div_euclid(factor)).rev().any(|value| {
                    names.numbers[name] = Some(value);
                    self.fits(blocks, rest, word, names)
                });
                names.numbers[name] = None;
                fits
            }
            &Block::Named { name, is_reversed } => {
                if let Some((known, was_reversed)) = names.words[name] {
                    let Some((here, rest)) = rest.split_at_checked(known.len()) else { return false };
                    let is_same =
                        if is_reversed == was_reversed { here == known } else { here.iter().eq(known.iter().rev()) };
                    return is_same && self.fits(later, rest, word, names);
                }
                let fits = (if later.is_empty() { rest.len() } else { 0 }..=rest.len()).any(|cut| {
                    names.words[name] = Some((&rest[..cut], is_reversed));
                    self.fits(later, &rest[cut..], word, names)
                });
                names.words[name] = None;
                fits
            }
        }
    }
}

/// Arithmetic that gives `None` when it overflows.
trait Integer: Sized + From<i64> + Ord {
    /// `self × factor + more`
    fn scaled(self, factor: i64, more: Self) -> Option<Self>;
    /// From 0, as in Python.
    fn remainder(self, modulus: i64) -> Self;
}

impl Integer for i64 {
    fn scaled(self, factor: i64, more: Self) -> Option<Self> {
        self.checked_mul(factor)?.checked_add(more)
    }

    fn remainder(self, modulus: i64) -> Self {
        self.rem_euclid(modulus)
    }
}

impl Integer for BigInt {
    fn scaled(self, factor: i64, more: Self) -> Option<Self> {
        Some(self * factor + more)
    }

    fn remainder(self, modulus: i64) -> Self {
        (self % modulus + modulus) % modulus
    }
}

impl Number {
    fn value<N: Integer>(&self, word: &[SymbolId], names: &Names) -> Option<N> {
        let counted = |count: usize| Some(N::from(count as i64));
        match self {
            Self::Constant(value) => Some(N::from(*value)),
            Self::Length => counted(word.len()),
            Self::Count(part) => counted(word.windows(part.len()).filter(|window| window == part).count()),
            Self::Runs(symbol, inner) => {
                counted(word.split(|other| other != symbol).filter(|run| !run.is_empty() && inner.holds(run)).count())
            }
            Self::Value(base, digits) => {
                word.iter().try_fold(N::from(0), |value, symbol| value.scaled(*base, N::from(digits[symbol.index()])))
            }
            Self::Name(name) => names.numbers[*name].map(N::from),
            Self::Of(name, inner) => inner.value(&names.word(*name), &NO_NAMES),
            Self::Sum(terms) => terms
                .iter()
                .try_fold(N::from(0), |sum, (factor, term)| term.value::<N>(word, names)?.scaled(*factor, sum)),
            Self::Remainder(inner, modulus) => Some(inner.value::<N>(word, names)?.remainder(*modulus)),
            Self::Absolute(inner) => {
                let value = inner.value::<N>(word, names)?;
                if value < N::from(0) { value.scaled(-1, N::from(0)) } else { Some(value) }
            }
        }
    }
}
