//! A sealed rubric: the rubric as JSON, with each answer replaced by its seal.

use serde_json::{Map, Value, json};

use super::keys;
pub use super::keys::SEAL_VERSION as VERSION_KEY;
use super::problems::{Problem, Rubric};
use crate::judge::Feedback;
use crate::judge::seal::{HashFailed, Salt};
use crate::read::syntax::plain_key;
use crate::read::syntax::tree::{self, Node};

#[derive(Debug, thiserror::Error)]
pub enum CannotSeal {
    #[error("this rubric is sealed already; seal the open one")]
    SealedAlready,
    #[error("hashing failed: {0}")]
    Hash(#[from] HashFailed),
}

/// The keys that may go into a seal. A list of what to keep, so that no later key leaks by default.
pub(super) fn public_part(root: &Node) -> Value {
    let keep = |node: &Node, keys: &[&str]| -> Map<_, _> {
        let known = |entry: &tree::Entry| {
            Some((keys.iter().find(|key| plain_key(key) == plain_key(&entry.key))?.to_string(), as_json(&entry.value)))
        };
        node.entries().iter().filter_map(known).collect()
    };
    let problem_keys = keys::public();
    let mut public = keep(root, &["defaults", "limits"]);
    public.insert(
        "problems".into(),
        root.items_at("problems").iter().map(|problem| keep(problem, &problem_keys)).collect(),
    );
    public.into()
}

fn as_json(node: &Node) -> Value {
    match &node.value {
        tree::Value::Null => Value::Null,
        tree::Value::Text(text) => (**text).into(),
        tree::Value::List(items) => items.iter().map(as_json).collect(),
        tree::Value::Map(entries) => {
            entries.iter().map(|entry| (entry.key.to_string(), as_json(&entry.value))).collect()
        }
    }
}

/// The keys that take the place of a problem's answer, with at most `most_words` labelled words.
pub fn seal_problem(
    problem: &Problem,
    most_words: usize,
    salt: &Salt,
) -> Result<[(&'static str, Value); 2], CannotSeal> {
    // At the verdict level students are to see no counterexample, so the file must hold none.
    let most_words = if problem.settings.feedback == Feedback::Verdict { 0 } else { most_words };
    let secret = problem.task.secret(most_words).ok_or(CannotSeal::SealedAlready)?;
    let alphabet = secret.alphabet.symbols().iter().map(|symbol| symbol.as_str()).collect();
    Ok([("alphabet", alphabet), ("sealed", secret.sealed(salt)?)])
}

/// The file's text, given what `seal_problem` made of each problem.
pub fn sealed_rubric(rubric: &Rubric, seals: Vec<[(&str, Value); 2]>) -> String {
    let mut sealed = json!({ VERSION_KEY: 1, "title": rubric.title });
    rubric.public.as_object().into_iter().flatten().for_each(|(key, value)| sealed[key] = value.clone());
    for (number, keys) in seals.into_iter().enumerate() {
        keys.into_iter().for_each(|(key, value)| sealed["problems"][number][key] = value);
    }
    format!("{sealed:#}\n")
}
