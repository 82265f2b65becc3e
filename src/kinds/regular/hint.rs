//! A hint points at a state and does not give the fix.

use super::findings::Findings;
use super::path::trace;
use crate::automata::StateId;
use crate::automata::machine::Machine;
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Side, confused_words};
use crate::automata::repair::Edit;
use crate::wording::{self, clipped};

/// A longer repair rebuilds the machine, so where it happens to begin says little.
const NEAR: usize = 3;

/// `None` for an expression, and for a DFA whose repair was not searched for.
pub fn hint(findings: &Findings, reference: &MinimalDfa) -> Option<(StateId, String)> {
    let (machine, edits) = (findings.description.automaton()?, findings.edits());
    let Counterexample { word, accepted_by } = findings.counterexamples.first()?;
    let is_accepted = *accepted_by == Side::Submission;
    let was_searched =
        if machine.dfa().is_some() { !edits.is_empty() } else { word.len() * machine.nfa().states() < 1_000_000 };
    if !was_searched {
        return None;
    }
    let trace = trace(machine, word);
    let is_stuck = trace.last().is_some_and(Vec::is_empty);
    let path = trace.concat();
    let adds_states = edits.iter().any(|edit| matches!(edit, Edit::AddState(_)));
    if (1..=NEAR).contains(&edits.len()) && !adds_states {
        return near_hint(machine, edits, &path);
    }
    let (state, mut text) = confusion(machine, reference).or_else(|| {
        let end = path.iter().rev().copied().find(|&state| !is_accepted || machine.is_accepting(state))?;
        let (end_name, word) = (name(machine, end), wording::word(&machine.alphabet.spell(word)));
        let does = match (is_accepted, is_stuck) {
            (true, _) => "is accepted in",
            (false, true) => "gets stuck in",
            (false, false) => "ends in",
        };
        Some((end, format!("Hint: {word} {does} state {end_name}; check each move on the way there.")))
    })?;
    // A longer repair than is needed may add states that the shortest would not.
    if adds_states && findings.is_proven() {
        text.push_str(" You may need more states: think about what each one has to remember.");
    }
    Some((state, text))
}

fn name(machine: &Machine, state: StateId) -> std::borrow::Cow<'_, str> {
    clipped(machine.names.get(state), 40)
}

/// The first state on the path that the repair changes.
fn near_hint(machine: &Machine, edits: &[Edit], path: &[StateId]) -> Option<(StateId, String)> {
    let moves_start = edits.iter().any(|edit| matches!(edit, Edit::Start(_)));
    let edited = path.iter().copied().find(|&state| moves_start || edits.iter().any(|edit| edit.state() == state));
    let state = edited.unwrap_or(edits.first()?.state());
    let lacks_move = edits.iter().any(|edit| matches!(edit, Edit::Redirect { was: None, .. }) && edit.state() == state);
    let opening = match (moves_start, lacks_move) {
        (true, _) => "Hint: think again about starting in state ",
        (false, true) => "Hint: a move is missing at state ",
        (false, false) => "Hint: look again at state ",
    };
    Some((
        state,
        [opening, &name(machine, state), if edits.len() == 1 { ". One change is enough." } else { "." }].concat(),
    ))
}

/// Two words that end in one state although the language tells them apart: the Myhill-Nerode argument.
fn confusion(machine: &Machine, reference: &MinimalDfa) -> Option<(StateId, String)> {
    let (state, [first, second], ending) = confused_words(machine.dfa()?, reference)?;
    let spelled = |word: &[_]| wording::word(&machine.alphabet.spell(word));
    let why = match ending.is_empty() {
        true => "only one of them should be accepted".into(),
        false => format!("with {} appended only one of them should be accepted", spelled(&ending)),
    };
    Some((
        state,
        format!(
            "Hint: {} and {} both lead to state {}, but {why}.",
            spelled(&first),
            spelled(&second),
            name(machine, state)
        ),
    ))
}
