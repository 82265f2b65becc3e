//! A problem that asks for a Turing machine: its keys, and the cases that it is held to.

use std::sync::Arc;

use super::cases::{Case, Cases, Expected, Inputs};
use super::seal::Sealed;
use crate::automata::alphabet::Alphabet;
use crate::automata::machine::Point;
use crate::judge::Settings;
use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Source};
use crate::judge::seal::Seal;
use crate::kinds::given::Given;
use crate::kinds::language_key::{self, ACCEPT_BY};
use crate::kinds::regular::check_examples;
use crate::kinds::requirements::{REQUIRE, UP_TO, deduction, required, up_to};
use crate::limits::{self, Limits};
use crate::points::Points;
use crate::read::syntax::tree::Node;
use crate::read::{Model, Notes, turing};
use crate::turing::{AcceptBy, BLANK, Ends, Machine, Output, Simulator};
use crate::wording::{self, count, quoted};

pub const KEYS: &[Key] = &[
    Key::secret("computes"),
    Key::secret("table"),
    Key::setting("inputs"),
    Key::setting("blank"),
    Key { check: |fields, notes| _ = fields.choice("tape", Ends::NAMES, notes), ..Key::setting("tape") },
    Key { check: |fields, notes| _ = fields.choice("output", Output::NAMES, notes), ..Key::setting("output") },
    Key { check: |fields, notes| _ = max_tapes(fields, notes), ..Key::setting("max_tapes") },
    ACCEPT_BY,
    REQUIRE,
    UP_TO,
];

fn max_tapes(fields: &Fields, notes: &mut Notes) -> Option<usize> {
    fields.parsed("max_tapes", "a whole number from 1", |text| text.parse().ok().filter(|&most| most > 0), notes)
}

/// What breaking each requirement costs, where it is made.
pub struct Requirements {
    pub halting: Option<Points>,
    pub deterministic: Option<Points>,
    pub tapes: Option<(usize, Points)>,
}

pub struct Problem {
    pub id: String,
    pub settings: Settings,
    pub limits: Limits,
    pub alphabet: Arc<Alphabet>,
    pub conventions: turing::Settings,
    pub requirements: Requirements,
    /// Under a seal, only those that it lists.
    pub cases: Cases,
    pub sealed: Option<Sealed>,
    /// The reference's, if that is a machine.
    pub positions: Vec<Point>,
}

struct Loader<'a> {
    source: &'a Source<'a>,
    conventions: turing::Settings,
    positions: Vec<Point>,
}

impl Problem {
    pub fn load(source: &Source, notes: &mut Notes) -> Option<Self> {
        let fields = source.fields;
        let conventions = turing::Settings {
            ends: fields.choice("tape", Ends::NAMES, notes),
            blank: fields.text("blank", notes).map(str::to_owned),
            accept_by: language_key::accept_by(source, AcceptBy::NAMES, notes),
            output: fields.choice("output", Output::NAMES, notes),
        };
        let rules = required(fields, &["halting", "deterministic"], notes);
        let mut cost = |rule, percent| {
            Some(deduction(source, rule, percent, notes)).filter(|_| rule == "tapes" || rules.contains(&rule))
        };
        let (halting, deterministic, for_tapes) = (cost("halting", 25), cost("deterministic", 50), cost("tapes", 50));
        let requirements = Requirements { halting, deterministic, tapes: max_tapes(fields, notes).zip(for_tapes) };
        let mut loader = Loader { source, conventions, positions: Vec::new() };
        let (alphabet, cases, sealed) = loader.key(notes)?;
        if let Some(blank) = fields.get("blank").filter(|node| alphabet.contains(node.text().unwrap_or_default())) {
            notes.fault(blank.line, "the blank must not be in the alphabet of inputs");
        }
        let (id, settings, limits, Loader { conventions, positions, .. }) =
            (source.id.into(), *source.settings, *source.limits, loader);
        Some(Self { id, settings, limits, alphabet, conventions, requirements, cases, sealed, positions })
    }
}

