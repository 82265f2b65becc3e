//! From a file's bytes to the text that the readers get.

use super::note::{Refusal, Why};
use super::{binary, syntax};
use crate::limits::Limits;

/// The no-break space and the space of no width.
pub const PASTED_SPACES: [char; 2] = ['\u{a0}', '\u{200b}'];

/// The text of a file that is not a picture, a document or too large.
pub fn text_of<'a>(bytes: &'a [u8], limits: &Limits) -> Result<std::borrow::Cow<'a, str>, Refusal> {
    let not_text = |what| {
        let advice = "hand in the file that your automaton tool saves, or type the automaton as text";
        Refusal::new(Why::NotAnAnswer, None, format!("this is {what}, which cannot be graded automatically; {advice}"))
    };
    if let Some(what) = binary::describe(bytes) {
        return Err(not_text(what));
    }
    let is_too_large = bytes.len() > limits.file_bytes;
    let mut text = syntax::encoding::decode(if is_too_large { &bytes[..bytes.len().min(4096)] } else { bytes });
    if memchr::memchr3(0, 1, 2, text.as_bytes()).is_some() {
        return Err(not_text("a binary file"));
    } else if is_too_large {
        return Err(Refusal::limit(None, "the file is too large", "file_bytes", limits.file_bytes));
    }
    // Web pages and word processors put these into pasted text. In JFLAP's files they would be symbols.
    if !text.trim_start().starts_with('<') && !text.is_ascii() && text.contains(PASTED_SPACES) {
        text = text.replace(PASTED_SPACES[0], " ").replace(PASTED_SPACES[1], "").into();
    }
    if text.trim().is_empty() {
        return Err(Refusal::new(Why::NotAnAnswer, None, "the file is empty; save your answer again and hand that in"));
    }
    Ok(text)
}
