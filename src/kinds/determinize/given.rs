//! The question's NFA on sets of states, under each convention for empty moves.

use rustc_hash::FxHashSet;

use crate::automata::nfa::{Move, Nfa};
use crate::automata::{StateId, SymbolId};
use crate::read::subsets::{Subset, members_of};

/// When empty moves are followed. Each gives the right language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    /// At the start and after each move.
    After,
    Before,
    /// As when the empty moves are removed first.
    Around,
}

pub const CLOSINGS: [Closing; 3] = [Closing::After, Closing::Before, Closing::Around];

pub struct Given {
    pub names: Vec<String>,
    /// Each id in its JFLAP file, with the state.
    pub ids: Vec<(String, usize)>,
    pub starts: Subset,
    pub symbols: usize,
    pub closures: Vec<Subset>,
    pub empty_moves: Vec<Move>,
    accepting: Subset,
    /// For each symbol and state.
    moves: Vec<Vec<Subset>>,
}

fn subset(states: impl Iterator<Item = StateId>) -> Subset {
    states.fold(0, |all, state| all | 1 << state.index())
}

pub fn image(subset: Subset, of_each: &[Subset]) -> Subset {
    members_of(subset).fold(0, |all, member| all | of_each[member])
}

/// The closure of each state under these empty moves.
pub fn closures(states: usize, moves: impl Iterator<Item = Move>) -> Vec<Subset> {
    let mut all: Vec<Subset> = (0..states).map(|state| 1 << state).collect();
    moves.for_each(|step| all[step.from.index()] |= 1 << step.to.index());
    for via in 0..states {
        let onward = all[via];
        all.iter_mut().filter(|closure| **closure & 1 << via != 0).for_each(|closure| *closure |= onward);
    }
    all
}

impl Given {
    pub fn new(nfa: &Nfa, names: Vec<String>, ids: Vec<(String, usize)>) -> Self {
        let states = || StateId::all(nfa.states());
        let on =
            |symbol| states().map(|state| subset(nfa.moves_on(state, symbol).iter().map(|step| step.to))).collect();
        let empty_moves: Vec<_> = nfa.moves().iter().copied().filter(|step| step.symbol == SymbolId::EMPTY).collect();
        Self {
            names,
            ids,
            starts: subset(nfa.starts().iter().copied()),
            symbols: nfa.symbols(),
            closures: closures(nfa.states(), empty_moves.iter().copied()),
            empty_moves,
            accepting: subset(states().filter(|state| nfa.accepting()[state.index()])),
            moves: SymbolId::all(nfa.symbols()).map(on).collect(),
        }
    }

    pub fn method(&self, closing: Closing) -> Method<'_> {
        Method { given: self, closing, closures: &self.closures }
    }
}

/// One way to carry out the construction, with the true closures or a student's.
#[derive(Clone, Copy)]
pub struct Method<'a> {
    pub given: &'a Given,
    pub closing: Closing,
    pub closures: &'a [Subset],
}

impl Method<'_> {
    pub fn start(&self) -> Subset {
        if self.closing == Closing::After { image(self.given.starts, self.closures) } else { self.given.starts }
    }

    fn opened(&self, subset: Subset) -> Subset {
        if self.closing == Closing::After { subset } else { image(subset, self.closures) }
    }

    pub fn next(&self, subset: Subset, symbol: usize) -> Subset {
        let moved = image(self.opened(subset), &self.given.moves[symbol]);
        if self.closing == Closing::Before { moved } else { image(moved, self.closures) }
    }

    /// The same with no empty move followed.
    pub fn moved(&self, subset: Subset, symbol: usize) -> Subset {
        image(subset, &self.given.moves[symbol])
    }

    pub fn accepts(&self, subset: Subset) -> bool {
        self.opened(subset) & self.given.accepting != 0
    }

    /// The subsets other than the empty one that `firsts` lead to, themselves included, in the order of their
    /// discovery. It enters only those that `is_open`, and stops just past `most`.
    pub fn reached(&self, firsts: &[Subset], is_open: impl Fn(Subset) -> bool, most: usize) -> Vec<Subset> {
        let mut seen = FxHashSet::from_iter([0]);
        let mut is_new = |subset: &Subset| is_open(*subset) && seen.insert(*subset);
        let (mut all, mut done) = (Vec::from_iter(firsts.iter().copied().filter(&mut is_new)), 0);
        while done < all.len() && all.len() <= most {
            let from = all[done];
            all.extend((0..self.given.symbols).map(|symbol| self.next(from, symbol)).filter(&mut is_new));
            done += 1;
        }
        all
    }
}
