//! A list of classes as the final answer to a minimization.

use super::answer::{Answer, ShortId, Status};
use super::structure::{self, Violation};
use super::{score, working};
use crate::automata::methods::{Blocks, Prepared, blocks_by};
use crate::automata::{StateId, hopcroft};
use crate::points::Share;
use crate::read::working::Step;
use crate::rubric::{DeadState, Feedback, Problem};
use crate::wording::{self, count, quoted};

struct Truth<'a> {
    problem: &'a Problem,
    given: &'a Prepared,
    class_of: Vec<u32>,
    reachable: Vec<StateId>,
}

/// With `is_only_working` the list is not the last word, so it may show classes that the DFA then drops.
pub fn grade(
    listed: &Step<Blocks>,
    said_unreachable: &[StateId],
    is_only_working: bool,
    problem: &Problem,
    given: &Prepared,
) -> Answer {
    let class_of = hopcroft::equivalent_states(&given.dfa).class_of;
    let truth = Truth { problem, given, class_of, reachable: given.dfa.as_partial().reachable() };
    let blocks = &listed.value;
    let needed: Vec<_> = truth.reachable.iter().copied().filter(|&state| !truth.is_dead(state)).collect();
    let misplaced = working::not_a_partition(blocks, &needed, given).map(|fault| format!("{} {fault}.", listed.label));
    if let Some(fault) = misplaced.or_else(|| wrongly_merged(blocks, given)) {
        return truth.wrong(blocks, needed, fault);
    }
    let is_excused =
        |state: &StateId| is_only_working || said_unreachable.contains(state) || Some(*state) == given.added_dead;
    let violations: Vec<_> = [truth.not_minimal(blocks, is_excused), truth.broken_convention(blocks, is_only_working)]
        .into_iter()
        .flatten()
        .collect();
    let mut answer = Answer::new(Status::Correct);
    violations.iter().for_each(|violation| answer.say(violation.explanation.clone()));
    (answer.score, answer.reason) = score::right(&problem.settings, &violations);
    answer.flawless = violations.is_empty();
    answer.language = problem
        .reference()
        .map(|reference| ShortId::of_language(&problem.id, &reference.minimal.fingerprint(&given.alphabet)));
    answer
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
        let earned = if settings.partial_credit { Share::ratio(right.saturating_sub(wrong), due) } else { Share::NONE };
        // A given DFA has at most 100 states, so each fits in a byte.
        let bytes: Vec<_> =
            blocks.iter().flat_map(|block| block.iter().map(|state| state.index() as u8 + 1).chain([0])).collect();
        let mut answer = Answer::new(Status::Incorrect);
        answer.language = Some(ShortId::of_language(&self.problem.id, &bytes));
        answer.score = score::capped(settings, settings.points.times(earned), settings.points);
        answer.reason = format!(
            "Wrong classes: {right} of {} made, and {}.",
            count(due, "right merge"),
            count(wrong, "wrong merge")
        );
        answer.say(if settings.feedback == Feedback::Verdict {
            "These are not the classes of the given DFA."
        } else {
            &fault
        });
        answer
    }

    fn not_minimal(&self, blocks: &Blocks, is_excused: impl Fn(&StateId) -> bool) -> Option<Violation> {
        let names = &self.given.names;
        let (reached, mut unreached): (Vec<_>, Vec<_>) = blocks.iter().partition(|block| self.is_reached(block));
        unreached.retain(|block| !block.iter().all(&is_excused));
        let mut alike =
            blocks_by(StateId::all(reached.len()), |block| self.class_of[reached[block.index()][0].index()]);
        alike.retain(|group| group.len() > 1);
        let surplus = unreached.len() + alike.iter().map(|group| group.len() - 1).sum::<usize>();
        let mergeable =
            alike.iter().map(|group| wording::list(group.iter().map(|block| names.set(reached[block.index()])), 6));
        let unreached = wording::list(unreached.iter().map(|block| names.set(block)), 6);
        structure::not_minimal(surplus, mergeable.collect(), &unreached, self.problem)
    }

    fn broken_convention(&self, blocks: &Blocks, is_only_working: bool) -> Option<Violation> {
        let settings = &self.problem.settings;
        let lists_dead = blocks.iter().any(|block| self.is_reached(block) && self.is_dead(block[0]));
        let (summary, text) = match settings.dead_state {
            _ if is_only_working => return None,
            DeadState::Keep if !lists_dead && self.reachable.iter().any(|&state| self.is_dead(state)) => {
                ("the dead state is left out", "This course keeps the dead state; list its class too.")
            }
            DeadState::Drop if lists_dead => {
                ("the dead state is kept", "This course leaves the dead state out; drop its class.")
            }
            _ => return None,
        };
        Some(Violation::new(summary, text.into(), settings.deductions.dead_state))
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
            "States {p} and {q} are merged wrongly: {word} separates them, \
         as it is accepted from {yes} and rejected from {no}."
        ))
    })
}
