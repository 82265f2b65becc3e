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
    #[error("a seal can cover none of these problems, since the data to check their answers would reveal them")]
    Nothing,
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

/// The keys that take the place of a problem's answer. `None` if a seal cannot cover it.
pub type Sealed = Option<[(&'static str, Value); 2]>;

/// With at most `most_words` labelled words.
pub fn seal_problem(problem: &Problem, most_words: usize, salt: &Salt) -> Result<Sealed, CannotSeal> {
    if problem.task.is_sealed() {
        return Err(CannotSeal::SealedAlready);
    }
    // At the verdict level students are to see no counterexample, so the file must hold none.
    let most_words = if problem.settings.feedback == Feedback::Verdict { 0 } else { most_words };
    let Some(secret) = problem.task.secret(most_words) else { return Ok(None) };
    let alphabet = secret.alphabet.symbols().iter().map(|symbol| symbol.as_str()).collect();
    Ok(Some([("alphabet", alphabet), ("sealed", secret.sealed(salt)?)]))
}

/// The ids of the problems that have no seal.
pub fn left_out<'r>(rubric: &'r Rubric, seals: &[Sealed]) -> Vec<&'r str> {
    rubric.problems.iter().zip(seals).filter(|(_, seal)| seal.is_none()).map(|(problem, _)| &*problem.id).collect()
}

/// The file's text, given what `seal_problem` made of each problem.
pub fn sealed_rubric(rubric: &Rubric, seals: &[Sealed]) -> Result<String, CannotSeal> {
    let mut sealed = json!({ VERSION_KEY: 1, "title": rubric.title });
    rubric.public.as_object().into_iter().flatten().for_each(|(key, value)| sealed[key] = value.clone());
    let with_seal = |(number, keys): (usize, &Sealed)| {
        let mut problem = rubric.public["problems"][number].clone();
        keys.as_ref()?.iter().for_each(|(key, value)| problem[key] = value.clone());
        Some(problem)
    };
    sealed["problems"] = seals.iter().enumerate().filter_map(with_seal).collect();
    match left_out(rubric, seals) {
        ids if ids.len() == seals.len() => return Err(CannotSeal::Nothing),
        ids if ids.is_empty() => {}
        ids => sealed[keys::LEFT_OUT] = ids.into(),
    }
    Ok(format!("{sealed:#}\n"))
}
