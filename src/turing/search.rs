//! A whole run: breadth first through the machine's choices, and straight on where it has none.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::configuration::Configuration;
use super::machine::Machine;
use super::recurrence::Watch;
use super::stepper::{Halt, Stepper, Stop};
use crate::automata::SymbolId;

const FIRST_LEG: usize = 64;
const LONGEST_LEG: usize = 1 << 22;
/// Tape cells held at once, which bounds a run's memory whatever its limit on steps.
const MOST_CELLS: usize = 1 << 24;
/// What a kept configuration takes besides its cells, in cells.
const CELLS_PER_TAPE: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// It accepts on some branch, or else halts on all.
    Halts(Halt),
    /// No branch accepts, and one comes back to a configuration.
    Repeats,
    /// No branch accepts, and on one a head moves on into the blanks for ever.
    RunsAway,
    /// The limit came first.
    Unknown,
}

/// The branch that accepts. Failing that it is one that loops, or else the longest.
pub struct Run {
    pub end: End,
    pub last: Configuration,
    pub steps: usize,
    /// The move taken wherever several applied.
    pub choices: Vec<usize>,
    /// Steps on all branches, and the cost of copying configurations.
    pub work: usize,
}

impl Run {
    pub fn accepts(&self) -> bool {
        self.end == End::Halts(Halt::Accepts)
    }

    pub fn loops(&self) -> bool {
        matches!(self.end, End::Repeats | End::RunsAway)
    }
}

struct Branch {
    now: Configuration,
    steps: usize,
    /// Steps since its last choice.
    straight: usize,
    /// The fork that it left, and by which move.
    origin: Option<(usize, usize)>,
}

/// A configuration in which several moves apply.
struct Fork {
    origin: Option<(usize, usize)>,
    /// The forks that its branches come to next.
    next: Vec<usize>,
}

#[derive(Default)]
struct Search {
    /// By their steps, then by age.
    waiting: BTreeMap<(usize, usize), Branch>,
    queued: usize,
    forks: Vec<Fork>,
    seen: FxHashMap<Vec<u32>, usize>,
    shown: Option<(End, Branch)>,
    /// A branch that came to a fork that was seen before.
    returned: Option<Branch>,
    work: usize,
    cells: usize,
}

pub struct Simulator<'m>(Stepper<'m>);

impl<'m> Simulator<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        Self(Stepper::new(machine))
    }

    pub fn machine(&self) -> &'m Machine {
        self.0.machine
    }

    /// Runs on a word over the machine's symbols, for at most `most` steps.
    pub fn run(&mut self, word: &[SymbolId], most: usize) -> Run {
        let mut search = Search::default();
        let mut branch =
            Branch { now: Configuration::start(self.machine(), word), steps: 0, straight: 0, origin: None };
        loop {
            if search.work > most || search.cells + branch.now.size() > MOST_CELLS {
                return search.finish(End::Unknown, branch);
            }
            // To see that it halts takes an attempt at one more step.
            let (steps, stop) = self.leg(&mut branch, most - search.work + 1);
            search.work += steps + std::mem::take(&mut self.0.overhead);
            match stop {
                Err(end) => search.note(end, branch),
                Ok(Some(Stop::Halt(Halt::Accepts))) => return search.finish(End::Halts(Halt::Accepts), branch),
                Ok(Some(Stop::Halt(halt))) => search.note(End::Halts(halt), branch),
                Ok(Some(Stop::Choice(moves))) => search.fork(branch, &moves, self.machine()),
                Ok(None) if search.waiting.is_empty() => continue,
                Ok(None) => search.queue(branch),
            }
            match search.waiting.pop_first() {
                Some((_, next)) => branch = next,
                None => return search.without_acceptance(),
            }
        }
    }

    /// As many steps again as the branch has gone straight. Only the last few are watched for a loop, which is an `Err`.
    fn leg(&mut self, branch: &mut Branch, most: usize) -> (usize, Result<Option<Stop>, End>) {
        let length = branch.straight.clamp(FIRST_LEG, LONGEST_LEG).min(most);
        let watched = (length / 4).min(512).max(length / 64);
        let (mut steps, stop) = self.0.advance(&mut branch.now, length - watched);
        let mut stop = Ok(stop);
        if matches!(stop, Ok(None)) {
            let mut watch = Watch::new(&branch.now);
            while steps < length && matches!(stop, Ok(None)) {
                let (taken, stopped) = self.0.advance(&mut branch.now, 1);
                steps += taken;
                stop = match stopped.is_none().then(|| watch.sees_loop(&branch.now)).flatten() {
                    Some(runs_away) => Err(if runs_away { End::RunsAway } else { End::Repeats }),
                    None => Ok(stopped),
                };
            }
        }
        (branch.steps, branch.straight) = (branch.steps + steps, branch.straight + steps);
        (steps, stop)
    }

    /// Shows `visit` each configuration of the run's first `most` steps, with the move that led to it.
    pub fn replay(
        &mut self,
        word: &[SymbolId],
        run: &Run,
        most: usize,
        mut visit: impl FnMut(&Configuration, Option<usize>),
    ) {
        let machine = self.machine();
        let (mut now, mut choices) = (Configuration::start(machine, word), run.choices.iter().copied());
        visit(&now, None);
        for _ in 0..run.steps.min(most) {
            let moves = self.0.moves(&now);
            let Some(place) = (if let [only] = *moves { Some(only) } else { choices.next() }) else { break };
            now.apply(&machine.moves[place], machine.conventions.ends);
            visit(&now, Some(place));
        }
    }
}

