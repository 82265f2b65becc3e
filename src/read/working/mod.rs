//! The working of a minimization, in the notation of a student's notes or as `--steps` prints it.
//!
//! `text` removes markup, `tokens` cuts a line up, `grammar` says what it is, and `blocks` and `pairs` read the
//! states in it. `reader` gathers the steps. Lines that begin like none of them are remarks.

mod blocks;
mod dfas;
mod fault;
mod grammar;
mod json;
mod loose;
mod pairs;
mod reader;
mod states;
mod steps;
mod text;
mod tokens;
mod triangle;

pub use states::class_in_name;
pub use steps::{Listing, Step, Working};

use super::draft::Content;
use super::formats::{self, Input};
use crate::automata::methods::Prepared;
use crate::limits::Limits;

/// No working by hand comes near this, and it bounds the checking.
const MOST_BYTES: usize = 200_000;

/// `None` if the text has no step of a working and no list of classes.
pub fn read(text: &str, given: &Prepared, limits: &Limits) -> Option<Working> {
    let input = Input { text, name: "", limits };
    let (working, is_labelled) = if text.len() > MOST_BYTES {
        return None;
    } else if formats::is_json(&input) {
        (json::read(&super::syntax::tree::parse(text, limits).ok()?, given), true)
    } else if !formats::is_from_a_tool(&input) || dfas::opens_with_step(text) {
        let dfas::Parts { lines, final_dfa, other_dfas } = dfas::split(text);
        let (working, is_labelled) = reader::read(&lines, given);
        let is_picture = |line: &str| ["![", "\\includegraphics", "<img"].iter().any(|mark| line.contains(mark));
        let picture = (1..).zip(text.lines()).find(|(_, line)| is_picture(line)).map(|(line, _)| line);
        (Working { final_dfa, other_dfas, picture, ..working }, is_labelled)
    } else {
        return None;
    };
    // Sets without a label may be the rows of a table whose states are named after their classes.
    let is_table = || match formats::read(&input) {
        Ok(Content::Automaton(draft)) => !draft.notes.has_fault() && !draft.starts.is_empty(),
        _ => false,
    };
    let found = working.has_steps() || working.classes.is_some() || working.merges.is_some() || working.notes.len() > 0;
    (found && (is_labelled || !is_table())).then_some(working)
}

/// The final DFA alone, for when there is no given DFA to read the steps against.
pub fn final_dfa(text: &str) -> Option<String> {
    // What a tool saved is one machine, whatever in it looks like a heading.
    let is_saved = text.trim_start().starts_with('<') || serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    if is_saved { None } else { dfas::split(text).final_dfa }
}
