//! A Turing machine from a sketch, by the conventions of the tool that saved it. docs/turing-machines.md has them.

mod labels;
mod moves;
mod symbols;

use std::sync::Arc;

use self::moves::Builder;
use self::symbols::Symbols;
use super::model::Model;
use super::note::{Notes, Refusal};
use super::sketch::{self, Fact, Sketch, Tool};
use super::syntax::plain_key;
use super::syntax::tree::Node;
use super::understood::Understood;
use crate::automata::StateId;
use crate::automata::alphabet::Alphabet;
use crate::automata::states::States;
use crate::limits::Limits;
use crate::turing::{AcceptBy, Conventions, Ends, Machine, Output, Read};
use crate::wording::{self, quoted};

const ACCEPTING: &[&str] = &["accept", "acc", "accepted", "qaccept", "qacc", "haltaccept", "ha", "yes", "qyes"];
const REJECTING: &[&str] = &["reject", "rej", "rejected", "qreject", "qrej", "haltreject", "hr", "no", "qno"];

/// What a rubric or the command line sets. A tool's own conventions go before all but `output`.
#[derive(Clone, Default)]
pub struct Settings {
    pub ends: Option<Ends>,
    pub blank: Option<String>,
    pub accept_by: Option<AcceptBy>,
    pub output: Option<Output>,
}

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    /// The machine's symbols begin with these.
    pub alphabet: Option<&'a Arc<Alphabet>>,
    pub settings: &'a Settings,
    pub limits: &'a Limits,
}

impl Reading<'_> {
    pub fn read(&self, bytes: &[u8], name: &str) -> Result<Understood<Machine>, Refusal> {
        self.build(sketch::read(bytes, name, self.limits)?)
    }

    pub fn read_node(&self, node: &Node) -> Result<Understood<Machine>, Refusal> {
        self.build(sketch::read_node(node)?)
    }

    fn build(&self, mut sketch: Sketch) -> Result<Understood<Machine>, Refusal> {
        sketch.expect(&[Model::Turing])?;
        let stated = Settings {
            ends: sketch.choice(Fact::Ends, Ends::NAMES),
            accept_by: sketch.choice(Fact::AcceptBy, AcceptBy::NAMES),
            output: sketch.choice(Fact::Output, Output::NAMES),
            blank: sketch.fact(Fact::Blank).map(str::to_owned),
        };
        let (mut states, mut notes) = sketch.states(self.limits)?;
        let rules = labels::rules(&sketch, &mut notes);
        let tapes = rules.first().map_or(1, |rule| rule.actions.len());
        if let Some(odd) = rules.iter().find(|rule| rule.actions.len() != tapes) {
            notes.fault(
                odd.line,
                format!("this move is for {}, and the first for {tapes}", wording::count(odd.actions.len(), "tape")),
            );
        }
        sketch.check_moves(&Model::Turing, &notes)?;
        let blank = stated.blank.as_deref().or(self.settings.blank.as_deref().filter(|_| sketch.tool == Tool::None));
        let symbols = Symbols::new(&sketch, &rules, self.alphabet.map(|known| &**known), blank, &mut notes);
        let (moves, symbols, variables) =
            Builder::new(&sketch, symbols, &rules, self.limits).build(&rules, &mut notes)?;
        let rejecting = halting_states(&sketch, &mut states, &mut notes);
        let conventions = self.conventions(sketch.tool, &stated, &states);
        let mut blocks = vec![None; states.len()];
        sketch.inner.iter().for_each(|&(state, block, _)| blocks[state.index()] = Some(block));
        let declared = sketch.draft.alphabet.as_ref().filter(|symbols| !symbols.is_empty());
        let inputs = declared.map(|declared| declared.iter().filter_map(|symbol| symbols.all.id(symbol)).collect());
        let (symbols, blank) = (symbols.all, symbols.blank);
        let mut machine =
            Machine { states, rejecting, blocks, symbols, inputs, blank, tapes, variables, moves, conventions };
        enter_blocks(&sketch, &mut machine);
        let others = others(&sketch, &machine, &mut notes);
        Understood::new(machine, notes, self.alphabet.map_or(0, |known| known.len()), others)
    }

    fn conventions(&self, tool: Tool, stated: &Settings, states: &States) -> Conventions {
        let (usual, set) = (Conventions::USUAL, self.settings);
        let without_final = if states.accepting.contains(&true) { AcceptBy::FinalState } else { AcceptBy::Halting };
        let own = match tool {
            // Whether halting accepts is a preference of JFLAP's, which the file does not hold.
            Tool::Jflap => Conventions {
                accept_by: set.accept_by.filter(|&by| by == AcceptBy::Halting).unwrap_or(usual.accept_by),
                output: Output::Head,
                ..usual
            },
            Tool::Jflap8 => Conventions { accept_by: AcceptBy::HaltInFinal, output: Output::Head, ..usual },
            Tool::Doty => {
                Conventions { ends: Ends::LeftStays, output: Output::Head, output_is_on_last_tape: true, ..usual }
            }
            Tool::Automatarium | Tool::Flaci => Conventions { accept_by: AcceptBy::HaltInFinal, ..usual },
            Tool::TuringMachineIo | Tool::Morphett => {
                Conventions { accept_by: set.accept_by.unwrap_or(without_final), ..usual }
            }
            Tool::AutomataLib | Tool::AutomatonSimulator => usual,
            Tool::None => Conventions {
                ends: set.ends.or(stated.ends).unwrap_or(usual.ends),
                accept_by: set.accept_by.or(stated.accept_by).unwrap_or(without_final),
                output: stated.output.unwrap_or(usual.output),
                ..usual
            },
        };
        Conventions { output: set.output.unwrap_or(own.output), ..own }
    }
}

