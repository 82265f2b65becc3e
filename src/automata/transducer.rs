//! Mealy and Moore machines. Where a move is missing, the machine is stuck and puts out nothing more.
//!
//! Two machines give the same outputs exactly when they have the same traces, the sequences of inputs paired with
//! outputs. Those form a regular language, so the minimal DFA decides it.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::alphabet::{Alphabet, Symbol};
use super::dfa::PartialDfa;
use super::minimal::MinimalDfa;
use super::states::{Drawing, States};
use super::{StateId, SymbolId, Word};

#[derive(Clone, Debug)]
pub struct Transducer {
    pub alphabet: Arc<Alphabet>,
    pub states: States,
    /// A row for each state.
    pub table: Vec<Option<Move>>,
    pub outputs: Outputs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub to: StateId,
    /// Empty in a Moore machine.
    pub output: Symbol,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outputs {
    Mealy,
    Moore { of_states: Vec<Symbol>, counts_first: bool },
}

/// `None` once the machine is stuck.
pub type Place = Option<StateId>;

impl Transducer {
    pub fn cell(&self, state: StateId, symbol: SymbolId) -> usize {
        state.index() * self.alphabet.len() + symbol.index()
    }

    pub fn output_of(&self, state: StateId) -> Option<&str> {
        if let Outputs::Moore { of_states, .. } = &self.outputs { Some(&of_states[state.index()]) } else { None }
    }

    /// What comes out before anything is read.
    pub fn first_output(&self) -> &str {
        let counts = matches!(self.outputs, Outputs::Moore { counts_first: true, .. });
        self.output_of(self.states.start).filter(|_| counts).unwrap_or_default()
    }

    pub fn without_first_output(&self) -> Self {
        let mut machine = self.clone();
        if let Outputs::Moore { counts_first, .. } = &mut machine.outputs {
            *counts_first = false;
        }
        machine
    }

    pub fn step(&self, from: Place, symbol: SymbolId) -> (Place, &str) {
        let step = from
            .filter(|_| symbol.index() < self.alphabet.len())
            .and_then(|from| self.table[self.cell(from, symbol)].as_ref());
        step.map_or((None, ""), |step| (Some(step.to), self.output_of(step.to).unwrap_or(&step.output)))
    }

    /// Where it is and what it has just put out, before the word and after each symbol.
    pub fn run(&self, word: &[SymbolId]) -> Vec<(Place, &str)> {
        let mut run = vec![(Some(self.states.start), self.first_output())];
        word.iter().for_each(|&symbol| run.push(self.step(run[run.len() - 1].0, symbol)));
        run
    }

    pub fn outputs_on(&self, word: &[SymbolId]) -> Vec<Symbol> {
        self.run(word)
            .into_iter()
            .map(|(_, output)| output)
            .filter(|output| !output.is_empty())
            .map(Into::into)
            .collect()
    }

    /// The first of the shortest words over `symbols` on which the outputs differ, and the pairs that it took to see.
    pub fn first_difference(&self, other: &Self, symbols: usize) -> (Option<Word>, usize) {
        let first = (Some(self.states.start), Some(other.states.start));
        let (mut came_by, mut open) = (FxHashMap::from_iter([(first, None)]), VecDeque::from([first]));
        if self.first_output() != other.first_output() {
            return (Some(Word::new()), 1);
        }
        while let Some(pair) = open.pop_front() {
            for symbol in SymbolId::all(symbols) {
                let ((mine, given), (theirs, expected)) = (self.step(pair.0, symbol), other.step(pair.1, symbol));
                if given != expected {
                    let back = std::iter::successors(Some((pair, symbol)), |(pair, _)| came_by[pair]);
                    let mut word: Word = back.map(|(_, symbol)| symbol).collect();
                    word.reverse();
                    return (Some(word), came_by.len());
                }
                came_by.entry((mine, theirs)).or_insert_with(|| {
                    open.push_back((mine, theirs));
                    Some((pair, symbol))
                });
            }
        }
        (None, came_by.len())
    }

    /// The DFA of the traces over the first `symbols`, and its letters. With `by_state`, it also tells a Moore
    /// machine's states by their own outputs.
    fn traces(&self, symbols: usize, by_state: bool) -> (PartialDfa, Alphabet) {
        let (stuck, mut moves) = (StateId::new(self.states.len()), Vec::new());
        for from in self.states.ids().map(Some).chain([None]) {
            let row = SymbolId::all(symbols).map(|symbol| (symbol.index() + 1, self.step(from, symbol)));
            let own =
                from.and_then(|state| self.output_of(state)).filter(|_| by_state).map(|output| (0, (from, output)));
            moves.extend(
                row.chain(own)
                    .map(|(input, (to, output))| (from.unwrap_or(stuck), (input, output), to.unwrap_or(stuck))),
            );
        }
        let mut letters: Vec<_> = moves.iter().map(|(_, letter, _)| *letter).collect();
        letters.sort_unstable();
        letters.dedup();
        let mut dfa = PartialDfa::new(letters.len(), vec![true; self.states.len() + 1], self.states.start);
        for (from, letter, to) in moves {
            dfa.set_move(from, SymbolId::new(letters.partition_point(|other| *other < letter)), Some(to));
        }
        (dfa, Alphabet::new(letters.iter().map(|(input, output)| format!("{input}/{output}"))))
    }

    /// Bytes that are equal exactly when the outputs are. Seals and mistake ids are made from them, so they must
    /// never change.
    pub fn fingerprint(&self, symbols: usize) -> Vec<u8> {
        let ((dfa, letters), first) = (self.traces(symbols, false), self.first_output());
        [&(first.len() as u32).to_le_bytes(), first.as_bytes(), &MinimalDfa::of(&dfa).fingerprint(&letters)].concat()
    }

