//! What a reader has to say about a file.

use super::model::Model;
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Remark,
    /// The likeliest of several readings was taken. It flags only an answer that then comes out wrong.
    Guess,
    /// The author may have meant something else. It flags an answer, but never stops a rubric from loading.
    Caution,
    /// The file was read, but a person should check how.
    Doubt,
    /// A doubt about a part that was passed over, which may also hold another problem's answer.
    Unused,
    /// The file cannot be graded.
    Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub weight: Weight,
    pub line: Option<u32>,
    pub text: String,
}

impl Note {
    /// `file:line: text`
    pub fn located(&self, file: &str) -> String {
        match self.line {
            Some(line) => format!("{file}:{line}: {}", self.text),
            None => format!("{file}: {}", self.text),
        }
    }
}

/// Every problem of a file, up to a number that a person would still read.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    notes: Vec<Note>,
    left_out: usize,
    /// Repeats included.
    offered: usize,
    heaviest: Option<Weight>,
}

impl Notes {
    const MOST: usize = 25;

    pub fn add(&mut self, weight: Weight, line: impl Into<Option<u32>>, text: impl Into<String>) {
        let note = Note { weight, line: line.into().filter(|&line| line > 0), text: text.into() };
        self.offered += 1;
        if self.notes.contains(&note) {
            return;
        }
        if self.notes.len() < Self::MOST || Some(weight) > self.heaviest {
            self.notes.push(note);
        } else {
            self.left_out += 1;
        }
        self.heaviest = self.heaviest.max(Some(weight));
    }

    pub fn fault(&mut self, line: impl Into<Option<u32>>, text: impl Into<String>) {
        self.add(Weight::Fault, line, text);
    }

    /// Those without a line get this one.
    pub fn add_faults(&mut self, line: u32, refusal: &Refusal) {
        refusal.notes.iter().for_each(|note| self.fault(note.line.unwrap_or(line), &note.text));
    }

    pub fn doubt(&mut self, line: impl Into<Option<u32>>, text: impl Into<String>) {
        self.add(Weight::Doubt, line, text);
    }

    pub fn guess(&mut self, line: impl Into<Option<u32>>, text: impl Into<String>) {
        self.add(Weight::Guess, line, text);
    }

    pub fn caution(&mut self, line: impl Into<Option<u32>>, text: impl Into<String>) {
        self.add(Weight::Caution, line, text);
    }

    pub fn unused(&mut self, line: impl Into<Option<u32>>, text: impl Into<String>) {
        self.add(Weight::Unused, line, text);
    }

    pub fn append(&mut self, other: Self) {
        other.notes.into_iter().for_each(|note| self.add(note.weight, note.line, note.text));
        self.left_out += other.left_out;
    }

    pub fn has_unused_part(&self) -> bool {
        self.notes.iter().any(|note| note.weight == Weight::Unused)
    }

    pub fn remark(&mut self, line: impl Into<Option<u32>>, text: impl Into<String>) {
        self.add(Weight::Remark, line, text);
    }

    pub fn len(&self) -> usize {
        self.notes.len() + self.left_out
    }

    pub fn lines_mut(&mut self) -> impl Iterator<Item = &mut u32> {
        self.notes.iter_mut().filter_map(|note| note.line.as_mut())
    }

    /// Once there is plenty to read, callers can skip costly wording.
    pub fn is_full(&self) -> bool {
        self.offered >= Self::MOST
    }

    /// So much is wrong that a reader may as well stop.
    pub fn is_hopeless(&self) -> bool {
        self.offered > 1000 && self.has_fault()
    }

    pub fn has_fault(&self) -> bool {
        self.heaviest == Some(Weight::Fault)
    }

    /// In the order of the file's lines.
    pub fn into_vec(mut self) -> Vec<Note> {
        self.notes.sort_by_key(|note| note.line.unwrap_or(u32::MAX));
        if let (1.., Some(weight)) = (self.left_out, self.heaviest) {
            self.notes.push(Note { weight, line: None, text: format!("and {} more like these", self.left_out) });
        }
        self.notes
    }

    pub fn into_refusal(self) -> Refusal {
        Refusal { why: Why::Faulty, notes: self.into_vec(), model: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Why {
    /// An attempt at an answer that cannot be read, or is another kind of machine.
    Faulty,
    /// A picture, a document, prose: nothing that claims to be an automaton.
    NotAnAnswer,
    Limit,
}

/// Why a file gives no machine.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", notes.iter().map(|note| note.text.as_str()).collect::<Vec<_>>().join("\n"))]
pub struct Refusal {
    pub why: Why,
    pub notes: Vec<Note>,
    /// What the file holds, if it was refused for being that.
    pub model: Option<Model>,
}

impl Refusal {
    pub fn new(why: Why, line: impl Into<Option<u32>>, text: impl Into<String>) -> Self {
        let line = line.into().filter(|&line| line > 0);
        Self { why, notes: vec![Note { weight: Weight::Fault, line, text: text.into() }], model: None }
    }

    pub fn fault(line: impl Into<Option<u32>>, text: impl Into<String>) -> Self {
        Self::new(Why::Faulty, line, text)
    }

    pub fn limit(line: impl Into<Option<u32>>, what: &str, name: &str, limit: usize) -> Self {
        Self::new(Why::Limit, line, limits::exceeded(what, name, limit))
    }

    pub fn too_deep(line: impl Into<Option<u32>>, limit: usize) -> Self {
        Self::limit(line, "this is nested too deeply", "nesting", limit)
    }

    pub fn too_many_dfa_states(limit: usize) -> Self {
        Self::limit(None, "the equivalent DFA is too large to work with", "dfa_states", limit)
    }

    pub fn other_model(found: &Model) -> Self {
        Self { model: Some(found.clone()), ..Self::fault(None, found.not_regular()) }
    }

    pub fn instead_of(found: &Model, asked: &Model) -> Self {
        Self { model: Some(found.clone()), ..Self::fault(None, format!("this is {found}, not {asked}")) }
    }

    /// One line for each note.
    pub fn located(&self, file: &str) -> Vec<String> {
        self.notes.iter().map(|note| note.located(file)).collect()
    }
}
