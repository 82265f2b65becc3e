//! `run`, `compare` and `convert` on Turing machines.

use super::args::{self, Command};
use super::outcome::Finish;
use crate::limits::Limits;
use crate::read::Model;

/// `bytes` are those of the command's first file, which holds a `model`.
pub fn run(_: &Command, _: &args::Reading, _: &[u8], model: &Model, _: &Limits) -> Finish {
    Err(format!("{model} cannot be used in this build").into())
}
