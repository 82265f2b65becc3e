//! What is found on an automaton or expression while it is judged, and the evidence made from that.

use super::key::Reference;
use super::matched::matched;
use super::mend::Mended;
use super::path;
use crate::automata::description::Description;
use crate::automata::machine::Machine;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::Counterexample;
use crate::automata::repair::idea::Idea;
use crate::automata::repair::{Edit, Repair, one_stroke, repair_dfa, repair_nfa};
use crate::automata::{StateId, SymbolId};
use crate::judge::evidence::{self, Evidence, Exhibit, Place, State, WrongWord};
use crate::limits::Limits;

pub struct Findings {
    pub description: Description,
    /// This many symbols of its alphabet are the problem's, and the rest foreign.
    pub known_symbols: usize,
    pub accepts_nothing: bool,
    /// The earliest word, then the earliest in the other direction.
    pub counterexamples: Vec<Counterexample>,
    pub idea: Option<Idea>,
    /// By edits that keep it a DFA.
    pub as_dfa: Option<Repair>,
    /// By edits that need not.
    pub as_nfa: Option<Repair>,
    pub mended: Option<Mended>,
    pub place: Option<Place>,
}

impl Findings {
    pub fn new(description: Description, known_symbols: usize) -> Self {
        Self {
            description,
            known_symbols,
            accepts_nothing: false,
            counterexamples: Vec::new(),
            idea: None,
            as_dfa: None,
            as_nfa: None,
            mended: None,
            place: None,
        }
    }

    /// With `may_fork`, a DFA may also be repaired into an NFA.
    pub fn find_repair(&mut self, reference: &Reference, may_fork: bool, limits: &Limits) {
        let machine = match &self.description {
            Description::Automaton(machine) => machine,
            Description::Expression(expression) => return self.mended = Mended::find(expression, reference, limits),
        };
        let (language, work) = (reference.widened(machine.alphabet.len()), limits.repair_work);
        self.as_dfa = machine.dfa().map(|dfa| repair_dfa(dfa, &language, work));
        if self.as_dfa.as_ref().is_none_or(|repair| may_fork && repair.edits.len() > 1) {
            self.as_nfa = repair_nfa(&machine.nfa(), machine.names.len(), &language, reference.models(), work);
        }
    }

    /// One stroke in the drawing that mends an NFA, where that takes several edits.
    pub fn stroke(&self, reference: &MinimalDfa) -> Option<Idea> {
        let machine = self.description.automaton().filter(|_| self.as_nfa.is_some() && self.edits().len() > 1)?;
        one_stroke(&machine.nfa(), machine.names.len(), reference, &self.counterexamples.first()?.word)
    }

    /// The shorter repair of an automaton, and whether it treats it as an NFA.
    fn shorter(&self) -> Option<(&Repair, bool)> {
        let both = [self.as_dfa.as_ref().zip(Some(false)), self.as_nfa.as_ref().zip(Some(true))];
        both.into_iter().flatten().min_by_key(|(repair, _)| repair.edits.len())
    }

    /// The edits to an automaton to tell the student about.
    pub fn edits(&self) -> &[Edit] {
        self.shorter().map_or(&[], |(repair, _)| &repair.edits)
    }

    /// Whether no fewer than those would do.
    pub fn is_proven(&self) -> bool {
        self.as_nfa.as_ref().or(self.as_dfa.as_ref()).is_some_and(|widest| self.edits().len() <= widest.at_least)
    }

    pub fn repair(&self) -> Option<evidence::Repair> {
        if let Some(mended) = &self.mended {
            let ((edits, text), cost) = (mended.written.clone()?, mended.cost()?);
            let is_minimal = cost <= mended.mending.at_least;
            return Some(evidence::Repair { edits, is_minimal, is_of_nfa: false, expression: Some(text) });
        }
        let (machine, (repair, is_of_nfa)) = self.description.automaton().zip(self.shorter())?;
        let edits = repair.edits.iter().map(|edit| named(machine, *edit)).collect();
        Some(evidence::Repair { edits, is_minimal: self.is_proven(), is_of_nfa, expression: None })
    }

    /// How each word runs or matches is worked out only `for_pages`.
    pub fn into_evidence(self, for_pages: bool) -> Evidence {
        let alphabet = self.description.alphabet();
        let (machine, expression) =
            (self.description.automaton().filter(|_| for_pages), self.description.expression().filter(|_| for_pages));
        let word = |found: &Counterexample| WrongWord {
            run: machine.map(|machine| path::run(machine, found)).unwrap_or_default(),
            matched: expression.and_then(|expression| matched(expression, self.known_symbols, found)),
            ..WrongWord::new(alphabet, &found.word, found.accepted_by)
        };
        Evidence {
            words: self.counterexamples.iter().map(word).collect(),
            repair: self.repair(),
            place: self.place,
            trees: Vec::new(),
            exhibit: match self.description {
                Description::Automaton(machine) => Exhibit::Automaton(machine),
                Description::Expression(expression) => Exhibit::Text(expression.text),
            },
        }
    }
}

/// An edit in the student's own names.
fn named(machine: &Machine, edit: Edit) -> evidence::Edit {
    let own_states = machine.dfa().map_or_else(|| machine.nfa().states(), |dfa| dfa.states());
    let state = |id: StateId| match id.index().checked_sub(own_states) {
        None => State { id, name: machine.names.get(id).into() },
        Some(added) => State {
            id: StateId::new(machine.names.len() + added),
            name: machine.names.unused(&format!("new{}", added + 1)).into(),
        },
    };
    match edit {
        Edit::Redirect { state: from, symbol, was, to } => evidence::Edit::Redirect {
            state: state(from),
            symbol: (symbol != SymbolId::EMPTY).then(|| machine.alphabet.text(symbol).into()),
            was: was.map(state),
            to: to.map(state),
        },
        Edit::Toggle(id) => evidence::Edit::Toggle {
            state: state(id),
            to_accepting: !(machine.is_named(id) && machine.is_accepting(id)),
        },
        Edit::Start(id) => evidence::Edit::Start(state(id)),
        Edit::AddState(id) => evidence::Edit::AddState(state(id)),
    }
}
