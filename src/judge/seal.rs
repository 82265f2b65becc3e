//! What stands in for a problem's answer in a sealed rubric: a slow hash and some labelled words.

use std::sync::Arc;

use argon2::{Algorithm, Argon2, Params, Version};
use serde_json::{Value, json};

use super::fields::Fields;
use crate::automata::Word;
use crate::automata::alphabet::Alphabet;
use crate::read::syntax::tree::Node;
use crate::read::{Notes, Refusal};

/// The least that OWASP recommends for Argon2id. More would take a twenty-problem check past a second.
const MEMORY_KIB: u32 = 19_456;
const PASSES: u32 = 2;

pub type Salt = [u8; 16];

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct HashFailed(argon2::Error);

/// What a seal is made from.
pub struct Secret {
    pub alphabet: Arc<Alphabet>,
    /// Bytes that are equal exactly when two answers are.
    pub fingerprint: Vec<u8>,
    /// Each with whether the reference accepts it.
    pub words: Vec<(Word, bool)>,
    /// Further fingerprints, each of which costs a slow hash to seal: other right answers, or other parts of one.
    pub others: Vec<Vec<u8>>,
    /// The length up to which the fingerprint covers the words, if it does not cover all.
    pub bound: Option<usize>,
}

pub struct Seal {
    salt: Vec<u8>,
    /// That of the fingerprint, then those of the others.
    hashes: Vec<Vec<u8>>,
    pub bound: Option<usize>,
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
    pub fn read(node: &Node, alphabet: &Alphabet, notes: &mut Notes) -> Option<Self> {
        let keys = ["argon2id", "salt", "memory_kib", "passes", "accept", "reject", "others", "bound"];
        let fields = Fields::new(node, "\"sealed\"", &keys, notes);
        let mut words: Vec<_> =
            fields.labelled_words(alphabet, notes).into_iter().map(|(word, accepted, _)| (word, accepted)).collect();
        words.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        let number = |key, most| node.text_at(key)?.parse().ok().filter(|&number: &u32| number <= most);
        let seal = (|| {
            let params = Params::new(number("memory_kib", 1 << 19)?, number("passes", 20)?, 1, Some(32)).ok()?;
            let hashes = node.get("argon2id").into_iter().chain(node.items_at("others"));
            Some(Self {
                salt: from_hex(node.text_at("salt")?, 16)?,
                hashes: hashes
                    .map(|hash| from_hex(hash.text()?, 32))
                    .collect::<Option<Vec<_>>>()
                    .filter(|all| !all.is_empty())?,
                bound: node
                    .get("bound")
                    .map_or(Some(None), |_| number("bound", 10_000).map(|bound| Some(bound as usize)))?,
                params,
                words,
            })
        })();
        if seal.is_none() {
            notes.fault(node.line, "this seal is damaged; download the sealed rubric again");
        }
        seal
    }

    /// This takes a slow hash, so rule answers out by `words` first.
    pub fn matches(&self, fingerprint: &[u8]) -> Result<bool, HashFailed> {
        Ok(self.find(fingerprint)? == Some(0))
    }

    /// Which sealed fingerprint this is: 0 for the first, and from 1 the others.
    pub fn find(&self, fingerprint: &[u8]) -> Result<Option<usize>, HashFailed> {
        let hash = hash(fingerprint, &self.salt, &self.params).map_err(HashFailed)?;
        Ok(self.hashes.iter().position(|known| *known == hash))
    }
}

impl From<HashFailed> for Refusal {
    fn from(cause: HashFailed) -> Self {
        Self::fault(None, format!("the seal could not be checked: {cause}"))
    }
}

impl Secret {
    pub fn new(alphabet: Arc<Alphabet>, fingerprint: Vec<u8>) -> Self {
        Self { alphabet, fingerprint, words: Vec::new(), others: Vec::new(), bound: None }
    }

    /// What `Seal::read` reads.
    pub fn sealed(&self, salt: &Salt) -> Result<Value, HashFailed> {
        let alphabet = &self.alphabet;
        let hashed = |fingerprint: &Vec<u8>| {
            let params = Params::new(MEMORY_KIB, PASSES, 1, Some(32));
            params.and_then(|params| hash(fingerprint, salt, &params)).map(|hash| hex(&hash)).map_err(HashFailed)
        };
        let spelled = |(word, _): &(Word, bool)| match alphabet.has_long_symbols() {
            true => word.iter().map(|&symbol| alphabet.text(symbol)).collect(),
            false => Value::from(alphabet.spell(word)),
        };
        let labelled =
            |wanted| self.words.iter().filter(|(_, accepted)| *accepted == wanted).map(spelled).collect::<Value>();
        let mut sealed = json!({
            "argon2id": hashed(&self.fingerprint)?,
            "salt": hex(salt),
            "memory_kib": MEMORY_KIB,
            "passes": PASSES,
            "accept": labelled(true),
            "reject": labelled(false),
        });
        if !self.others.is_empty() {
            sealed["others"] = self.others.iter().map(hashed).collect::<Result<_, _>>()?;
        }
        self.bound.into_iter().for_each(|bound| sealed["bound"] = bound.into());
        Ok(sealed)
    }
}
