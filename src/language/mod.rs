//! The language that answers are held to, and the comparison of a grammar with it.

mod any;
pub mod compare;

pub use any::{Form, Language, regular_language};

pub use crate::automata::shortest_first;
