//! What a working says. States are those of the given DFA with its unreachable states kept.

use crate::automata::methods::pairs::PairSet;
use crate::automata::methods::{Blocks, Pair};
use crate::automata::{StateId, SymbolId};
use crate::read::note::Notes;

/// One line of the working, such as `P1 = {A,B} {C}`.
#[derive(Clone)]
pub struct Step<T> {
    pub label: String,
    pub line: u32,
    pub value: T,
    /// No label says that the line is a step.
    pub is_guess: bool,
}

impl<T> Step<T> {
    pub fn new(label: impl Into<String>, line: u32, value: T) -> Self {
        Self { label: label.into(), line, value, is_guess: false }
    }
}

/// The blocks that a round lists. They may be only those that change.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Listing {
    pub blocks: Blocks,
    /// The block that they are said to come from.
    pub split_of: Option<Vec<StateId>>,
    /// The symbol that is said to split.
    pub symbol: Option<SymbolId>,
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

#[derive(Default)]
pub struct Working {
    pub partitions: Vec<Step<Listing>>,
    pub pair_sets: Vec<Step<PairSet>>,
    pub marks: Vec<ListedMark>,
    pub triangle: Option<Triangle>,
    pub classes: Option<Step<Blocks>>,
    /// The classes that remarks such as "merge B and D" come to.
    pub merges: Option<Step<Blocks>>,
    /// A line such as `Classes: …` that names states but gives no blocks.
    pub unclear_answer: Option<u32>,
    pub said_unreachable: Vec<StateId>,
    /// Its text, with blank lines in place of the steps.
    pub final_dfa: Option<String>,
    /// Some line announces it, as "Minimal DFA" does.
    pub announces_dfa: bool,
    /// Tables and drawings that were taken for the given DFA or a step, each with its line.
    pub other_dfas: Vec<(u32, String)>,
    /// The line of a picture that the text only points to.
    pub picture: Option<u32>,
    /// Lines that were read by a guess or not in full. They matter only if the answer loses points.
    pub unclear: Vec<u32>,
    pub notes: Notes,
}

impl Working {
    pub fn has_steps(&self) -> bool {
        !self.partitions.is_empty() || !self.pair_sets.is_empty() || !self.marks.is_empty() || self.triangle.is_some()
    }
}

pub const CLASSES: &str = "The list of classes";
