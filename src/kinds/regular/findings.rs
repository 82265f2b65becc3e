//! What is found on an automaton or expression while it is judged, and the evidence made from that.

use super::path;
use crate::automata::description::Description;
use crate::automata::machine::Machine;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::Counterexample;
use crate::automata::repair::{Edit, Repair, one_edit_for_nfa, repair_dfa};
use crate::automata::{StateId, SymbolId};
use crate::judge::evidence::{self, Evidence, Exhibit, Place, State, WrongWord};

pub struct Findings {
    pub description: Description,
    pub accepts_nothing: bool,
    /// The earliest word, then the earliest in the other direction.
    pub counterexamples: Vec<Counterexample>,
    pub repair: Option<Repair>,
    /// A single edit that uses nondeterminism, where that is allowed and shorter than `repair`.
    pub shortcut: Option<Edit>,
    /// The search for a single edit to an NFA ran out of work.
    pub is_cut_short: bool,
    pub place: Option<Place>,
}

impl Findings {
    pub fn new(description: Description) -> Self {
        Self {
            description,
            accepts_nothing: false,
            counterexamples: Vec::new(),
            repair: None,
            shortcut: None,
            is_cut_short: false,
            place: None,
        }
    }

    /// Needs the counterexamples. With `may_fork`, a DFA may also be repaired into an NFA.
    pub fn find_repair(&mut self, reference: &MinimalDfa, may_fork: bool, work: usize) {
        let Some((machine, found)) = self.description.automaton().zip(self.counterexamples.first()) else { return };
        let mut one_edit = || {
            let outcome = one_edit_for_nfa(&machine.nfa(), machine.names.len(), reference, &found.word, work);
            self.is_cut_short = outcome.is_err();
            outcome.ok().flatten()
        };
        match machine.dfa() {
            None => self.repair = one_edit().map(|edit| Repair { edits: vec![edit], minimal: true }),
            Some(dfa) => {
                let repair = repair_dfa(dfa, reference, work);
                self.shortcut = (may_fork && repair.edits.len() > 1).then(one_edit).flatten();
                self.repair = Some(repair);
            }
        }
    }

    /// Whether no fewer edits than the advised ones would do.
    pub fn is_proven(&self) -> bool {
        !self.is_cut_short && (self.shortcut.is_some() || self.repair.as_ref().is_some_and(|repair| repair.minimal))
    }

    /// The edits to tell the student about.
    pub fn advised_edits(&self) -> &[Edit] {
        if self.shortcut.is_some() {
            self.shortcut.as_slice()
        } else {
            self.repair.as_ref().map_or(&[], |repair| &repair.edits)
        }
    }

    pub fn advice(&self) -> Option<evidence::Repair> {
        let machine = self.description.automaton().filter(|_| !self.advised_edits().is_empty())?;
        Some(named(machine, self.advised_edits(), self.is_proven()))
    }

    /// Runs are worked out only `with_runs`.
    pub fn into_evidence(self, with_runs: bool) -> Evidence {
        let (alphabet, machine) = (self.description.alphabet(), self.description.automaton());
        let word = |found: &Counterexample| WrongWord {
            symbols: found.word.iter().map(|&symbol| alphabet.text(symbol).into()).collect(),
            spelled: alphabet.spell(&found.word),
            accepted_by: found.accepted_by,
            run: machine.filter(|_| with_runs).map(|machine| path::run(machine, found)).unwrap_or_default(),
        };
        Evidence {
            words: self.counterexamples.iter().map(word).collect(),
            place: self.place,
            repair: machine
                .zip(self.repair.as_ref())
                .map(|(machine, repair)| named(machine, &repair.edits, repair.minimal)),
            shortcut: self.shortcut.and_then(|_| self.advice()),
            exhibit: match self.description {
                Description::Automaton(machine) => Exhibit::Automaton(machine),
                Description::Expression(expression) => Exhibit::Text(expression.text.trim().into()),
            },
        }
    }
}

/// The edits in the student's own names.
fn named(machine: &Machine, edits: &[Edit], is_minimal: bool) -> evidence::Repair {
    let state = |id: StateId| match id.index().checked_sub(machine.names.len()) {
        None => State { id, name: machine.names.get(id).into() },
        Some(added) => State { id, name: machine.names.unused(&format!("new{}", added + 1)).into() },
    };
    let edit = |edit: &Edit| match *edit {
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
    };
    evidence::Repair { edits: edits.iter().map(edit).collect(), is_minimal, is_of_nfa: machine.dfa().is_none() }
}
