//! A minimization as it was asked for.

use crate::automata::StateId;
use crate::automata::methods::{self, Blocks, Prepared};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// k-equivalence: P0, P1, …
    Partition,
    /// One split at a time, on a tagged table
    Groups,
    /// Table filling
    Table,
    /// Pair elimination: E0, E1, …
    Pairs,
    /// Row merging
    Rows,
}

pub struct Minimization {
    pub prepared: Prepared,
    pub method: Option<Method>,
    pub keep_unreachable: bool,
    pub trim: bool,
}

impl Minimization {
    /// The classes that the method ends with, without the dead one under `trim`.
    pub(super) fn classes(&self) -> Blocks {
        let dfa = &self.prepared.dfa;
        let singletons = || methods::blocks_by(self.prepared.states(), |state| state);
        let mut classes = match self.method {
            None => Some(self.prepared.classes()),
            Some(Method::Partition) => methods::partition::rounds(dfa).pop().map(|round| round.blocks),
            Some(Method::Groups) => methods::groups::steps(dfa).pop().map(|step| step.blocks),
            Some(Method::Table) => Some(methods::table::classes(dfa, &methods::table::marks(dfa))),
            Some(Method::Pairs) => {
                methods::pairs::rounds(dfa).pop().map(|round| methods::pairs::classes(dfa, &round.pairs))
            }
            Some(Method::Rows) => methods::rows::merges(dfa).pop().map(|merge| merge.blocks),
        }
        .unwrap_or_else(singletons);
        let is_dead = |class: &Vec<StateId>| {
            !dfa.is_accepting(class[0]) && dfa.row(class[0]).iter().all(|to| class.binary_search(to).is_ok())
        };
        classes.retain(|class| !(self.trim && is_dead(class) && !class.contains(&dfa.start())));
        classes
    }
}
