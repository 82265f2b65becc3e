//! The way that a word takes through a student's automaton.

use crate::automata::machine::{Body, Machine};
use crate::automata::product::{Counterexample, Side};
use crate::automata::{StateId, SymbolId};
use crate::judge::evidence::Moment;
use crate::wording::{self, clipped, quoted};

/// Longer paths show only their ends.
const MOST_STEPS: usize = 24;
const LONGEST_RUN: usize = 100;
const MOST_STATES_IN_A_RUN: usize = 20_000;

/// The states that the machine can be in before `word` and after each symbol.
fn sets(machine: &Machine, word: &[SymbolId]) -> Vec<Vec<StateId>> {
    match &machine.body {
        Body::Deterministic(dfa) => dfa
            .path(word)
            .into_iter()
            .map(|state| vec![state])
            .chain(std::iter::repeat(Vec::new()))
            .take(word.len() + 1)
            .collect(),
        Body::Nondeterministic(nfa) => nfa.trace(word),
    }
}

/// The same without the states inside long arrows.
pub fn trace(machine: &Machine, word: &[SymbolId]) -> Vec<Vec<StateId>> {
    let mut sets = sets(machine, word);
    sets.iter_mut().for_each(|set| set.retain(|&state| machine.is_named(state)));
    sets
}

/// Each moment of a wrong word with what is said of it, unless no page could show that much.
pub fn run(machine: &Machine, found: &Counterexample) -> Vec<Moment> {
    let states = machine.long_arrows.last().map_or(machine.names.len(), |arrow| arrow.inside.end);
    if found.word.len() > LONGEST_RUN || states > MOST_STATES_IN_A_RUN {
        return Vec::new();
    }
    let mut run = Vec::<Moment>::new();
    for (read, states) in [None].into_iter().chain(found.word.iter().copied().map(Some)).zip(sets(machine, &found.word))
    {
        let named = states.iter().filter(|&&state| machine.is_named(state));
        let names = wording::list(named.map(|&state| clipped(machine.names.get(state), 40)), 6);
        let happens = match run.last() {
            Some(before) if before.states.is_empty() => "the automaton has already stopped".into(),
            _ if states.is_empty() => "there is no move, so the automaton stops".into(),
            _ if !machine.is_named(states[0]) => "partway along an arrow".into(),
            _ => format!("now in {names}"),
        };
        let caption = match read {
            None => format!("Start in {names}."),
            Some(symbol) => format!("Read {}: {happens}.", quoted(machine.alphabet.text(symbol))),
        };
        run.push(Moment { read, states, caption });
    }
    let verdict = match found.accepted_by {
        Side::Submission => " The word is accepted, but it should be rejected.",
        Side::Reference => " The word is rejected, but it should be accepted.",
    };
    run.last_mut().into_iter().for_each(|last| last.caption += verdict);
    run
}

/// `q0 -0→ q1 -1→ q2`. For an NFA it is a run that accepts, or if none does, the sets of states that it
/// can be in. `None` if that would take too long.
pub fn path(machine: &Machine, word: &[SymbolId]) -> Option<String> {
    let mut path = Path { machine, text: String::with_capacity(80), symbols: word.len(), read: 0, unshown: Vec::new() };
    match &machine.body {
        Body::Deterministic(dfa) => {
            let states = dfa.path(word);
            for (at, &state) in states.iter().enumerate() {
                path.arrive(at.checked_sub(1).map(|before| word[before]), &[state]);
            }
            word.get(states.len() - 1).into_iter().for_each(|&symbol| path.stop(symbol));
        }
        Body::Nondeterministic(nfa) if word.len().saturating_mul(nfa.moves().len() + nfa.states()) > 1_000_000 => {
            return None;
        }
        Body::Nondeterministic(nfa) => match nfa.accepting_run(word) {
            Some((start, run)) => {
                path.arrive(None, &[start]);
                run.iter().for_each(|step| path.arrive(Some(step.symbol), &[step.to]));
            }
            None => {
                let sets = nfa.trace(word);
                let running = sets.iter().take_while(|set| !set.is_empty()).count();
                for (at, set) in sets[..running].iter().enumerate() {
                    path.arrive(at.checked_sub(1).map(|before| word[before]), set);
                }
                match word.get(running - 1) {
                    Some(&symbol) => path.stop(symbol),
                    None if !path.unshown.is_empty() => {
                        path.text.push_str(", then the word ends partway along an arrow")
                    }
                    None => {}
                }
            }
        },
    }
    Some(path.text)
}

struct Path<'a> {
    machine: &'a Machine,
    text: String,
    symbols: usize,
    read: usize,
    /// Read since the last state shown: inside a long arrow, or in the middle of a long word.
    unshown: Vec<SymbolId>,
}

impl Path<'_> {
    /// `states` are sorted, so the author's own come first.
    fn arrive(&mut self, by: Option<SymbolId>, states: &[StateId]) {
        let symbol = by.filter(|&symbol| symbol != SymbolId::EMPTY);
        self.unshown.extend(symbol);
        self.read += usize::from(symbol.is_some());
        let states = &states[..states.partition_point(|&state| self.machine.is_named(state))];
        let is_elided = self.read > MOST_STEPS / 2 && self.read + MOST_STEPS / 2 < self.symbols;
        if states.is_empty() || is_elided || self.text.len() > 2000 {
            return;
        }
        let alphabet = &self.machine.alphabet;
        match self.unshown[..] {
            _ if by.is_none() => {}
            [] => self.text.push_str(" -ε→ "),
            [only] => self.text.extend([" -", &clipped(alphabet.text(only), 20), "→ "]),
            _ => self.text.extend([" -", &clipped(&alphabet.spell(&self.unshown), 20), "→ "]),
        }
        self.unshown.clear();
        match states {
            [state] => self.text.push_str(&clipped(self.machine.names.get(*state), 40)),
            _ => self.text.push_str(&clipped(&self.machine.names.set(states), 60)),
        }
    }

    fn stop(&mut self, symbol: SymbolId) {
        self.unshown.push(symbol);
        let is_elided = self.read > MOST_STEPS / 2 && self.unshown.len() > 1;
        let unread = if is_elided { &self.unshown[self.unshown.len() - 1..] } else { &self.unshown[..] };
        self.text.extend([
            if is_elided { " …, then no move on " } else { ", then no move on " },
            &quoted(&self.machine.alphabet.spell(unread)),
        ]);
    }
}
