//! Pair sets: E0 ⊇ E1 ⊇ …

use super::{Marked, View};
use crate::automata::methods::pairs::{self, PairSet};
use crate::automata::methods::{Blocks, pair};
use crate::read::working::Step;

pub fn mark(steps: &[Step<PairSet>], view: &View) -> Option<Marked> {
    let last = steps.last()?;
    let restricted =
        |round: &pairs::Round| round.pairs.iter().copied().filter(|&(p, q)| view.has(p) && view.has(q)).collect();
    let mut truth: Vec<PairSet> = pairs::rounds(&view.given.dfa).iter().map(restricted).collect();
    let (mut slips, mut sound, mut all) = (Vec::new(), 0, 0);
    for (number, step) in steps.iter().enumerate() {
        let before = number.checked_sub(1).map(|before| &steps[before]);
        match slip(before, step, view).filter(|_| step.value != truth[number.min(truth.len() - 1)]) {
            Some(slip) => slips.push((step.line, format!("{} {slip}", step.label))),
            None if before.is_some_and(|before| before.value == step.value) => continue,
            None => sound += 1,
        }
        all += 1;
    }
    let ends_in_slip = slips.last().is_some_and(|(line, _)| *line == last.line);
    if !ends_in_slip
        && truth.last() != Some(&last.value)
        && let Some(slip) = slip(Some(last), last, view)
    {
        slips.push((last.line, format!("the sets stop too early, since {} {slip}", last.label)));
        all += 1;
    }
    truth.dedup();
    Some(Marked::new(sound, all.max(truth.len()), slips, conclusion(&last.value, view)))
}

/// The classes that the pairs still `together` make among the view's states.
pub fn conclusion(together: &PairSet, view: &View) -> Blocks {
    let mut classes = pairs::classes(&view.given.dfa, together);
    classes.iter_mut().for_each(|class| class.retain(|&state| view.has(state)));
    classes.retain(|class| !class.is_empty());
    classes
}

fn slip(before: Option<&Step<PairSet>>, step: &Step<PairSet>, view: &View) -> Option<String> {
    if let Some(&(p, q)) = step.value.iter().find(|&&(p, q)| !view.has(p) || !view.has(q)) {
        return Some(format!("has ({},{}), with a state that the other pairs leave out", view.name(p), view.name(q)));
    }
    view.pairs().find_map(|(p, q)| {
        let (is_in, name) = (step.value.contains(&(p, q)), || format!("({},{})", view.name(p), view.name(q)));
        let Some(before) = before else {
            return (is_in != view.agree_on_acceptance((p, q))).then(|| match is_in {
                true => format!("has {}, but one of them accepts and the other does not", name()),
                false => format!("lacks {}, although the two agree on acceptance", name()),
            });
        };
        match (
            before.value.contains(&(p, q)),
            view.splitting_symbol((p, q), |p, q| !before.value.contains(&pair(p, q))),
            is_in,
        ) {
            (false, _, true) => {
                Some(format!("has {}, which is not in {}; pairs only ever leave", name(), before.label))
            }
            (true, Some(symbol), true) => Some(format!(
                "keeps {}, but {}, a pair that is not in {}",
                name(),
                view.where_they_go((p, q), symbol),
                before.label
            )),
            (true, None, false) => Some(format!(
                "drops {}, but each symbol takes it to one state or to a pair in {}",
                name(),
                before.label
            )),
            _ => None,
        }
    })
}
