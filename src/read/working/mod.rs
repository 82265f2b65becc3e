//! The working of a minimization, in the notation of a student's notes or as `--steps` prints it.
//!
//! Lines are picked by how they begin (`P1 =`, `E0 =`, `Mark`, `Classes:`), so remarks between them are free.

mod json;
mod lines;
mod reader;
mod sets;
mod triangle;

pub use sets::class_in_name;

use self::lines::{bare, is_step, opens_with_step, plain_lines, take_final_dfa};
use self::reader::Reader;
use super::draft::Content;
use super::formats::{self, Input};
use super::note::Notes;
use crate::automata::methods::pairs::PairSet;
use crate::automata::methods::{Blocks, Pair, Prepared};
use crate::automata::{StateId, SymbolId};
use crate::limits::Limits;

/// One line of the working, such as `P1 = {A,B} {C}`.
#[derive(Clone)]
pub struct Step<T> {
    pub label: String,
    pub line: u32,
    pub value: T,
}

pub struct ListedMark {
    pub pair: Pair,
    pub symbol: Option<SymbolId>,
    pub line: u32,
}

pub struct Triangle {
    pub line: u32,
    pub states: Vec<StateId>,
    pub marked: PairSet,
}

/// States are those of the given DFA with its unreachable states kept.
#[derive(Default)]
pub struct Working {
    pub partitions: Vec<Step<Blocks>>,
    pub pair_sets: Vec<Step<PairSet>>,
    pub marks: Vec<ListedMark>,
    pub triangle: Option<Triangle>,
    pub classes: Option<Step<Blocks>>,
    pub said_unreachable: Vec<StateId>,
    /// Its text, with blank lines in place of the steps.
    pub final_dfa: Option<String>,
    /// Some line announces it, as "Minimal DFA" does.
    pub announces_dfa: bool,
    /// The symbol that a round says it splits on, by the round's line.
    pub split_symbols: Vec<(u32, SymbolId)>,
    /// Lines that group states in a way that was not read. They matter only if something is found wrong.
    pub unread: Vec<u32>,
    pub notes: Notes,
    /// Something in it can only be a working.
    is_labelled: bool,
}

/// No working by hand comes near this, and it bounds the checking.
const MOST_BYTES: usize = 200_000;

/// `None` if the text has no step of a working and no list of classes.
pub fn read(text: &str, given: &Prepared, limits: &Limits) -> Option<Working> {
    let mut reader = Reader::new(given);
    let input = Input { text, name: "", limits };
    if text.len() > MOST_BYTES {
        return None;
    } else if formats::is_json(&input) {
        json::read(&super::syntax::tree::parse(text, limits).ok()?, &mut reader);
    } else if !formats::is_from_a_tool(&input) || opens_with_step(text) {
        let (lines, final_dfa) = steps_and_final_dfa(text);
        reader.working.final_dfa = final_dfa;
        reader.lines(lines);
    }
    let working = reader.working;
    // Sets without a label may be the rows of a table whose states are named after their classes.
    let is_table = || match formats::read(&input) {
        Ok(Content::Automaton(draft)) => !draft.notes.has_fault() && !draft.starts.is_empty(),
        _ => false,
    };
    let found = working.has_steps() || working.classes.is_some() || working.notes.len() > 0;
    (found && (working.is_labelled || !is_table())).then_some(working)
}

impl Working {
    fn has_steps(&self) -> bool {
        !self.partitions.is_empty() || !self.pair_sets.is_empty() || !self.marks.is_empty() || self.triangle.is_some()
    }
}

/// The final DFA alone, for when there is no given DFA to read the steps against.
pub fn final_dfa(text: &str) -> Option<String> {
    steps_and_final_dfa(text).1
}

/// The lines without the final DFA, and the text that holds it. Both keep their line numbers.
fn steps_and_final_dfa(text: &str) -> (Vec<String>, Option<String>) {
    const BEGIN: &str = "\\begin{tikzpicture}";
    // Typesetting the lines would take a final drawing apart.
    let has_no_steps = |&at: &usize| !plain_lines(&text[at..]).iter().any(|line| is_step(&bare(line)));
    let (steps, drawing) = text.split_at(text.rfind(BEGIN).filter(has_no_steps).unwrap_or(text.len()));
    let mut lines = plain_lines(steps);
    let typed = take_final_dfa(&mut lines);
    // What stands before a drawing may define its styles.
    let drawn = (!drawing.is_empty()).then(|| steps.replace(BEGIN, "").replace("```", "") + drawing);
    (lines, drawn.or(typed))
}
