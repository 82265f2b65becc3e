//! The keys `language`, `reference` and `regex`, for the kinds whose language need not be regular.

use std::sync::Arc;

use super::regular::{self, Rules, Wanted};
use crate::automata::alphabet::Alphabet;
use crate::judge::kind::{Key, Source};
use crate::language::{Form, Language};
use crate::read::Notes;
use crate::read::syntax::tree::Node;

pub const KEYS: &[Key] = regular::KEYS;

/// `None` only after a fault was noted.
pub fn load(source: &Source, notes: &mut Notes) -> Option<Language> {
    load_over(source.alphabet(notes), source, notes)
}

pub fn load_over(alphabet: Option<Arc<Alphabet>>, source: &Source, notes: &mut Notes) -> Option<Language> {
    let fields = source.fields;
    let is_referenced = fields.get("reference").or(fields.get("regex")).is_some();
    let language = match fields.get("language") {
        Some(node) if !is_referenced => stated(node, alphabet.as_ref(), source, notes)?,
        statement => {
            let referenced = referenced(alphabet, source, notes)?;
            if let Some(node) = statement {
                let stated = stated(node, Some(&referenced.alphabet), source, notes)?;
                regular::check_agreement(&stated, &referenced, node.line, notes)?;
            }
            referenced
        }
    };
    regular::check_examples(fields, &language.alphabet, |word| language.has(word), notes);
    Some(language)
}

/// The language of the statement under any key.
pub fn stated(node: &Node, alphabet: Option<&Arc<Alphabet>>, source: &Source, notes: &mut Notes) -> Option<Language> {
    let statement = source.statement(node, alphabet, notes)?;
    Some(Language::stated(statement.alphabet, statement.condition))
}

fn referenced(alphabet: Option<Arc<Alphabet>>, source: &Source, notes: &mut Notes) -> Option<Language> {
    let rules = Rules::read(Wanted::Automaton, source, notes);
    let (written, minimal) = regular::written(source, &rules, alphabet, notes)?;
    Some(Language::new(written.alphabet().clone(), Form::Regular(minimal)))
}
