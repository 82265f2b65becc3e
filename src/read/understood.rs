//! What a reader made of a file that holds a grammar, or a machine with a stack, a tape or an output.

use std::sync::Arc;

use super::note::{Note, Notes, Refusal};
use crate::automata::alphabet::Alphabet;
use crate::limits::Limits;
use crate::wording::quoted;

pub struct Understood<T> {
    pub value: T,
    /// None of them is a fault.
    pub notes: Vec<Note>,
    /// The value's alphabet has this many symbols of the given one first, then foreign ones.
    pub known_symbols: usize,
    /// What else the author may have meant, each with a condition to follow "It would be right".
    pub others: Vec<(String, T)>,
}

impl<T> Understood<T> {
    pub fn new(value: T, notes: Notes, known_symbols: usize, others: Vec<(String, T)>) -> Result<Self, Refusal> {
        if notes.has_fault() {
            return Err(notes.into_refusal());
        }
        Ok(Self { value, notes: notes.into_vec(), known_symbols, others })
    }

    pub fn map<U>(self, change: impl Fn(T) -> U) -> Understood<U> {
        let others = self.others.into_iter().map(|(condition, other)| (condition, change(other))).collect();
        Understood { value: change(self.value), notes: self.notes, known_symbols: self.known_symbols, others }
    }
}

/// The `known` alphabet followed by the foreign symbols, or else the `used` ones in order; and how many are not foreign.
pub fn over<'s>(
    known: Option<&Arc<Alphabet>>,
    used: impl Iterator<Item = (&'s str, u32)>,
    limits: &Limits,
    notes: &mut Notes,
) -> Result<(Arc<Alphabet>, usize), Refusal> {
    let mut others: Vec<_> = used.filter(|(symbol, _)| known.is_none_or(|known| !known.contains(symbol))).collect();
    others.sort_unstable();
    others.dedup_by_key(|(symbol, _)| *symbol);
    if others.len() > limits.alphabet {
        return Err(Refusal::limit(None, "there are too many symbols", "alphabet", limits.alphabet));
    }
    let symbols = others.iter().map(|(symbol, _)| symbol);
    let Some(known) = known else { return Ok((Arc::new(Alphabet::new(symbols)), others.len())) };
    for (symbol, line) in &others {
        notes.doubt(*line, format!("{} is not in the alphabet", quoted(symbol)));
    }
    Ok((if others.is_empty() { known.clone() } else { Arc::new(known.with(symbols)) }, known.len()))
}
