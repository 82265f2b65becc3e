//! A file that several problems may ask about, and that is parsed only once for all of them.

use std::sync::OnceLock;

use super::draft::Content;
use super::formats::{self, Input};
use super::note::Refusal;
use super::text::text_of;
use crate::limits::Limits;

/// A student may hand in thousands of files, so only what is of homework size is kept.
const MOST_BYTES: usize = 32_000;
const MOST_STATES_AND_ARROWS: usize = 1000;

/// What a file was read as, once it has been.
#[derive(Clone, Default)]
pub struct Parsed(OnceLock<Result<Content, Refusal>>);

impl Parsed {
    pub fn of(content: Content) -> Self {
        Self(OnceLock::from(Ok(content)))
    }
}

#[derive(Clone, Copy)]
pub struct Given<'a> {
    pub bytes: &'a [u8],
    /// It only settles what the content leaves open.
    pub name: &'a str,
    pub parsed: &'a Parsed,
}

impl Given<'_> {
    /// The file as an automaton or an expression. The limits must be the same on each call.
    pub fn parse(&self, limits: &Limits) -> Result<Content, Refusal> {
        if let Some(outcome) = self.parsed.0.get() {
            return outcome.clone();
        }
        let outcome =
            text_of(self.bytes, limits).and_then(|text| formats::read(&Input { text: &text, name: self.name, limits }));
        let size =
            if let Ok(Content::Automaton(draft)) = &outcome { draft.names.len() + draft.arrows.len() } else { 0 };
        if self.bytes.len() <= MOST_BYTES && size <= MOST_STATES_AND_ARROWS {
            _ = self.parsed.0.set(outcome.clone());
        }
        outcome
    }
}
