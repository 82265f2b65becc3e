//! The machines that are one edit from a given one, and that could behave otherwise on a given run.

use super::configuration::Configuration;
use super::machine::{AcceptBy, Action, Machine, Move, Read, Shift};
use crate::automata::StateId;

#[derive(Clone, Debug)]
pub enum Edit {
    /// The move at this place goes, and this one comes.
    Move(Option<usize>, Option<Move>),
    Toggle(StateId),
    Start(StateId),
}

impl Edit {
    pub fn apply(&self, machine: &mut Machine) {
        match self.clone() {
            Self::Move(Some(was), Some(step)) => machine.moves[was] = step,
            Self::Move(Some(was), None) => _ = machine.moves.remove(was),
            Self::Move(None, step) => machine.moves.extend(step),
            Self::Toggle(state) => machine.states.accepting[state.index()] ^= true,
            Self::Start(state) => machine.states.start = state,
        }
    }
}

/// `used` are the places of the run's moves, the latest first, and `last` is where it halted, if it did.
pub fn edits<'m>(
    machine: &'m Machine,
    used: &'m [usize],
    last: Option<&'m Configuration>,
) -> impl Iterator<Item = Edit> + 'm {
    let toggles = machine
        .states
        .ids()
        .filter(|state| machine.conventions.accept_by != AcceptBy::Halting && !machine.rejecting[state.index()]);
    let added = last.into_iter().flat_map(|last| new_moves(machine, last)).map(|step| Edit::Move(None, Some(step)));
    let changed = used.iter().flat_map(move |&at| {
        changes(machine, &machine.moves[at])
            .into_iter()
            .map(Some)
            .chain([None])
            .map(move |step| Edit::Move(Some(at), step))
    });
    let starts = machine.states.ids().filter(|&state| state != machine.states.start).map(Edit::Start);
    toggles.map(Edit::Toggle).chain(misplaced(machine, last)).chain(changed).chain(added).chain(starts)
}

/// A move that the run did not take may have been meant for where it is stuck.
fn misplaced(machine: &Machine, last: Option<&Configuration>) -> Vec<Edit> {
    let Some(last) = last else { return Vec::new() };
    let mended = |(at, step): (usize, &Move)| {
        let mut actions = step.actions.clone();
        let misfits =
            actions.iter_mut().zip(last.under_heads()).filter(|(action, symbol)| !action.read.matches(*symbol));
        let slips = misfits.map(|(action, symbol)| action.read = Read::One(symbol)).count()
            + usize::from(step.from != last.state);
        (slips == 1).then(|| Edit::Move(Some(at), Some(Move { from: last.state, actions, ..step.clone() })))
    };
    machine.moves.iter().enumerate().filter_map(mended).collect()
}

fn changes(machine: &Machine, step: &Move) -> Vec<Move> {
    let mut all: Vec<_> = machine.states.ids().map(|to| Move { to, ..step.clone() }).collect();
    for (tape, own) in step.actions.iter().enumerate().take(machine.tapes) {
        let shifts = Shift::ALL.map(|shift| Action { shift, ..own.clone() });
        let symbols = machine.symbols.ids().flat_map(|symbol| {
            [Action { write: Some(symbol), ..own.clone() }, Action { read: Read::One(symbol), ..own.clone() }]
        });
        for action in shifts.into_iter().chain(symbols) {
            let mut changed = step.clone();
            changed.actions[tape] = action;
            all.push(changed);
        }
    }
    all.retain(|changed| changed != step);
    all
}

/// With several tapes, a new move writes on at most one.
fn new_moves<'m>(machine: &'m Machine, last: &'m Configuration) -> impl Iterator<Item = Move> + 'm {
    let kept: Vec<_> = last
        .under_heads()
        .map(|symbol| Action { read: Read::One(symbol), write: Some(symbol), shift: Shift::Stay })
        .collect();
    let writes = (0..machine.tapes).flat_map(move |tape| machine.symbols.ids().map(move |symbol| (tape, symbol)));
    let own: Vec<_> = last.under_heads().collect();
    let writes = std::iter::once((0, own[0])).chain(writes.filter(move |(tape, symbol)| own[*tape] != *symbol));
    writes.flat_map(move |(tape, symbol)| {
        let kept = kept.clone();
        (0..3usize.pow(machine.tapes.min(5) as u32)).flat_map(move |shifts| {
            let mut actions = kept.clone();
            actions[tape].write = Some(symbol);
            (0..machine.tapes.min(5))
                .for_each(|tape| actions[tape].shift = Shift::ALL[shifts / 3usize.pow(tape as u32) % 3]);
            machine.states.ids().map(move |to| Move { from: last.state, to, actions: actions.clone(), rank: 0 })
        })
    })
}
