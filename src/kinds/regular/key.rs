//! A right answer, and what is worked out from it only when a wrong one needs that.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::automata::description::Description;
use crate::automata::expression::Tree;
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::small_nfa;

/// A reversal can be exponentially larger, and nobody would write down so large a one.
const MOST_REVERSED_STATES: usize = 2000;

pub struct Reference {
    pub minimal: MinimalDfa,
    pub written: Description,
    reversed: OnceLock<Option<MinimalDfa>>,
    models: OnceLock<Vec<Nfa>>,
}

impl Reference {
    pub fn new(written: Description, minimal: MinimalDfa) -> Self {
        Self { minimal, written, reversed: OnceLock::new(), models: OnceLock::new() }
    }

    /// The language over a submission's alphabet, which may end in foreign symbols.
    pub fn widened(&self, symbols: usize) -> Cow<'_, MinimalDfa> {
        if self.minimal.symbols() == symbols {
            Cow::Borrowed(&self.minimal)
        } else {
            Cow::Owned(self.minimal.widened(symbols))
        }
    }

    pub fn reversed(&self) -> Option<&MinimalDfa> {
        self.reversed.get_or_init(|| small_nfa::reversed_language(&self.minimal, MOST_REVERSED_STATES).ok()).as_ref()
    }

    pub fn models(&self) -> &[Nfa] {
        self.models.get_or_init(|| small_nfa::models(&self.written.nfa(), &self.minimal, self.reversed()))
    }

    pub fn tree(&self) -> Option<&Tree> {
        self.written.expression().map(|expression| &expression.tree)
    }

    /// The states of the smallest known NFA.
    pub fn size_as_nfa(&self) -> usize {
        self.models().iter().map(Nfa::states).min().unwrap_or(self.minimal.states())
    }

    /// The symbols in the reference if it is an expression, and otherwise the moves of the smallest known NFA.
    pub fn size_as_expression(&self) -> usize {
        let moves = || self.models().iter().map(|model| model.moves().len()).min().unwrap_or(self.minimal.states());
        self.tree().map_or_else(moves, Tree::symbols_written)
    }
}
