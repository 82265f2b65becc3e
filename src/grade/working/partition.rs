//! Partition rounds: P0, P1, … all at once, or one split at a time in any order.

use super::{Marked, View, not_a_partition};
use crate::automata::SymbolId;
use crate::automata::methods::{Blocks, block_numbers, blocks_by, partition};
use crate::read::working::{Step, Working};
use crate::wording::quoted;

/// With `any_splits`, a step may make any of the splits that are due, and not only all or one.
pub fn mark(working: &Working, any_splits: bool, view: &View) -> Option<Marked> {
    let steps = &working.partitions;
    let last = steps.last()?;
    let restricted = |blocks: &Blocks| {
        let numbers = block_numbers(blocks, view.given.dfa.states());
        blocks_by(view.states.iter().copied(), |state| numbers[state.index()])
    };
    let truth: Vec<_> = partition::rounds(&view.given.dfa).iter().map(|round| restricted(&round.blocks)).collect();
    let needed = 1 + truth.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let (mut in_rounds, mut in_splits) = (Vec::new(), Vec::new());
    for (number, step) in steps.iter().enumerate() {
        let before = number.checked_sub(1).map(|before| &steps[before]);
        let is_true = step.value == truth[number.min(truth.len() - 1)];
        let said = working.split_symbols.iter().find(|(line, _)| *line == step.line);
        let slip = |partly| {
            slip(before, step, partly, view)
                .filter(|_| !is_true)
                .or_else(|| wrong_symbol(before?, step, said?.1, view))
                .map(|slip| (step.line, format!("{} {slip}", step.label)))
        };
        let splits_one_block =
            before.is_none_or(|before| before.value.iter().filter(|block| !step.value.contains(block)).count() <= 1);
        in_rounds.extend(slip(false));
        in_splits.extend(slip(any_splits || splits_one_block));
    }
    let mut slips = if any_splits || in_splits.is_empty() { in_splits } else { in_rounds };
    let mut sound = steps.len() - slips.len();
    // A step that only repeats the one before it earns nothing more.
    let repeats = steps
        .windows(2)
        .filter(|pair| pair[0].value == pair[1].value && slips.iter().all(|(line, _)| *line != pair[1].line))
        .count();
    sound -= repeats.min(sound);
    let mut all = steps.len() - repeats;
    let ends_in_slip = slips.last().is_some_and(|(line, _)| *line == last.line);
    if !ends_in_slip
        && truth.last() != Some(&last.value)
        && let Some(slip) = slip(Some(last), last, false, view)
    {
        slips.push((last.line, format!("the rounds stop too early, since {} {slip}", last.label)));
        all += 1;
    }
    Some(Marked::new(sound, all.max(needed), slips, last.value.clone()))
}

/// A step that splits, but says it does so on a symbol that separates none of its states.
fn wrong_symbol(before: &Step<Blocks>, step: &Step<Blocks>, symbol: SymbolId, view: &View) -> Option<String> {
    let [was, now] = [before, step].map(|step| block_numbers(&step.value, view.given.dfa.states()));
    let split: Vec<_> =
        view.pairs().filter(|(p, q)| was[p.index()] == was[q.index()] && now[p.index()] != now[q.index()]).collect();
    let stay_together = |&pair: &_| {
        let (p, q) = view.targets(pair, symbol);
        was[p.index()] == was[q.index()]
    };
    let &(p, q) = split.first().filter(|_| split.iter().all(stay_together))?;
    Some(format!(
        "is not split on {}: take {} and {}; {}, in one block of {}",
        quoted(view.given.alphabet.text(symbol)),
        view.name(p),
        view.name(q),
        view.where_they_go((p, q), symbol),
        before.label
    ))
}

/// What is wrong with `step` after `before`, as the rest of a sentence. With `partly`, it may leave
/// splits for later.
fn slip(before: Option<&Step<Blocks>>, step: &Step<Blocks>, partly: bool, view: &View) -> Option<String> {
    let states = view.given.dfa.states();
    let was = block_numbers(before.map_or(&Blocks::new(), |before| &before.value), states);
    // A state that was lost earlier has been charged for already.
    let needed: Vec<_> =
        view.states.iter().copied().filter(|state| before.is_none() || was[state.index()] != usize::MAX).collect();
    let has_fault = |blocks| not_a_partition(blocks, &[], view.given).is_some();
    if let Some(fault) = not_a_partition(&step.value, &needed, view.given)
        .filter(|_| !before.is_some_and(|before| has_fault(&before.value)))
    {
        return Some(fault);
    } else if let Some(&stranger) =
        step.value.iter().flatten().find(|&&state| !view.has(state) && was[state.index()] == usize::MAX)
    {
        return Some(format!("has {}, which the other steps leave out", view.name(stranger)));
    }
    let now = block_numbers(&step.value, states);
    let is_placed =
        |state: crate::automata::StateId| now[state.index()] != usize::MAX && needed.binary_search(&state).is_ok();
    let faults = view.pairs().filter(|&(p, q)| is_placed(p) && is_placed(q)).filter_map(|(p, q)| {
        let (together, names) = (now[p.index()] == now[q.index()], || format!("{} and {}", view.name(p), view.name(q)));
        let Some(before) = before else {
            return (together != view.agree_on_acceptance((p, q))).then(|| match together {
                true => (0, format!("keeps {} together, but one accepts and the other does not", names())),
                false => (
                    1,
                    format!(
                        "separates {}, but the first partition goes by acceptance alone, and they agree on it",
                        names()
                    ),
                ),
            });
        };
        let symbol = view.splitting_symbol((p, q), |p, q| was[p.index()] != was[q.index()]);
        match (was[p.index()] == was[q.index()], symbol, together) {
            (false, _, true) => Some((
                0,
                format!(
                    "puts {} together, but they are apart in {}, and blocks only ever split",
                    names(),
                    before.label
                ),
            )),
            (true, Some(symbol), true) if !partly => Some((
                0,
                format!(
                    "keeps {} together, but {}, which are in different blocks of {}",
                    names(),
                    view.where_they_go((p, q), symbol),
                    before.label
                ),
            )),
            (true, None, false) => Some((
                1,
                format!("separates {}, but every symbol takes both into one block of {}", names(), before.label),
            )),
            _ => None,
        }
    });
    // A fault that a symbol shows is the easier one to check.
    faults.take(50).min_by_key(|(rank, _)| *rank).map(|(_, text)| text)
}
