//! Follow-through: a final answer that is only as wrong as a slip in the working made it costs nothing more.

use super::working::Marked;
use crate::automata::dfa::PartialDfa;
use crate::automata::methods::{Blocks, Prepared, block_numbers, blocks_by};
use crate::automata::{StateId, SymbolId, hopcroft};
use crate::kinds::regular::{DeadState, Problem, structure};
use crate::points::{Points, Share};

/// What a final answer says, whether as a DFA or as a list of classes.
pub struct Claim {
    pub classes: Blocks,
    /// How many of its states cannot be reached.
    pub unreachable: usize,
    pub has_dead_state: bool,
    pub lacks_dead_state: bool,
}

impl Claim {
    /// `None` unless the DFA is the given one with some states merged.
    pub fn of_dfa(dfa: &PartialDfa, given: &Prepared) -> Option<Self> {
        let (places, classes) = (places(dfa, given), grouping(dfa, given));
        let reachable = dfa.reachable();
        let symbols = || SymbolId::all(given.dfa.symbols());
        let is_like_a_member = |&state: &StateId| {
            let members = || given.states().filter(|member| places[member.index()] == Some(Some(state)));
            let moves_alike = |symbol| {
                members().any(|member| places[given.dfa.next(member, symbol).index()] == Some(dfa.next(state, symbol)))
            };
            members().any(|member| given.dfa.is_accepting(member) == dfa.is_accepting(state))
                && symbols().all(moves_alike)
        };
        (dfa.symbols() == given.dfa.symbols() && reachable.iter().all(is_like_a_member)).then(|| Self {
            classes,
            unreachable: dfa.states() - reachable.len(),
            has_dead_state: reachable.iter().any(|&state| dfa.is_sink(state)),
            lacks_dead_state: reachable.iter().any(|&state| symbols().any(|symbol| dfa.next(state, symbol).is_none())),
        })
    }

    pub fn follows_from(&self, marked: &Marked, given: &Prepared) -> bool {
        !marked.slips.is_empty() && on_live_states(&self.classes, given) == on_live_states(&marked.conclusion, given)
    }

    /// The final answer's score if a slip in real work explains it. What the slip did not cause still costs.
    pub fn excused_by(&self, marked: &Marked, problem: &Problem, given: &Prepared) -> Option<Points> {
        let (settings, rules, needed) = (&problem.settings, &problem.rules, given.needed_states());
        let numbers = block_numbers(&self.classes, given.dfa.states());
        let class_of = hopcroft::equivalent_states(&given.dfa).class_of;
        let count = |key: &dyn Fn(StateId) -> (usize, u32)| blocks_by(needed.iter().copied(), key).len();
        // A state that the list leaves out is merged with none.
        let place = |state: StateId| numbers[state.index()].min(numbers.len() + state.index());
        let has_merges = count(&|state| (0, class_of[state.index()])) < needed.len();
        let makes_a_right_merge = count(&|state| (place(state), class_of[state.index()])) < needed.len();
        let by_acceptance = blocks_by(needed.iter().copied(), |state| given.dfa.is_accepting(state));
        let is_real_work = marked.is_carried_through
            && marked.earned >= Share::percent(50)
            && (makes_a_right_merge || !has_merges)
            && blocks_by(needed.iter().copied(), place) != by_acceptance;
        let convention = match rules.dead_state {
            _ if rules.require_complete && self.lacks_dead_state => rules.deductions.complete,
            DeadState::Keep if self.lacks_dead_state => rules.deductions.dead_state,
            DeadState::Drop if self.has_dead_state => rules.deductions.dead_state,
            _ => Points::ZERO,
        };
        (settings.partial_credit && is_real_work && self.follows_from(marked, given))
            .then(|| settings.points.less(convention + structure::cost_of_surplus(self.unreachable, problem)))
    }
}

/// Where the answer is after the first word that reaches each given state; the inner `None` if it has stopped.
fn places(dfa: &PartialDfa, given: &Prepared) -> Vec<Option<Option<StateId>>> {
    let mut places = vec![None; given.dfa.states()];
    places[given.dfa.start().index()] = Some(Some(dfa.start()));
    for state in given.dfa.as_partial().reachable() {
        let here = places[state.index()].flatten();
        for symbol in SymbolId::all(given.dfa.symbols()) {
            places[given.dfa.next(state, symbol).index()].get_or_insert(here.and_then(|here| dfa.next(here, symbol)));
        }
    }
    places
}

/// The given DFA's reachable states, grouped by the answer's state that stands for each.
pub fn grouping(dfa: &PartialDfa, given: &Prepared) -> Blocks {
    let places = places(dfa, given);
    blocks_by(given.states().filter(|state| places[state.index()].is_some()), |state| places[state.index()])
}

/// The blocks without unreachable and dead states, on which courses differ.
pub fn on_live_states(blocks: &Blocks, given: &Prepared) -> Blocks {
    let numbers = block_numbers(blocks, given.dfa.states());
    let class_of = hopcroft::equivalent_states(&given.dfa).class_of;
    let live = given.needed_states().into_iter().filter(|&state| !hopcroft::is_dead(&given.dfa, &class_of, state));
    blocks_by(live, |state| numbers[state.index()])
}
