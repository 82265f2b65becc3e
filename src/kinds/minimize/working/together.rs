//! Which pairs of states are still together after a step. A partition and a pair set are both this.

use super::view::{Task, View};
use crate::automata::StateId;
use crate::automata::methods::{Blocks, Pair, all_pairs, pairs};

#[derive(Clone, PartialEq, Eq)]
pub struct Together {
    states: usize,
    cells: Vec<bool>,
}

impl Together {
    pub fn new(states: usize, is_together: impl Fn(Pair) -> bool) -> Self {
        let mut cells = vec![true; states * states];
        for (p, q) in all_pairs(states).filter(|&pair| !is_together(pair)) {
            (cells[p.index() * states + q.index()], cells[q.index() * states + p.index()]) = (false, false);
        }
        Self { states, cells }
    }

    pub fn has(&self, (p, q): Pair) -> bool {
        self.cells[p.index() * self.states + q.index()]
    }

    pub fn looks_like(&self, other: &Self, view: &View) -> bool {
        view.pairs().all(|pair| self.has(pair) == other.has(pair))
    }

    /// These pairs where `view` shows them, and elsewhere those of `hidden`.
    pub fn filled_from(&self, hidden: &Self, view: &View) -> Self {
        Self::new(self.states, |(p, q)| if view.has(p) && view.has(q) { self } else { hidden }.has((p, q)))
    }

    fn refined(&self, task: &Task) -> Self {
        let stays = |pair| task.given.alphabet.ids().all(|symbol| self.has(task.targets(pair, symbol)));
        Self::new(self.states, |pair| self.has(pair) && stays(pair))
    }

    /// The next round that differs in `view`, if there is one. A working need not show the others.
    pub fn next(&self, view: &View) -> Option<Self> {
        let mut before = self.clone();
        loop {
            let next = before.refined(view.task);
            if next == before {
                return None;
            } else if !next.looks_like(self, view) {
                return Some(next);
            }
            before = next;
        }
    }

    /// This round and all that follow from it.
    pub fn rounds(&self, view: &View) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self.clone()), |round| round.next(view))
    }

    pub fn classes(&self, view: &View) -> Blocks {
        classes(view.pairs().filter(|&pair| self.has(pair)), view)
    }
}

/// The classes that the pairs still `together` make among the view's states.
pub fn classes(together: impl Iterator<Item = Pair>, view: &View) -> Blocks {
    let mut classes = pairs::classes(&view.task.given.dfa, &together.collect());
    classes.retain(|class| view.has(class[0]));
    classes
}

/// About how many states must be misplaced to get these pairs wrong: a greedy vertex cover.
pub fn misplaced_states(mut wrong: Vec<Pair>, states: usize) -> usize {
    let mut misplaced = 0;
    while !wrong.is_empty() {
        let mut counts = vec![0; states];
        wrong.iter().flat_map(|(p, q)| [p, q]).for_each(|state| counts[state.index()] += 1);
        let worst = StateId::all(states).max_by_key(|state| counts[state.index()]);
        wrong.retain(|&(p, q)| Some(p) != worst && Some(q) != worst);
        misplaced += 1;
    }
    misplaced
}
