//! What every format fills in.

use super::moves::{direction, fields, split_at_arrow};
use crate::automata::StateId;
use crate::automata::alphabet::Symbol;
use crate::automata::states::States;
use crate::limits::Limits;
use crate::read::draft::Draft;
use crate::read::model::Model;
use crate::read::note::{Notes, Refusal};
use crate::read::other_moves;
use crate::turing::Shift;

/// Whose conventions hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Jflap,
    Jflap8,
    Automatarium,
    Flaci,
    AutomatonSimulator,
    AutomataLib,
    Doty,
    TuringMachineIo,
    Morphett,
    /// Typed or drawn, so the rubric's hold.
    None,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// Still to be cut into symbols.
    Text(String),
    Symbols(Vec<Symbol>),
}

#[derive(Clone, Debug)]
pub enum Said {
    /// One line of an arrow's label.
    Label(String),
    /// What the move needs and what it does, without the states, in the order of δ.
    Fields { reads: Vec<Field>, writes: Vec<Field> },
}

#[derive(Clone, Debug)]
pub struct Move {
    pub from: StateId,
    pub to: StateId,
    pub said: Said,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    StackStart,
    /// A symbol of the stack's or the tape's alphabet.
    Symbol,
    AcceptBy,
    Blank,
    Rejecting,
    Tapes,
    Ends,
    Output,
    FirstOutput,
}

pub struct Sketch {
    pub tool: Tool,
    /// What the file says that it is.
    pub declared: Option<Model>,
    /// Its states, alphabet and notes. Its arrows mean nothing here.
    pub draft: Draft,
    pub moves: Vec<Move>,
    pub facts: Vec<(Fact, String, u32)>,
    /// A Moore machine's, or with an input a Mealy machine's that stand apart from its moves.
    pub outputs: Vec<(StateId, Option<String>, String)>,
    /// Each state in a building block, with that block and whether it begins it. Outer blocks come first.
    pub inner: Vec<(StateId, StateId, bool)>,
}

fn instead_of(found: Model, asked: &Model) -> Refusal {
    Refusal::instead_of(
        &if found == Model::Automaton { Model::Other("a finite automaton".into()) } else { found },
        asked,
    )
}

impl Field {
    pub fn of(text: &str) -> Self {
        Self::Text(text.into())
    }

    /// No symbol for an empty text.
    pub fn whole(text: &str) -> Self {
        Self::Symbols(Vec::from_iter((!text.is_empty()).then(|| text.into())))
    }

    pub fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Symbols(symbols) => symbols.concat(),
        }
    }
}

impl Sketch {
    pub fn new(tool: Tool, declared: Option<Model>, start_advice: &'static str) -> Self {
        let draft = Draft::new(start_advice);
        Self { tool, declared, draft, moves: Vec::new(), facts: Vec::new(), outputs: Vec::new(), inner: Vec::new() }
    }

    pub fn of_drawing(mut draft: Draft) -> Self {
        let mut sketch = Self::new(Tool::None, None, "");
        for (from, to, label, line) in std::mem::take(&mut draft.drawn) {
            sketch.add_label(from, to, &label, line);
        }
        Self { draft, ..sketch }
    }

    pub fn add_label(&mut self, from: StateId, to: StateId, label: &str, line: u32) {
        for part in label.lines().map(str::trim).filter(|part| !part.is_empty()) {
            self.moves.push(Move { from, to, said: Said::Label(part.into()), line });
        }
    }

    pub fn add(&mut self, from: StateId, reads: Vec<Field>, to: StateId, writes: Vec<Field>, line: u32) {
        self.moves.push(Move { from, to, said: Said::Fields { reads, writes }, line });
    }

    /// Between the states with these keys, which must exist.
    pub fn add_by_keys(&mut self, [from, to]: [&str; 2], reads: Vec<Field>, writes: Vec<Field>, line: u32) {
        let ends = [from, to].map(|key| self.draft.require(key, line, |_| "a transition touches".into()));
        if let [Some(from), Some(to)] = ends {
            self.add(from, reads, to, writes, line);
        }
    }

    pub fn state(&mut self, name: &str) -> StateId {
        self.draft.find_or_declare(name)
    }

    pub fn note_fact(&mut self, fact: Fact, text: &str, line: u32) {
        self.facts.push((fact, text.into(), line));
    }

    pub fn all(&self, fact: Fact) -> impl Iterator<Item = &str> {
        self.facts.iter().filter(move |(known, ..)| *known == fact).map(|(_, text, _)| text.as_str())
    }

    pub fn fact(&self, fact: Fact) -> Option<&str> {
        self.all(fact).last()
    }

    /// A fact that is one of some choices. Any other value is a fault.
    pub fn choice<T: Copy>(&mut self, fact: Fact, choices: &[(&str, T)]) -> Option<T> {
        use crate::read::syntax::plain_key;
        let (_, text, line) = self.facts.iter().rfind(|(known, ..)| *known == fact)?;
        let found = choices.iter().find(|(name, _)| plain_key(name) == plain_key(text));
        if found.is_none() {
            let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
            self.draft.notes.fault(*line, crate::wording::unknown("value", text, &names));
        }
        found.map(|(_, value)| *value)
    }

