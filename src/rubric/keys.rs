//! The keys that a rubric may have, gathered from the kinds.

use crate::judge::fields::Fields;
use crate::judge::kind::{Key, Kind};
use crate::judge::settings;
use crate::kinds::KINDS;
use crate::read::Notes;
use crate::wording;

pub const SEAL_VERSION: &str = "nerode_seal";
/// The ids of the problems that a seal cannot cover.
pub const LEFT_OUT: &str = "left_out";
pub const TOP: &[&str] = &["title", "defaults", "problems", "late", "limits", "version", SEAL_VERSION, LEFT_OUT];
/// What a problem of any kind may say of itself alone.
const OWN: &[&str] = &["id", "prompt", "files", "heading"];

fn of_kinds() -> Vec<Key> {
    let mut keys = Vec::<Key>::new();
    for key in KINDS.iter().copied().flat_map(|kind| kind.keys()) {
        keys.extend(keys.iter().all(|known| known.name != key.name).then_some(key));
    }
    keys
}

pub fn of_defaults() -> Vec<&'static str> {
    settings::KEYS.iter().copied().chain(of_kinds().iter().filter(|key| !key.is_secret).map(|key| key.name)).collect()
}

/// Those of a problem that may go into a seal.
pub fn public() -> Vec<&'static str> {
    [OWN, &of_defaults()].concat()
}

pub fn of_problems() -> Vec<&'static str> {
    let secret: Vec<_> = of_kinds().iter().filter(|key| key.is_secret).map(|key| key.name).collect();
    [OWN, &secret, &["sealed"], &of_defaults()].concat()
}

/// The problem's kind. A default that does not fit it is passed over, but the problem's own key is a mistake.
/// `None` if it is unknown, since the other keys then mean nothing.
pub fn kind(fields: &Fields, notes: &mut Notes) -> Option<&'static dyn Kind> {
    let names: Vec<_> = KINDS.iter().copied().map(|kind| (kind.name(), kind)).collect();
    let is_named = fields.get("kind").is_some_and(|node| node.text().is_some());
    let kind = fields.choice("kind", &names, notes).or((!is_named).then_some(names[0].1))?;
    let takes = |kind: &dyn Kind, key: &Key| kind.keys().iter().any(|own| own.name == key.name);
    for key in of_kinds().iter().filter(|key| !takes(kind, key)) {
        (key.check)(fields, notes);
        if let Some(node) = fields.own(key.name).filter(|node| !key.says_nothing(node)) {
            let others =
                wording::choices(KINDS.iter().copied().filter(|other| takes(*other, key)).map(|other| other.name()));
            notes.fault(node.line, format!("\"{}\" is only for kind {others}", key.name));
        }
    }
    Some(kind)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rubric;

    #[test]
    fn a_key_that_is_secret_in_one_kind_is_so_in_all() {
        let public = public();
        let keys = KINDS.iter().copied().flat_map(|kind| kind.keys());
        assert!(keys.into_iter().all(|key| key.is_secret != public.contains(&key.name)));
    }

    #[test]
    fn a_bad_default_is_reported_though_no_problem_uses_it() {
        for default in ["dead_state: x", "working: rows", "working_share: 150%", "require: x", "max_states: 0"] {
            let text = format!("defaults: {{{default}}}\nproblems: [{{id: q1, kind: regex, regex: a}}]");
            let error = Rubric::load(text.as_bytes(), &[]).err().unwrap().to_string();
            assert!(error.starts_with("rubric:1: ") && error.contains(" takes "), "{error}");
        }
    }
}
