//! The fewest edits to an NFA's own states and moves.

mod exact;
mod grid;
mod guided;
mod one_edit;
mod recast;

use self::exact::Exact;
use self::grid::Grid;
use super::edit::{Edit, Repair, applied};
use super::order;
use super::sample::{Sample, wrong_word};
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::{Move, Nfa};
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

/// Every repair of this many edits is tried, unless the work runs out.
const ALWAYS_TRIED: usize = 3;

/// Past that, each stage has a fixed share of work, so that allowing more changes nothing.
const WORK_OF_A_STAGE: usize = 1_500_000;

const MOST_GUIDED_EDITS: usize = 9;
const MOST_SYMBOLS: usize = 100;

/// Repairs a wrong NFA by edits to its first `named` states. `models` are small right NFAs with one start state.
/// The result does not depend on how the states are named or ordered.
pub fn repair_nfa(nfa: &Nfa, named: usize, reference: &MinimalDfa, models: &[Nfa], work: usize) -> Option<Repair> {
    let order = order::of_nfa(nfa, named);
    let mut search = Search { nfa: &nfa.restricted_to(&order), named, reference, work, is_cut_short: false };
    let (mut edits, at_least) = search.run(models)?;
    edits
        .iter_mut()
        .for_each(|edit| *edit = edit.renumbered(|state| order.get(state.index()).copied().unwrap_or(state)));
    let minimal = edits.len() <= at_least;
    Some(Repair { edits, at_least, is_cut_short: search.is_cut_short && !minimal })
}

struct Search<'a> {
    nfa: &'a Nfa,
    named: usize,
    reference: &'a MinimalDfa,
    work: usize,
    is_cut_short: bool,
}

impl Search<'_> {
    fn stage(&mut self) -> Budget {
        self.is_cut_short |= self.work < WORK_OF_A_STAGE;
        Budget::new(self.work.min(WORK_OF_A_STAGE))
    }

    /// The edits, and a number that no repair goes below.
    fn run(&mut self, models: &[Nfa]) -> Option<(Vec<Edit>, usize)> {
        if self.nfa.states() > grid::MOST_STATES || self.nfa.symbols() > MOST_SYMBOLS {
            return self.without_grid(models);
        }
        let (grid, unnamed) = (Grid::new(self.nfa), (self.named..self.nfa.states()).map(|state| 1u64 << state).sum());
        let mut exact = Exact::new(&grid, unnamed, self.reference, Budget::new(self.work));
        let mut at_least = 1;
        match deepen(&mut exact, &grid, &mut at_least, ALWAYS_TRIED) {
            Ok(Some(right)) => return Some((difference(self.nfa, &right.nfa()), at_least)),
            Ok(None) => {}
            Err(TooLarge) => self.is_cut_short = true,
        }
        if at_least == 1
            && let found @ Some((_, 1)) = self.without_grid(&[])
        {
            return found;
        }
        let mut best = self.recast(models);
        let shorter = |best: &Option<Vec<Edit>>| best.as_ref().map_or(usize::MAX, |edits| edits.len() - 1);
        exact.budget = self.stage();
        match deepen(&mut exact, &grid, &mut at_least, shorter(&best)) {
            Ok(right) => best = right.map(|right| difference(self.nfa, &right.nfa())).or(best),
            Err(TooLarge) => {
                exact.budget = self.stage();
                let most = shorter(&best).min(MOST_GUIDED_EDITS);
                if let Ok(Some(right)) = guided::search(&grid, unnamed, &Sample::of(self.reference), most, &mut exact) {
                    best = Some(self.needed(difference(self.nfa, &right.nfa())));
                }
            }
        }
        best.map(|edits| (edits, at_least))
    }

    /// For very large machines, and those whose wrong words are too long for a sample.
    fn without_grid(&mut self, models: &[Nfa]) -> Option<(Vec<Edit>, usize)> {
        self.is_cut_short = true;
        match one_edit::search(self.nfa, self.named, self.reference, self.work) {
            Ok(Some(edit)) => Some((vec![edit], 1)),
            outcome => Some((self.recast(models)?, 1 + usize::from(outcome.is_ok()))),
        }
    }

    fn recast(&mut self, models: &[Nfa]) -> Option<Vec<Edit>> {
        // A long arrow cannot be removed, so its state can take no other part.
        let is_usable = |&state: &StateId| self.nfa.moves_from(state).iter().all(|step| step.to.index() < self.named);
        let usable: Vec<_> = StateId::all(self.named.min(1000)).filter(is_usable).collect();
        let mut budget = self.stage();
        let all: Vec<_> = models.iter().map(|model| recast::recast(self.nfa, &usable, model, &mut budget)).collect();
        all.iter().map(|right| self.needed(difference(self.nfa, right))).min_by_key(Vec::len)
    }

    /// The edits without those that the repair works without.
    fn needed(&mut self, mut edits: Vec<Edit>) -> Vec<Edit> {
        let mut budget = self.stage();
        for at in (0..edits.len()).rev().chain((0..edits.len()).rev()) {
            if edits.get(at).is_some_and(|edit| !matches!(edit, Edit::AddState(_))) {
                let edit = edits.remove(at);
                match wrong_word(&applied(self.nfa, &edits), self.reference, &mut budget) {
                    Ok(None) => {}
                    Ok(Some(_)) => edits.insert(at, edit),
                    Err(TooLarge) => {
                        edits.insert(at, edit);
                        break;
                    }
                }
            }
        }
        edits
    }
}

/// Tries ever more edits from `at_least` up to `most`, and keeps `at_least` at the first number not ruled out.
fn deepen(exact: &mut Exact, grid: &Grid, at_least: &mut usize, most: usize) -> Result<Option<Grid>, TooLarge> {
    while *at_least <= most {
        if let Some(right) = exact.within(grid, *at_least)? {
            return Ok(Some(right));
        }
        *at_least += 1;
    }
    Ok(None)
}

/// The edits that turn one machine into the other, which has the same states and perhaps more.
fn difference(was: &Nfa, now: &Nfa) -> Vec<Edit> {
    let mut edits: Vec<_> = StateId::all(now.states()).skip(was.states()).map(Edit::AddState).collect();
    edits.extend((was.starts() != now.starts()).then(|| Edit::Start(now.starts()[0])));
    for state in StateId::all(now.states()) {
        let own = if state.index() < was.states() { was.moves_from(state) } else { &[] };
        let accepted = was.accepting().get(state.index()) == Some(&true);
        edits.extend((accepted != now.accepting()[state.index()]).then_some(Edit::Toggle(state)));
        let only_in = |these: &[Move], others: &[Move]| -> Vec<Move> {
            these.iter().copied().filter(|step| others.binary_search(step).is_err()).collect()
        };
        let (lost, gained) = (only_in(own, now.moves_from(state)), only_in(now.moves_from(state), own));
        let symbols: std::collections::BTreeSet<SymbolId> =
            lost.iter().chain(&gained).map(|step| step.symbol).collect();
        for symbol in symbols {
            let [mut lost, mut gained] =
                [&lost, &gained].map(|moves| moves.iter().filter(|step| step.symbol == symbol).map(|step| step.to));
            let pairs =
                std::iter::repeat_with(|| (lost.next(), gained.next())).take_while(|&pair| pair != (None, None));
            edits.extend(pairs.map(|(was, to)| Edit::Redirect { state, symbol, was, to }));
        }
    }
    edits
}

#[cfg(test)]
mod tests;