    /// What it says that it is, or else what most of its moves look like.
    pub fn model(&self) -> Option<Model> {
        let of_move = |step: &Move| match &step.said {
            Said::Label(label) if fields(label).iter().all(|part| part.contains('/')) => Model::MealyOrMoore,
            Said::Label(label) if crate::wording::has_word(label, &["push", "pop"]) => Model::Pushdown,
            Said::Label(label) => other_moves::of_label(label).unwrap_or(Model::Automaton),
            Said::Fields { reads, .. } if reads.len() == 2 => Model::Pushdown,
            Said::Fields { writes, .. } if writes.is_empty() => Model::Automaton,
            Said::Fields { .. } => Model::MealyOrMoore,
        };
        self.declared.clone().or(self.moves_a_head().then_some(Model::Turing)).or_else(|| {
            let models: Vec<_> = self.moves.iter().take(40).map(of_move).collect();
            let most = models.iter().max_by_key(|model| models.iter().filter(|other| other == model).count())?;
            let has_outputs = !self.outputs.is_empty() || self.draft.names.iter().all(|name| name.contains('/'));
            // `a, b / 0` could be a move on a stack, but not beside `a / 0`.
            let is_transducer = models.contains(&Model::MealyOrMoore)
                && *most != Model::Automaton
                && models.iter().all(|model| *model != Model::Turing)
                && self.moves.iter().all(|step| {
                    !matches!(&step.said, Said::Label(label) if split_at_arrow(label).is_some())
                        && !matches!(&step.said, Said::Fields { reads, .. } if reads.len() == 2)
                });
            Some(if is_transducer || *most == Model::Automaton && has_outputs {
                Model::MealyOrMoore
            } else {
                most.clone()
            })
        })
    }

    /// Nearly every move has a direction, and not just `S`, which may be a variable on a stack.
    fn moves_a_head(&self) -> bool {
        let shifts = |step: &Move| -> Vec<Shift> {
            match &step.said {
                Said::Label(label) => {
                    let right = |part: &str| fields(split_at_arrow(part).map_or(part, |(_, right)| right)).pop();
                    label.split('|').filter_map(|part| direction(&right(part)?)).collect()
                }
                Said::Fields { reads, writes } if writes.len() >= reads.len() => {
                    writes.iter().filter_map(|field| direction(&field.text())).collect()
                }
                Said::Fields { .. } => Vec::new(),
            }
        };
        let all: Vec<_> = self.moves.iter().take(40).map(shifts).collect();
        4 * all.iter().filter(|shifts| !shifts.is_empty()).count() >= 3 * all.len()
            && all.concat().iter().any(|shift| *shift != Shift::Stay)
    }

    /// Refuses a machine that says that it is of another sort.
    pub fn expect(&self, asked: &[Model]) -> Result<(), Refusal> {
        let plainly = self.declared.clone().or(self.moves_a_head().then_some(Model::Turing));
        plainly.filter(|found| !asked.contains(found)).map_or(Ok(()), |found| Err(instead_of(found, &asked[0])))
    }

    /// If moves could not be read, the likeliest cause is that they are another sort of machine's.
    pub fn check_moves(&self, asked: &Model, notes: &Notes) -> Result<(), Refusal> {
        match self.model().filter(|found| found != asked) {
            _ if !notes.has_fault() => Ok(()),
            Some(found) => Err(instead_of(found, asked)),
            None => Err(notes.clone().into_refusal()),
        }
    }

    /// Takes the states and the notes out.
    pub fn states(&mut self, limits: &Limits) -> Result<(States, Notes), Refusal> {
        let draft = &mut self.draft;
        if draft.names.len() > limits.states {
            return Err(Refusal::limit(None, "the machine has too many states", "states", limits.states));
        } else if self.moves.len() > limits.rules {
            return Err(Refusal::limit(None, "the machine has too many moves", "rules", limits.rules));
        }
        draft.starts.sort_unstable();
        draft.starts.dedup();
        match draft.starts.len() {
            _ if draft.notes.has_fault() => {}
            0 if draft.names.len() == 0 => {
                draft.notes.fault(None, "the machine has no states; draw it, save it and hand in that file")
            }
            0 => draft.notes.fault(None, format!("there is no start state; {}", draft.start_advice)),
            1 => {}
            _ => draft.notes.fault(None, "several states are marked as the start; keep one"),
        }
        let notes = std::mem::take(&mut draft.notes);
        let Some(&start) = draft.starts.first().filter(|_| !notes.has_fault()) else {
            return Err(notes.into_refusal());
        };
        let positions = if draft.positions.len() == draft.names.len() { draft.positions.clone() } else { Vec::new() };
        Ok((States { names: draft.names.clone(), start, accepting: draft.accepting.clone(), positions }, notes))
    }
}
