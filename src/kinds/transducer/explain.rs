//! A failing input in words, and as a run that a page can step through.

use crate::automata::SymbolId;
use crate::automata::product::Side;
use crate::automata::transducer::Transducer;
use crate::judge::evidence::{Outputs, Step, Store, WrongWord};
use crate::wording::{self, quoted};

pub fn output(machine: &Transducer, word: &[SymbolId]) -> String {
    let outputs = machine.outputs_on(word);
    let gap = if outputs.iter().any(|output| output.chars().count() > 1) { " " } else { "" };
    if outputs.is_empty() { "nothing".into() } else { quoted(&outputs.join(gap)) }
}

/// Follows "it", if the machine does not get through the word.
pub fn stuck(machine: &Transducer, word: &[SymbolId]) -> Option<String> {
    let run = machine.run(word);
    let at = run.iter().rposition(|(place, _)| place.is_some()).filter(|&at| at < word.len())?;
    Some(format!("is stuck in {} on {}", machine.states.names.get(run[at].0?), quoted(machine.alphabet.text(word[at]))))
}

pub fn counterexample(machine: &Transducer, word: &[SymbolId], reference: &Transducer) -> String {
    let stuck = stuck(machine, word).map(|stuck| format!(" and {stuck}")).unwrap_or_default();
    let (spelled, given, expected) =
        (wording::word(&machine.alphabet.spell(word)), output(machine, word), output(reference, word));
    format!("On {spelled} the machine outputs {given}{stuck}, and it should output {expected}.")
}

pub fn wrong_word(machine: &Transducer, word: &[SymbolId], reference: &Transducer, is_read: bool) -> WrongWord {
    let outputs = Outputs { expected: Some(reference.outputs_on(word)), given: Some(machine.outputs_on(word)) };
    let mut wrong = WrongWord { outputs: Some(outputs), ..WrongWord::new(&machine.alphabet, word, Side::Submission) };
    let run = if is_read && word.len() < 200 { machine.run(word) } else { Vec::new() };
    for (read, state) in run.iter().map_while(|(place, _)| *place).enumerate() {
        let came = read.checked_sub(1).map(|before| (run[before].0, word[before]));
        let arrow = came.and_then(|came| machine.moves().position(|(from, symbol, _)| (Some(from), symbol) == came));
        let name = machine.states.names.get(state);
        let mut caption = came.map_or_else(
            || format!("Start in {name}."),
            |(_, symbol)| format!("Read {} and go to {name}.", quoted(machine.alphabet.text(symbol))),
        );
        caption.extend(
            (run.get(read + 1).is_some_and(|(next, _)| next.is_none()))
                .then_some(" It has no move for the next symbol."),
        );
        let store =
            |name: &str, of: &Transducer| Store { name: name.into(), cells: of.outputs_on(&word[..read]), head: None };
        wrong.steps.push(Step {
            state,
            arrow,
            read,
            stores: vec![store("Output", machine), store("Expected", reference)],
            caption,
        });
    }
    wrong
}
