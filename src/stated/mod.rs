//! A language that is stated by a condition on its words. Nothing here does I/O or knows of grades.

mod blocks;
mod compile;
pub mod condition;
mod counters;
mod evaluate;
mod lazy;
mod operations;
mod propose;

pub use compile::{NoDfa, compile};
pub use propose::propose;
