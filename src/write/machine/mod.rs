//! A machine in each format that nerode writes. What is written reads back as the same machine.

pub mod att;
pub mod dot;
mod jff;
mod plain;
pub mod table;
pub mod tikz;
pub mod yaml;

use std::borrow::Cow;

use self::plain::Plain;
use super::diagram::Diagram;
use crate::automata::machine::Machine;
use crate::read::is_empty_word;
use crate::wording::{printable, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Yaml,
    Json,
    Jff,
    #[value(alias = "text")]
    Table,
    Dot,
    Tikz,
    Att,
    Svg,
}

#[derive(Debug, thiserror::Error)]
pub enum DoesNotFit {
    #[error("the symbol {} cannot be written in this format: {why}", quoted(symbol))]
    Symbol { symbol: String, why: &'static str },
    #[error("this machine is too large to draw legibly; use --to table or --to dot")]
    Drawing,
    #[error("this cannot be written in that format: {0}")]
    Format(&'static str),
}

pub fn write(machine: &Machine, format: Format) -> Result<String, DoesNotFit> {
    let cannot_hold = |symbol: &str| match format {
        Format::Svg => None,
        _ if printable(symbol) != symbol || symbol.contains(crate::read::PASTED_SPACES) => {
            Some("it is an invisible character")
        }
        Format::Yaml | Format::Json | Format::Att if is_empty_word(symbol) => Some("there it would be the empty word"),
        Format::Att if symbol != " " && (symbol.contains(' ') || symbol.starts_with('@') && symbol.len() > 1) => {
            Some("AT&T text would read it as something else")
        }
        Format::Jff if symbol.chars().count() > 1 => Some("JFLAP would read it as several symbols in a row"),
        Format::Jff if symbol == "[" => Some("JFLAP would read it as a range"),
        _ => None,
    };
    if let Some((symbol, why)) =
        machine.alphabet.symbols().iter().find_map(|symbol| Some((symbol, cannot_hold(symbol)?)))
    {
        return Err(DoesNotFit::Symbol { symbol: symbol.to_string(), why });
    }
    let machine = if format == Format::Svg { Cow::Borrowed(machine) } else { machine.spelled_out() };
    let plain = || Plain { nfa: machine.nfa(), machine: &machine };
    Ok(match format {
        Format::Yaml => yaml::write(&plain()),
        Format::Json => yaml::write_json(&plain()),
        Format::Jff => jff::write(&plain()),
        Format::Table => super::markup::aligned(&table::rows(&machine), usize::MAX),
        Format::Dot => dot::of_drawing(&plain().drawing(), &plain().positions()),
        Format::Tikz => tikz::of_drawing(&plain().drawing(), &plain().positions()),
        Format::Att => att::write(&machine.body, &machine.alphabet),
        Format::Svg => Diagram::new(&machine).document().ok_or(DoesNotFit::Drawing)?,
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::automata::StateId;
    use crate::automata::alphabet::Alphabet;
    use crate::automata::machine::Body;
    use crate::automata::random;
    use crate::limits::Limits;
    use crate::read::{self, Reading};

    const NAMES: &[&str] = &[
        "q0", "q1", "7", "01", "start", "final", "δ", "{a,b}", "a", "b", "A B", "x\"y", "it's", "é", "null", "-", "*s",
        "a|b", "<&>", "50%", "#1", "a\\b", "ζ", "node", "x;y", "∅",
    ];
    const SYMBOLS: &[&str] = &[
        "0", "1", "a", "b", ",", " ", "(", ")", "\"", "'", "#", "%", "|", "\\", "-", "*", "é", "<", "&", "{", "~", ":",
        ";", "if", "01", "final", "Σ",
    ];

    fn some<'a>(rng: &mut fastrand::Rng, all: &[&'a str], count: usize) -> Vec<&'a str> {
        let mut all = all.to_vec();
        rng.shuffle(&mut all);
        all.truncate(count);
        all
    }

    /// States by `name`, and every move, in a form that does not depend on any numbering.
    fn described(machine: &Machine, name: impl Fn(StateId) -> String) -> Vec<String> {
        let nfa = machine.nfa();
        let states = StateId::all(nfa.states())
            .map(|s| format!("{:?} {} {}", name(s), nfa.starts().contains(&s), machine.is_accepting(s)));
        let moves = nfa
            .moves()
            .iter()
            .map(|step| format!("{:?} {:?} {:?}", name(step.from), machine.alphabet.text(step.symbol), name(step.to)));
        let mut all: Vec<_> = states.chain(moves).collect();
        all.sort();
        all
    }

    /// AT&T text numbers the states from the start, and has no line for a rejecting state that no move touches.
    fn described_in_att(machine: &Machine) -> Vec<String> {
        let (nfa, start) = (machine.nfa(), machine.nfa().starts()[0]);
        let name = |state| att::number(state, start).to_string();
        let mut all = described(machine, name);
        for state in StateId::all(nfa.states()).filter(|&state| !machine.is_accepting(state)) {
            if state == start && nfa.moves_from(state).is_empty() {
                all.push(r#""0" "ε" "0""#.into());
            } else if nfa.moves().iter().all(|step| step.from != state && step.to != state) {
                all.retain(|line| *line != format!("{:?} false false", name(state)));
            }
        }
        all.sort();
        all
    }

    #[test]
    fn everything_written_reads_back_as_the_same_machine() {
        let mut rng = fastrand::Rng::with_seed(13);
        let mut written = [0; 7];
        for _ in 0..1500 {
            let symbols = rng.usize(1..=3);
            let nfa = random::nfa(&mut rng, 5, symbols);
            let alphabet = Arc::new(Alphabet::new(some(&mut rng, SYMBOLS, symbols)));
            let body = Body::new(symbols, nfa.moves().to_vec(), nfa.accepting().to_vec(), nfa.starts().to_vec());
            let machine = Machine::new(alphabet, some(&mut rng, NAMES, nfa.states()).into_iter().collect(), body);
            for format in
                [Format::Yaml, Format::Json, Format::Jff, Format::Table, Format::Dot, Format::Tikz, Format::Att]
            {
                let Ok(text) = write(&machine, format) else { continue };
                let limits = Limits::ANSWERS;
                let read = read::parse(text.as_bytes(), "", &limits)
                    .and_then(|content| Reading::strict(&limits).build(content));
                let again = read.unwrap_or_else(|refusal| panic!("{refusal:?} on\n{text}"));
                assert!(
                    again.notes.iter().all(|note| note.weight != read::Weight::Unused),
                    "{:?}\n{text}",
                    again.notes
                );
                let again = again.description.into_automaton();
                let original = match format {
                    Format::Att => described_in_att(&machine),
                    _ => described(&machine, |state| machine.names.get(state).into()),
                };
                assert_eq!(described(&again, |state| again.names.get(state).into()), original, "{text}");
                written[format as usize] += 1;
            }
        }
        assert!(written.iter().all(|&count| count > 1000), "{written:?}");
    }
}
