//! Marks a series of partitions or pair sets.
//!
//! Credit is counted in the rounds that the problem needs. A step earns the rounds by which it brings the work
//! nearer its end, so a repeated step earns nothing and many small steps earn what one large one would. After a
//! slip, steps that follow from it still earn, as long as the slip was near enough to right to be real work.

use super::marked::Marked;
use super::together::{Together, misplaced_states};
use super::view::View;
use crate::automata::SymbolId;
use crate::automata::methods::Pair;
use crate::points::Share;
use crate::wording::quoted;

/// A working with more wrong steps than this is not read further.
const MOST_SLIPS: usize = 20;

pub struct Round<'a> {
    pub label: &'a str,
    pub line: u32,
    /// The states that it places.
    pub view: View<'a>,
    pub together: Together,
    /// Why it is no partition, and how many states that concerns.
    pub fault: Option<(String, usize)>,
    pub symbol: Option<SymbolId>,
}

/// How many of the splits that are due one step must make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    All,
    OneBlock,
    Any,
}

/// What is wrong with one pair in a step.
#[derive(Clone, Copy)]
pub enum Fault {
    FirstKeeps,
    FirstSeparates,
    Rejoins,
    /// The symbol is missing where only a state that is not shown explains it.
    Keeps(Option<SymbolId>),
    Separates,
}

pub struct Rules {
    pub pace: Pace,
    /// The fault as the rest of a sentence, given the label of the step before.
    pub describe: fn(Fault, Pair, &str, &View) -> String,
    /// What the steps are called.
    pub noun: &'static str,
}

/// `core` has the states that every step must place, and `first` is the right first step.
pub fn mark(rounds: &[Round], first: &Together, core: &View, rules: &Rules) -> Marked {
    let truth = first.rounds(core).collect();
    let mut marker = Marker {
        core,
        rules,
        truth,
        own: None,
        seen: Vec::new(),
        slips: Vec::new(),
        credit: 0,
        reached: 0,
        astray: 0,
        worst: 0,
        followed: 0,
    };
    for (number, round) in rounds.iter().enumerate() {
        if marker.slips.len() <= MOST_SLIPS {
            marker.step(round, number + 1 == rounds.len());
        }
    }
    marker.finish(&rounds[rounds.len() - 1])
}

/// The student's last step that was a partition.
struct Own<'a> {
    label: &'a str,
    together: Together,
    rounds_left: usize,
}

struct Marker<'a> {
    core: &'a View<'a>,
    rules: &'a Rules,
    truth: Vec<Together>,
    own: Option<Own<'a>>,
    seen: Vec<Together>,
    slips: Vec<(u32, String)>,
    credit: usize,
    /// How many of the true rounds lie behind.
    reached: usize,
    /// The most states that a slip has misplaced since the work was last right.
    astray: usize,
    /// The most that any slip has misplaced, and how many right steps came after the last.
    worst: usize,
    followed: usize,
}

