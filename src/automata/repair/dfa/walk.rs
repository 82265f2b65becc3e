//! A search for short repairs of large DFAs, which walks the submission beside the reference.
//!
//! A move to a state that plays no part yet (see `labelling`) is either right, which gives that state its part, or
//! costs an edit. A wrong part soon shows in the moves that follow, so few edits leave few branches.

use super::labelling::Labelling;
use crate::automata::dfa::PartialDfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

/// Adding a state takes one edit, and one more to make it accept or move.
const LEAST_FOR_A_NEW_STATE: usize = 2;

pub struct Walk<'a> {
    submission: &'a PartialDfa,
    reference: &'a MinimalDfa,
    dead: Option<StateId>,
    arrivals: Vec<Vec<(StateId, SymbolId)>>,
    labels: Labelling,
    /// The states that have a part, in the order in which they got it.
    labelled: Vec<StateId>,
    /// For each cell of the table: its move is paid for already.
    is_redirected: Vec<bool>,
    /// For each part. The dead state needs none, so it counts as having one.
    players: Vec<u32>,
    unplayed: usize,
    budget: Budget,
}

impl<'a> Walk<'a> {
    pub fn new(submission: &'a PartialDfa, reference: &'a MinimalDfa, work: usize) -> Self {
        let mut arrivals = vec![Vec::new(); submission.states()];
        for from in StateId::all(submission.states()) {
            submission.moves_from(from).for_each(|(symbol, to)| arrivals[to.index()].push((from, symbol)));
        }
        let dead = reference.dead_state();
        let needs_none = |part| Some(part) == dead && part != reference.start();
        let players: Vec<_> = StateId::all(reference.states()).map(|part| u32::from(needs_none(part))).collect();
        Self {
            submission,
            reference,
            dead,
            arrivals,
            labels: vec![None; submission.states()],
            labelled: Vec::new(),
            is_redirected: vec![false; submission.states() * submission.symbols()],
            unplayed: players.iter().filter(|&&players| players == 0).count(),
            players,
            budget: Budget::new(work),
        }
    }

    /// A labelling that takes at most `edits`. The walk can be used again only after `Ok(None)`.
    pub fn within(&mut self, edits: usize) -> Result<Option<Labelling>, TooLarge> {
        let is_found =
            self.cast(self.submission.start(), self.reference.start(), edits)? || (edits > 0 && self.go(edits - 1)?);
        Ok(is_found.then(|| self.labels.clone()))
    }

    fn cell(&self, state: StateId, symbol: SymbolId) -> usize {
        state.index() * self.submission.symbols() + symbol.index()
    }

    /// Gives `state` a part, pays for what is then sure to be wrong, and goes on.
    fn cast(&mut self, state: StateId, part: StateId, left: usize) -> Result<bool, TooLarge> {
        self.budget.spend(2 + self.submission.symbols() + self.arrivals[state.index()].len())?;
        self.labels[state.index()] = Some(part);
        let leaves_wrongly = |&symbol: &SymbolId| {
            let wanted = Some(self.reference.next(part, symbol));
            match self.submission.next(state, symbol) {
                None => wanted != self.dead,
                Some(to) => self.labels[to.index()].is_some_and(|label| Some(label) != wanted),
            }
        };
        let arrives_wrongly = |&&(from, symbol): &&(StateId, SymbolId)| {
            let is_wrong = self.labels[from.index()].is_some_and(|label| self.reference.next(label, symbol) != part);
            is_wrong && from != state && !self.is_redirected[self.cell(from, symbol)]
        };
        let cost = usize::from(self.submission.is_accepting(state) != self.reference.is_accepting(part))
            + SymbolId::all(self.submission.symbols()).filter(leaves_wrongly).count()
            + self.arrivals[state.index()].iter().filter(arrives_wrongly).count();
        if cost <= left {
            self.labelled.push(state);
            if self.with_player(part, left - cost)? {
                return Ok(true);
            }
            self.labelled.pop();
        }
        self.labels[state.index()] = None;
        Ok(false)
    }

    fn with_player(&mut self, part: StateId, left: usize) -> Result<bool, TooLarge> {
        let is_first = usize::from(self.players[part.index()] == 0);
        self.players[part.index()] += 1;
        self.unplayed -= is_first;
        let is_found = self.go(left)?;
        self.players[part.index()] -= 1;
        self.unplayed += is_first;
        Ok(is_found)
    }

    fn go(&mut self, left: usize) -> Result<bool, TooLarge> {
        let must_add = self.unplayed.saturating_sub(self.submission.states() - self.labelled.len());
        if self.dead != Some(self.reference.start()) && must_add * LEAST_FOR_A_NEW_STATE > left {
            return Ok(false);
        }
        let symbols = self.submission.symbols();
        let open_move = |&from: &StateId| {
            let is_open = |&(symbol, to): &(SymbolId, StateId)| {
                self.labels[to.index()].is_none() && !self.is_redirected[self.cell(from, symbol)]
            };
            self.submission.moves_from(from).find(is_open).map(|(symbol, to)| (from, symbol, to))
        };
        let mut looked_at = 0;
        let open = self.labelled.iter().rev().inspect(|_| looked_at += 1).find_map(open_move);
        self.budget.spend(looked_at * symbols / 2 + 1)?;
        let Some((from, symbol, to)) = open else { return self.fill_a_part(left) };
        let part = self.reference.next(self.labels[from.index()].expect("it is labelled"), symbol);
        if self.cast(to, part, left)? {
            return Ok(true);
        }
        let cell = self.cell(from, symbol);
        self.is_redirected[cell] = true;
        let is_found = left > 0 && self.go(left - 1)?;
        self.is_redirected[cell] = false;
        Ok(is_found)
    }

    /// A part that no move led to goes to a spare state, or else to a new one.
    fn fill_a_part(&mut self, left: usize) -> Result<bool, TooLarge> {
        let Some(part) = self.players.iter().position(|&players| players == 0).map(StateId::new) else {
            return Ok(true);
        };
        for state in StateId::all(self.submission.states()) {
            if self.labels[state.index()].is_none() && self.cast(state, part, left)? {
                return Ok(true);
            }
        }
        let moves = self.reference.row(part).iter().filter(|&&to| Some(to) != self.dead).count();
        let cost = 1 + usize::from(self.reference.is_accepting(part)) + moves;
        Ok(cost <= left && self.with_player(part, left - cost)?)
    }
}
