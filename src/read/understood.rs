//! What a reader made of a file that holds a grammar, or a machine with a stack, a tape or an output.

use super::note::Note;

pub struct Understood<T> {
    pub value: T,
    /// None of them is a fault.
    pub notes: Vec<Note>,
    /// The value's alphabet has this many symbols of the given one first, then foreign ones.
    pub known_symbols: usize,
    /// What else the author may have meant, each with a condition to follow "It would be right".
    pub others: Vec<(String, T)>,
}
