//! A problem that asks for a Mealy or a Moore machine.

use std::sync::Arc;

use super::explain;
use super::mend::{mend, overlap};
use crate::automata::alphabet::Alphabet;
use crate::automata::machine::Point;
use crate::automata::transducer::{Outputs, Transducer};
use crate::automata::word_set::{all_of_length, word_numbered};
use crate::judge::evidence::{Evidence, Exhibit, Place};
use crate::judge::kind::{Key, Source};
use crate::judge::seal::{Seal, Secret};
use crate::judge::{Answer, Feedback, Message, Settings, ShortId, Status};
use crate::kinds::credit::{self, Nearness};
use crate::kinds::given::Given;
use crate::kinds::regular::structure::{Rule, Violation};
use crate::kinds::requirements::{deduction, required};
use crate::kinds::whole::Judge;
use crate::limits::Limits;
use crate::points::Points;
use crate::read::{Model, Notes, Refusal, Understood, transducer};
use crate::wording::{self, clipped, count, quoted};

pub const FIRST_OUTPUT: Key =
    Key { check: |fields, notes| _ = fields.is_true("first_output", notes), ..Key::setting("first_output") };

enum AnswerKey {
    Open(Transducer),
    Sealed(Seal),
}

pub struct Problem {
    id: String,
    model: Model,
    settings: Settings,
    limits: Limits,
    alphabet: Arc<Alphabet>,
    counts_first: bool,
    for_kind: Points,
    for_incomplete: Option<Points>,
    for_not_minimal: Option<Points>,
    key: AnswerKey,
}

fn model_of(machine: &Transducer) -> Model {
    if machine.outputs == Outputs::Mealy { Model::Mealy } else { Model::Moore }
}

impl Problem {
    pub fn load(model: Model, source: &Source, notes: &mut Notes) -> Option<Self> {
        let (fields, alphabet) = (source.fields, source.alphabet(notes));
        let counts_first = model == Model::Moore
            && (fields.get(FIRST_OUTPUT.name).is_none() || fields.is_true(FIRST_OUTPUT.name, notes));
        let (alphabet, key) = match fields.get("sealed") {
            Some(node) => {
                let alphabet = alphabet.unwrap_or_default();
                let seal = Seal::read(node, &alphabet, notes)?;
                (alphabet, AnswerKey::Sealed(seal))
            }
            None => {
                let given = Given::required(&Model::MealyOrMoore, source, notes)?;
                let reading = transducer::Reading {
                    alphabet: alphabet.as_ref(),
                    first_output: Some(counts_first),
                    limits: source.limits,
                };
                let reference =
                    given.read(|bytes, name| reading.read(bytes, name), |node| reading.read_node(node), notes)?;
                if counts_first && model_of(&reference) == Model::Mealy {
                    notes.fault(
                        given.node.line,
                        "a Mealy machine has no first output to compare with; set \"first_output: false\"",
                    );
                } else if let Some(text) = missing_move(&reference) {
                    notes.doubt(
                        given.node.line,
                        format!("in the reference, {text} From there on, answers too must output nothing."),
                    );
                }
                (reference.alphabet.clone(), AnswerKey::Open(reference))
            }
        };
        let rules = required(fields, &["complete", "minimal"], notes);
        let mut cost = |rule, percent| Some(deduction(source, rule, percent, notes)).filter(|_| rules.contains(&rule));
        let (for_incomplete, for_not_minimal, for_kind) =
            (cost("complete", 10), cost("minimal", 25), deduction(source, "kind", 50, notes));
        let (id, settings, limits) = (source.id.into(), *source.settings, *source.limits);
        Some(Self {
            id,
            model,
            settings,
            limits,
            alphabet,
            counts_first,
            for_kind,
            for_incomplete,
            for_not_minimal,
            key,
        })
    }

    fn reference(&self) -> Option<&Transducer> {
        if let AnswerKey::Open(reference) = &self.key { Some(reference) } else { None }
    }

    fn has_the_outputs(&self, machine: &Transducer) -> Result<bool, Refusal> {
        let own = machine.fingerprint(self.alphabet.len());
        match &self.key {
            AnswerKey::Open(reference) => Ok(own == reference.fingerprint(self.alphabet.len())),
            AnswerKey::Sealed(seal) => Ok(seal.matches(&own)?),
        }
    }

    fn violations(&self, machine: &Transducer, is_right: bool) -> Vec<Violation> {
        let found = model_of(machine);
        // Where the task is to convert the reference, handing that back is no work.
        let is_given = self.reference().is_some_and(|reference| model_of(reference) == found);
        let kind = (found != self.model).then(|| Violation {
            rule: Rule::Kind,
            needs_review: is_given,
            ..Violation::new(
                "the wrong kind of machine",
                found.instead_of(&self.model),
                if is_given { self.settings.points } else { self.for_kind },
            )
        });
        let complete =
            self.for_incomplete.and_then(|cost| Some(Violation::new("not complete", missing_move(machine)?, cost)));
        let minimal = self.for_not_minimal.filter(|_| is_right).and_then(|cost| {
            let (classes, names) = (machine.classes(), &machine.states.names);
            let alike = classes
                .iter()
                .find(|class| class.len() > 1)
                .map(|class| format!("{} behave alike.", wording::list(names.list(class), 6)));
            let unreached = || {
                machine
                    .states
                    .ids()
                    .find(|state| classes.iter().all(|class| !class.contains(state)))
                    .map(|state| format!("{} cannot be reached.", names.get(state)))
            };
            let why = alike.or_else(unreached)?;
            Some(Violation::new(
                "not minimal",
                if self.settings.feedback >= Feedback::Hint { why } else { "It has more states than it needs.".into() },
                cost,
            ))
        });
        [kind, complete, minimal].into_iter().flatten().collect()
    }

