//! A pushdown automaton as its author made it.

use std::sync::Arc;

use crate::automata::alphabet::Alphabet;
use crate::automata::states::{Drawing, States};
use crate::automata::{StateId, Word};

#[derive(Clone, Debug)]
pub struct Pda {
    pub alphabet: Arc<Alphabet>,
    pub stack_alphabet: Alphabet,
    pub states: States,
    /// Top first, and perhaps empty. An empty stack does not stop the machine.
    pub initial_stack: Word,
    pub moves: Vec<Move>,
    pub acceptance: Acceptance,
}

/// Each of the three words may be empty or long. `pop` and `push` are over the stack's alphabet, top first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: StateId,
    pub read: Word,
    pub pop: Word,
    pub push: Word,
    pub to: StateId,
    /// 0 if it was not read from a file.
    pub line: u32,
}

/// What must hold once all input is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
    Both,
    Either,
}

impl Acceptance {
    pub const CHOICES: [(&str, Self); 4] = [
        ("final-state", Self::FinalState),
        ("empty-stack", Self::EmptyStack),
        ("both", Self::Both),
        ("either", Self::Either),
    ];

    pub fn holds(self, is_final: bool, is_empty: bool) -> bool {
        match self {
            Self::FinalState => is_final,
            Self::EmptyStack => is_empty,
            Self::Both => is_final && is_empty,
            Self::Either => is_final || is_empty,
        }
    }

    /// Follows "accepts by".
    pub fn name(self) -> &'static str {
        ["final state", "empty stack", "final state and empty stack together", "final state or empty stack"]
            [self as usize]
    }
}

impl Pda {
    /// `a, Z → AZ`
    pub fn label(&self, step: &Move) -> String {
        let spell = |alphabet: &Alphabet, word: &Word| if word.is_empty() { "ε".into() } else { alphabet.spell(word) };
        let [pop, push] = [&step.pop, &step.push].map(|word| spell(&self.stack_alphabet, word));
        format!("{}, {pop} → {push}", spell(&self.alphabet, &step.read))
    }

    /// `"a, Z → AZ" from q0 to q1`
    pub fn spell_move(&self, step: &Move) -> String {
        let [from, to] = [step.from, step.to].map(|state| self.states.names.get(state));
        format!("\"{}\" from {from} to {to}", self.label(step))
    }

    /// Its arrows are in the order of the moves.
    pub fn drawing(&self) -> Drawing {
        let arrows = self.moves.iter().map(|step| (step.from, step.to, self.label(step))).collect();
        Drawing { states: self.states.clone(), arrows }
    }
}
