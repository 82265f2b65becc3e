//! From bytes to a machine. A format's reader makes a draft, which may hold any mistake; `build` checks
//! the draft against the alphabet and makes the machine.

mod binary;
mod build;
mod draft;
mod formats;
mod labels;
mod note;
pub mod syntax;
pub mod working;

pub use build::{Labels, Loaded, Reading};
pub use draft::{Content, Expression};
pub use note::{Note, Notes, Refusal, Weight, Why};
pub use syntax::expression::Plus;

use crate::limits::{self, Limits};

/// The text of a file that is not a picture, a document or too large.
pub fn text_of<'a>(bytes: &'a [u8], limits: &Limits) -> Result<std::borrow::Cow<'a, str>, Refusal> {
    let not_text = |what| {
        let advice = "hand in the file that your automaton tool saves, or type the automaton as text";
        Refusal::new(Why::NotAnAnswer, None, format!("this is {what}, which cannot be graded automatically; {advice}"))
    };
    if let Some(what) = binary::describe(bytes) {
        return Err(not_text(what));
    }
    if bytes.len() > limits.file_bytes {
        return Err(Refusal::new(
            Why::Limit,
            None,
            limits::exceeded("the file is too large", "file_bytes", limits.file_bytes),
        ));
    }
    let text = syntax::encoding::decode(bytes).text;
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(not_text("a binary file"));
    }
    if text.trim().is_empty() {
        return Err(Refusal::new(Why::NotAnAnswer, None, "the file is empty; save your answer again and hand that in"));
    }
    Ok(text)
}

/// Reads a file in whichever format its content shows. `name` only settles what content leaves open.
pub fn parse(bytes: &[u8], name: &str, limits: &Limits) -> Result<Content, Refusal> {
    parse_text(&text_of(bytes, limits)?, name, limits)
}

pub fn parse_text(text: &str, name: &str, limits: &Limits) -> Result<Content, Refusal> {
    formats::read(&formats::Input { text, name, limits })
}

#[cfg(test)]
mod tests;
