//! A context-free grammar from JFLAP, YAML or FLACI, or as typed in text, Markdown or LaTeX. docs/grammars.md has
//! the notations.
//!
//! `rows` finds the rules among the other text, `signs` cuts a right side at its operators, `names` cuts what is
//! between those into variables and terminals, and `typed` makes rules of them.

mod jflap;
pub mod names;
mod rows;
mod signs;
mod spelled;
mod typed;
mod yaml;

use std::sync::Arc;

use self::rows::Rows;
pub use self::rows::is_inline;
use super::build::Labels;
use super::model::Model;
use super::note::{Refusal, Why};
use super::syntax::tree::Node;
use super::syntax::{formula, markdown, xml};
use super::understood::Understood;
use crate::automata::alphabet::Alphabet;
use crate::context_free::grammar::Grammar;
use crate::limits::Limits;

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub alphabet: Option<&'a Arc<Alphabet>>,
    pub labels: Labels,
    pub limits: &'a Limits,
}

fn nothing_found() -> Refusal {
    let text = "no grammar was found in this file; hand in a JFLAP file, or type rules such as S -> aSb | ε";
    Refusal::new(Why::NotAnAnswer, None, text)
}

fn rows(text: &str, limits: &Limits) -> Result<Rows, Refusal> {
    let mut rows = yaml::in_text(text, limits).unwrap_or_else(|| Ok(Rows::of(&formula::lines(text))))?;
    if let Some(line) = markdown::struck_out_line(text) {
        rows.notes.caution(line, "what is struck out here may still have been read; delete it");
    }
    Ok(rows)
}

/// Whether a file that is no automaton has rules.
pub fn recognises(bytes: &[u8], limits: &Limits) -> bool {
    let text = super::text_of(bytes, limits).unwrap_or_default();
    !text.contains("<structure")
        && rows(&text, limits).is_ok_and(|rows| !rows.rows.is_empty() && rows.is_plainly_a_grammar)
}

pub fn recognises_tree(root: &Node) -> bool {
    yaml::rows(root).is_some()
}

impl Reading<'_> {
    pub fn read(&self, bytes: &[u8], name: &str) -> Result<Understood<Grammar>, Refusal> {
        let text = super::text_of(bytes, self.limits)?;
        if text.trim_start().starts_with('<') && text.contains("<structure") {
            let document = xml::Document::parse(&text, self.limits)?;
            return jflap::read(document.root(), &text, self.labels, self.alphabet)?
                .finished(self.alphabet, self.limits);
        }
        let rows = rows(&text, self.limits)?;
        // The lines of a machine have arrows too.
        match super::sketch::model_of(bytes, name, self.limits) {
            Some(found) if !rows.is_plainly_a_grammar => Err(Refusal::instead_of(&found, &Model::Grammar)),
            _ if super::formats::is_drawing(&super::formats::Input { text: &text, name, limits: self.limits })
                && !rows.is_plainly_a_grammar =>
            {
                Err(Refusal::instead_of(&Model::Automaton, &Model::Grammar))
            }
            _ => self.build(rows),
        }
    }

    pub fn read_node(&self, node: &Node) -> Result<Understood<Grammar>, Refusal> {
        self.build(yaml::rows(node).ok_or_else(nothing_found)?)
    }

    fn build(&self, rows: Rows) -> Result<Understood<Grammar>, Refusal> {
        if rows.rows.is_empty() {
            return Err(if rows.notes.has_fault() { rows.notes.into_refusal() } else { nothing_found() });
        }
        typed::read(&rows, self.alphabet, self.limits)
    }
}

#[cfg(test)]
mod tests;