impl<'a> Marker<'a> {
    fn step(&mut self, round: &'a Round, is_last: bool) {
        let view = &round.view;
        if round.fault.is_none() && self.says_nothing_new(round, is_last) {
            return;
        }
        let before = self.own.as_ref().map(|own| &own.together);
        let due = before.map_or(self.truth[0].clone(), |before| before.next(view).unwrap_or_else(|| before.clone()));
        let together = round.together.filled_from(&due, view);
        let faults = self.faults(&together, &due, view);
        let misplaced = misplaced_states(faults.iter().map(|(_, pair)| *pair).collect(), view.task.given.dfa.states());
        if let Some((fault, states)) = &round.fault {
            self.stray(misplaced + states);
            return self.slip(round, fault);
        }
        let true_round = (self.reached..self.truth.len()).find(|&at| self.truth[at].looks_like(&together, self.core));
        let rounds_left = match true_round {
            Some(at) => self.truth.len() - 1 - at,
            None => self.rounds_left(&together),
        };
        let is_right_in_view = || self.truth[0].rounds(view).any(|right| right.looks_like(&together, view));
        if faults.is_empty() {
            self.followed += 1;
            let gain = self.own.as_ref().map_or(1, |own| own.rounds_left.saturating_sub(rounds_left));
            match self.wrong_symbol(round) {
                Some(fault) => self.slip(round, &fault),
                None if self.is_trusted(&together) || (true_round.is_some() && rounds_left > 0) => self.credit += gain,
                None => {}
            }
        } else if true_round.is_some() && is_right_in_view() {
            // The last round alone is only the answer again.
            self.credit += usize::from(rounds_left > 0 || (self.astray > 0 && self.is_trusted(&together)));
            if self.astray == 0 {
                self.slip(round, &format!("{}; a step before it is missing", self.describe(&faults, view)));
            }
        } else {
            self.slip(round, &self.describe(&faults, view));
            self.stray(misplaced);
            // One state split off wrongly can end the work sooner, through no fault of the steps after it.
            let splits_a_class = faults.iter().any(|(_, pair)| view.task.are_equivalent(*pair));
            if self.astray == 1 && splits_a_class && !self.merges_nothing(&together) && self.own.is_some() {
                self.credit += self.rounds_left(&due).saturating_sub(rounds_left);
            }
        }
        if let Some(at) = true_round {
            (self.reached, self.astray) = (at + 1, 0);
        }
        self.seen.push(together.clone());
        self.own = Some(Own { label: round.label, together, rounds_left });
    }

    /// The step before it again, an earlier one quoted on the way, or an opening line of all the states.
    fn says_nothing_new(&self, round: &Round, is_last: bool) -> bool {
        let is_like = |other: &Together| other.looks_like(&round.together, &round.view);
        match &self.own {
            Some(own) => is_like(&own.together) || (!is_last && self.seen.iter().any(is_like)),
            None => !is_last && round.view.pairs().all(|pair| round.together.has(pair)) && !is_like(&self.truth[0]),
        }
    }

    fn stray(&mut self, misplaced: usize) {
        (self.astray, self.worst, self.followed) = (self.astray.max(misplaced), self.worst.max(misplaced), 0);
    }

    fn rounds_left(&self, together: &Together) -> usize {
        together.rounds(self.core).count() - 1
    }

    fn merges_nothing(&self, together: &Together) -> bool {
        let has_merges = |together: &Together| self.core.pairs().any(|pair| together.has(pair));
        !has_merges(together) && has_merges(&self.truth[self.truth.len() - 1])
    }

    /// Whether the slips so far are those of real work. Almost any guess leads on to single states.
    fn is_trusted(&self, together: &Together) -> bool {
        self.astray <= if self.merges_nothing(together) { 1 } else { (self.core.states.len() / 4).max(2) }
    }

    fn faults(&self, together: &Together, due: &Together, view: &View) -> Vec<(Fault, Pair)> {
        let before = self.own.as_ref().map(|own| &own.together);
        let may_wait = before.is_some_and(|before| {
            let mut split = view.pairs().filter(|&pair| before.has(pair) && !together.has(pair));
            match (self.rules.pace, split.next()) {
                (Pace::OneBlock, Some((first, _))) => split.all(|(p, _)| before.has((first, p))),
                (pace, _) => pace != Pace::All,
            }
        });
        let fault = |pair| match (before, together.has(pair)) {
            (None, true) => Some(Fault::FirstKeeps),
            (None, false) => Some(Fault::FirstSeparates),
            (Some(before), true) if !before.has(pair) => Some(Fault::Rejoins),
            (Some(before), true) => {
                (!may_wait).then(|| Fault::Keeps(view.splitting_symbol(pair, |p, q| !before.has((p, q)))))
            }
            (Some(_), false) => Some(Fault::Separates),
        };
        let wrong = view.pairs().filter(|&pair| together.has(pair) != due.has(pair));
        wrong.filter_map(|pair| Some((fault(pair)?, pair))).collect()
    }

