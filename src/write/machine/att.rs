//! AT&T text, as OpenFst and foma read it. States are numbers, and the start is 0.

use crate::automata::alphabet::Alphabet;
use crate::automata::machine::Body;
use crate::automata::{StateId, SymbolId};

/// The start state trades numbers with state 0. The trade is its own inverse.
pub fn number(state: StateId, start: StateId) -> usize {
    match state.index() {
        _ if state == start => 0,
        0 => start.index(),
        index => index,
    }
}

/// The body must have one start state.
pub fn write(body: &Body, alphabet: &Alphabet) -> String {
    match body {
        Body::Deterministic(dfa) => {
            lines(dfa.states(), dfa.start(), alphabet, |state| dfa.is_accepting(state), |state| dfa.moves_from(state))
        }
        Body::Nondeterministic(nfa) => {
            let moves = |state| nfa.moves_from(state).iter().map(|step| (step.symbol, step.to));
            lines(nfa.states(), nfa.starts()[0], alphabet, |state| nfa.accepting()[state.index()], moves)
        }
    }
}

fn lines<M: Iterator<Item = (SymbolId, StateId)>>(
    states: usize,
    start: StateId,
    alphabet: &Alphabet,
    is_accepting: impl Fn(StateId) -> bool,
    moves_from: impl Fn(StateId) -> M,
) -> String {
    let ending = |text: &str| format!("\t{text}\t{text}\n");
    let endings: Vec<_> =
        alphabet.symbols().iter().map(|symbol| ending(if symbol == " " { "@_SPACE_@" } else { symbol })).collect();
    let (empty, mut digits) = (ending("@0@"), [itoa::Buffer::new(); 2]);
    let mut text = String::with_capacity(states * (8 + 20 * alphabet.len().min(4)));
    for own in 0..states {
        let state = StateId::new(number(StateId::new(own), start));
        let [from, to] = &mut digits;
        let (from, before) = (from.format(own), text.len());
        for (symbol, target) in moves_from(state) {
            text.extend([from, "\t", to.format(number(target, start)), endings.get(symbol.index()).unwrap_or(&empty)]);
        }
        // The first line must name the start. foma takes any state alone for an accepting one, whatever its
        // weight, so a start with nothing else to say gets an empty move to itself.
        match (text.len() == before && own == 0, is_accepting(state)) {
            (true, true) => text.push_str("0\t0\n"),
            (true, false) => text.extend(["0\t0", &empty]),
            (false, true) => text.extend([from, "\n"]),
            (false, false) => {}
        }
    }
    text
}
