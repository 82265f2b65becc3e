//! A grammar or a pushdown automaton, whichever a file holds.

use super::grammar;
use super::model::Model;
use super::note::Refusal;
use super::pushdown::Reading;
use super::syntax::tree::Node;
use super::understood::Understood;
use crate::context_free::written::{Analysed, Written};
use crate::limits::Limits;

impl Reading<'_> {
    fn for_grammars(&self) -> grammar::Reading<'_> {
        grammar::Reading { alphabet: self.alphabet, labels: self.labels, limits: self.limits }
    }

    pub fn written(&self, model: &Model, bytes: &[u8], name: &str) -> Result<Understood<Written>, Refusal> {
        match model {
            Model::Pushdown => self.read(bytes, name).map(|read| read.map(Written::Pda)),
            _ => self.for_grammars().read(bytes, name).map(|read| read.map(Written::Grammar)),
        }
    }

    pub fn written_in(&self, model: &Model, node: &Node) -> Result<Understood<Written>, Refusal> {
        match model {
            Model::Pushdown => self.read_node(node).map(|read| read.map(Written::Pda)),
            _ => self.for_grammars().read_node(node).map(|read| read.map(Written::Grammar)),
        }
    }
}

pub fn analysed(written: &Written, limits: &Limits) -> Result<Analysed, Refusal> {
    let what = "the grammar that is equivalent to this machine is too large to work with";
    written.analysed(limits).map_err(|_| Refusal::limit(None, what, "rules", limits.rules))
}
