//! What concerns a whole class: the staff's overrides, the tally of mistakes, and signs of a shared origin.

pub mod origin;
pub mod overrides;
pub mod tally;
