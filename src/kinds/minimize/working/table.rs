//! The marked table, drawn as a triangle or listed mark by mark, in any valid order.
//!
//! Credit is counted in the passes that the problem needs. The first pass goes by acceptance alone, so it is worth
//! no more than P0 is, however many of the marks it makes.

use std::collections::BTreeMap;

use super::marked::Marked;
use super::together;
use super::view::{Task, View};
use crate::automata::methods::pairs::PairSet;
use crate::automata::methods::{self, Pair, pair};
use crate::automata::{StateId, SymbolId};
use crate::points::Share;
use crate::read::working::Working;
use crate::wording::{self, quoted};

/// Unreachable states and the dead state count only if the table has them.
pub fn mark(working: &Working, task: &Task) -> Option<Marked> {
    let triangle = working.triangle.as_ref();
    let line = triangle.map(|triangle| triangle.line).or(working.marks.last().map(|mark| mark.line))?;
    let listed = working.marks.iter().flat_map(|mark| [mark.pair.0, mark.pair.1]);
    let mut states: Vec<_> = triangle.map_or_else(|| listed.collect(), |triangle| triangle.states.clone());
    states.extend(task.given.needed_states());
    states.sort_unstable();
    states.dedup();
    let view = task.view(states);
    Some(Table::new(working, &view, line).mark())
}

struct Table<'a> {
    working: &'a Working,
    view: &'a View<'a>,
    line: u32,
    marked: PairSet,
    /// The pairs that differ in acceptance are often marked without being listed.
    implies_first_pass: bool,
    /// The pass in which each pair is due, counted among those that the view shows.
    passes: BTreeMap<Pair, usize>,
    slips: Vec<(u32, String)>,
    /// The pairs whose listed reason is wrong.
    blamed: PairSet,
}

impl<'a> Table<'a> {
    fn new(working: &'a Working, view: &'a View, line: u32) -> Self {
        let listed: PairSet = working.marks.iter().map(|mark| mark.pair).collect();
        let implies_first_pass =
            working.triangle.is_none() && listed.iter().all(|&pair| view.task.agree_on_acceptance(pair));
        let mut marked = working.triangle.as_ref().map_or(listed, |triangle| triangle.marked.clone());
        marked.extend(view.pairs().filter(|&pair| implies_first_pass && !view.task.agree_on_acceptance(pair)));
        let mut due = methods::table::marks(&view.task.given.dfa);
        due.retain(|mark| view.has(mark.pair.0) && view.has(mark.pair.1));
        let first = usize::from(due.first().is_some_and(|mark| !mark.word.is_empty()));
        let passes = (first..).zip(due.chunk_by(|a, b| a.word.len() == b.word.len()));
        let passes = passes.flat_map(|(pass, marks)| marks.iter().map(move |mark| (mark.pair, pass))).collect();
        Self { working, view, line, marked, implies_first_pass, passes, slips: Vec::new(), blamed: PairSet::new() }
    }

    /// A symbol that takes the pair to one of `marked`. A state that is not shown counts as it truly is.
    fn reason(&self, of: Pair, marked: &PairSet) -> Option<SymbolId> {
        self.view.splitting_symbol(of, |p, q| self.is_in((p, q), marked))
    }

    fn is_in(&self, (p, q): (StateId, StateId), marked: &PairSet) -> bool {
        match self.view.has(p) && self.view.has(q) {
            true => marked.contains(&pair(p, q)),
            false => !self.view.task.are_equivalent((p, q)),
        }
    }

    fn mark(mut self) -> Marked {
        let explained = self.check_reasons();
        let (wrong, missed) = (self.wrong_marks(), self.missed_marks());
        self.slips.sort_by_key(|(line, _)| *line);
        let conclusion = together::classes(self.view.pairs().filter(|pair| !self.marked.contains(pair)), self.view);
        let (earned, is_carried_through) = self.credit(wrong, &missed, explained);
        let is_one_slip = self.slips.len() == 1 && (wrong > 0 || is_carried_through);
        let doubt =
            "this table leaves no pair to merge, which earns nothing, though a single mistake could lead to that";
        let doubt = (is_one_slip && earned == Share::NONE && self.loses_every_merge()).then_some((self.line, doubt));
        Marked { earned, slips: self.slips, conclusion, is_carried_through, is_one_slip, doubt }
    }

    /// Returns how many later marks are given a symbol that bears them out.
    fn check_reasons(&mut self) -> usize {
        let view = self.view;
        let mut known: PairSet = view.pairs().filter(|&pair| !view.task.agree_on_acceptance(pair)).collect();
        let mut explained = 0;
        for mark in self.working.marks.iter().filter(|mark| view.has(mark.pair.0) && view.has(mark.pair.1)) {
            let slip = match mark.symbol {
                _ if !self.marked.contains(&mark.pair) => {
                    Some("is listed as marked, but is not marked in the table".into())
                }
                _ if known.contains(&mark.pair) => None,
                Some(symbol) if !self.is_in(view.task.targets(mark.pair, symbol), &known) => Some(format!(
                    "is marked, but {}, which is not a marked pair yet",
                    view.where_they_go(mark.pair, symbol)
                )),
                symbol => {
                    explained += usize::from(symbol.is_some());
                    None
                }
            };
            if let Some(slip) = slip.filter(|_| self.blamed.insert(mark.pair)) {
                self.slips.push((mark.line, format!("{} {slip}", view.pair(mark.pair))));
            }
            known.insert(mark.pair);
        }
        explained
    }

