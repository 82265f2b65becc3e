//! An order of a machine's states that depends on its shape and not on its numbering.

use xxhash_rust::xxh3::xxh3_64;

use crate::automata::StateId;
use crate::automata::dfa::PartialDfa;
use crate::automata::nfa::Nfa;

/// Bounds the colouring below. Past it, the remaining states keep their file order.
const MOST_STEPS: usize = 2_000_000;

/// Reachable states breadth first, and then the others by their colours.
pub fn by_shape(dfa: &PartialDfa) -> Vec<StateId> {
    let mut order = dfa.reachable();
    if order.len() == dfa.states() {
        return order;
    }
    let mut colours: Vec<_> = StateId::all(dfa.states()).map(|state| u64::from(dfa.is_accepting(state))).collect();
    (2..).zip(&order).for_each(|(place, state)| colours[state.index()] = place);
    let rest = StateId::all(dfa.states()).filter(|state| colours[state.index()] < 2).collect();
    order.extend(by_colour(&Nfa::from_dfa(dfa), colours, rest));
    order
}

/// The first `named` states stay before the others.
pub fn of_nfa(nfa: &Nfa, named: usize) -> Vec<StateId> {
    let marks = |state: StateId| [nfa.accepting()[state.index()], nfa.starts().contains(&state), state.index() < named];
    let colours = StateId::all(nfa.states()).map(|state| xxh3_64(&marks(state).map(u8::from))).collect();
    let mut order = by_colour(nfa, colours, StateId::all(nfa.states()).collect());
    order.sort_by_key(|state| state.index() >= named);
    order
}

/// Tells `rest` apart by colour refinement: a state's colour takes in the colours at both ends of its moves until
/// that separates no more states.
fn by_colour(nfa: &Nfa, mut colours: Vec<u64>, mut rest: Vec<StateId>) -> Vec<StateId> {
    let mut rounds_left = MOST_STEPS / (nfa.states() * (nfa.symbols() + 1)).max(nfa.moves().len());
    let mut distinct = 0;
    while rounds_left > 0 && distinct < rest.len() {
        rounds_left -= 1;
        colours = refined(nfa, &colours);
        rest.sort_by_key(|state| colours[state.index()]);
        let mut classes = rest.chunk_by(|a, b| colours[a.index()] == colours[b.index()]);
        let now = classes.clone().count();
        if now == distinct
            && let Some(twins) = classes.find(|class| class.len() > 1)
        {
            // Nothing tells these apart, so any one of them may go first.
            let first = twins[0].index();
            colours[first] = mix(colours[first], 0, 0);
        }
        distinct = now;
    }
    rest
}

fn refined(nfa: &Nfa, colours: &[u64]) -> Vec<u64> {
    let mut next: Vec<_> = colours.iter().map(|&colour| mix(colour, 0, 1)).collect();
    for step in nfa.moves() {
        let (from, to, symbol) = (step.from.index(), step.to.index(), step.symbol.index());
        next[from] = next[from].wrapping_add(mix(colours[to], symbol, 2 + u64::from(from == to)));
        next[to] = next[to].wrapping_add(mix(colours[from], symbol, 4));
    }
    next
}

fn mix(colour: u64, symbol: usize, role: u64) -> u64 {
    xxh3_64([colour, symbol as u64, role].map(u64::to_le_bytes).as_flattened())
}
