//! A problem that asks for a regular language.

use std::sync::Arc;

use super::key::Reference;
use super::rules::Rules;
use crate::automata::alphabet::Alphabet;
use crate::judge::Settings;
use crate::judge::seal::Seal;
use crate::limits::Limits;

pub struct Problem {
    pub id: String,
    pub settings: Settings,
    pub limits: Limits,
    pub rules: Rules,
    pub alphabet: Arc<Alphabet>,
    pub key: AnswerKey,
}

/// What answers are compared with.
pub enum AnswerKey {
    Open(Box<Reference>),
    Sealed(Seal),
}

impl Problem {
    pub fn reference(&self) -> Option<&Reference> {
        if let AnswerKey::Open(reference) = &self.key { Some(reference) } else { None }
    }
}
