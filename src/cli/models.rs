//! Sends `run`, `compare`, `convert` and `minimize` to the code for what the file holds.

use std::path::Path;

use super::args::{self, Tool};
use super::opened::Opened;
use super::outcome::Finish;
use super::{context_free, machines, transducers, turing};
use crate::read::Model;

/// Only finite automata come larger, and those must not be read twice.
const MOST_BYTES: u64 = 2_000_000;

/// A pipe can be read only once.
fn is_small(path: &Path) -> bool {
    cfg!(page) || std::fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= MOST_BYTES)
}

/// `None` if the command is for finite automata or expressions alone.
pub fn beyond_regular(command: &Tool, overrides: &[(String, String)]) -> Option<Finish> {
    let (path, reading): (&Path, &args::Reading) = match command {
        Tool::Run(args) => (&args.file, &args.reading),
        Tool::Compare(args) => (&args.submission, &args.reading),
        Tool::Convert(args) if !args.list => (&args.file, &args.reading),
        Tool::Minimize(args) => (&args.file, &args.reading),
        _ => return None,
    };
    let limits = machines::limits(overrides).ok()?;
    let is_asked = reading.kind.is_some_and(|kind| kind != args::Kind::Regular);
    let file = (is_asked || reading.kind.is_none() && is_small(path))
        .then(|| Opened::new(path, reading, true, &limits).ok())??;
    let beyond = |file: &Opened| {
        file.model.clone().filter(|model| !matches!(model, Model::Automaton | Model::Expression | Model::Other(_)))
    };
    let is_wanted = match command {
        Tool::Compare(args) => {
            is_small(&args.reference)
                && Opened::new(&args.reference, reading, false, &limits)
                    .is_ok_and(|other| matches!(beyond(&other), Some(Model::Grammar | Model::Pushdown)))
        }
        Tool::Convert(args) => args.into.is_some(),
        _ => false,
    };
    Some(match beyond(&file).or(is_wanted.then_some(Model::Grammar))? {
        Model::Grammar | Model::Pushdown => context_free::run(command, &file),
        Model::Turing => turing::run(command, &file),
        _ => transducers::run(command, &file),
    })
}
