//! Measures how near a wrong answer is to right, in its own notation. docs/scoring.md gives the rules.

use super::findings::Findings;
use super::key::Reference;
use super::score::{self, Closeness, Distance, Route, Scale};
use crate::automata::StateId;
use crate::automata::count::overlap;
use crate::automata::description::Description;
use crate::automata::dfa::PartialDfa;
use crate::automata::machine::Machine;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::Product;
use crate::automata::repair::idea::Idea;
use crate::automata::repair::{Edit, Repair, repair_dfa, repair_nfa, repair_within, without_blank_states};

const MOST_EDITS_TO_MINIMAL_DFA: usize = 6;
const WORK_ON_MINIMAL_DFA: usize = 2_000_000;

/// A problem whose minimal DFA is smaller than this is so simple that a bare answer may be a near miss.
const LEAST_STATES_OF_A_REAL_PROBLEM: usize = 4;

pub struct Gauge<'a> {
    pub findings: &'a Findings,
    /// The answer's language.
    pub minimal: &'a MinimalDfa,
    pub reference: &'a Reference,
    /// The reference's language over the answer's alphabet.
    pub wide: &'a MinimalDfa,
    pub work: usize,
}

impl Gauge<'_> {
    pub fn closeness(&self, product: &Product) -> Closeness {
        let (description, states) = (&self.findings.description, self.reference.minimal.states());
        let is_real_problem = states >= LEAST_STATES_OF_A_REAL_PROBLEM;
        let is_too_simple = is_real_problem && self.minimal.live_states() <= 1;
        let is_bare = (is_too_simple && description.automaton().is_none())
            || (is_real_problem && self.minimal.is_one_word() && !self.wide.is_one_word());
        let mut distances = Vec::from_iter(description.dfa().and_then(|dfa| self.of_dfa(dfa)));
        let own = match description {
            Description::Automaton(machine) => self.of_nfa(machine, distances.first()),
            Description::Expression(_) => Some(self.of_expression()),
        };
        distances.extend(own);
        // Where a DFA is asked for, its score is that of its edits alone.
        if is_bare && (description.dfa().is_none() || self.findings.as_nfa.is_some()) {
            distances.iter_mut().for_each(|distance| *distance = distance.only_as_a_slip());
        }
        let first = distances[0];
        let other = |route, edits: usize| Distance {
            route,
            edits: Some(edits),
            at_least: edits,
            is_cut_short: false,
            rests_on_unreachable: false,
            ..first
        };
        // A loop on every symbol is one stroke, and would make a near miss of a bare word.
        let idea = self.findings.idea.filter(|idea| !(is_bare && matches!(idea, Idea::OneArrow(_))));
        distances.extend(idea.map(|idea| other(Route::Idea, idea.edits())));
        if description.dfa().is_none() && !is_bare {
            let most = first.edits.map_or(usize::MAX, |edits| edits - 1).min(MOST_EDITS_TO_MINIMAL_DFA);
            let (dfa, work) = (self.minimal.without_dead_state(), self.work.min(WORK_ON_MINIMAL_DFA));
            distances.extend(match repair_within(&dfa, self.wide, most, work) {
                Ok(edits) => edits.map(|edits| other(Route::MinimalDfa, edits)),
                Err(_) => Some(Distance {
                    edits: None,
                    is_cut_short: work < WORK_ON_MINIMAL_DFA,
                    ..other(Route::MinimalDfa, 3)
                }),
            });
        }
        let longest = score::longest_word(states, product.cells());
        Closeness {
            distances,
            is_too_simple,
            is_bare,
            overlap: overlap(product, longest),
            longest,
            counts_all: longest >= 2 * states,
        }
    }

    fn of_dfa(&self, dfa: &PartialDfa) -> Option<Distance> {
        let (states, found) = (self.reference.minimal.states(), self.findings.as_dfa.as_ref()?);
        // A blank state saves the edit that adds one. Drawing spare circles must not earn anything.
        let stand_in = without_blank_states(dfa).filter(|_| found.edits.len() > 1);
        let again = stand_in.as_ref().map(|dfa| repair_dfa(dfa, self.wide, self.work));
        let repair = again.as_ref().unwrap_or(found);
        let in_use = stand_in.as_ref().unwrap_or(dfa).states();
        let rests_on_unreachable = may_be_padded(repair.edits.len(), in_use, states) && {
            let reachable = dfa.reachable();
            reachable.len() < in_use
                && repair_dfa(&dfa.restricted_to(&reachable), self.wide, self.work).edits.len() > repair.edits.len()
        };
        // One state is at least 2m - 3 edits from a reference of m states, so from m = 4 it earns nothing here.
        Some(Distance { rests_on_unreachable, ..distance(repair, Scale::Dfa(states + 1)) })
    }

    /// For a DFA this counts only as far as it is shorter than the repair that keeps it one.
    fn of_nfa(&self, machine: &Machine, as_dfa: Option<&Distance>) -> Option<Distance> {
        if as_dfa.is_some() && self.findings.as_nfa.is_none() {
            return None;
        }
        let (nfa, size) = (machine.nfa(), self.reference.size_as_nfa());
        let scale = Scale::Written { size, by_chance: size - 1 };
        let Some(found) = &self.findings.as_nfa else { return Some(Distance::unknown(scale)) };
        let without = |kept: &[StateId]| {
            let named = kept.iter().filter(|&&state| machine.is_named(state)).count();
            let is_used = |state: StateId| state.index() < nfa.states() && kept.binary_search(&state).is_err();
            let uses_others = found.edits.iter().any(|edit| match *edit {
                Edit::Redirect { to: Some(to), .. } | Edit::Start(to) => is_used(to),
                _ => false,
            });
            let repair = || repair_nfa(&nfa.restricted_to(kept), named, self.wide, self.reference.models(), self.work);
            uses_others.then(repair).flatten()
        };
        let in_use = nfa.states_in_use();
        let again = without(&in_use);
        let (repair, mut reachable) = (again.as_ref().unwrap_or(found), nfa.reachable());
        reachable.sort_unstable();
        let edits = repair.edits.len();
        let rests_on_unreachable = may_be_padded(edits, in_use.len(), size)
            && without(&reachable).is_some_and(|other| other.edits.len() > edits);
        let own = Distance { rests_on_unreachable, ..distance(repair, scale) };
        match as_dfa.and_then(|dfa| dfa.edits) {
            Some(fewest) if fewest <= own.at_least => None,
            Some(fewest) if fewest <= edits => Some(Distance { edits: None, ..own }),
            _ => Some(own),
        }
    }

    fn of_expression(&self) -> Distance {
        let scale = |size: usize| Scale::Written { size, by_chance: size.div_ceil(2) };
        let (size, mended) = (self.reference.size_as_expression(), self.findings.mended.as_ref());
        let Some((edits, mending)) = mended.map(|mended| (mended.cost(), &mended.mending)) else {
            return Distance::unknown(scale(size));
        };
        // A reference may be longer than it need be, and so may an answer.
        let symbols = mending.symbols + if edits.is_none() { mending.at_least } else { 0 };
        let unknown = Distance::unknown(scale(size.min(symbols)));
        // Behind ∅, any number of guesses do no harm, and one edit frees the right one.
        let dead_ends = mended.map_or(0, |mended| mended.dead_ends);
        let route =
            if dead_ends > 1 || (dead_ends > 0 && self.minimal.live_states() == 0) { Route::Bare } else { Route::Own };
        Distance {
            route,
            edits,
            at_least: mending.at_least,
            is_cut_short: mending.is_cut_short,
            rests_on_unreachable: dead_ends > 0,
            ..unknown
        }
    }
}

/// A few slips can cut real states off. With many to mend, or more states than the language needs, the unreachable
/// ones may be there only to be reused.
fn may_be_padded(edits: usize, states: usize, needed: usize) -> bool {
    edits <= needed && (states > 2 * needed + 1 || (edits >= 3 && (states > needed || 2 * edits > needed)))
}

fn distance(repair: &Repair, scale: Scale) -> Distance {
    Distance {
        edits: Some(repair.edits.len()),
        at_least: repair.at_least,
        is_cut_short: repair.is_cut_short,
        ..Distance::unknown(scale)
    }
}
