//! The marked table, drawn as a triangle or listed mark by mark, in any valid order.

use super::{Marked, View, pairs};
use crate::automata::methods::pairs::PairSet;
use crate::automata::methods::{Pair, pair};
use crate::automata::{StateId, hopcroft};
use crate::read::working::Working;
use crate::wording::quoted;

pub fn mark(working: &Working, view: &View) -> Option<Marked> {
    let line =
        working.triangle.as_ref().map(|triangle| triangle.line).or(working.marks.last().map(|mark| mark.line))?;
    let class_of = hopcroft::equivalent_states(&view.given.dfa).class_of;
    let differ = |(p, q): Pair| class_of[p.index()] != class_of[q.index()];
    let name = |(p, q): Pair| format!("({},{})", view.name(p), view.name(q));
    let listed: PairSet = working.marks.iter().map(|mark| mark.pair).collect();
    let marked = working.triangle.as_ref().map_or(&listed, |triangle| &triangle.marked);
    let mut slips = Vec::new();
    let mut mentioned = marked
        .iter()
        .flat_map(|&(p, q)| [p, q])
        .chain(working.triangle.iter().flat_map(|triangle| triangle.states.clone()));
    if let Some(stranger) = mentioned.find(|&state| !view.has(state)) {
        let text = format!("the table has {} but not all the states that go with it", view.name(stranger));
        return Some(Marked::new(0, 1, vec![(line, text)], Vec::new()));
    }
    // The pairs that differ in acceptance are often marked without being listed.
    let mut known: PairSet = view.pairs().filter(|&pair| !view.agree_on_acceptance(pair)).collect();
    let lists_those = listed.iter().any(|pair| known.contains(pair)) || working.triangle.is_some();
    let marked: PairSet = if lists_those { marked.clone() } else { marked.union(&known).copied().collect() };
    let mut blamed = PairSet::new();
    for mark in &working.marks {
        let leads_to_marked = |symbol| {
            view.splitting_symbol(mark.pair, |p, q| {
                view.targets(mark.pair, symbol) == (p, q) && known.contains(&pair(p, q))
            })
            .is_some()
        };
        let slip = match mark.symbol {
            _ if !marked.contains(&mark.pair) => Some("is listed as marked, but is not marked in the table".into()),
            _ if known.contains(&mark.pair) => None,
            Some(symbol) if !leads_to_marked(symbol) => Some(format!(
                "is marked, but {}, which is not a marked pair yet",
                view.where_they_go(mark.pair, symbol)
            )),
            _ => None,
        };
        if let Some(slip) = slip.filter(|_| blamed.insert(mark.pair)) {
            slips.push((mark.line, format!("{} {slip}", name(mark.pair))));
        }
        known.insert(mark.pair);
    }
    // Marks that are true, or that follow from a wrong one already charged for, cost nothing.
    let mut excused: PairSet = view.pairs().filter(|&pair| differ(pair) || blamed.contains(&pair)).collect();
    let follows = |set: &PairSet, of| view.splitting_symbol(of, |p: StateId, q| set.contains(&pair(p, q)));
    while slips.len() < view.states.len() {
        let open: Vec<_> = marked.difference(&excused).copied().collect();
        let following: Vec<_> = open.iter().copied().filter(|&pair| follows(&excused, pair).is_some()).collect();
        let Some(root) = open.iter().copied().min_by_key(|&pair| follows(&marked, pair).is_some()) else { break };
        if following.is_empty() {
            let line = working.marks.iter().find(|mark| mark.pair == root).map_or(line, |mark| mark.line);
            slips.push((
                line,
                format!(
                    "{} is marked, but the two agree on acceptance and no symbol takes them to a pair marked before",
                    name(root)
                ),
            ));
            excused.insert(root);
        }
        excused.extend(following);
    }
    let rightly_marked: PairSet = marked.iter().copied().filter(|&pair| differ(pair)).collect();
    for missed in view.pairs().filter(|&pair| differ(pair) && !marked.contains(&pair) && !blamed.contains(&pair)) {
        if !view.agree_on_acceptance(missed) {
            slips.push((
                line,
                format!(
                    "{} is not marked, but one of them accepts and the other does not, so {} tells them apart",
                    name(missed),
                    crate::wording::word("")
                ),
            ));
        } else if let Some(symbol) = follows(&rightly_marked, missed) {
            let word = view
                .given
                .dfa
                .separating_word(missed.0, missed.1)
                .map(|word| quoted(&view.given.alphabet.spell(&word)))
                .unwrap_or_default();
            slips.push((
                line,
                format!(
                    "{} is not marked, but {}, a marked pair; {word} tells them apart",
                    name(missed),
                    view.where_they_go(missed, symbol)
                ),
            ));
        }
    }
    slips.sort_by_key(|(line, _)| *line);
    // An empty table misses at least one mark for each state but one, and so earns nothing.
    let steps = (view.states.len() - 1).max(1);
    let unmarked = view.pairs().filter(|pair| !marked.contains(pair)).collect();
    Some(Marked::new(steps.saturating_sub(slips.len()), steps, slips, pairs::conclusion(&unmarked, view)))
}
