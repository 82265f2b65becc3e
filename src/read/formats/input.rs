//! What a format's reader is given, and what it gives back.

use crate::limits::Limits;
use crate::read::draft::Content;
use crate::read::note::{Refusal, Why};
use crate::read::syntax::numbered_lines;

pub struct Input<'a> {
    pub text: &'a str,
    pub name: &'a str,
    pub limits: &'a Limits,
}

impl Input<'_> {
    pub(super) fn name_ends_in(&self, endings: &[&str]) -> bool {
        self.name.rsplit('.').take(2).any(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
    }

    /// The lines that are neither blank nor comments, trimmed.
    pub(super) fn lines(&self) -> impl Iterator<Item = (u32, &str)> + Clone {
        let lines = numbered_lines(self.text).map(|(number, line)| (number, line.trim()));
        lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//"))
    }
}

pub type Read = Result<Content, Refusal>;

pub fn unrecognised() -> Refusal {
    let text = "no automaton or regular expression was found in this file; \
                hand in a JFLAP file, YAML, a transition table or an expression";
    Refusal::new(Why::NotAnAnswer, None, text)
}