impl Loader<'_> {
    fn key(&mut self, notes: &mut Notes) -> Option<(Arc<Alphabet>, Cases, Option<Sealed>)> {
        let (source, fields, declared) = (self.source, self.source.fields, self.source.alphabet(notes));
        let given = |keys: &[&'static str]| keys.iter().find_map(|key| fields.get(key));
        let (language, function) = (given(&["reference", "language", "regex"]), given(&["computes", "table"]));
        if language.is_some() == function.is_some() && fields.get("sealed").is_none() {
            notes.fault(fields.line, "give this problem either a \"language\" or \"reference\" to accept, or a function as \"computes: FILE\" or a \"table\"");
            return None;
        }
        let machine = match given(&["computes", "reference"]) {
            Some(node) => Some(Given::at(node, source, notes)?)
                .filter(|given| function.is_some() || given.model(source) == Some(Model::Turing)),
            None => None,
        };
        let machine = machine
            .map(|given| self.machine(&given, declared.clone(), notes))
            .map_or(Some(None), |read| read.map(Some))?;
        let accepted =
            if machine.is_none() && language.is_some() { Some(language_key::load(source, notes)?) } else { None };
        let own =
            machine.as_ref().map(|(alphabet, _)| alphabet).or(accepted.as_ref().map(|language| &language.alphabet));
        let Some(alphabet) = own.cloned().or(declared) else {
            notes.fault(fields.line, "give this problem the \"alphabet\" of its inputs");
            return None;
        };
        let restriction = fields
            .get("inputs")
            .map(|node| language_key::stated(node, Some(&alphabet), source, notes))
            .map_or(Some(None), |read| read.map(Some))?;
        let inputs = Inputs { symbols: alphabet.len(), language: restriction.as_ref(), bound: up_to(fields, notes) };
        if let Some(node) = fields.get("sealed") {
            let (cases, sealed) = Sealed::new(Seal::read(node, &alphabet, notes)?, inputs);
            return Some((alphabet, cases, Some(sealed)));
        }
        let table = fields.get("table").map(|node| table(node, &alphabet, notes));
        let cases = match (&machine, &accepted) {
            (Some((_, machine)), _) => self.of_machine(machine, &alphabet, inputs, table, notes)?,
            (_, Some(language)) => Cases::of_language(language, inputs),
            _ => Cases { all: table.unwrap_or_default(), bound: None, left_out: Vec::new() },
        };
        if cases.all.is_empty() {
            notes.fault(
                fields.line,
                "there is no input to try; a machine in \"computes\" has an output only where it accepts",
            );
        } else if let Some((wanted, reached)) =
            inputs.bound.zip(cases.bound).filter(|(wanted, reached)| reached < wanted)
        {
            notes.doubt(fields.line, format!("every input can be tried only up to length {reached}, and not {wanted}"));
        }
        Some((alphabet, cases, None))
    }

    fn machine(
        &mut self,
        given: &Given,
        alphabet: Option<Arc<Alphabet>>,
        notes: &mut Notes,
    ) -> Option<(Arc<Alphabet>, Machine)> {
        let read = |alphabet: Option<&Arc<Alphabet>>, notes: &mut Notes| {
            let reading = turing::Reading { alphabet, settings: &self.conventions, limits: self.source.limits };
            given.read(|bytes, name| reading.read(bytes, name), |node| reading.read_node(node), notes)
        };
        let alphabet = match alphabet {
            Some(alphabet) => alphabet,
            None => {
                let machine = read(None, notes)?;
                let alphabet = machine.input_alphabet();
                let text = format!(
                    "the inputs were taken to be over {{{}}}; give the problem an \"alphabet\"",
                    alphabet.symbols().join(", ")
                );
                machine.inputs.is_none().then(|| notes.doubt(given.node.line, text));
                Arc::new(alphabet)
            }
        };
        let machine = read(Some(&alphabet), notes)?;
        self.positions = machine.states.positions.clone();
        Some((alphabet, machine))
    }

    /// A statement, a table or examples beside the machine must agree with it.
    fn of_machine(
        &self,
        machine: &Machine,
        alphabet: &Arc<Alphabet>,
        inputs: Inputs,
        table: Option<Vec<Case>>,
        notes: &mut Notes,
    ) -> Option<Cases> {
        let (fields, limits) = (self.source.fields, self.source.limits);
        let mut cases = Cases::of_machine(machine, fields.get("computes").is_some(), inputs, limits);
        let spell = |word: &[_]| wording::word(&alphabet.spell(word));
        if let Some(first) = cases.left_out.first() {
            let what = format!(
                "the reference is still running on {} and {}, so those are not tried",
                spell(first),
                count(cases.left_out.len() - 1, "other input")
            );
            notes.doubt(fields.line, limits::exceeded(&what, "steps", limits.steps));
        }
        let stated = fields
            .get("language")
            .map(|node| language_key::stated(node, Some(alphabet), self.source, notes))
            .map_or(Some(None), |read| read.map(Some))?;
        let stated = stated.map(|language| Cases::of_language(&language, inputs));
        let (mut simulator, others) =
            (Simulator::new(machine), stated.iter().flat_map(|stated| &stated.all).chain(table.iter().flatten()));
        let is_wrong = |case: &&Case| {
            super::trial::outcome(machine, &simulator.run(&case.word, limits.steps), &case.expected)
                == super::trial::Outcome::Wrong
        };
        if let Some(case) = others.filter(|case| !cases.left_out.contains(&case.word)).find(is_wrong) {
            let other = if table.is_some() { "table" } else { "stated language" };
            notes.fault(
                fields.line,
                format!("the reference and the {other} differ on {}; correct one of them", spell(&case.word)),
            );
        }
        check_examples(fields, alphabet, |word| Simulator::new(machine).run(word, limits.steps).accepts(), notes);
        if !cases.is_function() && cases.all.iter().all(|case| case.expected == Expected::Reject) {
            notes.doubt(
                fields.line,
                "the reference accepts none of the inputs; check its accepting state, and the \"alphabet\"",
            );
        }
        cases.all.extend(table.into_iter().flatten());
        cases.all.sort_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word)));
        cases.all.dedup_by(|a, b| a.word == b.word);
        Some(stated.unwrap_or(cases))
    }
}

fn table(node: &Node, alphabet: &Alphabet, notes: &mut Notes) -> Vec<Case> {
    if node.entries().is_empty() {
        notes.fault(node.line, "\"table\" takes inputs with their outputs, such as {101: 11, 1101: 111}");
    }
    let case = |entry: &crate::read::syntax::tree::Entry| {
        let output = entry.value.text().or(entry.value.is_null().then_some(""));
        let case = alphabet.read_word(&entry.key).zip(output);
        case.is_none().then(|| {
            notes.fault(
                entry.line,
                format!("{} must be a word over the alphabet, with a text for its output", quoted(&entry.key)),
            )
        });
        let plain = |output: &str| {
            if crate::read::is_empty_word(output) { String::new() } else { output.replace(['⊔', '␣', ' '], BLANK) }
        };
        case.map(|(word, output)| Case { word, expected: Expected::Output(plain(output)) })
    };
    let mut cases: Vec<_> = node.entries().iter().filter_map(case).collect();
    cases.sort_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word)));
    cases
}
