//! An auto-grader for automata homework.
//!
//! The command line and its outputs are the stable interface, so the library offers just that: [`run`].
//! docs/code.md is the map of what lies behind it.

mod automata;
mod class;
mod cli;
mod find;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod grade;
mod judge;
mod kinds;
mod limits;
mod points;
mod read;
mod rubric;
mod stamp;
mod submission;
mod wording;
mod write;

/// Runs a command line, the program's name first, and returns its exit code.
///
/// ```
/// let code = nerode::run(["nerode", "check", "no-such-rubric.yaml"]);
/// assert_eq!(code, std::process::ExitCode::from(2));
/// ```
pub fn run(args: impl IntoIterator<Item = impl Into<std::ffi::OsString>>) -> std::process::ExitCode {
    cli::run(args.into_iter().map(Into::into))
}
