//! Turing machines and their runs. Nothing here does I/O or knows of grades.

mod configuration;
mod machine;
mod recurrence;
pub mod repair;
mod search;
mod stepper;

pub use configuration::{Configuration, Tape};
pub use machine::{AcceptBy, Action, BLANK, Conventions, Ends, Machine, Move, Output, Read, Shift};
pub use search::{End, Run, Simulator};
pub use stepper::Halt;

#[cfg(test)]
mod tests;
