//! `kind: minimize`: the final answer, as a DFA or a list of classes, and the working if it is asked for.

mod answer;
mod classes;
mod follow;
mod homework;
mod parts;
mod working;

use self::homework::Homework;
use self::working::Method;
use super::regular::structure::Surplus;
use super::regular::{self, DeadState, Problem, Rules, Wanted};
use super::requirements::{REQUIRE, is_none};
use crate::automata::machine::Point;
use crate::automata::methods::Prepared;
use crate::judge::candidates::{self, Handed, Judged};
use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Kind, Source, Task};
use crate::judge::seal::Secret;
use crate::judge::settings::PERCENTAGE;
use crate::points::Share;
use crate::read::syntax::plain_key;
use crate::read::{self, Given, Notes};

/// Checking a working compares all pairs of states at every step.
const MOST_STATES: usize = 100;
const HALF: Share = Share::percent(50);

const WORKING: Key =
    Key { is_default: is_none, check: |fields, notes| _ = methods(fields, notes), ..Key::setting("working") };
pub(super) const WORKING_SHARE: Key = Key {
    is_default: |text| Share::parse(text) == Some(HALF),
    check: |fields, notes| _ = working_share(fields, notes),
    ..Key::setting("working_share")
};
const DEAD_STATE: Key = Key {
    is_default: |text| plain_key(text) == "either",
    check: |fields, notes| _ = dead_state(fields, notes),
    ..Key::setting("dead_state")
};

fn methods(fields: &Fields, notes: &mut Notes) -> Vec<Method> {
    use Method as M;
    let methods = [("partition", M::Partition), ("groups", M::Groups), ("table", M::Table), ("pairs", M::Pairs)];
    if WORKING.is_set(fields) { fields.choices(WORKING.name, &methods, notes) } else { Vec::new() }
}

pub(super) fn working_share(fields: &Fields, notes: &mut Notes) -> Share {
    fields.parsed(WORKING_SHARE.name, PERCENTAGE, Share::parse, notes).unwrap_or(HALF)
}

fn dead_state(fields: &Fields, notes: &mut Notes) -> DeadState {
    let conventions = [("either", DeadState::Either), ("keep", DeadState::Keep), ("drop", DeadState::Drop)];
    fields.choice(DEAD_STATE.name, &conventions, notes).unwrap_or(DeadState::Either)
}

pub struct Minimize;

impl Kind for Minimize {
    fn name(&self) -> &'static str {
        "minimize"
    }

    fn keys(&self) -> Vec<Key> {
        [regular::KEYS, &[REQUIRE, regular::MAX_STATES, WORKING, WORKING_SHARE, DEAD_STATE]].concat()
    }

    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>> {
        let fields = source.fields;
        let (working, working_share) = (methods(fields, notes), working_share(fields, notes));
        let mut problem = Problem::load(source, rules(source, notes), notes)?;
        let mut given = None;
        if let Some(reference) = problem.reference().map(|reference| &reference.written) {
            let Some(dfa) = reference.dfa().filter(|dfa| dfa.states() <= MOST_STATES) else {
                let text = format!(
                    "for kind minimize, the reference is the DFA to minimize, of at most {MOST_STATES} states; \
                     this is not one"
                );
                notes.fault(fields.get("reference").or(fields.get("regex")).map(|node| node.line), text);
                return None;
            };
            given = Prepared::new(reference, true, source.limits.dfa_states).ok();
            problem.rules.to_remove = Some(Surplus::of(dfa).states());
        }
        Some(Box::new(Homework { problem, given, working, working_share }))
    }
}

fn rules(source: &Source, notes: &mut Notes) -> Rules {
    let dead_state = dead_state(source.fields, notes);
    let rules = Rules::read(Wanted::Dfa, source, notes).with_requirements(source, notes).with_max_states(source, notes);
    if rules.require_complete && dead_state == DeadState::Drop {
        notes.fault(source.fields.line, "a DFA cannot both be complete and drop its dead state; remove one of the two");
    }
    Rules { require_minimal: true, dead_state, to_remove: Some(0), ..rules }
}

impl Task for Homework {
    fn judge<'f>(&self, files: &[Handed<'f>], is_read: bool) -> Judged<'f> {
        candidates::judge(files, |file, bytes| self.parts(file, bytes, is_read), |candidates| self.answer(candidates))
    }

    fn may_be_answer(&self, file: Given) -> bool {
        // A seal cannot read a working, but must say so and not call it missing.
        let may_be_working =
            || if self.given.is_some() { self.read_working(file.bytes).is_some() } else { file.bytes.contains(&b'{') };
        self.problem.may_be_answer(file) || may_be_working()
    }

    fn is_solved_by(&self, file: Given) -> bool {
        self.problem.is_solved_by(file)
    }

    fn is_for_another(&self, file: Given) -> bool {
        self.problem.is_for_another(file)
    }

    /// The working and the final DFA may be two files.
    fn joins_files(&self) -> bool {
        true
    }

    fn describe(&self) -> String {
        self.problem.describe()
    }

    fn is_sealed(&self) -> bool {
        self.problem.is_sealed()
    }

    fn secret(&self, most_words: usize) -> Option<Secret> {
        self.problem.secret(most_words)
    }

    fn given_places(&self) -> &[Point] {
        self.problem.given_places()
    }

    fn gives_name(&self, name: &str) -> bool {
        self.given.as_ref().is_some_and(|given| read::working::class_in_name(name, given).is_some())
    }
}
