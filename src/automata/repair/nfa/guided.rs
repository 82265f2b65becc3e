//! Looks for longer repairs of an NFA by following the edits that put the most sample words right.

use rustc_hash::FxHashSet;

use super::exact::Exact;
use super::grid::{Grid, step};
use crate::automata::TooLarge;
use crate::automata::repair::sample::{Bits, Sample, ones};

pub const LANES: usize = 6;

/// How many machines are followed.
const WIDTH: usize = 5;

/// Each is finished by trying every repair of this many edits.
const FINISH: usize = 2;

/// A right machine within `most` edits, if this finds one. It spends the budget of `exact`.
pub fn search(
    grid: &Grid,
    unnamed: u64,
    sample: &Sample<LANES>,
    most: usize,
    exact: &mut Exact,
) -> Result<Option<Grid>, TooLarge> {
    let (mut beam, mut seen, mut reached) = (vec![grid.clone()], FxHashSet::default(), Vec::new());
    for made in 1..=most.saturating_sub(FINISH) {
        let mut children = Vec::new();
        for parent in &beam {
            let mut child = parent.clone();
            for change in changes(parent, unnamed, sample) {
                change.make(&mut child);
                let (accepted, steps) = child.forward(sample, &mut reached);
                exact.budget.spend(2 * steps)?;
                children.push((sample.error(accepted), children.len(), parent, change));
                change.make(&mut child);
            }
        }
        children.sort_unstable_by_key(|&(error, number, ..)| (error, number));
        let made_on = |&(.., parent, change): &(u32, usize, &Grid, Change)| {
            let mut child = parent.clone();
            change.make(&mut child);
            child
        };
        beam = children.iter().map(made_on).filter(|child| seen.insert(child.clone())).take(WIDTH).collect();
        for edits in (1..=FINISH).filter(|_| made > 1) {
            for grid in &beam {
                if let Some(right) = exact.within(grid, edits)? {
                    return Ok(Some(right));
                }
            }
        }
    }
    Ok(None)
}

/// One edit, as the bits that it flips. Making it twice undoes it.
#[derive(Clone, Copy)]
enum Change {
    Targets(usize, u64),
    Accepting(u64),
    Starts(u64),
}

impl Change {
    fn make(self, grid: &mut Grid) {
        match self {
            Self::Targets(cell, bits) => grid.cells[cell] ^= bits,
            Self::Accepting(bits) => grid.accepting ^= bits,
            Self::Starts(bits) => grid.starts ^= bits,
        }
    }
}

/// The edits that bear on a wrong word.
fn changes(grid: &Grid, unnamed: u64, sample: &Sample<LANES>) -> Vec<Change> {
    let mut reached = Vec::new();
    let [extra, missed] = sample.wrong(grid.forward(sample, &mut reached).0);
    let finishing = grid.backward(sample).0;
    let named = ones(!unnamed).take_while(|&state| state < grid.states());
    let meets = |places: Bits<LANES>, words| (sample.words_with(places) & words).any();
    let mut changes = Vec::new();
    for from in named.clone() {
        changes.extend([Change::Accepting(1 << from), Change::Starts(grid.starts ^ 1 << from)]);
        for (column, cell) in (from * grid.columns..).take(grid.columns).enumerate() {
            let (arriving, targets) = (step(sample, reached[from], column), grid.cells[cell]);
            let gains = named.clone().filter(|&to| targets >> to & 1 == 0 && meets(arriving & finishing[to], missed));
            changes.extend(gains.clone().map(|to| Change::Targets(cell, 1 << to)));
            for was in ones(targets & !unnamed) {
                changes.extend(meets(arriving & finishing[was], extra).then_some(Change::Targets(cell, 1 << was)));
                changes.extend(gains.clone().map(|to| Change::Targets(cell, 1 << was | 1 << to)));
            }
        }
    }
    changes
}