impl Search {
    fn queue(&mut self, branch: Branch) {
        self.queued += 1;
        self.waiting.insert((branch.steps, self.queued), branch);
    }

    fn note(&mut self, end: End, branch: Branch) {
        let weight = |end, branch: &Branch| (!matches!(end, End::Halts(_)), branch.steps);
        if self.shown.as_ref().is_none_or(|(known, other)| weight(end, &branch) > weight(*known, other)) {
            self.shown = Some((end, branch));
        }
    }

    fn fork(&mut self, branch: Branch, moves: &[usize], machine: &Machine) {
        let (ends, new) = (machine.conventions.ends, self.forks.len());
        let size = branch.now.size() + CELLS_PER_TAPE * branch.now.tapes.len();
        let fork = *self.seen.entry(branch.now.key(ends)).or_insert(new);
        branch.origin.into_iter().for_each(|(from, _)| self.forks[from].next.push(fork));
        self.work += size / 16;
        if fork != new {
            self.returned = Some(branch);
            return;
        }
        self.forks.push(Fork { origin: branch.origin, next: Vec::new() });
        for &place in moves {
            (self.work, self.cells) = (self.work + size / 16, self.cells + size);
            let mut next =
                Branch { now: branch.now.clone(), steps: branch.steps + 1, straight: 0, origin: Some((fork, place)) };
            let is_on_tape = next.now.apply(&machine.moves[place], ends);
            if self.cells > MOST_CELLS {
                // The run ends as unknown at the next branch that it takes up.
                return self.queue(next);
            } else if is_on_tape {
                self.queue(next);
            } else {
                self.note(End::Halts(Halt::FellOff), next);
            }
        }
    }

    /// Two branches that meet are no loop, so look for a cycle by taking away the forks that nothing leads to.
    fn has_cycle(&self) -> bool {
        let mut leading_in = vec![0; self.forks.len()];
        self.forks.iter().flat_map(|fork| &fork.next).for_each(|&next| leading_in[next] += 1);
        let mut free: Vec<_> = (0..self.forks.len()).filter(|&fork| leading_in[fork] == 0).collect();
        while let Some(fork) = free.pop() {
            for &next in &self.forks[fork].next {
                leading_in[next] -= 1;
                free.extend((leading_in[next] == 0).then_some(next));
            }
        }
        leading_in.iter().any(|&count| count > 0)
    }

    fn without_acceptance(mut self) -> Run {
        let returned = self.returned.take().filter(|_| self.has_cycle()).map(|branch| (End::Repeats, branch));
        let (end, branch) = returned.or(self.shown.take()).expect("a finite search without a cycle has a last branch");
        self.finish(end, branch)
    }

    fn finish(&self, end: End, branch: Branch) -> Run {
        let origins = std::iter::successors(branch.origin, |&(fork, _)| self.forks[fork].origin);
        let mut choices: Vec<_> = origins.map(|(_, place)| place).collect();
        choices.reverse();
        Run { end, last: branch.now, steps: branch.steps, choices, work: self.work }
    }
}
