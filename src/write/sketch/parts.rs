//! What the formats need to know of a machine.

use serde_json::{Value, json};

use crate::automata::alphabet::Alphabet;
use crate::automata::states::{Drawing, States};
use crate::automata::transducer::{Outputs, Transducer};
use crate::automata::{StateId, Word};
use crate::context_free::pda::{Acceptance, Pda};
use crate::turing::{AcceptBy, Ends, Machine, Output, Read};

type Keys = Vec<(&'static str, Value)>;
/// What is read and written on one tape, and the head's move.
type ActionTexts<'a> = ([String; 2], &'a str);

pub struct Parts {
    /// Its arrows are in the order of `moves`.
    pub drawing: Drawing,
    pub states: States,
    /// nerode's keys besides the states and the moves.
    pub keys: Keys,
    /// Those of the keys that a drawing needs beside it.
    pub captions: Vec<String>,
    pub moves: Vec<(StateId, StateId, Keys)>,
    pub jflap: Result<Jflap, &'static str>,
    /// Why only a picture can be made of it.
    pub only_a_picture: Option<&'static str>,
}

pub struct Jflap {
    pub kind: &'static str,
    pub tapes: usize,
    /// For each state, if they have them.
    pub outputs: Vec<String>,
    /// For each move, its elements with their tapes.
    pub moves: Vec<Vec<(&'static str, usize, String)>>,
}

fn listed(alphabet: &Alphabet) -> Value {
    alphabet.symbols().iter().map(|symbol| symbol.as_str()).collect()
}

fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: &T) -> &'static str {
    names.iter().find(|(_, own)| own == value).map_or("", |(name, _)| name)
}

const LONG_SYMBOL: &str = "JFLAP would read a symbol of several characters as several symbols";

impl Parts {
    pub fn of_pda(pda: &Pda) -> Self {
        let symbols = |alphabet: &Alphabet, word: &Word| {
            word.iter().map(|&symbol| alphabet.text(symbol).to_owned()).collect::<Vec<_>>()
        };
        let words = |step: &crate::context_free::pda::Move| {
            [
                ("read", symbols(&pda.alphabet, &step.read)),
                ("pop", symbols(&pda.stack_alphabet, &step.pop)),
                ("push", symbols(&pda.stack_alphabet, &step.push)),
            ]
        };
        let (mode, bottom) = (
            name_of(&Acceptance::CHOICES, &pda.acceptance),
            symbols(&pda.stack_alphabet, &pda.initial_stack).join(" "),
        );
        let jflap = match () {
            _ if pda.alphabet.has_long_symbols() || pda.stack_alphabet.has_long_symbols() => Err(LONG_SYMBOL),
            _ if !matches!(pda.acceptance, Acceptance::FinalState | Acceptance::EmptyStack) => {
                Err("JFLAP accepts by final state or by empty stack, and this machine by neither alone")
            }
            _ if bottom != "Z"
                && (!bottom.is_empty()
                    || pda.stack_alphabet.contains("Z")
                    || pda.acceptance == Acceptance::EmptyStack) =>
            {
                Err("JFLAP's stack starts as Z, and this machine's does not")
            }
            _ => {
                Ok(pda.moves.iter().map(|step| words(step).map(|(tag, word)| (tag, 0, word.concat())).into()).collect())
            }
        };
        let bottom = if bottom.is_empty() { "empty".into() } else { bottom };
        Self {
            drawing: pda.drawing(),
            states: pda.states.clone(),
            captions: vec![format!("stack start: {bottom}"), format!("accept by: {mode}")],
            keys: vec![
                ("kind", "pda".into()),
                ("alphabet", listed(&pda.alphabet)),
                ("stack_alphabet", listed(&pda.stack_alphabet)),
                ("stack_start", bottom.into()),
                ("accept_by", mode.into()),
            ],
            moves: pda
                .moves
                .iter()
                .map(|step| (step.from, step.to, words(step).map(|(key, word)| (key, word.into())).into()))
                .collect(),
            jflap: jflap.map(|moves| Jflap { kind: "pda", tapes: 1, outputs: Vec::new(), moves }),
            only_a_picture: None,
        }
    }

