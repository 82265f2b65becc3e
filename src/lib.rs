//! An auto-grader for automata homework.
//!
//! Load a [`Rubric`], open or sealed, and check a student's files against it:
//!
//! ```
//! use nerode::{Rubric, Status};
//!
//! let text = "problems: [{id: q1, points: 10, kind: regex, reference: q1.re}]";
//! let rubric = Rubric::load(text.as_bytes(), &[("q1.re", b"(a+b)*ab")])?;
//!
//! let report = rubric.check(&[("hw1/Q1.txt", b"(a+b)*b")]);
//! let verdict = &report.verdicts[0];
//! assert_eq!(verdict.status, Status::Incorrect);
//! assert!(verdict.messages[0].starts_with(r#"Your expression matches "b" but should not."#));
//! # Ok::<(), nerode::InvalidRubric>(())
//! ```
//!
//! This takes bytes and gives results. It uses no file system, thread or clock. The default feature `cli` adds the
//! command line, which has all of those, as `run`. docs/code.md is the map of what lies behind both.

// The command line uses more of the core than the API or the page does.
#![cfg_attr(any(page, not(feature = "cli")), allow(dead_code, unused_imports))]
#![warn(missing_docs)]
#![cfg_attr(not(page), forbid(unsafe_code))]

mod api;
mod automata;
#[cfg(feature = "cli")]
mod class;
#[cfg(feature = "cli")]
mod cli;
mod context_free;
#[cfg(feature = "cli")]
mod find;
#[cfg(all(feature = "cli", any(test, fuzzing)))]
#[allow(missing_docs)]
pub mod fuzz;
mod grade;
mod judge;
mod kinds;
mod language;
mod limits;
mod matching;
mod points;
mod read;
mod rubric;
mod stamp;
mod stated;
mod submission;
mod turing;
mod wording;
#[cfg(feature = "cli")]
mod write;

pub use api::{Report, Rubric, Ungraded, Verdict};
pub use judge::Status;
pub use rubric::InvalidRubric;

/// Runs a command line, the program's name first, and returns its exit code.
///
/// ```
/// let code = nerode::run(["nerode", "check", "no-such-rubric.yaml"]);
/// assert_eq!(code, std::process::ExitCode::from(2));
/// ```
#[cfg(all(feature = "cli", not(page)))]
pub fn run(args: impl IntoIterator<Item = impl Into<std::ffi::OsString>>) -> std::process::ExitCode {
    cli::run(args.into_iter().map(Into::into))
}
