//! A Mealy or Moore machine from a sketch. docs/transducers.md has the notations.

use std::sync::Arc;

use super::draft::is_empty_word;
use super::model::Model;
use super::note::{Notes, Refusal};
use super::sketch::{self, Fact, Field, Said, Sketch, Tool, fields};
use super::syntax::lists;
use super::syntax::tree::Node;
use super::understood::{Understood, over};
use crate::automata::StateId;
use crate::automata::alphabet::{Alphabet, Symbol};
use crate::automata::states::States;
use crate::automata::transducer::{Move, Outputs, Transducer};
use crate::limits::Limits;
use crate::wording::quoted;

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub alphabet: Option<&'a Arc<Alphabet>>,
    /// Whether the output of a Moore machine's start state counts. Without it, the file's tool says.
    pub first_output: Option<bool>,
    pub limits: &'a Limits,
}

struct Spelled {
    from: StateId,
    read: String,
    to: StateId,
    output: Option<Symbol>,
    line: u32,
}

impl Reading<'_> {
    pub fn read(&self, bytes: &[u8], name: &str) -> Result<Understood<Transducer>, Refusal> {
        self.build(sketch::read(bytes, name, self.limits)?)
    }

    pub fn read_node(&self, node: &Node) -> Result<Understood<Transducer>, Refusal> {
        self.build(sketch::read_node(node)?)
    }

    fn build(&self, mut sketch: Sketch) -> Result<Understood<Transducer>, Refusal> {
        sketch.expect(&[Model::MealyOrMoore, Model::Mealy, Model::Moore])?;
        let stated = sketch.choice(Fact::FirstOutput, &[("true", true), ("false", false)]);
        let (mut states, mut notes) = sketch.states(self.limits)?;
        let declared = sketch.draft.alphabet.as_ref().map(|symbols| Arc::new(Alphabet::new(symbols)));
        let known = self.alphabet.or(declared.as_ref());
        let mut spelled = self.spelled(&sketch, &mut notes);
        let outputs = self.outputs(&sketch, &mut states, &mut spelled, &mut notes);
        let (alphabet, known_symbols) =
            over(known, spelled.iter().map(|step| (&*step.read, step.line)), self.limits, &mut notes)?;
        if states.len().saturating_mul(alphabet.len().max(spelled.len())) > self.limits.dfa_states.saturating_mul(200) {
            return Err(Refusal::limit(None, "the machine's table is too large", "dfa_states", self.limits.dfa_states));
        }
        let mut table = vec![None; states.len() * alphabet.len()];
        for Spelled { from, read, to, output, line } in spelled {
            let Some(symbol) = alphabet.id(&read) else { continue };
            let step = Move { to, output: output.unwrap_or_default() };
            if table[from.index() * alphabet.len() + symbol.index()]
                .replace(step.clone())
                .is_some_and(|other| other != step)
            {
                let text = format!(
                    "{} has two moves on {}, and a machine with output may have only one",
                    quoted(states.names.get(from)),
                    quoted(&read)
                );
                notes.fault(line, text);
            }
        }
        let counts_first = self.first_output.or(stated).unwrap_or(sketch.tool != Tool::Jflap8);
        let outputs = outputs.map_or(Outputs::Mealy, |of_states| Outputs::Moore { of_states, counts_first });
        Understood::new(Transducer { alphabet, states, table, outputs }, notes, known_symbols, Vec::new())
    }

    fn spelled(&self, sketch: &Sketch, notes: &mut Notes) -> Vec<Spelled> {
        let mut all = Vec::new();
        for step in &sketch.moves {
            let pairs = match &step.said {
                Said::Label(label) => pairs(label),
                Said::Fields { reads, writes } if reads.len() == 1 && writes.len() < 2 => {
                    vec![(reads[0].text(), writes.first().map(Field::text))]
                }
                Said::Fields { .. } => {
                    notes.fault(step.line, "a move has the form δ(state, input) = (state, output)");
                    Vec::new()
                }
            };
            for (read, output) in pairs {
                let output = output.map(|output| meant(&output, sketch.tool));
                let reads = self.inputs(&meant(&read, sketch.tool), sketch.tool, step.line, notes);
                all.extend(reads.into_iter().map(|read| Spelled {
                    from: step.from,
                    read,
                    to: step.to,
                    output: output.clone(),
                    line: step.line,
                }));
            }
        }
        // Without an alphabet each label is a symbol, which JFLAP allows unless one begins another.
        let reads_on = |(short, long): (&Spelled, &Spelled)| {
            short.from == long.from && short.read != long.read && long.read.starts_with(&short.read)
        };
        let pairs = all.iter().flat_map(|short| all.iter().map(move |long| (short, long)));
        if let Some((short, long)) = pairs
            .filter(|_| self.alphabet.is_none() && sketch.tool == Tool::Jflap)
            .take(1_000_000)
            .find(|&pair| reads_on(pair))
        {
            notes.fault(
                long.line,
                format!(
                    "the moves on {} and {} can both apply, and a machine with output may have only one",
                    quoted(&short.read),
                    quoted(&long.read)
                ),
            );
        }
        all
    }

    fn inputs(&self, read: &str, tool: Tool, line: u32, notes: &mut Notes) -> Vec<String> {
        let listed = fields(read);
        let is_known = |symbol: &str| self.alphabet.is_some_and(|alphabet| alphabet.contains(symbol));
        if read.is_empty() {
            notes.fault(line, "this move reads nothing, and each move of a machine with output must read a symbol");
        } else if !is_known(read) && listed.len() > 1 && listed.iter().all(|symbol| is_known(symbol)) {
            (tool != Tool::None).then(|| {
                notes.caution(line, format!("{} was read as a list, though to JFLAP it is one word", quoted(read)))
            });
            return listed;
        } else if !is_known(read) && self.alphabet.is_some_and(|alphabet| alphabet.split(read).is_some()) {
            notes.fault(line, format!("this move reads {}, and each move must read just one symbol", quoted(read)));
        }
        vec![read.into()]
    }

    /// A Moore machine's. A Mealy machine's go onto its moves.
    fn outputs(
        &self,
        sketch: &Sketch,
        states: &mut States,
        moves: &mut [Spelled],
        notes: &mut Notes,
    ) -> Option<Vec<Symbol>> {
        let (mut of_states, mut given) = (vec![None; states.len()], rustc_hash::FxHashMap::default());
        for (state, read, output) in &sketch.outputs {
            let output = Some(meant(output, sketch.tool));
            if given.insert((state, read), output.clone()).is_some_and(|other| other != output) {
                notes.fault(
                    None,
                    format!("{} is given two different outputs; keep one", quoted(states.names.get(*state))),
                );
            }
            match read {
                None => of_states[state.index()] = output,
                Some(read) => moves
                    .iter_mut()
                    .filter(|step| step.from == *state && step.read == *read)
                    .for_each(|step| step.output = output.clone()),
            }
        }
        let is_mealy = sketch.declared != Some(Model::Moore) && moves.iter().any(|step| step.output.is_some())
            || sketch.declared == Some(Model::Mealy);
        if is_mealy {
            let silent = moves.iter().find(|step| step.output.is_none()).filter(|_| sketch.tool == Tool::None);
            silent
                .iter()
                .for_each(|step| notes.guess(step.line, "this move names no output, so it was assumed to have none"));
            return None;
        } else if sketch.tool == Tool::None {
            // `q0/1` in a drawing's circle
            for (name, output) in states.names.iter().zip(&mut of_states).filter(|(_, output)| output.is_none()) {
                *output = name.rsplit_once(['/', '|', '\n']).map(|(_, output)| meant(output, Tool::None));
            }
        }
        for step in moves.iter().filter(|_| sketch.tool == Tool::Jflap) {
            if step.output.clone().unwrap_or_default() != of_states[step.to.index()].clone().unwrap_or_default() {
                let text = format!(
                    "on loading, JFLAP replaces the output of {} by this move's; here the state keeps its own",
                    quoted(states.names.get(step.to))
                );
                notes.caution(step.line, text);
            }
        }
        if let Some(state) = of_states.iter().position(Option::is_none).filter(|_| sketch.tool == Tool::None) {
            notes.guess(
                None,
                format!(
                    "{} names no output, so it was assumed to have none",
                    quoted(states.names.get(StateId::new(state)))
                ),
            );
        }
        let of_states: Vec<Symbol> = of_states.into_iter().map(Option::unwrap_or_default).collect();
        moves.iter_mut().for_each(|step| step.output = None);
        Some(of_states)
    }
}