    /// The reachable states, grouped with those that behave alike, in the order of their first members.
    pub fn classes(&self) -> Vec<Vec<StateId>> {
        let (dfa, _) = self.traces(self.alphabet.len(), true);
        let mut reachable = dfa.reachable();
        reachable.retain(|state| state.index() < self.states.len());
        reachable.sort_unstable();
        let (minimal_states, mut numbers) = (MinimalDfa::of_complete(&dfa.completed()).1, FxHashMap::default());
        let mut classes = Vec::<Vec<_>>::new();
        for state in reachable {
            let number = *numbers.entry(minimal_states[state.index()]).or_insert(classes.len());
            classes.resize(classes.len().max(number + 1), Vec::new());
            classes[number].push(state);
        }
        classes
    }

    /// A state for each class, named after its members.
    pub fn minimal(&self) -> Self {
        let (classes, mut class_of) = (self.classes(), vec![StateId::new(0); self.states.len()]);
        (StateId::all(classes.len()).zip(&classes))
            .for_each(|(class, members)| members.iter().for_each(|member| class_of[member.index()] = class));
        let name = |members: &Vec<StateId>| self.states.names.list(members).join("+");
        let row = |members: &Vec<StateId>| {
            self.alphabet.ids().map(|symbol| self.table[self.cell(members[0], symbol)].clone()).collect::<Vec<_>>()
        };
        let table = classes
            .iter()
            .flat_map(row)
            .map(|step| step.map(|step| Move { to: class_of[step.to.index()], ..step }))
            .collect();
        let mut outputs = self.outputs.clone();
        if let Outputs::Moore { of_states, .. } = &mut outputs {
            *of_states = classes.iter().map(|members| of_states[members[0].index()].clone()).collect();
        }
        let (start, accepting) = (class_of[self.states.start.index()], vec![false; classes.len()]);
        let states = States { names: classes.iter().map(name).collect(), start, accepting, positions: Vec::new() };
        Self { alphabet: self.alphabet.clone(), states, table, outputs }
    }

    pub fn moves(&self) -> impl Iterator<Item = (StateId, SymbolId, &Move)> {
        let cells = self.states.ids().flat_map(|state| self.alphabet.ids().map(move |symbol| (state, symbol)));
        cells.zip(&self.table).filter_map(|((state, symbol), step)| Some((state, symbol, step.as_ref()?)))
    }

    pub fn all_outputs(&self) -> std::collections::BTreeSet<&str> {
        self.moves().map(|(from, symbol, _)| self.step(Some(from), symbol).1).chain([self.first_output()]).collect()
    }

    /// `a/0`, or a Moore machine's `a`
    pub fn label(&self, symbol: SymbolId, step: &Move) -> String {
        let (read, output) = (self.alphabet.text(symbol), if step.output.is_empty() { "ε" } else { &step.output });
        if self.outputs == Outputs::Mealy { format!("{read}/{output}") } else { read.into() }
    }

    /// Its arrows are in the order of `moves`.
    pub fn drawing(&self) -> Drawing {
        let name = |state| match (self.states.names.get(state), self.output_of(state)) {
            (name, Some(output)) if !name.contains('/') => {
                format!("{name}/{}", if output.is_empty() { "ε" } else { output })
            }
            (name, _) => name.into(),
        };
        let states = States { names: self.states.ids().map(name).collect(), ..self.states.clone() };
        Drawing {
            states,
            arrows: self.moves().map(|(from, symbol, step)| (from, step.to, self.label(symbol, step))).collect(),
        }
    }
}

#[cfg(test)]
pub mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::automata::random::words_up_to;

    pub fn random(rng: &mut Rng, states: usize) -> Transducer {
        let (is_moore, output) = (rng.bool(), |rng: &mut Rng| Symbol::from(["0", "0", "0", "1", ""][rng.usize(..5)]));
        let step = |rng: &mut Rng| Move {
            to: StateId::new(rng.usize(..states)),
            output: if is_moore { "".into() } else { output(rng) },
        };
        let table = (0..2 * states).map(|_| (rng.u8(..12) > 0).then(|| step(rng))).collect();
        let of_states = (0..states).map(|_| output(rng)).collect();
        let outputs = if is_moore { Outputs::Moore { of_states, counts_first: false } } else { Outputs::Mealy };
        let names = (0..states).map(|state| format!("q{state}")).collect();
        let states = States { names, start: StateId::new(0), accepting: vec![false; states], positions: Vec::new() };
        Transducer { alphabet: Arc::new(Alphabet::new(["a", "b"])), states, table, outputs }
    }

    #[test]
    fn the_fingerprint_the_shortest_difference_and_all_short_runs_agree() {
        let (rng, mut equal) = (&mut Rng::with_seed(1955), 0);
        for _ in 0..2000 {
            let [one, other] = [(); 2].map(|()| rng.usize(1..4)).map(|states| random(rng, states));
            let naive = words_up_to(2, 7)
                .into_iter()
                .find(|word| one.outputs_on(word).concat() != other.outputs_on(word).concat());
            assert_eq!(one.first_difference(&other, 2).0, naive, "{one:?} {other:?}");
            assert_eq!(one.fingerprint(2) == other.fingerprint(2), naive.is_none(), "{one:?} {other:?}");
            assert_eq!(one.minimal().fingerprint(2), one.fingerprint(2));
            assert_eq!(one.minimal().minimal().states.len(), one.minimal().states.len());
            equal += usize::from(naive.is_none());
        }
        assert!(equal > 30, "{equal}");
    }
}
