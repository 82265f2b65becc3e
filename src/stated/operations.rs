//! The closure constructions on lazy automata.

use super::condition::Condition;
use super::lazy::{ALWAYS, Lazy, NEVER, Next, State, Steps};
use crate::automata::{Budget, SymbolId, TooLarge};

pub struct Complement<'c>(pub Lazy<'c>);

impl Complement<'_> {
    fn at(&self, state: State) -> Next {
        if state <= ALWAYS { Next::Settled(state == NEVER) } else { Next::Open(vec![state], !self.0.accepts(state)) }
    }
}

impl Steps for Complement<'_> {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(self.at(self.0.start))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, budget: &mut Budget) -> Result<Next, TooLarge> {
        let state = self.0.next(key[0], symbol, budget)?;
        Ok(self.at(state))
    }
}

/// The intersection if `needs_all`, and otherwise the union.
pub struct Product<'c> {
    pub parts: Vec<Lazy<'c>>,
    pub needs_all: bool,
}

impl Product<'_> {
    fn at(&self, states: Vec<State>) -> Next {
        let (neutral, decisive) = if self.needs_all { (ALWAYS, NEVER) } else { (NEVER, ALWAYS) };
        if states.contains(&decisive) || states.iter().all(|&state| state == neutral) {
            return Next::Settled(states.contains(&decisive) != self.needs_all);
        }
        let mut verdicts = self.parts.iter().zip(&states).map(|(part, &state)| part.accepts(state));
        let accepts = verdicts.any(|accepts| accepts != self.needs_all) != self.needs_all;
        Next::Open(states, accepts)
    }
}

impl Steps for Product<'_> {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(self.at(self.parts.iter().map(|part| part.start).collect()))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, budget: &mut Budget) -> Result<Next, TooLarge> {
        let states = self.parts.iter_mut().zip(key).map(|(part, &state)| part.next(state, symbol, budget));
        let states = states.collect::<Result<_, _>>()?;
        Ok(self.at(states))
    }
}

/// The key is the first automaton's state, and then the set of the second's. Without a first it is the second's
/// star, and the key begins with `ALWAYS` only before any symbol.
pub struct Chain<'c> {
    pub first: Option<Lazy<'c>>,
    pub second: Lazy<'c>,
}

impl Chain<'_> {
    fn at(&self, first: State, mut set: Vec<State>) -> Next {
        let any_accepts = |set: &[State]| set.iter().any(|&state| self.second.accepts(state));
        let may_begin =
            self.first.as_ref().map_or_else(|| first == ALWAYS || any_accepts(&set), |own| own.accepts(first));
        set.extend(may_begin.then_some(self.second.start));
        set.retain(|&state| state != NEVER);
        set.sort_unstable();
        set.dedup();
        if set.contains(&ALWAYS) || (set.is_empty() && first == NEVER) {
            return Next::Settled(!set.is_empty());
        }
        let accepts = any_accepts(&set) || (self.first.is_none() && may_begin);
        Next::Open([&[first], &set[..], &[i64::from(accepts)]].concat(), accepts)
    }
}

impl Steps for Chain<'_> {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(self.at(self.first.as_ref().map_or(ALWAYS, |first| first.start), Vec::new()))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, budget: &mut Budget) -> Result<Next, TooLarge> {
        let first = self.first.as_mut().map_or(Ok(NEVER), |first| first.next(key[0], symbol, budget))?;
        let set = key[1..key.len() - 1].iter().map(|&state| self.second.next(state, symbol, budget));
        let set = set.collect::<Result<_, _>>()?;
        Ok(self.at(first, set))
    }
}

/// For a condition with no construction of its own, the key is the whole word so far.
pub struct WholeWord<'c>(pub &'c Condition);

impl Steps for WholeWord<'_> {
    fn start(&mut self) -> Result<Next, TooLarge> {
        Ok(Next::Open(Vec::new(), self.0.holds(&[])))
    }

    fn next(&mut self, key: &[i64], symbol: SymbolId, budget: &mut Budget) -> Result<Next, TooLarge> {
        budget.spend(key.len() * key.len())?;
        let word: Vec<_> = key.iter().map(|&symbol| SymbolId::new(symbol as usize)).chain([symbol]).collect();
        Ok(Next::Open([key, &[symbol.index() as i64]].concat(), self.0.holds(&word)))
    }
}
