//! From bytes to a machine. A format's reader makes a draft, which may hold any mistake; `build` checks
//! the draft against the alphabet and makes the machine.

pub mod binary;
mod build;
pub mod context_free;
pub mod document;
mod draft;
mod formats;
mod geometry;
mod given;
pub mod grammar;
mod labels;
mod margins;
mod model;
pub mod naming;
mod note;
mod other_moves;
pub mod own;
pub mod parsing;
pub mod pushdown;
mod sketch;
mod skipped;
pub mod statement;
pub mod subsets;
pub mod syntax;
mod text;
pub mod transducer;
pub mod turing;
mod understood;
pub mod words;
pub mod working;

pub use build::{Ambiguity, Labels, Loaded, Reading};
pub use draft::{Content, Expression, is_empty_word};
#[cfg(test)]
pub use formats::PARSES;
pub use formats::table::is_reserved as is_reserved_in_tables;
#[cfg(any(test, fuzzing))]
pub use formats::{Input, read_as};
pub use given::{Given, Parsed};
pub use model::Model;
pub use note::{Note, Notes, Refusal, Weight, Why};
pub use syntax::expression::Plus;
pub use text::{PASTED_SPACES, text_of};
pub use understood::Understood;

use crate::limits::Limits;

/// Reads a file in whichever format its content shows. `name` only settles what content leaves open.
pub fn parse(bytes: &[u8], name: &str, limits: &Limits) -> Result<Content, Refusal> {
    parse_text(&text_of(bytes, limits)?, name, limits)
}

pub fn parse_text(text: &str, name: &str, limits: &Limits) -> Result<Content, Refusal> {
    formats::read(&formats::Input { text, name, limits })
}

/// Whether a file that was not graded could hold more than the one answer that its name promises.
pub fn may_hold_several(file: Given, limits: &Limits) -> bool {
    let Given { bytes, name, .. } = file;
    let Ok(text) = text_of(bytes, limits) else { return !bytes.trim_ascii().is_empty() };
    let input = formats::Input { text: &text, name, limits };
    match file.parse(limits) {
        Ok(mut content) => {
            let notes = content.notes();
            notes.has_unused_part() || (notes.has_fault() && !formats::is_from_a_tool(&input))
        }
        // A tool saves one machine to a file.
        Err(_) if formats::is_json(&input) || text.contains("<structure") => false,
        Err(_) => text.trim().contains('\n') || text.trim_start().starts_with('<') || may_hold_an_answer(file, limits),
    }
}

/// Whether a file is more than plain prose.
pub fn may_hold_an_answer(file: Given, limits: &Limits) -> bool {
    let Ok(text) = text_of(file.bytes, limits) else { return !file.bytes.trim_ascii().is_empty() };
    let is_read = match file.parse(limits) {
        Ok(Content::Automaton(draft)) => !draft.starts.is_empty() && !draft.arrows.is_empty(),
        Ok(Content::Expression(expression)) => !expression.text.split_whitespace().any(skipped::shapes::is_prose_word),
        Err(_) => false,
    };
    is_read || skipped::Skipped::prose(syntax::numbered_lines(&text)).may_hold_an_answer()
}

/// What a note says that may be an answer, or a change to the `graded` one. A picture says nothing that can be read.
pub fn additions_in(note: &[u8], graded: Option<Content>, limits: &Limits) -> Vec<Note> {
    let Ok(text) = text_of(note, limits) else { return Vec::new() };
    if text.trim_start().starts_with('<') && (text.contains("<svg") || text.contains("<mxfile")) {
        return Vec::new();
    }
    let mut graded = graded.unwrap_or_else(|| Content::Expression(Expression::new("", 1)));
    *graded.notes() = Notes::default();
    skipped::Skipped::prose(syntax::numbered_lines(&text)).report(&mut graded);
    std::mem::take(graded.notes()).into_vec()
}

/// An automaton written out inside another YAML file.
pub fn parse_tree(root: &syntax::tree::Node) -> Result<Content, Refusal> {
    formats::read_node(root)
}

#[cfg(test)]
mod tests;
