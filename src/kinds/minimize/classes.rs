//! A list of classes as the final answer to a minimization.

use super::follow::Claim;
use super::working;
use crate::automata::methods::{Blocks, Prepared, block_numbers, blocks_by};
use crate::automata::{StateId, hopcroft};
use crate::judge::{Answer, Feedback, ShortId, Status};
use crate::kinds::regular::structure::{self, Violation};
use crate::kinds::regular::{DeadState, Problem, score};
use crate::points::Share;
use crate::read::working::Step;
use crate::wording::{self, count, quoted};

struct Truth<'a> {
    problem: &'a Problem,
    given: &'a Prepared,
    class_of: Vec<u32>,
    reachable: Vec<StateId>,
    said_unreachable: &'a [StateId],
    is_only_working: bool,
}

/// With `is_only_working` the list is not the last word, so it may show classes that the DFA then drops.
pub fn grade(
    listed: &Step<Blocks>,
    said_unreachable: &[StateId],
    is_only_working: bool,
    problem: &Problem,
    given: &Prepared,
) -> (Answer, Option<Claim>) {
    let class_of = hopcroft::equivalent_states(&given.dfa).class_of;
    let reachable = given.dfa.as_partial().reachable();
    let truth = Truth { problem, given, class_of, reachable, said_unreachable, is_only_working };
    let blocks = &listed.value;
    let needed: Vec<_> = truth.reachable.iter().copied().filter(|&state| !truth.is_dead(state)).collect();
    let misplaced = working::not_a_partition(blocks, &needed, given).map(|fault| format!("{} {fault}.", listed.label));
    let claim = misplaced.is_none().then(|| truth.claim(blocks));
    if let Some(fault) = misplaced.or_else(|| wrongly_merged(blocks, given)) {
        return (truth.wrong(blocks, needed, fault), claim);
    }
    let violations = truth.violations(blocks);
    let mut answer = Answer::new(Status::Correct);
    violations.iter().for_each(|violation| answer.say(violation.explanation.clone()));
    (answer.score, answer.reason) = score::right(&problem.settings, &violations);
    answer.flawless = violations.is_empty();
    answer.language = problem
        .reference()
        .map(|reference| ShortId::of_language(&problem.id, &reference.minimal.fingerprint(&given.alphabet)));
    (answer, claim)
}

