//! Seeded random machines for property tests.

use fastrand::Rng;

use super::dfa::PartialDfa;
use super::minimal::MinimalDfa;
use super::nfa::{Move, Nfa};
use super::repair::Edit;
use super::{StateId, SymbolId, Word};

pub fn words_up_to(symbols: usize, longest: usize) -> Vec<Word> {
    super::test_words::all_words(symbols).take_while(|word| word.len() <= longest).collect()
}

fn state(rng: &mut Rng, states: usize) -> StateId {
    StateId::new(rng.usize(..states))
}

/// About one move in six is missing.
pub fn dfa(rng: &mut Rng, states: usize, symbols: usize) -> PartialDfa {
    let mut dfa = PartialDfa::new(symbols, (0..states).map(|_| rng.bool()).collect(), state(rng, states));
    for from in StateId::all(states) {
        for symbol in SymbolId::all(symbols) {
            dfa.set_move(from, symbol, (rng.u8(..6) > 0).then(|| state(rng, states)));
        }
    }
    dfa
}

/// A DFA with `more` extra states that reject and have no moves.
pub fn with_blank_states(dfa: &PartialDfa, more: usize) -> PartialDfa {
    let accepting = StateId::all(dfa.states() + more).map(|s| s.index() < dfa.states() && dfa.is_accepting(s));
    let mut larger = PartialDfa::new(dfa.symbols(), accepting.collect(), dfa.start());
    for from in StateId::all(dfa.states()) {
        dfa.moves_from(from).for_each(|(symbol, to)| larger.set_move(from, symbol, Some(to)));
    }
    larger
}

/// A DFA of random size in which some states were doubled, so that there is something to merge.
pub fn dfa_with_twins(rng: &mut Rng, most_states: usize, most_symbols: usize) -> PartialDfa {
    let (states, symbols) = (rng.usize(1..=most_states), rng.usize(1..=most_symbols));
    let mut machine = dfa(rng, states, symbols);
    for _ in 0..rng.usize(..4) {
        let (from, symbol) = (state(rng, machine.states()), SymbolId::new(rng.usize(..symbols)));
        let Some(original) = machine.next(from, symbol) else { continue };
        let twin = StateId::new(machine.states());
        machine = with_blank_states(&machine, 1);
        SymbolId::all(symbols).for_each(|symbol| machine.set_move(twin, symbol, machine.next(original, symbol)));
        if machine.is_accepting(original) {
            machine.toggle(twin);
        }
        machine.set_move(from, symbol, Some(twin));
    }
    machine
}

pub fn shuffled(rng: &mut Rng, dfa: &PartialDfa) -> PartialDfa {
    let mut order: Vec<_> = StateId::all(dfa.states()).collect();
    rng.shuffle(&mut order);
    dfa.restricted_to(&order)
}

/// `dfa` after `edits` random edits, some of which may change nothing.
pub fn edited(rng: &mut Rng, dfa: &PartialDfa, edits: usize) -> PartialDfa {
    let mut dfa = dfa.clone();
    for _ in 0..edits {
        let (at, to, symbol) = (state(rng, dfa.states()), state(rng, dfa.states()), rng.usize(..dfa.symbols()));
        match rng.u8(..8) {
            0 => dfa.set_start(at),
            1 | 2 => dfa.toggle(at),
            3 => dfa.set_move(at, SymbolId::new(symbol), None),
            _ => dfa.set_move(at, SymbolId::new(symbol), Some(to)),
        }
    }
    dfa
}

pub fn nfa(rng: &mut Rng, most_states: usize, symbols: usize) -> Nfa {
    let states = rng.usize(1..=most_states);
    let moves = (0..rng.usize(..=states * (symbols + 1))).map(|_| Move {
        from: state(rng, states),
        symbol: if rng.u8(..6) == 0 { SymbolId::EMPTY } else { SymbolId::new(rng.usize(..symbols)) },
        to: state(rng, states),
    });
    let moves = moves.collect();
    Nfa::new(symbols, moves, (0..states).map(|_| rng.u8(..3) == 0).collect(), vec![state(rng, states)])
}

pub fn language(nfa: &Nfa) -> MinimalDfa {
    MinimalDfa::of_complete(&nfa.determinize(100_000).unwrap().dfa).0
}

/// One random edit to an NFA, which may change nothing.
pub fn slip(rng: &mut Rng, nfa: &Nfa) -> Edit {
    let (at, to) = (state(rng, nfa.states()), Some(state(rng, nfa.states())));
    let symbol = if rng.u8(..5) == 0 { SymbolId::EMPTY } else { SymbolId::new(rng.usize(..nfa.symbols())) };
    match (rng.u8(..12), rng.choice(nfa.moves())) {
        (0, _) => Edit::Start(at),
        (1 | 2, _) => Edit::Toggle(at),
        (kind @ 3..9, Some(step)) => {
            Edit::Redirect { state: step.from, symbol: step.symbol, was: Some(step.to), to: to.filter(|_| kind < 6) }
        }
        _ => Edit::Redirect { state: at, symbol, was: None, to },
    }
}

/// Every state can be reached and can accept, and the minimal DFA has at least four.
pub fn lively_nfa(rng: &mut Rng, states: usize, symbols: usize) -> Nfa {
    loop {
        let spine = (1..states).map(|to| (StateId::new(rng.usize(to.saturating_sub(2)..to)), StateId::new(to)));
        let mut ends: Vec<_> = spine.collect();
        ends.extend((0..states * (symbols + 1) / 3).map(|_| (state(rng, states), state(rng, states))));
        let mut symbol = || if rng.u8(..8) == 0 { SymbolId::EMPTY } else { SymbolId::new(rng.usize(..symbols)) };
        let moves = ends.into_iter().map(|(from, to)| Move { from, symbol: symbol(), to }).collect();
        let accepting = (1..=states).map(|state| state == states || rng.u8(..8) == 0).collect();
        let nfa = Nfa::new(symbols, moves, accepting, vec![StateId::new(0)]);
        if nfa.reversed().reachable().len() == states && language(&nfa).states() >= 4 {
            return nfa;
        }
    }
}
