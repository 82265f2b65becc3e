//! What a file holds, and what is said when the problem asks for something else.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Model {
    Automaton,
    Expression,
    Grammar,
    Pushdown,
    Turing,
    Mealy,
    Moore,
    MealyOrMoore,
    /// Its name, with the article.
    Other(String),
}

impl Model {
    /// For an answer that is graded all the same.
    pub fn instead_of(&self, asked: &Self) -> String {
        format!("The problem asks for {asked}, and this is {self}.")
    }

    /// For one that cannot be graded.
    pub fn not_regular(&self) -> String {
        format!("this is {self}, not a finite automaton or {}; hand in one of those", Self::Expression)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Automaton => "an automaton",
            Self::Expression => "a regular expression",
            Self::Grammar => "a grammar",
            Self::Pushdown => "a pushdown automaton",
            Self::Turing => "a Turing machine",
            Self::Mealy => "a Mealy machine",
            Self::Moore => "a Moore machine",
            Self::MealyOrMoore => "a machine with output (Mealy or Moore)",
            Self::Other(name) => name,
        })
    }
}