fn meant(text: &str, tool: Tool) -> Symbol {
    match text.trim() {
        _ if tool != Tool::None => text.into(),
        text if is_empty_word(text) => Symbol::default(),
        text => lists::unquoted(text).map_or(text.into(), Into::into),
    }
}

/// The inputs and outputs of `a/0`, `a, b/0`, `a/0, b/1`, `a|0`, `a:0` or a Moore machine's `a, b`.
fn pairs(label: &str) -> Vec<(String, Option<String>)> {
    let label = label.replace("->", "/").replace(['→', '∣'], "/");
    let sign = ['/', '|', ':', ';'].into_iter().find(|&sign| label.contains(sign));
    let label = if sign == Some(';') { label } else { label.replace(';', ",").replace("  ", ",") };
    let (mut all, mut waiting) = (Vec::new(), Vec::new());
    for part in fields(&label).into_iter().filter(|part| !part.is_empty()) {
        let is_several = sign.is_some_and(|sign| part.matches(sign).count() > 1);
        for part in part.split(|c| is_several && c == ' ') {
            let (read, output) =
                sign.and_then(|sign| part.split_once(sign)).map_or((part, None), |(read, output)| (read, Some(output)));
            waiting.push(read.trim().to_owned());
            all.extend(
                output
                    .into_iter()
                    .flat_map(|output| {
                        std::mem::take(&mut waiting).into_iter().map(move |read| (read, Some(output.trim().to_owned())))
                    })
                    .collect::<Vec<_>>(),
            );
        }
    }
    all.extend(waiting.into_iter().map(|read| (read, None)));
    all
}
