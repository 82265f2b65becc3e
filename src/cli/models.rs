//! Sends `run`, `compare`, `convert` and `minimize` to the code for what the file holds.

use std::path::Path;

use super::args::{self, Command};
use super::outcome::Finish;
use super::{context_free, machines, transducers, turing};
use crate::limits::Limits;
use crate::read::{self, Model};

/// Only finite automata come larger, and those must not be read twice.
const MOST_BYTES: u64 = 2_000_000;

/// `None` if the command is for a finite automaton or an expression.
pub fn beyond_regular(command: &Command, overrides: &[(String, String)]) -> Option<Finish> {
    let (path, reading): (&Path, &args::Reading) = match command {
        Command::Run(args) => (&args.file, &args.reading),
        Command::Compare(args) => (&args.submission, &args.reading),
        Command::Convert(args) if !args.list => (&args.file, &args.reading),
        Command::Minimize(args) => (&args.file, &args.reading),
        _ => return None,
    };
    // A pipe can be read only once.
    let is_small = std::fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= MOST_BYTES);
    if reading.kind.is_none() && !is_small {
        return None;
    }
    let limits: Limits = machines::limits(overrides).ok()?;
    let bytes = machines::bytes(path, reading.part, &limits).ok()?;
    let model = reading.kind.map(Model::from).or_else(|| read::model_of(&bytes, &path.to_string_lossy(), &limits))?;
    let run = match model {
        Model::Grammar | Model::Pushdown => context_free::run,
        Model::Turing => turing::run,
        Model::Mealy | Model::Moore | Model::MealyOrMoore => transducers::run,
        Model::Automaton | Model::Expression | Model::Other(_) => return None,
    };
    Some(run(command, reading, &bytes, &model, &limits))
}
