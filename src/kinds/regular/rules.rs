//! What a problem asks besides the language, and how its answers are read. docs/rubric.md gives the keys' meaning.

use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Source};
use crate::kinds::requirements::{self, deduction, is_none};
use crate::points::Points;
use crate::read::{Content, Labels, Notes, Plus};

pub const KEYS: &[Key] = &[
    Key::secret("reference"),
    Key::secret("regex"),
    Key::secret("language"),
    Key::secret("examples"),
    Key::setting("alphabet"),
    requirements::DEDUCTIONS,
    Key::setting("labels"),
    Key::setting("regex_plus"),
];
pub const MAX_STATES: Key =
    Key { is_default: is_none, check: |fields, notes| _ = max_states(fields, notes), ..Key::setting("max_states") };

fn max_states(fields: &Fields, notes: &mut Notes) -> Option<usize> {
    let most = |text: &str| text.parse().ok().filter(|&most| most > 0);
    MAX_STATES.is_set(fields).then(|| fields.parsed(MAX_STATES.name, "a whole number from 1", most, notes))?
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Dfa,
    Automaton,
    Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeadState {
    Either,
    Keep,
    Drop,
}

pub struct Deductions {
    pub kind: Points,
    pub complete: Points,
    pub minimal: Points,
    pub max_states: Points,
    pub dead_state: Points,
}

pub struct Rules {
    pub wanted: Wanted,
    pub require_complete: bool,
    pub require_minimal: bool,
    pub max_states: Option<usize>,
    pub dead_state: DeadState,
    /// Where removing states is the task: how many are to go, or 0 if that is not known.
    pub to_remove: Option<usize>,
    pub deductions: Deductions,
    pub labels: Labels,
    pub regex_plus: Plus,
}

impl Rules {
    /// From `KEYS` alone.
    pub fn read(wanted: Wanted, source: &Source, notes: &mut Notes) -> Self {
        Self {
            wanted,
            require_complete: false,
            require_minimal: false,
            max_states: None,
            dead_state: DeadState::Either,
            to_remove: None,
            deductions: Deductions::read(source, notes),
            labels: source.labels(notes),
            regex_plus: source.regex_plus(notes),
        }
    }

    /// Whether it is an expression where one is asked for, and an automaton otherwise.
    pub fn asks_for(&self, content: &Content) -> bool {
        matches!(content, Content::Expression(_)) == (self.wanted == Wanted::Expression)
    }

    pub fn with_requirements(self, source: &Source, notes: &mut Notes) -> Self {
        let required = requirements::required(source.fields, &["complete", "minimal"], notes);
        Self {
            require_complete: required.contains(&"complete"),
            require_minimal: required.contains(&"minimal"),
            ..self
        }
    }

    pub fn with_max_states(self, source: &Source, notes: &mut Notes) -> Self {
        Self { max_states: max_states(source.fields, notes), ..self }
    }
}

impl Deductions {
    fn read(source: &Source, notes: &mut Notes) -> Self {
        Self {
            kind: deduction(source, "kind", 50, notes),
            complete: deduction(source, "complete", 10, notes),
            minimal: deduction(source, "minimal", 25, notes),
            max_states: deduction(source, "max_states", 25, notes),
            dead_state: deduction(source, "dead_state", 10, notes),
        }
    }
}
