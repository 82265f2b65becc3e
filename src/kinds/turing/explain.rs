//! A run in words, and on a tape that a page can step through.

use std::collections::VecDeque;

use super::cases::{Case, Expected};
use crate::automata::SymbolId;
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::product::Side;
use crate::judge::evidence::{Outputs, Step, Store, WrongWord};
use crate::turing::{Configuration, End, Halt, Machine, Run, Simulator};
use crate::wording::{self, count, quoted};

/// Of a longer run, a page has so many steps from each end.
const STEPS_AT_AN_END: usize = 60;
const CELLS_AT_A_SIDE: isize = 16;

/// Follows "it".
pub fn end(machine: &Machine, run: &Run) -> String {
    let (state, steps) = (machine.name(run.last.state), count(run.steps, "step"));
    let under =
        wording::list(run.last.under_heads().take(machine.tapes).map(|symbol| quoted(machine.symbols.text(symbol))), 5);
    let branch = if run.choices.is_empty() || run.accepts() { "" } else { "accepts on no branch; on one of them it " };
    let how = match run.end {
        End::Halts(Halt::Accepts) => format!("accepts in {state} after {steps}"),
        End::Halts(Halt::Stuck) => format!("is stuck in {state} on {under} after {steps}"),
        End::Halts(Halt::InRejectingState) => format!("rejects in {state} after {steps}"),
        End::Halts(Halt::FellOff) => format!("moves off the left end of the tape into {state} after {steps}"),
        End::Repeats => format!("never halts, since it comes back to the same configuration in {state}"),
        End::RunsAway => format!("never halts, since from {state} a head moves on into the blanks for ever"),
        End::Unknown => {
            return format!(
                "is still running after {}",
                count(run.work.saturating_sub(1).max(run.steps.saturating_sub(1)), "step")
            );
        }
    };
    format!("{branch}{how}")
}

fn output(text: &str) -> String {
    if text.is_empty() { "nothing".into() } else { quoted(text) }
}

pub fn counterexample(machine: &Machine, run: &Run, case: &Case, alphabet: &Alphabet) -> String {
    let (word, end) = (wording::word(&alphabet.spell(&case.word)), end(machine, run));
    match &case.expected {
        Expected::Accept => format!("On {word}, which is in the language, the machine {end}."),
        Expected::Reject => format!("On {word}, which is not in the language, the machine {end}."),
        Expected::Output(expected) if run.accepts() => {
            format!(
                "On {word} the machine outputs {}, and it should output {}.",
                output(&run.last.output(machine)),
                output(expected)
            )
        }
        Expected::Output(expected) => {
            format!("On {word} the machine {end}, and it should output {}.", output(expected))
        }
    }
}

pub fn wrong_word(simulator: &mut Simulator, run: &Run, case: &Case, alphabet: &Alphabet, is_read: bool) -> WrongWord {
    let symbols = |text: &str| text.split_inclusive(|_| true).map(Symbol::from).collect::<Vec<_>>();
    let mut wrong =
        WrongWord::new(alphabet, &case.word, if run.accepts() { Side::Submission } else { Side::Reference });
    let given = run.accepts().then(|| symbols(&run.last.output(simulator.machine())));
    wrong.outputs = match &case.expected {
        Expected::Output(expected) => Some(Outputs { expected: Some(symbols(expected)), given }),
        Expected::Reject if !run.accepts() => Some(Outputs { expected: None, given: None }),
        _ => None,
    };
    wrong.steps = if is_read { steps(simulator, &case.word, run) } else { Vec::new() };
    wrong
}

fn steps(simulator: &mut Simulator, word: &[SymbolId], run: &Run) -> Vec<Step> {
    let (machine, mut shown, mut number) = (simulator.machine(), VecDeque::new(), 0);
    simulator.replay(word, run, run.steps, |now, arrow| {
        if number <= STEPS_AT_AN_END || number + STEPS_AT_AN_END > run.steps {
            let mut caption = match arrow {
                Some(arrow) => format!("Step {number}: {}.", machine.described(&machine.moves[arrow])),
                None => format!("Start in {}.", machine.name(now.state)),
            };
            caption.extend((number == run.steps).then(|| format!(" It {}.", end(machine, run))));
            shown.push_back(Step { state: now.state, arrow, read: 0, stores: tapes(machine, now), caption });
        }
        number += 1;
    });
    shown.into()
}

fn tapes(machine: &Machine, now: &Configuration) -> Vec<Store> {
    let store = |(number, tape): (usize, &crate::turing::Tape)| {
        let (first, last) =
            (tape.first.max(tape.head - CELLS_AT_A_SIDE), (tape.last() + 1).min(tape.head + CELLS_AT_A_SIDE));
        let cells = (first..=last).map(|place| machine.symbols.text(tape.at(place)).into()).collect();
        Store {
            name: if machine.tapes > 1 { format!("Tape {number}") } else { "Tape".into() },
            cells,
            head: Some((tape.head - first) as usize),
        }
    };
    (1..).zip(&now.tapes[..machine.tapes]).map(store).collect()
}
