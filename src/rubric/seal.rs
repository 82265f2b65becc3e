//! A sealed rubric: the rubric as JSON, with each answer replaced by a slow hash and some labelled words.

use argon2::{Algorithm, Argon2, Params, Version};
use rayon::prelude::*;
use serde_json::{Map, Value, json};

use super::fields::Fields;
use super::{Feedback, Problem, Rubric, reference};
use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::automata::minimal::MinimalDfa;
use crate::automata::test_words::test_words;
use crate::read::Notes;
use crate::read::syntax::plain_key;
use crate::read::syntax::tree::{self, Node};

pub const VERSION_KEY: &str = "nerode_seal";

/// The least that OWASP recommends for Argon2id. More would take a twenty-problem check past a second.
const MEMORY_KIB: u32 = 19_456;
const PASSES: u32 = 2;

pub struct Seal {
    salt: Vec<u8>,
    hash: Vec<u8>,
    params: Params,
    /// Shortest first, each with whether the reference accepts it.
    pub words: Vec<(Word, bool)>,
}

fn hash(fingerprint: &[u8], salt: &[u8], params: &Params) -> Result<[u8; 32], argon2::Error> {
    let mut hash = [0; 32];
    Argon2::new(Algorithm::Argon2id, Version::V0x13, params.clone()).hash_password_into(
        fingerprint,
        salt,
        &mut hash,
    )?;
    Ok(hash)
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn from_hex(text: &str, bytes: usize) -> Option<Vec<u8>> {
    (text.len() == 2 * bytes)
        .then(|| (0..bytes).map(|at| u8::from_str_radix(text.get(2 * at..2 * at + 2)?, 16).ok()).collect())?
}

impl Seal {
    pub(super) fn read(node: &Node, alphabet: &Alphabet, notes: &mut Notes) -> Option<Self> {
        let fields =
            Fields::new(node, "\"sealed\"", &["argon2id", "salt", "memory_kib", "passes", "accept", "reject"], notes);
        let mut words: Vec<_> = reference::labelled_words(&fields, alphabet, notes)
            .into_iter()
            .map(|(word, accepted, _)| (word, accepted))
            .collect();
        words.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        let number = |key, most| node.text_at(key)?.parse().ok().filter(|&number: &u32| number <= most);
        let seal = (|| {
            let params = Params::new(number("memory_kib", 1 << 19)?, number("passes", 20)?, 1, Some(32)).ok()?;
            Some(Self {
                salt: from_hex(node.text_at("salt")?, 16)?,
                hash: from_hex(node.text_at("argon2id")?, 32)?,
                params,
                words,
            })
        })();
        if seal.is_none() {
            notes.fault(node.line, "this seal is damaged; download the sealed rubric again");
        }
        seal
    }

    /// Whether `answer` has the sealed language.
    pub fn matches(&self, answer: &MinimalDfa, alphabet: &Alphabet) -> Result<bool, String> {
        if self.words.iter().any(|(word, accepted)| answer.accepts(word) != *accepted) {
            return Ok(false);
        }
        let hash = hash(&answer.fingerprint(alphabet), &self.salt, &self.params);
        hash.map(|hash| hash[..] == self.hash).map_err(|error| format!("the seal could not be checked: {error}"))
    }
}

/// The keys that may go into a seal. A list of what to keep, so that no later key leaks by default.
pub(super) fn public_part(root: &Node) -> Value {
    let keep = |node: &Node, keys: &[&str]| -> Map<_, _> {
        let known = |entry: &tree::Entry| {
            Some((keys.iter().find(|key| plain_key(key) == plain_key(&entry.key))?.to_string(), as_json(&entry.value)))
        };
        node.entries().iter().filter_map(known).collect()
    };
    let problem_keys = [&["id", "prompt", "files"], super::settings::KEYS].concat();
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

/// The sealed form of an open rubric, with at most `most_words` labelled words for each problem.
pub fn seal(rubric: &Rubric, most_words: usize) -> Result<String, String> {
    let seals: Vec<_> =
        rubric.problems.par_iter().map(|problem| seal_problem(problem, most_words)).collect::<Result<_, _>>()?;
    let mut sealed = json!({ VERSION_KEY: 1, "title": rubric.title });
    rubric.public.as_object().into_iter().flatten().for_each(|(key, value)| sealed[key] = value.clone());
    for (number, (problem, seal)) in rubric.problems.iter().zip(seals).enumerate() {
        sealed["problems"][number]["alphabet"] =
            problem.alphabet.symbols().iter().map(|symbol| symbol.as_str()).collect();
        sealed["problems"][number]["sealed"] = seal;
    }
    Ok(format!("{sealed:#}\n"))
}

fn seal_problem(problem: &Problem, most_words: usize) -> Result<Value, String> {
    let minimal = &problem.reference().ok_or("this rubric is sealed already; seal the open one")?.minimal;
    let alphabet = &problem.alphabet;
    let mut salt = [0; 16];
    getrandom::fill(&mut salt).map_err(|error| format!("the system gave no random salt: {error}"))?;
    let hash = Params::new(MEMORY_KIB, PASSES, 1, Some(32))
        .and_then(|params| hash(&minimal.fingerprint(alphabet), &salt, &params));
    // At the verdict level students are to see no counterexample, so the file must hold none.
    let words = test_words(minimal, if problem.settings.feedback == Feedback::Verdict { 0 } else { most_words });
    let spelled = |word: &Word| match alphabet.has_long_symbols() {
        true => word.iter().map(|&symbol| alphabet.text(symbol)).collect(),
        false => Value::from(alphabet.spell(word)),
    };
    let labelled =
        |accepted| words.iter().filter(|word| minimal.accepts(word) == accepted).map(spelled).collect::<Value>();
    Ok(json!({
        "argon2id": hex(&hash.map_err(|error| format!("hashing failed: {error}"))?),
        "salt": hex(&salt),
        "memory_kib": MEMORY_KIB,
        "passes": PASSES,
        "accept": labelled(true),
        "reject": labelled(false),
    }))
}