    fn wrong(
        &self,
        machine: &Transducer,
        violations: &[Violation],
        (answer, evidence): (&mut Answer, &mut Evidence),
        is_read: bool,
    ) {
        let settings = &self.settings;
        let Some(reference) = self.reference() else {
            return credit::wrong_by_seal(answer, settings, violations, "output");
        };
        if let Some(word) = machine.first_difference(reference, self.alphabet.len()).0 {
            (settings.feedback >= Feedback::Counterexample)
                .then(|| answer.say(explain::counterexample(machine, &word, reference)));
            evidence.words.push(explain::wrong_word(machine, &word, reference, is_read));
        }
        let foreign = machine
            .all_outputs()
            .into_iter()
            .find(|output| !output.is_empty() && !reference.all_outputs().contains(output));
        if let Some(output) = foreign {
            answer.doubt(Message::new(format!(
                "No right machine outputs {}; check that this output was read as it was meant.",
                quoted(output)
            )));
        }
        let (mended, size) = (mend(machine, reference, self.limits.repair_work), reference.classes().len());
        let edits = Some(mended.edits.len()).filter(|&edits| edits > 0);
        let near = Nearness {
            edits,
            at_least: mended.at_least,
            is_cut_short: mended.is_cut_short,
            size: size * self.alphabet.len().max(2) / 2 + 1,
            is_bare: machine.classes().len() == 1 && size > 1,
            is_padded: edits.is_some() && machine.states.len() > 2 * size + 2,
            overlap: overlap(machine, reference, (2 * size).clamp(4, 60)),
            cut_at: None,
        };
        credit::wrong(answer, settings, Some(near), violations, &[], "output");
        let hint =
            mended.state.map(|state| format!("Hint: look at {} and its moves.", machine.states.names.get(state)));
        (evidence.repair, evidence.place) = (credit::repair(mended.edits, true), mended.state.map(Place::State));
        credit::tell(answer, settings, evidence.repair.as_ref(), hint);
    }
}

fn missing_move(machine: &Transducer) -> Option<String> {
    let mut cells = machine
        .classes()
        .concat()
        .into_iter()
        .flat_map(|state| machine.alphabet.ids().map(move |symbol| (state, symbol)));
    let (state, symbol) = cells.find(|&(state, symbol)| machine.table[machine.cell(state, symbol)].is_none())?;
    Some(format!("{} has no move on {}.", machine.states.names.get(state), quoted(machine.alphabet.text(symbol))))
}

impl Judge for Problem {
    type Read = Understood<Transducer>;

    fn model(&self) -> Model {
        self.model.clone()
    }

    fn limits(&self) -> &Limits {
        &self.limits
    }

    fn read(&self, bytes: &[u8], name: &str) -> Result<Self::Read, Refusal> {
        transducer::Reading {
            alphabet: Some(&self.alphabet),
            first_output: Some(self.counts_first),
            limits: &self.limits,
        }
        .read(bytes, name)
    }

    fn is_right(&self, read: Self::Read) -> bool {
        self.has_the_outputs(&read.value).unwrap_or(false)
    }

    fn grade(&self, read: Self::Read, path: &str, is_read: bool) -> Result<Answer, Refusal> {
        let (machine, mut evidence) = (&read.value, Evidence::new(Exhibit::Drawing(read.value.drawing())));
        let is_right = self.has_the_outputs(machine)?;
        let (mut answer, violations) = (
            Answer::new(if is_right { Status::Correct } else { Status::Incorrect }),
            self.violations(machine, is_right),
        );
        answer.language = Some(ShortId::of_language(&self.id, &machine.fingerprint(self.alphabet.len())));
        if is_right {
            credit::right(&mut answer, &self.settings, &violations, "output");
        } else {
            self.wrong(machine, &violations, (&mut answer, &mut evidence), is_read);
            // Books differ on this, and the question may not have said.
            let reference = self.reference().filter(|_| self.counts_first).map(Transducer::without_first_output);
            if reference.is_some_and(|reference| {
                machine.without_first_output().first_difference(&reference, self.alphabet.len()).0.is_none()
            }) {
                answer.doubt(Message::new("It would be right if the output of the start state did not count."));
            }
        }
        answer.add_notes(path, &read.notes);
        Ok(Answer { evidence: Some(Box::new(evidence)), ..answer })
    }

    fn describe(&self) -> String {
        let key = self.reference().map_or("sealed".into(), |reference| {
            format!("minimal machine of {}", count(reference.classes().len(), "state"))
        });
        format!("alphabet {{{}}}, {key}", clipped(&self.alphabet.symbols().join(", "), 60))
    }

    fn preview(&self) -> Vec<String> {
        let (symbols, length) = (self.alphabet.len(), if self.alphabet.len() > 2 { 2 } else { 3 });
        let words = (0..all_of_length(symbols, length).unwrap_or(0).min(9))
            .map(|number| word_numbered(number, symbols, length));
        let line = |reference: &Transducer| {
            words
                .map(|word| format!("{} → {}", self.alphabet.spell(&word), reference.outputs_on(&word).concat()))
                .collect::<Vec<_>>()
                .join(", ")
        };
        Vec::from_iter(self.reference().map(line))
    }

    fn is_sealed(&self) -> bool {
        self.reference().is_none()
    }

    fn secret(&self, _: usize) -> Option<Secret> {
        Some(Secret::new(self.alphabet.clone(), self.reference()?.fingerprint(self.alphabet.len())))
    }

    fn given_places(&self) -> &[Point] {
        self.reference().map_or(&[], |reference| &reference.states.positions)
    }
}