    pub fn of_turing(machine: &Machine) -> Self {
        let (own, blank) = (machine.conventions, machine.symbols.text(machine.blank));
        let texts = |step: &crate::turing::Move| {
            step.actions.iter().map(|action| (machine.texts(action), action.shift.letter())).collect::<Vec<_>>()
        };
        let keyed = |step: &crate::turing::Move| {
            let column = |of: &dyn Fn(&ActionTexts) -> String| texts(step).iter().map(of).collect::<Value>();
            (
                step.from,
                step.to,
                vec![
                    ("read", column(&|own| own.0[0].clone())),
                    ("write", column(&|own| own.0[1].clone())),
                    ("move", column(&|own| own.1.into())),
                ],
            )
        };
        let tagged = |step: &crate::turing::Move| {
            let plain =
                |text: String| if text == blank { String::new() } else { text.replace(&format!("!{blank}"), "!□") };
            (1..)
                .zip(texts(step))
                .flat_map(|(tape, ([read, write], shift))| {
                    [("read", tape, plain(read)), ("write", tape, plain(write)), ("move", tape, shift.into())]
                })
                .collect()
        };
        let jflap = match () {
            _ if machine
                .symbols
                .ids()
                .any(|symbol| symbol != machine.blank && machine.symbols.text(symbol).chars().count() > 1) =>
            {
                Err(LONG_SYMBOL)
            }
            _ if own.ends != Ends::TwoWay || own.accept_by == AcceptBy::Halting || machine.tapes > 5 => {
                Err("JFLAP's machines have up to five two-way tapes, and accept in a final state")
            }
            _ if own.accept_by == AcceptBy::HaltInFinal
                && machine.moves.iter().any(|step| machine.states.is_accepting(step.from)) =>
            {
                Err("JFLAP would accept on entering a final state, which this machine may leave")
            }
            _ => Ok(Jflap {
                kind: "turing",
                tapes: machine.tapes,
                outputs: Vec::new(),
                moves: machine.moves.iter().map(tagged).collect(),
            }),
        };
        let conventions = [
            ("blank", blank),
            ("tape", name_of(Ends::NAMES, &own.ends)),
            ("accept_by", name_of(AcceptBy::NAMES, &own.accept_by)),
        ];
        let rejecting: Value = machine
            .states
            .ids()
            .filter(|state| machine.rejecting[state.index()])
            .map(|state| machine.name(state))
            .collect();
        let has_patterns =
            machine.moves.iter().flat_map(|step| &step.actions).any(|action| !matches!(action.read, Read::One(_)));
        let has_order = machine.moves.iter().any(|step| step.rank != machine.moves[0].rank)
            && (has_patterns
                || machine.choice().is_none() && {
                    let unranked = Machine {
                        moves: machine
                            .moves
                            .iter()
                            .map(|step| crate::turing::Move { rank: 0, ..step.clone() })
                            .collect(),
                        ..machine.clone()
                    };
                    unranked.choice().is_some()
                });
        let is_special = machine.variables > 0
            || machine.blocks.iter().any(Option::is_some)
            || has_order
            || own.output_is_on_last_tape && machine.tapes > 1;
        let keys =
            [("kind", "tm")].into_iter().chain(conventions).chain([("output", name_of(Output::NAMES, &own.output))]);
        Self {
            drawing: machine.drawing(),
            states: machine.states.clone(),
            captions: conventions.iter().map(|(key, value)| format!("{}: {value}", key.replace('_', " "))).collect(),
            keys: keys.map(|(key, value)| (key, value.into())).chain([("reject", rejecting)]).collect(),
            moves: machine.moves.iter().map(keyed).collect(),
            jflap,
            only_a_picture: is_special.then_some(
                "no other format has this tool's blocks, variables, order among moves or output tape; use --to svg",
            ),
        }
    }

    pub fn of_transducer(machine: &Transducer) -> Self {
        let (is_mealy, name) = (machine.outputs == Outputs::Mealy, |state| machine.states.names.get(state));
        let outputs: Vec<_> =
            machine.states.ids().filter_map(|state| machine.output_of(state)).map(str::to_owned).collect();
        let texts = |(from, symbol, step): (StateId, _, &crate::automata::transducer::Move)| {
            (from, step.to, machine.alphabet.text(symbol), machine.step(Some(from), symbol).1)
        };
        let keyed = |(from, to, read, output): (_, _, &str, &str)| {
            (from, to, [("read", json!(read)), ("output", json!(output))][..1 + usize::from(is_mealy)].to_vec())
        };
        let tagged =
            |(_, _, read, output): (_, _, &str, &str)| vec![("read", 0, read.into()), ("transout", 0, output.into())];
        let (kind, counts_first) = (
            if is_mealy { "mealy" } else { "moore" },
            matches!(machine.outputs, Outputs::Moore { counts_first: true, .. }),
        );
        let by_state =
            machine.states.ids().zip(&outputs).map(|(state, output)| (name(state).to_owned(), json!(output))).collect();
        let of_moore = [("first_output", counts_first.into()), ("outputs", Value::Object(by_state))]
            .into_iter()
            .filter(|_| !is_mealy);
        Self {
            drawing: machine.drawing(),
            states: machine.states.clone(),
            captions: Vec::from_iter((!is_mealy).then(|| format!("first output: {counts_first}"))),
            keys: [("kind", kind.into()), ("alphabet", listed(&machine.alphabet))]
                .into_iter()
                .chain(of_moore)
                .collect(),
            moves: machine.moves().map(texts).map(keyed).collect(),
            jflap: Ok(Jflap { kind, tapes: 1, moves: machine.moves().map(texts).map(tagged).collect(), outputs }),
            only_a_picture: None,
        }
    }
}
