//! The keys that a problem may set or take from `defaults`. docs/rubric.md gives their meaning.

use super::fields::Fields;
use crate::points::{Points, Share, points_or_percent};
use crate::read::syntax::plain_key;
use crate::read::syntax::tree::Node;
use crate::read::{Labels, Notes, Plus};

pub const KEYS: &[&str] = &[
    "points",
    "kind",
    "alphabet",
    "require",
    "max_states",
    "deductions",
    "partial_credit",
    "wrong_cap",
    "rounding",
    "feedback",
    "labels",
    "regex_plus",
    "working",
    "working_share",
    "dead_state",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Dfa,
    Nfa,
    Regex,
    Minimize,
}

/// How much a student is told. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feedback {
    Verdict,
    Counterexample,
    Hint,
    Repair,
}

/// A kind of working that a rubric can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Partition,
    Groups,
    Table,
    Pairs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeadState {
    Either,
    Keep,
    Drop,
}

#[derive(Clone, Debug)]
pub struct Deductions {
    pub kind: Points,
    pub complete: Points,
    pub minimal: Points,
    pub max_states: Points,
    pub dead_state: Points,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub points: Points,
    pub kind: Kind,
    pub require_complete: bool,
    pub require_minimal: bool,
    pub max_states: Option<usize>,
    pub deductions: Deductions,
    pub partial_credit: bool,
    pub wrong_cap: Share,
    pub rounding: Points,
    pub feedback: Feedback,
    pub labels: Labels,
    pub regex_plus: Plus,
    /// Any one of these is accepted. With none, only the final answer counts.
    pub working: Vec<Method>,
    pub working_share: Share,
    pub dead_state: DeadState,
}

impl Settings {
    pub(super) fn read(fields: &Fields, notes: &mut Notes) -> Self {
        use {Feedback as F, Kind as K, Method as M};
        let kinds = [("dfa", K::Dfa), ("nfa", K::Nfa), ("regex", K::Regex), ("minimize", K::Minimize)];
        let levels =
            [("verdict", F::Verdict), ("counterexample", F::Counterexample), ("hint", F::Hint), ("repair", F::Repair)];
        let methods = [("partition", M::Partition), ("groups", M::Groups), ("table", M::Table), ("pairs", M::Pairs)];
        let dead_states = [("either", DeadState::Either), ("keep", DeadState::Keep), ("drop", DeadState::Drop)];
        let kind = fields.choice("kind", &kinds, notes).unwrap_or(K::Dfa);
        if fields.get("points").is_none() {
            notes.doubt(fields.line, "this problem has no \"points\", so it is worth 1");
        }
        let points =
            fields.parsed("points", "a number that is not negative", Points::parse, notes).unwrap_or(Points::ONE);
        // A default that does not fit this kind is passed over. The problem's own key is a mistake.
        let mut applies = |key, kinds: &[Kind], names| {
            if let Some(node) = fields.own(key).filter(|node| !kinds.contains(&kind) && !is_default(key, node)) {
                notes.fault(node.line, format!("\"{key}\" is only for kind {names}"));
            }
            kinds.contains(&kind)
        };
        let is_dfa = applies("require", &[K::Dfa, K::Minimize], "dfa or minimize");
        let has_states = applies("max_states", &[K::Dfa, K::Nfa, K::Minimize], "dfa, nfa or minimize");
        let minimizes =
            ["working", "working_share", "dead_state"].map(|key| applies(key, &[K::Minimize], "minimize"))[0];
        let is_set = |key| fields.get(key).is_some_and(|node| !is_default(key, node));
        let rules = [("complete", "complete"), ("minimal", "minimal")];
        let required = if is_set("require") { fields.choices("require", &rules, notes) } else { Vec::new() };
        let working = if is_set("working") { fields.choices("working", &methods, notes) } else { Vec::new() };
        let most_states = |text: &str| text.parse().ok().filter(|&most| most > 0);
        let max_states =
            is_set("max_states").then(|| fields.parsed("max_states", "a whole number from 1", most_states, notes));
        let percentage = "a percentage such as 50%";
        let settings = Self {
            points,
            kind,
            require_complete: is_dfa && required.contains(&"complete"),
            require_minimal: minimizes || (is_dfa && required.contains(&"minimal")),
            max_states: max_states.flatten().filter(|_| has_states),
            deductions: Deductions::read(fields, points, notes),
            partial_credit: fields.choice("partial_credit", &[("auto", true), ("none", false)], notes).unwrap_or(true),
            wrong_cap: fields.parsed("wrong_cap", percentage, Share::parse, notes).unwrap_or(Share::percent(90)),
            rounding: fields
                .parsed(
                    "rounding",
                    "a number of points above 0",
                    |text| Points::parse(text).filter(|&step| step > Points::ZERO),
                    notes,
                )
                .unwrap_or(Points::HUNDREDTH),
            feedback: fields.choice("feedback", &levels, notes).unwrap_or(F::Hint),
            labels: fields
                .choice("labels", &[("lenient", Labels::Lenient), ("strict", Labels::Strict)], notes)
                .unwrap_or(Labels::Lenient),
            regex_plus: fields
                .choice("regex_plus", &[("union", Plus::Union), ("repeat", Plus::Repeat)], notes)
                .unwrap_or(Plus::Union),
            working: if minimizes { working } else { Vec::new() },
            working_share: fields
                .parsed("working_share", percentage, Share::parse, notes)
                .unwrap_or(Share::percent(50)),
            dead_state: fields
                .choice("dead_state", &dead_states, notes)
                .filter(|_| minimizes)
                .unwrap_or(DeadState::Either),
        };
        if settings.require_complete && settings.dead_state == DeadState::Drop {
            notes.fault(fields.line, "a DFA cannot both be complete and drop its dead state; remove one of the two");
        }
        settings
    }
}

/// Whether a key that only some kinds take says no more than leaving it out would.
fn is_default(key: &str, node: &Node) -> bool {
    let text = node.text().unwrap_or_default();
    match key {
        "working_share" if Share::parse(text) == Some(Share::percent(50)) => true,
        "dead_state" if plain_key(text) == "either" => true,
        "require" | "max_states" | "working" if plain_key(text) == "none" => true,
        _ => node.items().is_empty(),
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
