//! The key `reference`, where it may be a grammar or a machine with a stack, a tape or an output.

use super::regular::sheet;
use crate::judge::kind::Source;
use crate::read::syntax::tree::Node;
use crate::read::{self, Model, Note, Notes, Refusal, Understood, Weight};

pub struct Given<'a> {
    pub node: &'a Node,
    /// The file's name, or nothing for rules in the rubric, and the bytes. `None` for a machine in the rubric.
    text: Option<(&'a str, Vec<u8>)>,
}

impl<'a> Given<'a> {
    /// `None` only after a fault was noted.
    pub fn at(node: &'a Node, source: &Source, notes: &mut Notes) -> Option<Self> {
        let text = match node.text() {
            None => None,
            Some(rules) if read::grammar::is_inline(rules) || rules.contains('\n') => Some(("", rules.into())),
            Some(name) => match (source.read_file)(name, source.limits.file_bytes) {
                Ok(bytes) => Some((name, sheet::whole_answer(source, &bytes, name).map_or(bytes, String::into_bytes))),
                Err(cause) => {
                    notes.fault(
                        node.line,
                        format!("{name}: cannot read this reference, which is looked for beside the rubric: {cause}"),
                    );
                    return None;
                }
            },
        };
        Some(Self { node, text })
    }

    /// For a kind that cannot do without one.
    pub fn required(what: &Model, source: &Source<'a>, notes: &mut Notes) -> Option<Self> {
        let node = source.fields.get("reference");
        node.is_none()
            .then(|| notes.fault(source.fields.line, format!("give this problem \"reference: FILE\", with {what}")));
        Self::at(node?, source, notes)
    }

    /// `None` for a finite automaton, an expression or a statement.
    pub fn model(&self, source: &Source) -> Option<Model> {
        match &self.text {
            Some((name, bytes)) => read::naming::model_of(bytes, name, source.limits),
            None => read::naming::model_of_tree(self.node),
        }
    }

    /// A misread reference would make every grade wrong, so what is only a doubt in an answer stops the run.
    pub fn read<T>(
        &self,
        of_bytes: impl FnOnce(&[u8], &str) -> Result<Understood<T>, Refusal>,
        of_node: impl FnOnce(&Node) -> Result<Understood<T>, Refusal>,
        notes: &mut Notes,
    ) -> Option<T> {
        let outcome = self.text.as_ref().map_or_else(|| of_node(self.node), |(name, bytes)| of_bytes(bytes, name));
        let understood = outcome.map_err(|refusal| self.refuse(&refusal, notes)).ok()?;
        for note in understood.notes.iter().filter(|note| note.weight > Weight::Remark) {
            self.report(note, if note.weight == Weight::Doubt { Weight::Fault } else { Weight::Doubt }, notes);
        }
        understood.notes.iter().all(|note| note.weight != Weight::Doubt).then_some(understood.value)
    }

    pub fn refuse(&self, refusal: &Refusal, notes: &mut Notes) {
        refusal.notes.iter().for_each(|note| self.report(note, Weight::Fault, notes));
    }

    fn report(&self, note: &Note, weight: Weight, notes: &mut Notes) {
        match self.text {
            Some(("", _)) => notes.add(weight, self.node.line, &note.text),
            Some((name, _)) => notes.add(weight, self.node.line, note.located(name)),
            None => notes.add(weight, note.line.or(Some(self.node.line)), &note.text),
        }
    }
}
