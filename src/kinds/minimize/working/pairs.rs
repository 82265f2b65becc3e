//! Pair sets: E0 ⊇ E1 ⊇ …

use super::marked::Marked;
use super::rounds::{self, Fault, Pace, Round, Rules};
use super::together::Together;
use super::view::{Task, View};
use crate::automata::StateId;
use crate::automata::methods::Pair;
use crate::automata::methods::pairs::PairSet;
use crate::read::working::Step;

/// A mark for each convention on the dead state.
pub fn marks(steps: &[Step<PairSet>], task: &Task) -> Vec<Marked> {
    let needed = task.given.needed_states();
    let is_in = |state: StateId, pairs: &PairSet| pairs.iter().any(|&(p, q)| p == state || q == state);
    let Some(first) = steps.first() else { return Vec::new() };
    let dead = task.given.added_dead.filter(|&dead| is_in(dead, &first.value));
    let core = task.view(needed.iter().copied().chain(dead).collect());
    // An unreachable state counts only in the sets that have it.
    let round = |step: &'_ Step<PairSet>| {
        let view =
            task.view(task.given.states().filter(|&state| core.has(state) || is_in(state, &step.value)).collect());
        (view, Together::new(task.given.dfa.states(), |pair| step.value.contains(&pair)))
    };
    let rounds: Vec<_> = (steps.iter().zip(steps.iter().map(round)))
        .map(|(step, (view, together))| Round {
            label: &step.label,
            line: step.line,
            view,
            together,
            fault: None,
            symbol: None,
        })
        .collect();
    // Remarks such as "Remove AB" drop pairs one by one.
    let pace = if steps.iter().any(|step| step.is_guess) { Pace::Any } else { Pace::All };
    let rules = Rules { pace, describe, noun: "sets" };
    rounds::first_steps(&core).iter().map(|first| rounds::mark(&rounds, first, &core, &rules)).collect()
}

fn describe(fault: Fault, pair: Pair, before: &str, view: &View) -> String {
    let name = view.pair(pair);
    match fault {
        Fault::FirstKeeps => format!("has {name}, but one of them accepts and the other does not"),
        Fault::FirstSeparates => format!("lacks {name}, although the two agree on acceptance"),
        Fault::Rejoins => format!("has {name}, which is not in {before}; a step can only remove pairs"),
        Fault::Keeps(Some(symbol)) => {
            format!("keeps {name}, but {}, a pair that is not in {before}", view.where_they_go(pair, symbol))
        }
        Fault::Keeps(None) => format!("keeps {name}, but some symbol takes only one of them to a dead end"),
        Fault::Separates => format!("drops {name}, but each symbol takes it to one state or to a pair in {before}"),
    }
}
