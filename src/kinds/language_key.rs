//! The keys `language`, `reference` and `regex`, for the kinds whose language need not be regular.

use std::sync::Arc;

use super::given::Given;
use super::regular::{self, Rules, Wanted};
use crate::automata::alphabet::Alphabet;
use crate::context_free::pda::Acceptance;
use crate::context_free::written::Written;
use crate::judge::kind::{Key, Source};
use crate::language::{Form, Language};
use crate::read::syntax::tree::Node;
use crate::read::{self, Labels, Model, Notes, pushdown};
use crate::turing::AcceptBy;

pub const KEYS: &[Key] = regular::KEYS;
/// Pushdown automata and Turing machines each have their own values.
pub const ACCEPT_BY: Key = Key {
    check: |fields, notes| {
        let names =
            Acceptance::CHOICES.iter().map(|(name, _)| name).chain(AcceptBy::NAMES[1..].iter().map(|(name, _)| name));
        fields.choice("accept_by", &Vec::from_iter(names.map(|name| (*name, ()))), notes);
    },
    ..Key::setting("accept_by")
};
pub const STACK_START: Key = Key::setting("stack_start");

/// A default that is for the other sort of machine is passed over.
pub fn accept_by<T: Copy>(source: &Source, choices: &[(&str, T)], notes: &mut Notes) -> Option<T> {
    let (is_own, unheard) = (source.fields.own(ACCEPT_BY.name).is_some(), &mut Notes::default());
    (!is_own).then(|| (ACCEPT_BY.check)(source.fields, notes));
    source.fields.choice(ACCEPT_BY.name, choices, if is_own { notes } else { unheard })
}

/// How a problem's grammars and pushdown automata are read.
pub struct Conventions {
    labels: Labels,
    pub acceptance: Option<Acceptance>,
    stack_start: Option<String>,
}

impl Conventions {
    pub fn read(source: &Source, notes: &mut Notes) -> Self {
        let is_for_tapes = source.fields.get("kind").and_then(Node::text) == Some("tm");
        Self {
            labels: source.labels(notes),
            acceptance: (!is_for_tapes).then(|| accept_by(source, &Acceptance::CHOICES, notes)).flatten(),
            stack_start: source.fields.text(STACK_START.name, notes).map(str::to_owned),
        }
    }

    pub fn reading<'r>(
        &'r self,
        alphabet: Option<&'r Arc<Alphabet>>,
        limits: &'r crate::limits::Limits,
    ) -> pushdown::Reading<'r> {
        pushdown::Reading {
            alphabet,
            labels: self.labels,
            acceptance: self.acceptance,
            stack_start: self.stack_start.as_deref(),
            limits,
        }
    }
}

/// `None` only after a fault was noted.
pub fn load(source: &Source, notes: &mut Notes) -> Option<Language> {
    load_over(source.alphabet(notes), source, notes).map(|(language, _)| language)
}

/// Also gives the reference, if that is a grammar or a pushdown automaton.
pub fn load_over(
    alphabet: Option<Arc<Alphabet>>,
    source: &Source,
    notes: &mut Notes,
) -> Option<(Language, Option<Written>)> {
    let fields = source.fields;
    let is_referenced = fields.get("reference").or(fields.get("regex")).is_some();
    let (language, written) = match fields.get("language") {
        Some(node) if !is_referenced => (stated(node, alphabet.as_ref(), source, notes)?, None),
        statement => {
            let (referenced, written) = referenced(alphabet, source, notes)?;
            if let Some(node) = statement {
                let stated = stated(node, Some(&referenced.alphabet), source, notes)?;
                regular::check_agreement(&stated, &referenced, node.line, notes)?;
            }
            (referenced, written)
        }
    };
    regular::check_examples(fields, &language.alphabet, |word| language.has(word), notes);
    Some((language, written))
}

/// The language of the statement under any key.
pub fn stated(node: &Node, alphabet: Option<&Arc<Alphabet>>, source: &Source, notes: &mut Notes) -> Option<Language> {
    let statement = source.statement(node, alphabet, notes)?;
    Some(Language::stated(statement.alphabet, statement.condition))
}

/// The grammar or pushdown automaton that a reference holds.
pub fn context_free(
    given: &Given,
    model: &Model,
    alphabet: Option<&Arc<Alphabet>>,
    source: &Source,
    notes: &mut Notes,
) -> Option<Written> {
    let conventions = Conventions::read(source, notes);
    let reading = conventions.reading(alphabet, source.limits);
    given.read(|bytes, name| reading.written(model, bytes, name), |node| reading.written_in(model, node), notes)
}

fn referenced(
    alphabet: Option<Arc<Alphabet>>,
    source: &Source,
    notes: &mut Notes,
) -> Option<(Language, Option<Written>)> {
    if let Some(node) = source.fields.get("reference").filter(|_| source.fields.get("regex").is_none()) {
        let given = Given::at(node, source, notes)?;
        if let Some(model @ (Model::Grammar | Model::Pushdown)) = given.model(source) {
            let written = context_free(&given, &model, alphabet.as_ref(), source, notes)?;
            let analysed = read::context_free::analysed(&written, source.limits)
                .map_err(|refusal| given.refuse(&refusal, notes))
                .ok()?;
            if analysed.shortest_uses(written.parts()).iter().all(Option::is_none) {
                notes.doubt(
                    node.line,
                    "the reference has no word that takes a rule or a move; check its start, and how it accepts",
                );
            }
            let form = Form::ContextFree(Box::new(analysed.recognizer));
            return Some((Language::new(written.alphabet().clone(), form), Some(written)));
        }
    }
    let rules = Rules::read(Wanted::Automaton, source, notes);
    let (written, minimal) = regular::written(source, &rules, alphabet, notes)?;
    Some((Language::new(written.alphabet().clone(), Form::Regular(minimal)), None))
}
