//! Tries every repair of an NFA up to a number of edits, by branching on a word that is still wrong.
//!
//! A wrongly accepted word must lose a move of its runs, or its accepting state. A missed word must gain a move from
//! somewhere that it gets to, or an accepting state. Removing one move of a cell and adding another is one edit.

use super::grid::{Grid, MOST_STATES, step};
use crate::automata::minimal::MinimalDfa;
use crate::automata::repair::sample::{Bits, Sample, ones, wrong_word};
use crate::automata::{Budget, TooLarge};

const LANES: usize = 2;

#[derive(Clone, Copy)]
enum Flip {
    Move { cell: usize, to: usize },
    Accepting(usize),
}

pub struct Exact<'a> {
    reference: &'a MinimalDfa,
    /// The states inside long arrows, which no edit can name.
    unnamed: u64,
    /// The counterexamples met so far.
    sample: Sample<LANES>,
    original: Grid,
    now: Grid,
    /// What was flipped or ruled out on this branch, so that each set of edits is tried in one order only.
    settled: Grid,
    /// Over all cells: the moves that could still be removed, and added, as the other half of a redirection.
    free: [usize; 2],
    pub budget: Budget,
}

impl<'a> Exact<'a> {
    pub fn new(grid: &Grid, unnamed: u64, reference: &'a MinimalDfa, budget: Budget) -> Self {
        let (original, now, settled) = (grid.clone(), grid.clone(), grid.clone());
        Self {
            reference,
            unnamed,
            sample: Sample::empty(reference.symbols()),
            original,
            now,
            settled,
            free: [0; 2],
            budget,
        }
    }

    /// A right machine at most `edits` from `grid`.
    pub fn within(&mut self, grid: &Grid, edits: usize) -> Result<Option<Grid>, TooLarge> {
        let (states, unnamed) = (grid.states(), self.unnamed);
        let named = (0..states).filter(|&state| unnamed >> state & 1 == 0 && grid.starts != 1 << state);
        let fresh = (states < MOST_STATES).then_some((states, 2));
        let starts = named.map(|state| (state, 1)).chain(fresh).map(|(state, cost)| (Some(state), cost));
        for (start, cost) in [(None, 0)].into_iter().chain(starts).filter(|&(_, cost)| cost <= edits) {
            self.now = grid.clone();
            if let Some(start) = start {
                self.now.starts = 1 << start;
                self.now.resize(states.max(start + 1));
            }
            self.original = self.now.clone();
            self.original.resize(MOST_STATES);
            let locked = |cell| if self.unnamed >> (cell / grid.columns) & 1 == 1 { u64::MAX } else { self.unnamed };
            let cells = (0..self.original.cells.len()).map(locked).collect();
            (self.settled, self.free) = (Grid { cells, accepting: self.unnamed, ..*grid }, [0; 2]);
            if self.go(edits - cost)? {
                return Ok(Some(self.now.clone()));
            }
        }
        Ok(None)
    }

    fn go(&mut self, left: usize) -> Result<bool, TooLarge> {
        let mut reached = Vec::new();
        let [extra, missed] = loop {
            let (accepted, steps) = self.now.forward(&self.sample, &mut reached);
            self.budget.spend(steps + 10)?;
            let wrong = self.sample.wrong(accepted);
            if wrong.iter().any(|words| words.any()) {
                break wrong;
            }
            let Some(word) = wrong_word(&self.now.nfa(), self.reference, &mut self.budget)? else { return Ok(true) };
            self.sample.add(&word, self.reference.accepts(&word))?;
        };
        let [removals, additions] = self.free.map(|free| free + left);
        if (extra.any() && removals == 0) || (missed.any() && additions == 0) {
            return Ok(false);
        }
        let (finishing, steps) = self.now.backward(&self.sample);
        self.budget.spend(steps + 2 * self.now.cells.len())?;
        let mut options = match extra.any() {
            true => self.removals(&reached, &finishing, extra, removals == 1),
            false => self.additions(&reached, &finishing, missed, left),
        };
        let helping = |&word: &Bits<LANES>| options.iter().filter(|(_, words)| words.holds(word)).count();
        let wrong = if extra.any() { extra } else { missed };
        let word = wrong.each().min_by_key(helping).expect("a word is wrong");
        self.budget.spend(options.len() * wrong.count() as usize / 2)?;
        options.retain(|(_, words)| words.holds(word));
        for &(flip, _) in &options {
            let (set, bit) = self.bit(flip, |search| &mut search.settled);
            *set |= bit;
            if self.try_flip(flip, left)? {
                return Ok(true);
            }
        }
        for &(flip, _) in &options {
            let (set, bit) = self.bit(flip, |search| &mut search.settled);
            *set &= !bit;
        }
        Ok(false)
    }