/// Which states reject. Where nothing can be marked, or nothing was, names such as `accept` say it.
fn halting_states(sketch: &Sketch, states: &mut States, notes: &mut Notes) -> Vec<bool> {
    let goes_by_names = matches!(sketch.tool, Tool::None | Tool::TuringMachineIo | Tool::Morphett);
    let is_named =
        |state: StateId, names: &[&str]| goes_by_names && names.contains(&&*plain_key(states.names.get(state)));
    let is_rejecting = |state: StateId| {
        is_named(state, REJECTING) && sketch.moves.iter().all(|step| step.from != state)
            || sketch.all(Fact::Rejecting).any(|name| name == states.names.get(state))
    };
    let rejecting: Vec<_> = states.ids().map(is_rejecting).collect();
    let mut accepting: Vec<_> =
        states.ids().map(|state| states.is_accepting(state) && !rejecting[state.index()]).collect();
    if !accepting.contains(&true) {
        accepting = states.ids().map(|state| is_named(state, ACCEPTING)).collect();
        let is_end = |state: StateId| {
            !rejecting[state.index()] && state != states.start && sketch.moves.iter().all(|step| step.from != state)
        };
        let ends: Vec<_> = states
            .ids()
            .filter(|_| goes_by_names && !accepting.contains(&true))
            .take(1000)
            .filter(|&state| is_end(state))
            .collect();
        match ends[..] {
            [only] => {
                notes.guess(
                    None,
                    format!(
                        "no state is named as accepting, so {}, which has no moves, was used as the accepting state",
                        quoted(states.names.get(only))
                    ),
                );
                accepting[only.index()] = true;
            }
            _ if goes_by_names && !accepting.contains(&true) => notes
                .guess(None, "no state is named as accepting, so the machine was assumed to accept wherever it halts"),
            _ => {}
        }
    }
    states.accepting = accepting;
    rejecting
}

/// A move into a building block leads to that block's start.
fn enter_blocks(sketch: &Sketch, machine: &mut Machine) {
    let mut entry: Vec<_> = machine.states.ids().collect();
    for &(state, block, _) in sketch.inner.iter().rev().filter(|(.., begins)| *begins) {
        entry[block.index()] = if machine.stops_in(block) { block } else { entry[state.index()] };
    }
    machine.moves.iter_mut().for_each(|step| step.to = entry[step.to.index()]);
    machine.states.start = entry[machine.states.start.index()];
}

/// The same machine under other conventions, and where JFLAP itself would run it otherwise.
fn others(sketch: &Sketch, machine: &Machine, notes: &mut Notes) -> Vec<(String, Machine)> {
    let (own, mut others) = (machine.conventions, Vec::new());
    let mut add = |condition: &str, conventions| {
        others.extend((conventions != own).then(|| (condition.into(), Machine { conventions, ..machine.clone() })))
    };
    add("if its output were all that is on the tape", Conventions { output: Output::Tape, ..own });
    add("if its output ran from the head to the next blank", Conventions { output: Output::Head, ..own });
    add(
        "if its output were on its last tape",
        Conventions { output_is_on_last_tape: machine.tapes > 1 || own.output_is_on_last_tape, ..own },
    );
    add("if it accepted on entering a final state", Conventions { accept_by: AcceptBy::FinalState, ..own });
    add("if it accepted only on halting in a final state", Conventions { accept_by: AcceptBy::HaltInFinal, ..own });
    add("if it accepted wherever it halts", Conventions { accept_by: AcceptBy::Halting, ..own });
    if sketch.tool == Tool::None {
        add("on a tape without a left end", Conventions { ends: Ends::TwoWay, ..own });
        add("on a tape where the head stays put at the left end", Conventions { ends: Ends::LeftStays, ..own });
    }
    let has_patterns = machine
        .moves
        .iter()
        .flat_map(|step| &step.actions)
        .any(|action| !matches!(action.read, Read::One(_)) || action.write.is_none());
    if let Some([one, other]) = machine.choice().filter(|_| has_patterns || !sketch.inner.is_empty()) {
        if sketch.tool == Tool::Jflap {
            let both = format!("the moves {} and {} can both apply", machine.described(one), machine.described(other));
            notes
                .caution(None, format!("{both}, and JFLAP then ignores ~, ! and blocks; here they keep their meaning"));
        }
        let mut ranked = machine.clone();
        ranked.moves.iter_mut().for_each(|step| {
            step.rank += step.actions.iter().filter(|action| !matches!(action.read, Read::One(_))).count() as u32
        });
        others.push(("if a move for a specific symbol took priority over a move for any symbol".into(), ranked));
    } else if sketch.tool == Tool::Jflap && machine.tapes > 1 {
        notes.guess(None, "with several tapes, JFLAP's Multiple Run can reject words that the machine accepts; here each step is taken once");
    }
    others
}
