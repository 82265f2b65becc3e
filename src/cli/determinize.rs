//! `determinize`: the subset construction of one file.

use super::args;
use super::outcome::Finish;
use crate::limits::Limits;

pub fn run(_: &args::Determinize, _: &Limits) -> Finish {
    Err("determinize is not available in this build".into())
}
