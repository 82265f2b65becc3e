//! Marks the working of a minimization. docs/minimization.md gives the rules to students.
//!
//! A step is right if it is what the method gives, or if it follows from the student's own step before
//! it. So one slip costs once, however far it carries.

mod marked;
mod pairs;
mod partition;
mod rounds;
mod table;
mod together;
mod view;

pub use marked::{GUESSED, Marked};
pub use partition::not_a_partition;

use self::view::Task;
use crate::automata::methods::Prepared;
use crate::judge::Feedback;
use crate::read::working::Working;
use crate::wording;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Partition,
    Groups,
    Table,
    Pairs,
}

/// The best mark under any of `methods` and any course's conventions. `None` if none of them is there.
pub fn mark(working: &Working, methods: &[Method], given: &Prepared, level: Feedback) -> Option<Marked> {
    let task = Task::new(given, level);
    let all = methods.iter().flat_map(|method| match method {
        Method::Partition | Method::Groups => partition::marks(&working.partitions, *method == Method::Groups, &task),
        Method::Table => Vec::from_iter(table::mark(working, &task)),
        Method::Pairs => pairs::marks(&working.pair_sets, &task),
    });
    all.min_by_key(|marked| (std::cmp::Reverse(marked.earned), marked.slips.len()))
}

pub fn names(methods: &[Method]) -> String {
    wording::choices(methods.iter().map(|method| match method {
        Method::Partition => "partition rounds (P0 = …)",
        Method::Groups => "group splits (Step 0 = …)",
        Method::Table => "the marked table",
        Method::Pairs => "pair sets (E0 = …)",
    }))
}

#[cfg(all(test, feature = "cli"))]
mod tests;
