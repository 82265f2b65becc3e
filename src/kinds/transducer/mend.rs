//! The fewest edits that give a machine the right outputs, and how much of its output is right already.
//!
//! Any repair must change something on the path of the shortest failing input, so only those edits are tried.

use rustc_hash::FxHashMap;

use crate::automata::alphabet::Symbol;
use crate::automata::transducer::{Move, Outputs, Transducer};
use crate::automata::{Budget, StateId, SymbolId, TooLarge};
use crate::judge::evidence::{Edit, State};

const MOST_EDITS: usize = 4;

#[derive(Clone)]
enum Change {
    Move(StateId, SymbolId, Move),
    Output(StateId, Symbol),
    Start(StateId),
}

pub struct Mended {
    pub edits: Vec<Edit>,
    pub state: Option<StateId>,
    /// No fewer would do, unless a state is added.
    pub at_least: usize,
    pub is_cut_short: bool,
}

impl Change {
    fn applied(&self, machine: &Transducer) -> Transducer {
        let mut edited = machine.clone();
        match (self, &mut edited.outputs) {
            (Self::Move(from, symbol, step), _) => edited.table[machine.cell(*from, *symbol)] = Some(step.clone()),
            (Self::Output(state, output), Outputs::Moore { of_states, .. }) => {
                of_states[state.index()] = output.clone()
            }
            (Self::Start(state) | Self::Output(state, _), _) => edited.states.start = *state,
        }
        edited
    }

    fn described(&self, machine: &Transducer) -> (Edit, StateId) {
        let name = |state: StateId| machine.states.names.get(state);
        match self {
            Self::Move(from, symbol, step) => {
                let spelled = |step: &Move| {
                    format!("from {} to {} ({})", name(*from), name(step.to), machine.label(*symbol, step))
                };
                let was = machine.table[machine.cell(*from, *symbol)].as_ref().map(spelled);
                (Edit::Rewrite { what: "move", was, text: Some(spelled(step)), cost: 1 }, *from)
            }
            Self::Output(state, output) => {
                let [was, text] = [machine.output_of(*state).unwrap_or_default(), output]
                    .map(|output| Some(format!("{}/{output}", name(*state))));
                (Edit::Rewrite { what: "output", was, text, cost: 1 }, *state)
            }
            Self::Start(state) => (Edit::Start(State { id: *state, name: name(*state).into() }), machine.states.start),
        }
    }
}

fn changes(machine: &Transducer, reference: &Transducer, word: &[SymbolId]) -> Vec<Change> {
    let (run, expected, is_mealy) = (machine.run(word), reference.run(word), machine.outputs == Outputs::Mealy);
    let mut all = Vec::from_iter(
        run[word.len()].0.filter(|_| !is_mealy).map(|state| Change::Output(state, expected[word.len()].1.into())),
    );
    for (at, &symbol) in word.iter().enumerate().rev() {
        let (Some(from), output) = (run[at].0, Symbol::from(if is_mealy { expected[at + 1].1 } else { "" })) else {
            continue;
        };
        let own = machine.table[machine.cell(from, symbol)].as_ref();
        let keeps_one =
            |step: &Move| own.is_none_or(|own| own != step && (own.to == step.to || own.output == step.output));
        let outputs = [Some(output), own.map(|own| own.output.clone())];
        let outputs = outputs.iter().flatten().take(if outputs[0] == outputs[1] { 1 } else { 2 });
        let steps = outputs.flat_map(|output| machine.states.ids().map(|to| Move { to, output: output.clone() }));
        all.extend(steps.filter(keeps_one).map(|step| Change::Move(from, symbol, step)));
    }
    all.extend(machine.states.ids().filter(|&state| state != machine.states.start).map(Change::Start));
    all
}

fn within(
    machine: &Transducer,
    reference: &Transducer,
    edits: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Change>>, TooLarge> {
    let (difference, pairs) = machine.first_difference(reference, reference.alphabet.len());
    budget.spend(100 + 10 * pairs * reference.alphabet.len() + 4 * machine.table.len())?;
    let Some(word) = difference else { return Ok(Some(Vec::new())) };
    if edits > 0 {
        budget.spend(word.len() * machine.states.len())?;
    }
    for change in (edits > 0).then(|| changes(machine, reference, &word)).into_iter().flatten() {
        if let Some(rest) = within(&change.applied(machine), reference, edits - 1, budget)? {
            return Ok(Some([vec![change], rest].concat()));
        }
    }
    Ok(None)
}

pub fn mend(machine: &Transducer, reference: &Transducer, work: usize) -> Mended {
    let (budget, mut mended) =
        (&mut Budget::new(work), Mended { edits: Vec::new(), state: None, at_least: 1, is_cut_short: false });
    while mended.at_least <= MOST_EDITS {
        match within(machine, reference, mended.at_least, budget) {
            Ok(None) => mended.at_least += 1,
            Err(TooLarge) => return Mended { is_cut_short: mended.at_least < 3, ..mended },
            Ok(Some(changes)) => {
                let mut edited = machine.clone();
                for change in changes {
                    let (edit, state) = change.described(&edited);
                    mended.edits.push(edit);
                    (mended.state, edited) = (mended.state.or(Some(state)), change.applied(&edited));
                }
                break;
            }
        }
    }
    mended
}

/// In ten-thousandths. For each output that the reference gives on inputs of up to `longest` symbols, the steps at
/// which both give it over those at which either does; the least of these.
pub fn overlap(machine: &Transducer, reference: &Transducer, longest: usize) -> u32 {
    let symbols = reference.alphabet.len().max(1) as u64;
    let (mut weights, mut tally) = (
        FxHashMap::from_iter([((Some(machine.states.start), Some(reference.states.start)), 1u64 << 40)]),
        FxHashMap::<&str, [u64; 2]>::default(),
    );
    for _ in 0..longest {
        let mut next = FxHashMap::default();
        for (&(mine, theirs), weight) in &weights {
            for symbol in reference.alphabet.ids() {
                let ((mine, given), (theirs, expected), weight) =
                    (machine.step(mine, symbol), reference.step(theirs, symbol), weight / symbols);
                *next.entry((mine, theirs)).or_default() += weight;
                tally.entry(expected).or_default()[usize::from(given != expected)] += weight;
                tally.entry(given).or_default()[1] += if given == expected { 0 } else { weight };
            }
        }
        weights = next;
        if weights.len() > 20_000 {
            break;
        }
    }
    let expected = reference.all_outputs();
    let shares = tally
        .iter()
        .filter(|(output, _)| expected.contains(*output))
        .filter_map(|(_, [both, one])| (10_000 * both).checked_div(both + one));
    shares.min().unwrap_or(0) as u32
}
