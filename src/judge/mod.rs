//! What every kind of problem is built from: its part of the rubric going in, and an answer with evidence coming out.

pub mod answer;
pub mod candidates;
pub mod evidence;
pub mod fields;
pub mod kind;
pub mod seal;
pub mod settings;

pub use answer::{Answer, Message, ShortId, Shown, Status};
pub use settings::{Feedback, Settings};