impl Truth<'_> {
    fn is_dead(&self, state: StateId) -> bool {
        state != self.given.dfa.start() && hopcroft::is_dead(&self.given.dfa, &self.class_of, state)
    }

    fn is_reached(&self, block: &[StateId]) -> bool {
        block.iter().any(|state| self.reachable.contains(state))
    }

    fn true_classes_in(&self, states: &[StateId]) -> usize {
        blocks_by(states.iter().copied(), |state| self.class_of[state.index()]).len()
    }

    fn wrong(&self, blocks: &Blocks, needed: Vec<StateId>, fault: String) -> Answer {
        let settings = &self.problem.settings;
        let mut distinct = blocks.clone();
        distinct.iter_mut().for_each(Vec::dedup);
        distinct.dedup();
        let right: usize = distinct.iter().map(|block| block.len() - self.true_classes_in(block)).sum();
        let wrong: usize = distinct.iter().map(|block| self.true_classes_in(block).saturating_sub(1)).sum();
        let mut mentioned = [blocks.concat(), needed].concat();
        mentioned.sort_unstable();
        mentioned.dedup();
        let due = mentioned.len() - self.true_classes_in(&mentioned);
        // Sorting the states by acceptance makes every right merge, so merges alone would pay for stopping there.
        let by_acceptance = blocks_by(mentioned.iter().copied(), |state| self.given.dfa.is_accepting(state));
        let splits = self.true_classes_in(&mentioned) - by_acceptance.len();
        let by_splits = if wrong == 0 { Share::ALL } else { Share::ratio(splits.saturating_sub(wrong), splits) };
        let earned = Share::ratio(right.saturating_sub(wrong), due).min(by_splits);
        let earned = if settings.partial_credit { earned } else { Share::NONE };
        // It earns no more than it would with the wrong merges undone.
        let numbers = block_numbers(blocks, self.given.dfa.states());
        let place = |state: StateId| Some(numbers[state.index()]).filter(|&number| number != usize::MAX).ok_or(state);
        let undone = blocks_by(mentioned.into_iter(), |state| (place(state), self.class_of[state.index()]));
        let most = score::right(settings, &self.violations(&undone)).0;
        // A given DFA has at most 100 states, so each fits in a byte.
        let bytes: Vec<_> =
            blocks.iter().flat_map(|block| block.iter().map(|state| state.index() as u8 + 1).chain([0])).collect();
        let mut answer = Answer::new(Status::Incorrect);
        answer.language = Some(ShortId::of_language(&self.problem.id, &bytes));
        answer.score = settings.capped(settings.points.times(earned), most);
        answer.reason = format!(
            "These are not the right classes: they make {right} of {} and {}{}.",
            count(due, "needed merge"),
            count(wrong, "wrong merge"),
            if wrong > 0 && wrong >= splits { ", which is no better than sorting by acceptance" } else { "" }
        );
        answer.say(if settings.feedback == Feedback::Verdict {
            "These are not the classes of the given DFA."
        } else {
            &fault
        });
        answer
    }

    fn violations(&self, blocks: &Blocks) -> Vec<Violation> {
        [self.not_minimal(blocks), self.broken_convention(&self.claim(blocks))].into_iter().flatten().collect()
    }

    fn claim(&self, blocks: &Blocks) -> Claim {
        let lists_dead = blocks.iter().any(|block| self.is_reached(block) && self.is_dead(block[0]));
        let has_dead = self.reachable.iter().any(|&state| self.is_dead(state));
        Claim {
            classes: blocks.clone(),
            unreachable: self.unreachable(blocks).count(),
            has_dead_state: lists_dead && !self.is_only_working,
            lacks_dead_state: has_dead && !lists_dead && !self.is_only_working,
        }
    }

    fn unreachable<'b>(&self, blocks: &'b Blocks) -> impl Iterator<Item = &'b Vec<StateId>> {
        let is_excused = |state: &StateId| {
            self.is_only_working || self.said_unreachable.contains(state) || Some(*state) == self.given.added_dead
        };
        blocks.iter().filter(move |block| !self.is_reached(block) && !block.iter().all(is_excused))
    }

    fn not_minimal(&self, blocks: &Blocks) -> Option<Violation> {
        let names = &self.given.names;
        let reached: Vec<_> = blocks.iter().filter(|block| self.is_reached(block)).collect();
        let unreached: Vec<_> = self.unreachable(blocks).collect();
        let mut alike =
            blocks_by(StateId::all(reached.len()), |block| self.class_of[reached[block.index()][0].index()]);
        alike.retain(|group| group.len() > 1);
        let surplus = unreached.len() + alike.iter().map(|group| group.len() - 1).sum::<usize>();
        let mergeable =
            alike.iter().map(|group| wording::list(group.iter().map(|block| names.set(reached[block.index()])), 6));
        let unreached = wording::list(unreached.iter().map(|block| names.set(block)), 6);
        let first = alike.first().map(|group| names.set(reached[group[0].index()]));
        structure::not_minimal(surplus, mergeable.collect(), first.as_deref(), &unreached, self.problem)
    }

    fn broken_convention(&self, claim: &Claim) -> Option<Violation> {
        let rules = &self.problem.rules;
        let (summary, text) = match rules.dead_state {
            DeadState::Keep if claim.lacks_dead_state => {
                ("the dead state is left out", "This course keeps the dead state; list its class too.")
            }
            DeadState::Drop if claim.has_dead_state => {
                ("the dead state is kept", "This course leaves the dead state out; drop its class.")
            }
            _ => return None,
        };
        Some(Violation::new(summary, text.into(), rules.deductions.dead_state))
    }
}

pub fn wrongly_merged(blocks: &Blocks, given: &Prepared) -> Option<String> {
    blocks.iter().flat_map(|block| block.iter().skip(1).map(|&other| (block[0], other))).find_map(|(p, q)| {
        let word = given.dfa.separating_word(p, q)?;
        let accepts = given.dfa.is_accepting(word.iter().fold(p, |state, &symbol| given.dfa.next(state, symbol)));
        let [p, q, yes, no] =
            [p, q, if accepts { p } else { q }, if accepts { q } else { p }].map(|state| given.names.get(state));
        let word = if word.is_empty() {
            wording::word("")
        } else {
            format!("the word {}", quoted(&given.alphabet.spell(&word)))
        };
        Some(format!(
            "States {p} and {q} of the given DFA are merged wrongly: {word} separates them, \
         as it is accepted from {yes} and rejected from {no}."
        ))
    })
}
