//! What the marking of a working comes to.

use crate::automata::methods::Blocks;
use crate::points::Share;

pub struct Marked {
    pub earned: Share,
    /// Each mistake that does not follow from an earlier one, with its line.
    pub slips: Vec<(u32, String)>,
    /// The classes that the working ends with.
    pub conclusion: Blocks,
    /// The work is real and was carried to its end, so an answer that follows from it may be excused.
    pub is_carried_through: bool,
    /// Its only fault is one small slip.
    pub is_one_slip: bool,
    /// The line and the reason, if a person should judge something in it.
    pub doubt: Option<(u32, &'static str)>,
}

pub const GUESSED: &str = "the notation of this line had to be guessed, which may affect the score";
