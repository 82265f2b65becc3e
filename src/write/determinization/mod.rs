//! A subset construction written out as a lecturer would. `read::subsets` accepts all of it as an answer.

use super::steps::Style;
use super::steps::document::{Document, Part};
use crate::automata::machine::{Body, Machine};
use crate::automata::nfa::{Nfa, Subsets};
use crate::automata::{StateId, SymbolId, TooLarge};
use crate::read::is_reserved_in_tables;
use crate::read::subsets::bare;
use crate::read::syntax::lists::in_quotes;
use crate::wording::printable;

pub struct Determinization {
    machine: Machine,
    subsets: Subsets,
    /// Each state of the NFA as it stands in a subset.
    members: Vec<String>,
    /// The DFA's states that are shown.
    kept: Vec<StateId>,
}

/// In quotes where it could be taken for notation.
fn written(text: &str, is_alike: bool) -> String {
    let is_plain = text.starts_with(|c: char| c.is_ascii_alphanumeric())
        && !text.ends_with('_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c));
    if is_plain && !is_alike && !is_reserved_in_tables(text) { text.into() } else { in_quotes(&printable(text), '"') }
}

impl Determinization {
    pub fn new(machine: Machine, trim: bool, most_states: usize) -> Result<Self, TooLarge> {
        let machine = if machine.long_arrows.is_empty() { machine } else { machine.spelled_out().into_owned() };
        let subsets = machine.nfa().determinize(most_states)?;
        let mut spellings = rustc_hash::FxHashMap::<_, usize>::default();
        machine.names.iter().for_each(|name| *spellings.entry(bare(name)).or_default() += 1);
        let members = machine.names.iter().map(|name| written(name, spellings[&bare(name)] > 1)).collect();
        let kept = StateId::all(subsets.sets.len()).filter(|state| !trim || !subsets.sets[state.index()].is_empty());
        Ok(Self { kept: kept.collect(), machine, subsets, members })
    }

    /// The states of the NFA or of the DFA, whichever are more.
    pub fn size(&self) -> usize {
        self.kept.len().max(self.members.len())
    }

    fn set(&self, states: &[StateId]) -> String {
        let names: Vec<_> = states.iter().map(|state| self.members[state.index()].as_str()).collect();
        if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(",")) }
    }

    fn name(&self, state: StateId) -> String {
        self.set(&self.subsets.sets[state.index()])
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        let text = self.machine.alphabet.text(symbol);
        written(text, text.contains('_'))
    }

    /// With its states named by their subsets.
    pub fn dfa(&self) -> Machine {
        let names = self.kept.iter().map(|&state| self.name(state)).collect();
        let dfa = self.subsets.dfa.as_partial().restricted_to(&self.kept);
        Machine::new(self.machine.alphabet.clone(), names, Body::Deterministic(dfa))
    }

    pub fn render(&self, style: Style, has_steps: bool) -> String {
        let mut document = Document::default();
        if has_steps {
            document.push(Part::Heading("Subset construction".into()));
            self.steps(&mut document);
            document.push(Part::Heading("The DFA".into()));
        }
        document.push(Part::Table(self.table()));
        if !self.kept.iter().any(|&state| self.subsets.dfa.is_accepting(state)) {
            document.push(Part::Step("Accepting states: none".into()));
        }
        document.render(style)
    }

    fn steps(&self, document: &mut Document) {
        let (nfa, dfa) = (self.machine.nfa(), &self.subsets.dfa);
        let has_empty_moves = nfa.moves().iter().any(|step| step.symbol == SymbolId::EMPTY);
        if has_empty_moves {
            document.push(Part::Step("The closure of each state under empty moves".into()));
            for state in StateId::all(nfa.states()) {
                let from_here = Nfa::new(nfa.symbols(), nfa.moves().to_vec(), nfa.accepting().to_vec(), vec![state]);
                let closure = self.set(&from_here.trace(&[]).concat());
                document.push(Part::Reason(format!("E({}) = {closure}", self.set(&[state]))));
            }
        }
        let closed = |set: &[StateId], closure: StateId| match has_empty_moves && !set.is_empty() {
            true => format!("E({}) = {}", self.set(set), self.name(closure)),
            false => self.name(closure),
        };
        document.push(Part::Step(format!("Start state: {}", closed(nfa.starts(), dfa.start()))));
        document.push(Part::Step("The moves of each subset, in the order in which the subsets are found".into()));
        for &state in &self.kept {
            for symbol in self.machine.alphabet.ids() {
                let moves = self.subsets.sets[state.index()].iter().flat_map(|&member| nfa.moves_on(member, symbol));
                let mut moved: Vec<_> = moves.map(|step| step.to).collect();
                moved.sort_unstable();
                moved.dedup();
                let target = closed(&moved, dfa.next(state, symbol));
                document.push(Part::Reason(format!("δ({}, {}) = {target}", self.name(state), self.symbol(symbol))));
            }
        }
        document.push(Part::Step("A subset accepts when one of its members does.".into()));
    }

    fn table(&self) -> Vec<Vec<String>> {
        let (dfa, symbols) = (&self.subsets.dfa, self.machine.alphabet.ids());
        let has_empty_set = self.kept.len() == dfa.states();
        let target = |to: StateId| match self.subsets.sets[to.index()].is_empty() && !has_empty_set {
            true => "-".into(),
            false => self.name(to),
        };
        let row = |&state: &StateId| {
            let start = if state == dfa.start() { "->" } else { "  " };
            let head = format!("{start}{} {}", if dfa.is_accepting(state) { "*" } else { " " }, self.name(state));
            std::iter::once(head).chain(dfa.row(state).iter().copied().map(target)).collect()
        };
        let header = std::iter::once("state".into()).chain(symbols.map(|symbol| self.symbol(symbol))).collect();
        std::iter::once(header).chain(self.kept.iter().map(row)).collect()
    }
}
