//! An order of a DFA's states that depends on its shape and not on its numbering.

use xxhash_rust::xxh3::xxh3_64;

use crate::automata::StateId;
use crate::automata::dfa::PartialDfa;

/// Bounds the colouring below. Past it, the remaining unreachable states keep their file order.
const MOST_STEPS: usize = 2_000_000;

/// Reachable states breadth first. The others are told apart by colour refinement: a state's colour
/// takes in the colours at both ends of its moves until that separates no more states.
pub fn by_shape(dfa: &PartialDfa) -> Vec<StateId> {
    let mut order = dfa.reachable();
    if order.len() == dfa.states() {
        return order;
    }
    let mut colours: Vec<_> = StateId::all(dfa.states()).map(|state| u64::from(dfa.is_accepting(state))).collect();
    let mut placed = vec![false; dfa.states()];
    for (place, state) in order.iter().enumerate() {
        (colours[state.index()], placed[state.index()]) = (place as u64 + 2, true);
    }
    let mut rest: Vec<_> = StateId::all(dfa.states()).filter(|state| !placed[state.index()]).collect();
    let mut rounds_left = MOST_STEPS / (dfa.states() * (dfa.symbols() + 1));
    let mut distinct = 0;
    while rounds_left > 0 && distinct < rest.len() {
        rounds_left -= 1;
        colours = refined(dfa, &colours);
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
    order.extend(rest);
    order
}

fn refined(dfa: &PartialDfa, colours: &[u64]) -> Vec<u64> {
    let mut next: Vec<_> = colours.iter().map(|&colour| mix(colour, 0, 1)).collect();
    for from in StateId::all(dfa.states()) {
        for (symbol, to) in dfa.moves_from(from) {
            let (from, to, symbol) = (from.index(), to.index(), symbol.index());
            next[from] = next[from].wrapping_add(mix(colours[to], symbol, 2 + u64::from(from == to)));
            next[to] = next[to].wrapping_add(mix(colours[from], symbol, 4));
        }
    }
    next
}

fn mix(colour: u64, symbol: usize, role: u64) -> u64 {
    xxh3_64([colour, symbol as u64, role].map(u64::to_le_bytes).as_flattened())
}
