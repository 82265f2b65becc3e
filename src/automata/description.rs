//! A regular language in one of the forms that people write it.

use std::borrow::Cow;
use std::sync::Arc;

use super::TooLarge;
use super::alphabet::Alphabet;
use super::dfa::PartialDfa;
use super::expression::Expression;
use super::machine::{Body, Machine};
use super::minimal::MinimalDfa;
use super::names::Names;
use super::nfa::Nfa;

#[derive(Clone, Debug)]
pub enum Description {
    Automaton(Machine),
    Expression(Expression),
}

impl Description {
    pub fn alphabet(&self) -> &Arc<Alphabet> {
        match self {
            Self::Automaton(machine) => &machine.alphabet,
            Self::Expression(expression) => &expression.alphabet,
        }
    }

    pub fn automaton(&self) -> Option<&Machine> {
        if let Self::Automaton(machine) = self { Some(machine) } else { None }
    }

    pub fn expression(&self) -> Option<&Expression> {
        if let Self::Expression(expression) = self { Some(expression) } else { None }
    }

    pub fn dfa(&self) -> Option<&PartialDfa> {
        self.automaton()?.dfa()
    }

    pub fn nfa(&self) -> Cow<'_, Nfa> {
        match self {
            Self::Automaton(machine) => machine.nfa(),
            Self::Expression(expression) => Cow::Borrowed(&expression.nfa),
        }
    }

    pub fn minimal(&self, max_states: usize) -> Result<MinimalDfa, TooLarge> {
        match self.dfa() {
            Some(dfa) => Ok(MinimalDfa::of(dfa)),
            None => Ok(MinimalDfa::of_complete(&self.nfa().determinize(max_states)?.dfa).0),
        }
    }

    /// Like `minimal`, but frees the machine first, which matters when it has a million states.
    pub fn into_minimal(self, max_states: usize) -> Result<MinimalDfa, TooLarge> {
        let Some(dfa) = self.dfa() else { return self.minimal(max_states) };
        let reachable = dfa.restricted_to(&dfa.reachable()).completed();
        drop(self);
        Ok(MinimalDfa::of_complete(&reachable).0)
    }

    /// An expression becomes its NFA, with names made up for the states.
    pub fn into_automaton(self) -> Machine {
        match self {
            Self::Automaton(machine) => machine,
            Self::Expression(Expression { alphabet, nfa, .. }) => {
                Machine::new(alphabet, Names::default(), Body::Nondeterministic(nfa)).spelled_out().into_owned()
            }
        }
    }

    /// The same over an alphabet that holds all of its symbols, in any order.
    pub fn over(self, alphabet: &Arc<Alphabet>) -> Self {
        match self {
            Self::Automaton(machine) => Self::Automaton(machine.over(alphabet)),
            Self::Expression(expression) => {
                let nfa = expression.nfa.translated(&expression.alphabet, alphabet);
                Self::Expression(Expression { alphabet: alphabet.clone(), nfa, ..expression })
            }
        }
    }
}