    fn bit(&mut self, flip: Flip, grid: fn(&mut Self) -> &mut Grid) -> (&mut u64, u64) {
        match flip {
            Flip::Move { cell, to } => (&mut grid(self).cells[cell], 1 << to),
            Flip::Accepting(state) => (&mut grid(self).accepting, 1 << state),
        }
    }

    /// How many moves a cell has gained, and lost.
    fn changes(&self, cell: usize) -> [usize; 2] {
        let (was, now) = (self.original.cells[cell], self.now.cells[cell]);
        [now & !was, was & !now].map(|moves| moves.count_ones() as usize)
    }

    fn try_flip(&mut self, flip: Flip, left: usize) -> Result<bool, TooLarge> {
        let (states, free) = (self.now.states(), self.free);
        let mut cost = 1;
        if let Flip::Move { cell, to } = flip {
            let [gained, lost] = self.changes(cell);
            let is_addition = self.now.cells[cell] >> to & 1 == 0;
            let is_free = if is_addition { lost > gained } else { gained > lost };
            match is_free {
                true => self.free[usize::from(is_addition)] -= 1,
                false => self.free[usize::from(!is_addition)] += usize::from(self.can_pair(cell, is_addition)),
            }
            cost = usize::from(!is_free) + usize::from(to == states);
            self.now.resize(states.max(to + 1));
        }
        let (set, bit) = self.bit(flip, |search| &mut search.now);
        *set ^= bit;
        if cost <= left && self.go(left - cost)? {
            return Ok(true);
        }
        *self.bit(flip, |search| &mut search.now).0 ^= bit;
        self.now.resize(states);
        self.free = free;
        Ok(false)
    }

    /// Whether a flip in this cell could still turn out to be half of a redirection.
    fn can_pair(&self, cell: usize, is_addition: bool) -> bool {
        !is_addition || self.original.cells[cell] & self.now.cells[cell] & !self.settled.cells[cell] != 0
    }

    /// Each removal with the wrongly accepted words that it takes a run from. The last must take from all.
    fn removals(
        &self,
        reached: &[Bits<LANES>],
        finishing: &[Bits<LANES>],
        extra: Bits<LANES>,
        is_last: bool,
    ) -> Vec<(Flip, Bits<LANES>)> {
        let accepting = ones(self.now.accepting & !self.settled.accepting);
        let mut options: Vec<_> = accepting.map(|state| (Flip::Accepting(state), reached[state] & extra)).collect();
        for (cell, (targets, settled)) in self.now.cells.iter().zip(&self.settled.cells).enumerate() {
            let arriving = step(&self.sample, reached[cell / self.now.columns], cell % self.now.columns);
            let through = |to: usize| self.sample.words_with(arriving & finishing[to]) & extra;
            options.extend(ones(targets & !settled).map(|to| (Flip::Move { cell, to }, through(to))));
        }
        options.retain(|(_, words)| words.any() && (!is_last || *words == extra));
        options
    }

    /// Each addition with the missed words that could use it first. The last must finish all of them.
    fn additions(
        &self,
        reached: &[Bits<LANES>],
        finishing: &[Bits<LANES>],
        missed: Bits<LANES>,
        left: usize,
    ) -> Vec<(Flip, Bits<LANES>)> {
        let (sample, states, is_last) = (&self.sample, self.now.states(), left + self.free[1] == 1);
        let helps = |words: Bits<LANES>| words.any() && (!is_last || words == missed);
        let rejecting = (0..states).filter(|state| (self.now.accepting | self.settled.accepting) >> state & 1 == 0);
        let toggles = rejecting.map(|state| (Flip::Accepting(state), reached[state] & missed));
        let mut options: Vec<_> = toggles.filter(|&(_, words)| left > 0 && helps(words)).collect();
        for (cell, (targets, settled)) in self.now.cells.iter().zip(&self.settled.cells).enumerate() {
            let (from, column) = (cell / self.now.columns, cell % self.now.columns);
            let arriving = step(sample, reached[from], column);
            let ([gained, lost], words) = (self.changes(cell), sample.words_with(arriving) & missed);
            let Some(left) = left.checked_sub(usize::from(lost <= gained)).filter(|_| helps(words)) else { continue };
            let is_final = left + self.free[0] == 0 && (lost > gained || !self.can_pair(cell, true));
            let is_of_use = |&to: &usize| match finishing.get(to) {
                // A new state costs an edit, and needs another to lead anywhere.
                None => left >= 2 && to < MOST_STATES,
                Some(_) if to == from && column + 1 == self.now.columns => false,
                Some(&onward) => {
                    (!is_last || sample.words_with(step(sample, !Bits::NONE, column) & onward).holds(missed))
                        && (!is_final || sample.wanted.holds(sample.words_with(arriving & onward)))
                }
            };
            let open = ones(!(targets | settled)).take_while(|&to| to <= states);
            options.extend(open.filter(is_of_use).map(|to| (Flip::Move { cell, to }, words)));
        }
        options
    }
}
