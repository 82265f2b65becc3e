//! Partition rounds: P0, P1, … all at once, or one split at a time in any order.

use super::marked::{GUESSED, Marked};
use super::rounds::{self, Fault, Pace, Round, Rules};
use super::together::Together;
use super::view::{Task, View};
use crate::automata::StateId;
use crate::automata::methods::{Blocks, Pair, Prepared, block_numbers};
use crate::read::working::{Listing, Step};
use crate::wording;

/// What a step means by leaving states out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LeftOut {
    /// Their blocks do not split.
    Stay,
    /// Each is a block of its own.
    Alone,
}

/// A mark for each way to read the steps. With `any_splits`, a step may make any of the splits that are due,
/// and not only all or those of one block.
pub fn marks(steps: &[Step<Listing>], any_splits: bool, task: &Task) -> Vec<Marked> {
    let all: Vec<_> = steps.iter().collect();
    let labelled: Vec<_> = steps.iter().filter(|step| !step.is_guess).collect();
    let selections = [Some(&all), Some(&labelled).filter(|labelled| labelled.len() < all.len())];
    let needed = task.given.needed_states();
    let mut marks = Vec::new();
    for steps in selections.into_iter().flatten().filter(|steps| !steps.is_empty()) {
        let is_partial =
            |step: &&&Step<Listing>| step.value.split_of.is_none() && !left_out(&step.value.blocks, &needed).is_empty();
        let partial = steps.iter().find(is_partial);
        for meaning in [Some(LeftOut::Stay), partial.map(|_| LeftOut::Alone)].into_iter().flatten() {
            let (rounds, last_blocks) = rounds(steps, meaning, &needed, task);
            let shows_dead = |dead: &StateId| rounds[0].view.has(*dead);
            let core = task.view(needed.iter().copied().chain(task.given.added_dead.filter(shows_dead)).collect());
            for first in rounds::first_steps(&core) {
                for pace in if any_splits { &[Pace::Any][..] } else { &[Pace::All, Pace::OneBlock] } {
                    let marked = rounds::mark(&rounds, &first, &core, &Rules { pace: *pace, describe, noun: "rounds" });
                    let is_blamed = |line| marked.slips.iter().any(|(slip, _)| *slip == line);
                    let passed_over = all.iter().find(|step| step.is_guess && steps.len() < all.len());
                    let blamed = steps.iter().find(|step| step.is_guess && is_blamed(step.line));
                    // A working that opens at its second round may have the first in words.
                    let opening = steps.first().filter(|step| is_blamed(step.line) && step.label.ends_with('1'));
                    let costly = partial.or(blamed).or(opening).filter(|_| !marked.slips.is_empty());
                    let doubt = passed_over.or(costly).map(|step| (step.line, GUESSED));
                    marks.push(Marked { conclusion: last_blocks.clone(), doubt, ..marked });
                    if marks[marks.len() - 1].slips.is_empty() {
                        return marks;
                    }
                }
            }
        }
    }
    marks
}

/// The steps with their blocks written out in full, and the last one's blocks.
fn rounds<'a>(
    steps: &[&'a Step<Listing>],
    meaning: LeftOut,
    needed: &[StateId],
    task: &'a Task,
) -> (Vec<Round<'a>>, Blocks) {
    let (mut rounds, mut last, mut last_partition) = (Vec::new(), Blocks::new(), Blocks::new());
    for step in steps {
        let blocks = in_full(&step.value, &last_partition, meaning, needed);
        if blocks == last {
            continue;
        }
        let mut placed = blocks.concat();
        placed.sort_unstable();
        let once: Vec<_> = placed.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).map(|same| same[0]).collect();
        let misplaced = needed.iter().filter(|state| once.binary_search(state).is_err()).count().max(1);
        let fault = not_a_partition(&blocks, needed, task.given).map(|fault| (fault, misplaced));
        let numbers = block_numbers(&blocks, task.given.dfa.states());
        let together = Together::new(numbers.len(), |(p, q)| numbers[p.index()] == numbers[q.index()]);
        if fault.is_none() {
            last_partition.clone_from(&blocks);
        }
        let (label, line, symbol) = (step.label.as_str(), step.line, step.value.symbol);
        rounds.push(Round { label, line, view: task.view(once), together, fault, symbol });
        last = blocks;
    }
    (rounds, last)
}

fn in_full(listing: &Listing, before: &Blocks, meaning: LeftOut, needed: &[StateId]) -> Blocks {
    let mut blocks = listing.blocks.clone();
    let (listed, missing) = (blocks.concat(), left_out(&blocks, needed));
    let is_untouched = |block: &&Vec<StateId>| !block.iter().any(|state| listed.contains(state));
    let is_inside =
        |small: &Vec<StateId>| listing.blocks.iter().any(|block| small.iter().all(|state| block.contains(state)));
    match meaning {
        // A split that is told after it was made changes nothing.
        _ if listing.split_of.is_some()
            && !before.is_empty()
            && before.iter().all(|block| is_untouched(&block) || is_inside(block)) =>
        {
            return before.clone();
        }
        _ if missing.is_empty() => {}
        LeftOut::Alone if listing.split_of.is_none() => {
            if blocks.iter().all(|block| block.len() > 1) {
                blocks.extend(missing.into_iter().map(|state| vec![state]));
            }
        }
        _ => {
            // "{A,C} -> {A}" takes A out of its block.
            if let (Some(source), [_]) = (&listing.split_of, &blocks[..]) {
                blocks.push(source.iter().copied().filter(|state| !listed.contains(state)).collect());
            }
            blocks.extend(before.iter().filter(is_untouched).cloned());
        }
    }
    blocks.retain(|block| !block.is_empty());
    blocks.sort();
    blocks
}

fn left_out(blocks: &Blocks, needed: &[StateId]) -> Vec<StateId> {
    needed.iter().copied().filter(|state| !blocks.iter().any(|block| block.contains(state))).collect()
}

/// Why `blocks` do not hold each of `needed` exactly once, as the rest of a sentence.
pub fn not_a_partition(blocks: &Blocks, needed: &[StateId], given: &Prepared) -> Option<String> {
    let mut all = blocks.concat();
    all.sort_unstable();
    let fault = match (all.windows(2).find(|pair| pair[0] == pair[1]), &left_out(blocks, needed)[..]) {
        (Some(twice), _) => format!("has {} twice", given.names.get(twice[0])),
        (None, []) => return None,
        (None, left_out) => format!("leaves out {}", wording::list(given.names.list(left_out), 6)),
    };
    Some(fault + "; each state belongs in exactly one block")
}

fn describe(fault: Fault, pair: Pair, before: &str, view: &View) -> String {
    let both = view.both(pair);
    match fault {
        Fault::FirstKeeps => format!("keeps {both} together, but one accepts and the other does not"),
        Fault::FirstSeparates => {
            format!("separates {both}, but the first partition goes by acceptance alone, and they agree on it")
        }
        Fault::Rejoins => format!("puts {both} together, but they are apart in {before}, and blocks only ever split"),
        Fault::Keeps(Some(symbol)) => format!(
            "keeps {both} together, but {}, which are in different blocks of {before}",
            view.where_they_go(pair, symbol)
        ),
        Fault::Keeps(None) => format!("keeps {both} together, but some symbol takes only one of them to a dead end"),
        Fault::Separates => format!("separates {both}, but every symbol takes both into one block of {before}"),
    }
}
