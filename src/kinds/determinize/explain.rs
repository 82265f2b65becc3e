//! The slips in words, as far as the feedback level allows, and the table with its cells marked.

use super::marking::{Marked, Slip};
use crate::judge::Feedback;
use crate::judge::evidence::{Mark, Table};
use crate::read::subsets::{Construction, Members, Subset};
use crate::wording::{clipped, count, quoted};

pub struct Explainer<'a> {
    pub table: &'a Construction,
    pub members: &'a Members<'a>,
    pub level: Feedback,
}

impl Explainer<'_> {
    fn name(&self, state: usize) -> String {
        clipped(&self.table.states[state].name, 80).into()
    }

    fn set(&self, subset: Subset) -> String {
        clipped(&self.members.written(subset), 200).into()
    }

    fn subset(&self, targets: &[usize]) -> Option<Subset> {
        match targets {
            [] => Some(0),
            [only] => self.table.states[*only].split.subset(),
            _ => None,
        }
    }

    /// What follows "is wrong".
    fn advice(&self, written: Option<Subset>, right: Subset, unclosed: Option<Subset>) -> String {
        let hint = match written {
            None => "it is not one set of the NFA's states",
            _ if written == unclosed => "the empty moves were not followed",
            Some(written) if written & !right == 0 => "it lacks a state",
            Some(written) if right & !written == 0 => "it has a state that does not belong",
            Some(_) => "it lacks a state and has one that does not belong",
        };
        match self.level {
            Feedback::Repair => format!("; it should be {}", self.set(right)),
            Feedback::Hint => format!("; {hint}"),
            _ => String::new(),
        }
    }

    /// Its line, or 0, and what is wrong.
    pub fn slip(&self, slip: Slip) -> (u32, String) {
        let line = |state: usize| self.table.states[state].line;
        match slip {
            Slip::Closure { line, of, written, right } => {
                (line, format!("the closure of {} is wrong{}", self.set(of), self.advice(Some(written), right, None)))
            }
            Slip::Overlooked { from, to } => {
                let [from, to] = [from, to].map(|state| self.members.names(1 << state).concat());
                let which = match self.level {
                    Feedback::Repair => format!("the empty move from {from} to {to}"),
                    Feedback::Hint => format!("an empty move from {from}"),
                    _ => "an empty move".into(),
                };
                (0, format!("{which} is not followed, which counts once for all the cells that it affects"))
            }
            Slip::Start { right } => {
                let advice = self.advice(self.subset(&self.table.starts), right, None);
                (
                    self.table.starts.first().map_or(0, |&state| line(state)),
                    format!("the start subset is wrong{advice}"),
                )
            }
            Slip::Cell { state, symbol, right, unclosed } => {
                let advice = self.advice(self.subset(&self.table.states[state].moves[symbol]), right, Some(unclosed));
                let symbol = quoted(&self.members.alphabet.symbols()[symbol]);
                (line(state), format!("the move from {} on {symbol} is wrong{advice}", self.name(state)))
            }
            Slip::Accepting { state } => {
                let should = if self.table.states[state].is_accepting { "should not" } else { "should" };
                (line(state), format!("{} {should} be accepting", self.name(state)))
            }
            Slip::Repeated { state } => {
                (line(state), format!("{} stands for the same subset as an earlier state", self.name(state)))
            }
            Slip::Missing { subset, rows } => {
                let more = match rows - 1 {
                    more @ 1.. if self.level >= Feedback::Hint => {
                        format!(", nor for {} beyond it", count(more, "subset"))
                    }
                    _ => String::new(),
                };
                (0, format!("the construction reaches {}, but has no row for it{more}", self.set(subset)))
            }
        }
    }

    pub fn exhibit(&self, marked: &Marked) -> Table {
        let (mut wrong_cells, mut wrong_rows) = (rustc_hash::FxHashSet::default(), Vec::new());
        for slip in &marked.slips {
            match *slip {
                Slip::Cell { state, symbol, .. } => _ = wrong_cells.insert((state, symbol)),
                Slip::Accepting { state } | Slip::Repeated { state } => wrong_rows.push(state),
                Slip::Start { .. } => wrong_rows.extend(&self.table.starts),
                _ => {}
            }
        }
        let symbols = self.members.alphabet.symbols().iter().map(|symbol| Mark::None.on(symbol.as_str()));
        let mut rows = vec![std::iter::once(Mark::None.on("Subset")).chain(symbols).collect()];
        for (state, row) in self.table.states.iter().enumerate().filter(|(_, row)| row.has_row) {
            let signs = "→".repeat(self.table.starts.contains(&state).into()) + &"*".repeat(row.is_accepting.into());
            let set = row.split.subset().map(|subset| self.set(subset));
            let meaning = set.as_ref().filter(|set| **set != row.name).map_or(String::new(), |set| format!(" = {set}"));
            let mark = match (wrong_rows.contains(&state), marked.strays.contains(&state)) {
                (true, _) => Mark::Wrong,
                (_, true) => Mark::Follows,
                _ => Mark::None,
            };
            let cell = |(symbol, targets): (usize, &Vec<usize>)| {
                let names: Vec<_> = targets.iter().map(|&to| self.name(to)).collect();
                let mark = match (state, symbol) {
                    place if wrong_cells.contains(&place) => Mark::Wrong,
                    place if marked.follows.contains(&place) => Mark::Follows,
                    _ if set.is_none() || self.subset(targets).is_none() => Mark::None,
                    _ => Mark::Right,
                };
                mark.on(if names.is_empty() { "∅".into() } else { names.join(" or ") })
            };
            let head = mark.on(format!("{signs} {}{meaning}", row.name).trim_start());
            rows.push(std::iter::once(head).chain(row.moves.iter().enumerate().map(cell)).collect());
        }
        Table { caption: "The subset construction, as it was read".into(), rows }
    }
}
