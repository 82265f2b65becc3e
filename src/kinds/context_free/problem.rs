//! A problem that asks for a grammar or a pushdown automaton.

use std::sync::Arc;

use super::requirements::Requirements;
use crate::automata::alphabet::Alphabet;
use crate::context_free::ambiguity::ambiguity;
use crate::context_free::written::Written;
use crate::judge::Settings;
use crate::judge::kind::Source;
use crate::judge::seal::Seal;
use crate::kinds::language_key::{self, Conventions};
use crate::kinds::requirements::up_to;
use crate::language::Form;
use crate::language::compare::Target;
use crate::limits::Limits;
use crate::read::{Model, Notes};

pub struct Problem {
    pub id: String,
    pub model: Model,
    pub settings: Settings,
    pub limits: Limits,
    pub alphabet: Arc<Alphabet>,
    pub conventions: Conventions,
    pub requirements: Requirements,
    pub key: Key,
}

pub enum Key {
    Open(Box<Target>, Option<Box<Written>>),
    Sealed(Seal),
}

impl Problem {
    pub fn load(model: Model, source: &Source, notes: &mut Notes) -> Option<Self> {
        let (alphabet, bound) = (source.alphabet(notes), up_to(source.fields, notes));
        let (conventions, mut requirements) =
            (Conventions::read(source, notes), Requirements::read(&model, source, notes));
        let (alphabet, key) = match source.fields.get("sealed") {
            Some(node) => {
                let alphabet = alphabet.unwrap_or_default();
                let seal = Seal::read(node, &alphabet, notes)?;
                (alphabet, Key::Sealed(seal))
            }
            None => {
                let (language, written) = language_key::load_over(alphabet, source, notes)?;
                let (alphabet, target) =
                    (language.alphabet.clone(), Target::new(language, bound, source.limits.grammar_work));
                let reached = target.short().len().saturating_sub(1);
                if reached < target.bound() {
                    let text = format!(
                        "the language's words can be listed only up to length {reached}, and not {}, so answers are compared that far",
                        target.bound()
                    );
                    notes.doubt(source.fields.line, text);
                }
                if let (Some(Written::Grammar(grammar)), Form::ContextFree(recognizer)) =
                    (&written, &target.language.form)
                {
                    requirements.note_reference(grammar, || {
                        ambiguity(recognizer, None, target.short(), alphabet.len()).is_some()
                    });
                }
                (alphabet, Key::Open(Box::new(target), written.map(Box::new)))
            }
        };
        let (id, settings, limits) = (source.id.into(), *source.settings, *source.limits);
        Some(Self { id, model, settings, limits, alphabet, conventions, requirements, key })
    }
}
