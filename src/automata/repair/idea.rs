//! Mistakes that take many edits to mend but are one idea.

use crate::automata::dfa::Dfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::Product;
use crate::automata::{StateId, SymbolId};

/// With more symbols than this, pairs of them are not tried.
const MOST_SYMBOLS: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Idea {
    EmptyWord,
    /// Swapping the machine's accepting and rejecting states would mend it.
    AcceptanceSwapped,
    SymbolsSwapped(SymbolId, SymbolId),
    /// It has exactly the words that it should not, though swapping states would not mend it.
    Complement,
    Reversed,
    /// An arrow from this state is wrong or missing, with however many symbols it has.
    OneArrow(StateId),
    /// Of several start states, one is too many or too few.
    StartStates,
}

impl Idea {
    /// What it counts as.
    pub fn edits(self) -> usize {
        if matches!(self, Self::Complement | Self::Reversed) { 2 } else { 1 }
    }

    /// The cheapest idea that explains a wrong language. `product` is that of `answer` and `reference`. `toggled` is
    /// the answer with its accepting and rejecting states swapped, and `reversed` the reference's reversal.
    pub fn behind(
        answer: &MinimalDfa,
        reference: &MinimalDfa,
        product: &Product,
        toggled: Option<&MinimalDfa>,
        reversed: Option<&MinimalDfa>,
    ) -> Option<Self> {
        let symbols = SymbolId::all(reference.symbols()).filter(|_| reference.symbols() <= MOST_SYMBOLS);
        let mut pairs = symbols.flat_map(|other| SymbolId::all(other.index()).map(move |one| (one, other)));
        if product.differs_only_on_the_empty_word() {
            Some(Self::EmptyWord)
        } else if toggled == Some(reference) {
            Some(Self::AcceptanceSwapped)
        } else if let Some((one, other)) = pairs.find(|&pair| are_alike_but_for(pair, answer, reference)) {
            Some(Self::SymbolsSwapped(one, other))
        } else if product.is_complement() {
            Some(Self::Complement)
        } else {
            (reversed == Some(answer)).then_some(Self::Reversed)
        }
    }
}

/// Whether two minimal DFAs are the same once two symbols change places.
fn are_alike_but_for((one, other): (SymbolId, SymbolId), answer: &Dfa, reference: &Dfa) -> bool {
    if answer.states() != reference.states() {
        return false;
    }
    let swapped = |symbol| {
        if symbol == one {
            other
        } else if symbol == other {
            one
        } else {
            symbol
        }
    };
    let mut parts = vec![None; answer.states()];
    parts[answer.start().index()] = Some(reference.start());
    // The numbering is breadth first, so each state has its part before its turn comes.
    StateId::all(answer.states()).all(|state| {
        let Some(part) = parts[state.index()] else { return false };
        let moves_alike = |(symbol, to): (SymbolId, StateId)| {
            let wanted = reference.next(part, swapped(symbol));
            *parts[to.index()].get_or_insert(wanted) == wanted
        };
        answer.is_accepting(state) == reference.is_accepting(part)
            && answer.as_partial().moves_from(state).all(moves_alike)
    })
}
