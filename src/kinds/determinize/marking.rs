//! Finds the slips in a construction. Each row is judged on its own subset, so that one slip costs once.

use rustc_hash::FxHashSet;

use super::given::{self, CLOSINGS, Given, Method};
use crate::points::Share;
use crate::read::subsets::{Closure, Construction, Split, Subset, members_of};

/// No course asks for a table with more rows.
pub const MOST_ROWS: usize = 1024;

/// So many empty moves are each tried as the one that was overlooked.
const MOST_OVERLOOKED: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slip {
    Closure {
        line: u32,
        of: Subset,
        written: Subset,
        right: Subset,
    },
    /// An empty move that the whole table does without.
    Overlooked {
        from: usize,
        to: usize,
    },
    Start {
        right: Subset,
    },
    Cell {
        state: usize,
        symbol: usize,
        right: Subset,
        unclosed: Subset,
    },
    Accepting {
        state: usize,
    },
    Repeated {
        state: usize,
    },
    /// The first of the subsets that the table leads to, but has no row for.
    Missing {
        subset: Subset,
        rows: usize,
    },
}

pub struct Marked {
    pub slips: Vec<Slip>,
    /// The cells that are wrong only because a closure is.
    pub follows: FxHashSet<(usize, usize)>,
    /// The rows that only a slip leads to.
    pub strays: FxHashSet<usize>,
    pub earned: Share,
    /// Too little is right for the slips alone to set the score.
    pub is_slight: bool,
    lost: usize,
}

/// By the convention, and the one wrong closure, that is kindest to the answer.
pub fn mark(table: &Construction, listed: &[Closure], given: &Given) -> Marked {
    let (own, wrong) = listed_closures(listed, given);
    let best_with = |closures: &[Subset], slips: &[Slip]| {
        CLOSINGS.map(|closing| Marker::new(table, Method { given, closing, closures }, slips).finish())
    };
    let mut all = Vec::from(best_with(&own, &wrong));
    if wrong.is_empty() && table.states.len() <= 2 * MOST_ROWS && all.iter().all(|marked| marked.slips.len() > 1) {
        for skipped in given.empty_moves.iter().take(MOST_OVERLOOKED) {
            let others = given.empty_moves.iter().copied().filter(|step| step != skipped);
            let slip = Slip::Overlooked { from: skipped.from.index(), to: skipped.to.index() };
            all.extend(best_with(&given::closures(given.names.len(), others), &[slip]));
        }
    }
    let best = all.iter().min_by_key(|marked| (std::cmp::Reverse(marked.earned), marked.lost));
    let cost = best.map(|best| (best.lost, best.is_slight));
    // Of readings with the same slips' worth, the most usual one tells the likeliest story.
    all.into_iter().find(|marked| Some((marked.lost, marked.is_slight)) == cost).expect("the best is among them")
}

/// The closures as the student has them, and the slips among them. One that only builds on a wrong one is no slip.
fn listed_closures(listed: &[Closure], given: &Given) -> (Vec<Subset>, Vec<Slip>) {
    let (mut own, mut slips) = (given.closures.clone(), Vec::new());
    let mut listed: Vec<_> = listed.iter().collect();
    listed.sort_by_key(|closure| (closure.of.count_ones(), given::image(closure.of, &given.closures).count_ones()));
    for &Closure { line, of, value } in listed {
        let right = given::image(of, &given.closures);
        let steps = given.empty_moves.iter().filter(|step| of == 1 << step.from.index() && step.from != step.to);
        let built = steps.fold(of, |all, step| all | own[step.to.index()]);
        if ![right, built, given::image(of, &own)].contains(&value) {
            slips.push(Slip::Closure { line, of, written: value, right });
        }
        if of.count_ones() == 1 {
            members_of(of).for_each(|state| own[state] = value);
        }
    }
    (own, slips)
}

struct Marker<'a> {
    table: &'a Construction,
    /// With the student's closures.
    own: Method<'a>,
    right: Method<'a>,
    slips: Vec<Slip>,
    follows: FxHashSet<(usize, usize)>,
    /// In parts of the table. A wrong subset counts as two, so that guesses do not pay.
    lost: usize,
    /// What rows that the DFA has no need of lose.
    lost_aside: usize,
    /// Right cells that are not empty.
    done: usize,
    has_joined: bool,
    /// The subsets that right cells lead to.
    due: Vec<Subset>,
}

impl<'a> Marker<'a> {
    fn new(table: &'a Construction, own: Method<'a>, slips: &[Slip]) -> Self {
        let (right, follows, lost) = (own.given.method(own.closing), FxHashSet::default(), 2 * slips.len());
        Self {
            table,
            own,
            right,
            slips: slips.into(),
            follows,
            lost,
            lost_aside: 0,
            done: 0,
            has_joined: false,
            due: Vec::new(),
        }
    }

