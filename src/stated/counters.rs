//! A comparison of numbers as an automaton with registers.
//!
//! Under `%` a register keeps only its remainder. Elsewhere it is exact, and the verdict is settled once the sum
//! is past all that the other terms could make up, and can only move further away.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::lazy::{Next, Steps};
use crate::automata::dfa::Dfa;
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

/// A DFA from state 0 whose moves have weights. A word's number is the weights read as a numeral, plus the
/// weight of the last state. In base 1 that is their sum.
#[derive(Clone)]
pub struct Tally {
    pub base: i64,
    /// By state and symbol: the next state and the weight.
    moves: Vec<Vec<(usize, i64)>>,
    last: Vec<i64>,
}

impl Tally {
    pub fn of_digits(base: i64, digits: &[i64]) -> Self {
        Self { base, moves: vec![digits.iter().map(|&digit| (0, digit)).collect()], last: vec![0] }
    }

    /// Counts the prefixes, other than the empty one, that the DFA accepts.
    pub fn of_prefixes(dfa: &Dfa) -> Self {
        let row = |state| dfa.row(state).iter().map(|&to| (to.index(), i64::from(dfa.is_accepting(to)))).collect();
        Self { base: 1, moves: StateId::all(dfa.states()).map(row).collect(), last: vec![0; dfa.states()] }
    }

    /// Counts the maximal runs of a symbol that the DFA accepts. State 0 is outside a run.
    pub fn of_runs(symbol: SymbolId, dfa: &Dfa) -> Self {
        let inside = StateId::all(dfa.states()).map(|state| (state, i64::from(dfa.is_accepting(state))));
        let states: Vec<_> = std::iter::once((dfa.start(), 0)).chain(inside).collect();
        let row = |&(state, counts): &(StateId, i64)| {
            let step = |read| if read == symbol { (dfa.next(state, read).index() + 1, 0) } else { (0, counts) };
            SymbolId::all(dfa.symbols()).map(step).collect()
        };
        Self { base: 1, moves: states.iter().map(row).collect(), last: states.iter().map(|state| state.1).collect() }
    }

    /// `self + factor × other`, for two of one base.
    pub fn plus(&self, factor: i64, other: &Self, budget: &mut Budget) -> Result<Self, TooLarge> {
        let sum = |mine: i64, theirs: i64| {
            let sum = theirs.checked_mul(factor).and_then(|theirs| theirs.checked_add(mine));
            sum.filter(|sum| sum.unsigned_abs() < 1 << 40).ok_or(TooLarge)
        };
        let (mut pairs, mut numbers) = (vec![(0, 0)], FxHashMap::from_iter([((0, 0), 0)]));
        let (mut moves, mut last) = (Vec::new(), Vec::new());
        while let Some(&(mine, theirs)) = pairs.get(moves.len()) {
            budget.spend(4 * self.moves[mine].len())?;
            let mut row = Vec::new();
            for (a, b) in self.moves[mine].iter().zip(&other.moves[theirs]) {
                let to = *numbers.entry((a.0, b.0)).or_insert_with(|| {
                    pairs.push((a.0, b.0));
                    pairs.len() - 1
                });
                row.push((to, sum(a.1, b.1)?));
            }
            moves.push(row);
            last.push(sum(self.last[mine], other.last[theirs])?);
        }
        Ok(Self { base: self.base, moves, last })
    }

    /// The least and the greatest weight of a move.
    fn weights(&self) -> (i64, i64) {
        let weights = || self.moves.iter().flatten().map(|(_, weight)| *weight);
        (weights().min().unwrap_or(0), weights().max().unwrap_or(0))
    }
}

/// A constant, plus tallies, plus multiples of remainders.
pub struct Sum {
    pub constant: i64,
    /// At most one of each base.
    pub tallies: Vec<Tally>,
    /// The factor, the dividend and the modulus.
    pub remainders: Vec<(i64, Sum, i64)>,
}

