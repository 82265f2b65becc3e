//! Proves that a deterministic stretch of a run repeats for ever (Lin and Radó's partial recurrence, 1965).
//!
//! Take two moments in one state. On a tape whose head is back where it was, let the cells visited in between be as
//! they were. On one whose head has moved on, let all cells from the hindmost visited to the endless blanks ahead be
//! as they were, moved along with it. Then the same steps follow again, and again.

use super::configuration::{Configuration, Tape};

pub struct Watch {
    then: Configuration,
    /// For each tape, the leftmost and rightmost places of the head since.
    visited: Vec<(isize, isize)>,
    /// Cells that may still be compared, which keeps the cost in step with the run's.
    allowance: usize,
}

impl Watch {
    pub fn new(now: &Configuration) -> Self {
        let visited = now.tapes.iter().map(|tape| (tape.head, tape.head)).collect();
        Self { then: now.clone(), visited, allowance: 2 * now.size() }
    }

    /// Call it after every step. If the run is proven endless, it says whether a head runs away.
    pub fn sees_loop(&mut self, now: &Configuration) -> Option<bool> {
        self.allowance += 4;
        for ((left, right), tape) in self.visited.iter_mut().zip(&now.tapes) {
            (*left, *right) = (tape.head.min(*left), tape.head.max(*right));
        }
        let mut tapes = self.then.tapes.iter().zip(&now.tapes);
        let recur = |((then, now), &visited)| recurs(then, now, visited, &mut self.allowance);
        (now.state == self.then.state && tapes.clone().zip(&self.visited).all(recur))
            .then(|| tapes.any(|(then, now)| then.head != now.head))
    }
}

fn recurs(then: &Tape, now: &Tape, (left, right): (isize, isize), allowance: &mut usize) -> bool {
    let moved = now.head - then.head;
    let (from, to) = match moved {
        0 => (left, right),
        // A left end that held the head back would not do so further on.
        1.. if now.last() - then.last() == moved && now.bumps == then.bumps => (left, then.last()),
        // Only a two-way tape grows to the left.
        ..0 if now.first - then.first == moved => (then.first, right),
        _ => return false,
    };
    (from..=to).all(|place| {
        *allowance = allowance.saturating_sub(1);
        *allowance > 0 && then.at(place) == now.at(place + moved)
    })
}