    /// No move is the empty set, and several are no subset.
    fn written(&self, targets: &[usize]) -> Split {
        match targets {
            [] => Split::One(0),
            [only] => self.table.states[*only].split,
            _ => Split::Unknown,
        }
    }

    fn reachable(&self) -> FxHashSet<usize> {
        let (mut seen, mut open) = (FxHashSet::from_iter(self.table.starts.iter().copied()), self.table.starts.clone());
        while let Some(state) = open.pop() {
            open.extend(self.table.states[state].moves.iter().flatten().filter(|&&to| seen.insert(to)));
        }
        seen
    }

    fn slip(&mut self, slip: Slip, cost: usize, counts: bool) {
        self.slips.push(slip);
        *(if counts { &mut self.lost } else { &mut self.lost_aside }) += cost;
    }

    fn row(&mut self, state: usize, subset: Subset, counts: bool) {
        let row = &self.table.states[state];
        for (symbol, targets) in row.moves.iter().enumerate() {
            let right = self.right.next(subset, symbol);
            match self.written(targets) {
                Split::One(written) if written == right || written == self.own.next(subset, symbol) => {
                    self.follows.extend((written != right).then_some((state, symbol)));
                    self.done += usize::from(counts && written != 0);
                    self.has_joined |= counts && subset.count_ones() > 1;
                    self.due.extend(counts.then_some(written));
                }
                // A person decides what the name means.
                Split::Two(..) => self.due.extend(counts.then_some(right)),
                _ => self.slip(
                    Slip::Cell { state, symbol, right, unclosed: self.right.moved(subset, symbol) },
                    2,
                    counts,
                ),
            }
        }
        if ![self.right.accepts(subset), self.own.accepts(subset)].contains(&row.is_accepting) {
            self.slip(Slip::Accepting { state }, 1, counts);
        }
    }

    fn finish(mut self) -> Marked {
        let (table, symbols) = (self.table, self.right.given.symbols);
        let needed = FxHashSet::from_iter(self.right.reached(&[self.right.start()], |_| true, MOST_ROWS));
        match self.written(&table.starts) {
            Split::One(start) if [self.right.start(), self.own.start()].contains(&start) => self.due.push(start),
            Split::Two(..) => self.due.push(self.right.start()),
            _ => self.slip(Slip::Start { right: self.right.start() }, 2, true),
        }
        let (reachable, mut present, mut strays) = (self.reachable(), FxHashSet::default(), FxHashSet::default());
        for (state, row) in table.states.iter().enumerate().filter(|(_, row)| row.has_row) {
            let Some(subset) = row.split.subset() else { continue };
            let is_stray = reachable.contains(&state) && !needed.contains(&subset) && subset != 0;
            strays.extend(is_stray.then_some(state));
            match present.insert(subset) || subset == 0 {
                true => self.row(state, subset, reachable.contains(&state) || needed.contains(&subset)),
                false => self.slip(Slip::Repeated { state }, 2, reachable.contains(&state)),
            }
        }
        let missing = self.own.reached(&self.due, |subset| !present.contains(&subset), MOST_ROWS);
        if let Some(&subset) = missing.first() {
            self.slip(Slip::Missing { subset, rows: missing.len() }, missing.len() * (symbols + 1), true);
        }
        let parts = needed.len() * (symbols + 1) + 1;
        let lost = self.lost + self.lost_aside.min(2);
        let kept = Share::ratio(parts.saturating_sub(lost), parts);
        let extent = if self.slips.is_empty() { Share::ALL } else { self.extent(&needed) };
        Marked {
            slips: self.slips,
            follows: self.follows,
            strays,
            lost,
            earned: kept.times(extent),
            is_slight: extent < Share::ALL,
        }
    }

    /// A slip may cut the table short, but what is left must still show the method: half of the cells, and a union.
    fn extent(&self, needed: &FxHashSet<Subset>) -> Share {
        let filled = |&subset: &Subset| {
            (0..self.right.given.symbols).filter(|&symbol| self.right.next(subset, symbol) != 0).count()
        };
        let cells: usize = needed.iter().map(filled).sum();
        let shown = if cells == 0 { Share::ALL } else { Share::ratio((2 * self.done).min(cells), cells) };
        let lacks_union = !self.has_joined && needed.iter().any(|subset| subset.count_ones() > 1);
        shown.times(shown).times(if lacks_union { Share::percent(25) } else { Share::ALL })
    }
}