impl Sum {
    /// Two for each tally, its state and its register: first this sum's own, then those of each remainder.
    fn slots(&self) -> usize {
        2 * self.tallies.len() + self.remainders.iter().map(|(_, inner, _)| inner.slots()).sum::<usize>()
    }

    fn step(
        &self,
        key: &mut std::slice::ChunksMut<i64>,
        symbol: SymbolId,
        modulus: Option<i64>,
    ) -> Result<(), TooLarge> {
        for (tally, slots) in self.tallies.iter().zip(key.by_ref()) {
            let (to, weight) = tally.moves[slots[0] as usize][symbol.index()];
            let value = i128::from(slots[1]) * i128::from(tally.base) + i128::from(weight);
            let value = modulus.map_or(value, |modulus| value.rem_euclid(modulus.into()));
            slots.copy_from_slice(&[to as i64, i64::try_from(value).map_err(|_| TooLarge)?]);
        }
        self.remainders.iter().try_for_each(|(_, inner, modulus)| inner.step(key, symbol, Some(*modulus)))
    }

    fn value(&self, key: &mut std::slice::Chunks<i64>) -> i128 {
        let own = self.tallies.iter().zip(key.by_ref());
        let own: i128 =
            own.map(|(tally, slots)| i128::from(slots[1]) + i128::from(tally.last[slots[0] as usize])).sum();
        let remainder = |(factor, inner, modulus): &(i64, Sum, i64)| {
            i128::from(*factor) * inner.value(key).rem_euclid((*modulus).into())
        };
        i128::from(self.constant) + own + self.remainders.iter().map(remainder).sum::<i128>()
    }
}

pub struct Counters {
    sum: Sum,
    ways: &'static [Ordering],
    weights: Vec<(i64, i64)>,
    /// The most that the remainders and the last states can add or take away.
    slack: i128,
}

impl Counters {
    pub fn new(sum: Sum, ways: &'static [Ordering]) -> Self {
        let last =
            sum.tallies.iter().map(|tally| i128::from(tally.last.iter().map(|last| last.abs()).max().unwrap_or(0)));
        let remainders =
            sum.remainders.iter().map(|(factor, _, modulus)| i128::from(*factor).abs() * i128::from(*modulus));
        Self {
            weights: sum.tallies.iter().map(Tally::weights).collect(),
            slack: last.chain(remainders).sum(),
            sum,
            ways,
        }
    }

    /// Whether the registers can go both up and down without the verdict being settled.
    pub fn may_be_unbounded(&self) -> bool {
        let is_mixed = |(tally, (least, most)): (&Tally, &(i64, i64))| tally.base == 1 && *least < 0 && *most > 0;
        self.weights.len() > 1 || self.sum.tallies.iter().zip(&self.weights).any(is_mixed)
    }

    fn at(&self, key: Vec<i64>) -> Next {
        let registers = || self.sum.tallies.iter().zip(&self.weights).zip(key.chunks(2));
        let exact = i128::from(self.sum.constant) + registers().map(|(_, slots)| i128::from(slots[1])).sum::<i128>();
        let moves_away = |((tally, (least, most)), slots): ((&Tally, &(i64, i64)), &[i64])| {
            let change = |weight: &i64| i128::from(tally.base - 1) * i128::from(slots[1]) + i128::from(*weight);
            if exact > 0 { change(least) >= 0 } else { change(most) <= 0 }
        };
        if exact.abs() > self.slack && registers().all(moves_away) {
            return Next::Settled(self.ways.contains(&exact.cmp(&0)));
        }
        let accepts = self.ways.contains(&self.sum.value(&mut key.chunks(2)).cmp(&0));
        Next::Open(key, accepts)
    }
}

impl Steps for Counters {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(self.at(vec![0; self.sum.slots()]))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, _: &mut Budget) -> Result<Next, TooLarge> {
        let mut key = key.to_vec();
        self.sum.step(&mut key.chunks_mut(2), symbol, None)?;
        Ok(self.at(key))
    }
}
