//! A DFA to minimize, and what is asked about it.

use super::working::Method;
use crate::automata::methods::Prepared;
use crate::kinds::regular::Problem;
use crate::points::Share;

pub struct Homework {
    /// The final DFA is judged as an answer to this.
    pub problem: Problem,
    /// With its unreachable states kept. A seal holds none.
    pub given: Option<Prepared>,
    /// Any one of these is accepted. With none, only the final answer counts.
    pub working: Vec<Method>,
    pub working_share: Share,
}
