//! The commands that need no rubric. The students' page runs them too.

use super::args::Tool;
use super::outcome::Finish;
use super::{compare, determinize, machines, models};

pub fn run(tool: &Tool, overrides: &[(String, String)]) -> Finish {
    if let Some(finish) = models::beyond_regular(tool, overrides) {
        return finish;
    }
    let limits = machines::limits(overrides)?;
    match tool {
        Tool::Compare(args) => compare::run(args, &limits),
        Tool::Minimize(args) => machines::minimize(args, &limits),
        Tool::Determinize(args) => determinize::run(args, &limits),
        Tool::Run(args) => machines::run(args, &limits),
        Tool::Convert(args) => machines::convert(args, &limits),
    }
}
