//! What a problem asks besides the language, and how its answers are read. docs/rubric.md gives the keys' meaning.

use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Source};
use crate::points::{Points, Share, points_or_percent};
use crate::read::syntax::plain_key;
use crate::read::{Content, Labels, Notes, Plus};

pub const KEYS: &[Key] = &[
    Key::secret("reference"),
    Key::secret("regex"),
    Key::secret("examples"),
    Key::setting("alphabet"),
    Key::setting("deductions"),
    Key::setting("labels"),
    Key::setting("regex_plus"),
];
pub const REQUIRE: Key =
    Key { is_default: is_none, check: |fields, notes| _ = required(fields, notes), ..Key::setting("require") };
pub const MAX_STATES: Key =
    Key { is_default: is_none, check: |fields, notes| _ = max_states(fields, notes), ..Key::setting("max_states") };

pub fn is_none(text: &str) -> bool {
    plain_key(text) == "none"
}

fn required(fields: &Fields, notes: &mut Notes) -> Vec<&'static str> {
    let rules = [("complete", "complete"), ("minimal", "minimal")];
    if REQUIRE.is_set(fields) { fields.choices(REQUIRE.name, &rules, notes) } else { Vec::new() }
}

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
        let fields = source.fields;
        let labels = [("lenient", Labels::Lenient), ("strict", Labels::Strict)];
        let pluses = [("union", Plus::Union), ("repeat", Plus::Repeat)];
        Self {
            wanted,
            require_complete: false,
            require_minimal: false,
            max_states: None,
            dead_state: DeadState::Either,
            to_remove: None,
            deductions: Deductions::read(fields, source.settings.points, notes),
            labels: fields.choice("labels", &labels, notes).unwrap_or(Labels::Lenient),
            regex_plus: fields.choice("regex_plus", &pluses, notes).unwrap_or(Plus::Union),
        }
    }

    /// Whether it is an expression where one is asked for, and an automaton otherwise.
    pub fn asks_for(&self, content: &Content) -> bool {
        matches!(content, Content::Expression(_)) == (self.wanted == Wanted::Expression)
    }

    pub fn with_requirements(self, source: &Source, notes: &mut Notes) -> Self {
        let required = required(source.fields, notes);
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
    fn read(fields: &Fields, points: Points, notes: &mut Notes) -> Self {
        const KEYS: [&str; 5] = ["kind", "complete", "minimal", "max_states", "dead_state"];
        let mut amounts = [None; 5];
        for node in fields.all("deductions") {
            let given = Fields::new(node, "\"deductions\"", &KEYS, notes);
            for (amount, key) in amounts.iter_mut().zip(KEYS) {
                *amount = given
                    .parsed(key, "points or a percentage such as 25%", |text| points_or_percent(text, points), notes)
                    .or(*amount);
            }
        }
        let [kind, complete, minimal, max_states, dead_state] = amounts;
        let or_percent = |amount: Option<Points>, percent| amount.unwrap_or(points.times(Share::percent(percent)));
        Self {
            kind: or_percent(kind, 50),
            complete: or_percent(complete, 10),
            minimal: or_percent(minimal, 25),
            max_states: or_percent(max_states, 25),
            dead_state: or_percent(dead_state, 10),
        }
    }
}