    /// A fault that a symbol shows is the easiest to check.
    fn describe(&self, faults: &[(Fault, Pair)], view: &View) -> String {
        let rank = |&&(fault, pair): &&(Fault, Pair)| {
            (!view.task.may_name(pair), matches!(fault, Fault::Separates | Fault::FirstSeparates | Fault::Keeps(None)))
        };
        let before = self.own.as_ref().map_or("", |own| own.label);
        let best = faults.iter().min_by_key(rank);
        best.map(|&(fault, pair)| (self.rules.describe)(fault, pair, before, view)).unwrap_or_default()
    }

    /// A step that splits, but says that it does so on a symbol that separates none of its states.
    fn wrong_symbol(&self, round: &Round) -> Option<String> {
        let (own, symbol, view) = (self.own.as_ref()?, round.symbol?, &round.view);
        let split: Vec<_> = view.pairs().filter(|&pair| own.together.has(pair) && !round.together.has(pair)).collect();
        let stays = |&pair: &Pair| {
            let (p, q) = view.task.targets(pair, symbol);
            own.together.has((p, q)) && view.has(p) == view.has(q)
        };
        let &pair = split.first().filter(|_| split.iter().all(stays))?;
        Some(format!(
            "is not split on {}: take {}; {}, in one block of {}",
            quoted(view.task.given.alphabet.text(symbol)),
            view.both(pair),
            view.where_they_go(pair, symbol),
            own.label
        ))
    }

    fn slip(&mut self, round: &Round, fault: &str) {
        self.slips.push((round.line, format!("{} {fault}", round.label)));
    }

    fn finish(mut self, last: &Round) -> Marked {
        let wrong_steps = self.slips.len();
        let own = self.own.as_ref().filter(|_| last.fault.is_none());
        let next = own.and_then(|own| own.together.next(&last.view).map(|next| (own, next)));
        let is_carried_through = next.is_none() && own.is_some_and(|own| self.is_trusted(&own.together));
        if let Some((own, next)) = next.filter(|_| self.slips.last().is_none_or(|(line, _)| *line != last.line)) {
            let keeps = |pair| (Fault::Keeps(last.view.splitting_symbol(pair, |p, q| !own.together.has((p, q)))), pair);
            let kept = last.view.pairs().filter(|&pair| own.together.has(pair) && !next.has(pair));
            let fault = self.describe(&kept.map(keeps).collect::<Vec<_>>(), &last.view);
            self.slips
                .push((last.line, format!("the {} stop too early, since {} {fault}", self.rules.noun, own.label)));
        }
        // Where the first partition is the last, seeing that nothing splits is the second step.
        let needed = self.truth.len().max(2);
        let is_one_slip = self.slips.len() == 1 && self.worst == 1 && is_carried_through;
        let earned = match self.slips.len() {
            0 => Share::ALL,
            // A slip can shorten the work that follows it.
            1 if is_one_slip && self.followed > 0 && !self.merges_nothing(&last.together) => {
                Share::ratio(needed - 1, needed)
            }
            slips if slips > MOST_SLIPS => Share::NONE,
            _ => Share::ratio(self.credit.min(needed.saturating_sub(wrong_steps.max(1))), needed),
        };
        Marked {
            earned,
            slips: self.slips,
            conclusion: last.together.classes(&last.view),
            is_carried_through,
            is_one_slip,
            doubt: None,
        }
    }
}

/// The right first step under each convention. Where the dead state is not drawn, some courses count a missing move
/// as unlike every other from the start.
pub fn first_steps(core: &View) -> Vec<Together> {
    let (task, dead) = (core.task, core.task.given.added_dead);
    let first = |apart: Option<_>| {
        let is_together = |(p, q)| task.agree_on_acceptance((p, q)) && Some(p) != apart && Some(q) != apart;
        Together::new(task.given.dfa.states(), is_together)
    };
    let is_harmless =
        |&dead: &_| !core.has(dead) || core.states.iter().all(|&p| p == dead || !task.are_equivalent((p, dead)));
    [first(None)].into_iter().chain(dead.filter(is_harmless).map(|dead| first(Some(dead)))).collect()
}
