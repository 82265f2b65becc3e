//! What a kind of problem must provide. docs/code.md has the recipe for adding one.

use std::sync::Arc;

use super::candidates::{Handed, Judged};
use super::fields::Fields;
use super::seal::Secret;
use super::settings::Settings;
use crate::automata::alphabet::Alphabet;
use crate::automata::machine::Point;
use crate::limits::Limits;
pub use crate::read::own::ReadFile;
use crate::read::own::{self, OwnFiles};
use crate::read::statement::Statement;
use crate::read::syntax::tree::Node;
use crate::read::{Given, Labels, Notes, Plus};

/// A value of the rubric's `kind`.
pub trait Kind: Sync {
    fn name(&self) -> &'static str;

    /// Those besides the keys that every problem has.
    fn keys(&self) -> Vec<Key>;

    /// Reads the keys and the reference, or the seal in its place. `None` only after a fault was noted.
    fn load(&self, source: &Source, notes: &mut Notes) -> Option<Box<dyn Task>>;
}

#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    /// It gives the answer away, so it has no place in `defaults` or in a seal.
    pub is_secret: bool,
    /// Whether a value says no more than leaving the key out would. Other kinds then put up with it.
    pub is_default: fn(&str) -> bool,
    /// Reports a bad value on behalf of the kinds that do not read the key.
    pub check: fn(&Fields, &mut Notes),
}

impl Key {
    pub const fn setting(name: &'static str) -> Self {
        Self { name, is_secret: false, is_default: |_| false, check: |_, _| {} }
    }

    pub const fn secret(name: &'static str) -> Self {
        Self { is_secret: true, ..Self::setting(name) }
    }

    pub fn says_nothing(&self, node: &Node) -> bool {
        node.text().map_or(node.items().is_empty(), self.is_default)
    }

    pub fn is_set(&self, fields: &Fields) -> bool {
        fields.get(self.name).is_some_and(|node| !self.says_nothing(node))
    }
}

/// One problem as the rubric gives it.
pub struct Source<'a> {
    pub id: &'a str,
    /// What the problem is called in a document, if not by its id.
    pub headings: &'a [String],
    pub fields: &'a Fields<'a>,
    pub settings: &'a Settings,
    pub limits: &'a Limits,
    pub read_file: &'a ReadFile<'a>,
}

impl Source<'_> {
    pub fn alphabet(&self, notes: &mut Notes) -> Option<Arc<Alphabet>> {
        own::alphabet(self.fields.get("alphabet")?, self.limits, notes)
    }

    pub fn labels(&self, notes: &mut Notes) -> Labels {
        let choices = [("lenient", Labels::Lenient), ("strict", Labels::Strict)];
        self.fields.choice("labels", &choices, notes).unwrap_or(Labels::Lenient)
    }

    pub fn regex_plus(&self, notes: &mut Notes) -> Plus {
        let choices = [("union", Plus::Union), ("repeat", Plus::Repeat)];
        self.fields.choice("regex_plus", &choices, notes).unwrap_or(Plus::Union)
    }

    pub fn own_files(&self, notes: &mut Notes) -> OwnFiles<'_> {
        OwnFiles::new(self.read_file, self.regex_plus(notes), self.limits)
    }

    /// `None` only after a fault was noted.
    pub fn statement(&self, node: &Node, alphabet: Option<&Arc<Alphabet>>, notes: &mut Notes) -> Option<Statement> {
        let statement = self.own_files(notes).statement(node, alphabet);
        let statement = statement.map_err(|refusal| notes.add_faults(node.line, &refusal)).ok()?;
        statement.cautions.iter().for_each(|caution| notes.caution(node.line, caution));
        Some(statement)
    }
}

/// One problem, ready to judge answers.
pub trait Task: Send + Sync {
    /// `files` are all that may answer it, and there is at least one. Without `is_read` no one will see hints or
    /// pages, so what serves only those can be left out.
    fn judge<'f>(&self, files: &[Handed<'f>], is_read: bool) -> Judged<'f>;

    /// Whether a file tries to be an answer, right or not.
    fn may_be_answer(&self, file: Given) -> bool;

    fn is_solved_by(&self, file: Given) -> bool;

    /// Whether a file is one answer, but plainly to another problem.
    fn is_for_another(&self, file: Given) -> bool;

    /// Whether it has the form that is asked for. Where a document's section holds several things, these come first.
    fn is_of_asked_form(&self, _file: Given) -> bool {
        true
    }

    /// Whether all the text of a document's answer is judged as one, and not the automata and expressions in it.
    fn reads_whole_answers(&self) -> bool {
        false
    }

    /// Whether several files can each be a part of one answer.
    fn joins_files(&self) -> bool {
        false
    }

    /// What `nerode check RUBRIC` says of it.
    fn describe(&self) -> String;

    /// Further lines for `nerode check RUBRIC`, by which a wrong key can be seen: the first words in and out.
    fn preview(&self) -> Vec<String> {
        Vec::new()
    }

    fn is_sealed(&self) -> bool;

    /// What a seal is made from, with at most `most_words` labelled words. `None` if it is sealed already, or if
    /// whatever could check an answer would give one away. Such a problem is left out of the seal.
    fn secret(&self, most_words: usize) -> Option<Secret>;

    /// Places of states that the course may have given out, and that are therefore no sign of a shared origin.
    fn given_places(&self) -> &[Point] {
        &[]
    }

    /// The same for a state's name.
    fn gives_name(&self, _name: &str) -> bool {
        false
    }
}
