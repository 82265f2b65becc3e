//! A transition table: symbols across, states down, `->` for the start and `*` for acceptance.

use super::plain::Plain;
use crate::automata::SymbolId;
use crate::automata::machine::Machine;
use crate::read::is_reserved_in_tables;
use crate::read::syntax::lists::{in_quotes, quoted_if_needed};

/// A name or symbol, in quotes where it could be taken for the table's own notation.
pub fn cell(text: &str) -> String {
    let text = &*crate::wording::printable(text);
    if is_reserved_in_tables(text) { in_quotes(text, '"') } else { quoted_if_needed(text, '"').into() }
}

/// The header, then a row for each state. The machine must have a name for every state.
pub fn rows(machine: &Machine) -> Vec<Vec<String>> {
    let plain = Plain { machine, nfa: machine.nfa() };
    let mut columns = plain.columns();
    columns.extend(columns.is_empty().then_some(SymbolId::EMPTY));
    let heading = |&symbol| if symbol == SymbolId::EMPTY { "ε".into() } else { cell(machine.alphabet.text(symbol)) };
    // With a state named {a,b}, the two targets a and b are told from it by their quotes.
    let has_set_names = machine.names.iter().any(|name| name.contains([',', '{', '(', '[']));
    let member = |state| if has_set_names { in_quotes(&plain.name(state), '"') } else { cell(&plain.name(state)) };
    let mut rows = vec![std::iter::once("state".into()).chain(columns.iter().map(heading)).collect()];
    rows.extend(plain.states().map(|state| {
        let marks = [(state == plain.start(), "->", "  "), (machine.is_accepting(state), "*", " ")]
            .map(|(set, mark, blank)| if set { mark } else { blank });
        let targets = columns.iter().map(|&symbol| match plain.nfa.moves_on(state, symbol) {
            [] => "-".into(),
            [only] => cell(&plain.name(only.to)),
            several => format!("{{{}}}", several.iter().map(|step| member(step.to)).collect::<Vec<_>>().join(",")),
        });
        std::iter::once(format!("{} {}", marks.concat(), cell(&plain.name(state)))).chain(targets).collect()
    }));
    rows
}
