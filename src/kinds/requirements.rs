//! `require` and `deductions`, which several kinds read, each for its own rules.

use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Source};
use crate::points::{Points, Share, points_or_percent};
use crate::read::Notes;
use crate::read::syntax::plain_key;

/// Those of every kind.
const RULES: &[&str] = &[
    "complete",
    "minimal",
    "cnf",
    "gnf",
    "right-linear",
    "no-empty-rules",
    "no-unit-rules",
    "unambiguous",
    "deterministic",
    "halting",
];
const DEDUCTIONS_KEYS: &[&str] = &[
    "kind",
    "complete",
    "minimal",
    "max_states",
    "dead_state",
    "shortest",
    "form",
    "unambiguous",
    "deterministic",
    "halting",
    "tapes",
];

pub const REQUIRE: Key =
    Key { is_default: is_none, check: |fields, notes| _ = among(fields, RULES, notes), ..Key::setting("require") };
pub const DEDUCTIONS: Key = Key::setting("deductions");

pub const UP_TO: Key = Key { check: |fields, notes| _ = up_to(fields, notes), ..Key::setting("up_to") };

/// The length up to which every word is to be compared, if the rubric sets one.
pub fn up_to(fields: &Fields, notes: &mut Notes) -> Option<usize> {
    fields.parsed(
        "up_to",
        "a length from 1 to 100",
        |text| text.parse().ok().filter(|length| (1..=100).contains(length)),
        notes,
    )
}

pub fn is_none(text: &str) -> bool {
    plain_key(text) == "none"
}

fn among(fields: &Fields, rules: &[&'static str], notes: &mut Notes) -> Vec<&'static str> {
    let rules: Vec<_> = rules.iter().map(|&rule| (rule, rule)).collect();
    if REQUIRE.is_set(fields) { fields.choices(REQUIRE.name, &rules, notes) } else { Vec::new() }
}

/// Which of a kind's `own` rules are required. A default that is for other kinds is passed over.
pub fn required(fields: &Fields, own: &[&'static str], notes: &mut Notes) -> Vec<&'static str> {
    let mut rules = among(fields, if fields.own(REQUIRE.name).is_some() { own } else { RULES }, notes);
    rules.retain(|rule| own.contains(rule));
    rules
}

/// What breaking a rule costs: as the rubric says, or else this percentage of the points.
pub fn deduction(source: &Source, rule: &'static str, percent: i64, notes: &mut Notes) -> Points {
    let points = source.settings.points;
    let amount = |node| {
        let given = Fields::new(node, "\"deductions\"", DEDUCTIONS_KEYS, notes);
        let parsed = |key| {
            let parse = |text| points_or_percent(text, points);
            (key, given.parsed(key, "points or a percentage such as 25%", parse, notes))
        };
        let amounts: Vec<_> = DEDUCTIONS_KEYS.iter().copied().map(parsed).collect();
        amounts.into_iter().find(|(key, _)| *key == rule)?.1
    };
    source.fields.all(DEDUCTIONS.name).filter_map(amount).last().unwrap_or(points.times(Share::percent(percent)))
}