    /// Returns how many equivalent pairs are marked, not counting those that follow from another.
    fn wrong_marks(&mut self) -> usize {
        let mut excused: PairSet = self.passes.keys().chain(&self.blamed).copied().collect();
        let mut wrong = self.blamed.iter().filter(|pair| !self.passes.contains_key(pair)).count();
        while wrong < self.view.states.len() {
            let open: Vec<_> = self.marked.difference(&excused).copied().collect();
            let following: Vec<_> =
                open.iter().copied().filter(|&pair| self.reason(pair, &excused).is_some()).collect();
            if open.is_empty() {
                break;
            }
            if following.is_empty() {
                let root = self.root(&open, &excused);
                let line = self.working.marks.iter().find(|mark| mark.pair == root).map_or(self.line, |mark| mark.line);
                let cause = "the two agree on acceptance and no symbol takes them to a pair marked before";
                self.slips.push((line, format!("{} is marked, but {cause}", self.view.pair(root))));
                excused.insert(root);
                wrong += 1;
            }
            excused.extend(following);
        }
        wrong
    }

    /// The wrong mark from which most of the others follow.
    fn root(&self, open: &[Pair], excused: &PairSet) -> Pair {
        const MOST_COMPARED: usize = 60;
        let consequences = |&root: &Pair| {
            let mut known = excused.clone();
            known.insert(root);
            while let Some(&next) =
                open.iter().find(|pair| !known.contains(pair) && self.reason(**pair, &known).is_some())
            {
                known.insert(next);
            }
            std::cmp::Reverse(known.len())
        };
        let best = match open.len() {
            ..=MOST_COMPARED => open.iter().copied().min_by_key(consequences),
            _ => open.iter().copied().min_by_key(|&pair| self.reason(pair, &self.marked).is_some()),
        };
        best.unwrap_or(open[0])
    }

    /// Returns the pairs that are unmarked although the student's own right marks call for them.
    fn missed_marks(&mut self) -> Vec<Pair> {
        let (view, given) = (self.view, self.view.task.given);
        let right: PairSet = self.marked.iter().copied().filter(|pair| self.passes.contains_key(pair)).collect();
        let mut missed = Vec::new();
        for &pair in self.passes.keys().filter(|pair| !self.marked.contains(pair) && !self.blamed.contains(pair)) {
            let cause = if !view.task.agree_on_acceptance(pair) {
                format!("one of them accepts and the other does not, so {}", wording::word(""))
            } else if let Some(symbol) = self.reason(pair, &right) {
                let word = given.dfa.separating_word(pair.0, pair.1).unwrap_or_default();
                format!("{}, a marked pair; {}", view.where_they_go(pair, symbol), quoted(&given.alphabet.spell(&word)))
            } else {
                continue;
            };
            self.slips.push((self.line, format!("{} is not marked, but {cause} tells them apart", view.pair(pair))));
            missed.push(pair);
        }
        missed
    }

    /// Crossing every cell, or all but a few at random, does that.
    fn loses_every_merge(&self) -> bool {
        self.view.pairs().all(|pair| self.marked.contains(&pair) || self.passes.contains_key(&pair))
    }

    /// The share earned, and whether the work is real and was carried to its end.
    fn credit(&self, wrong: usize, missed: &[Pair], explained: usize) -> (Share, bool) {
        if self.slips.is_empty() {
            return (Share::ALL, true);
        }
        let view = self.view;
        let passes = self.passes.values().max().map_or(1, |last| last + 1);
        let is_begun = |pass: usize| self.passes.iter().any(|(pair, &due)| due == pass && self.marked.contains(pair));
        let begun = 1 + (1..passes).take_while(|&pass| is_begun(pass)).count();
        let stops_early = missed.iter().any(|pair| self.passes[pair] == begun);
        let later_marks = self.passes.values().filter(|&&pass| pass > 0).count();
        let shows_reasons = explained > 0 && 2 * explained >= later_marks;
        if (self.loses_every_merge() && wrong > 0 && !shows_reasons) || (self.implies_first_pass && begun == 1) {
            return (Share::NONE, false);
        }
        // An empty table misses at least one mark for each state but one, and so earns nothing.
        let steps = (view.states.len() - 1).max(1);
        let by_slips = Share::ratio(steps.saturating_sub(self.slips.len()), steps);
        let needed = passes.max(2);
        let by_passes = if stops_early { Share::ratio(begun, needed) } else { Share::ALL };
        // Marks that lose every merge leave only the first pass, unless their reasons show the work.
        let equivalent = view.pairs().filter(|pair| !self.passes.contains_key(pair));
        let merges = (view.states.len() - together::classes(equivalent, view).len()).max(1);
        let by_merges = match shows_reasons {
            true => Share::ratio(needed.saturating_sub(wrong).max(1), needed),
            false => Share::ratio(merges + (needed - 1) * merges.saturating_sub(wrong), needed * merges),
        };
        (by_slips.min(by_passes).min(by_merges), !stops_early && self.slips.len() <= (view.states.len() / 4).max(2))
    }
}
