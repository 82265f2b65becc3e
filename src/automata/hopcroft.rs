//! Hopcroft's partition refinement (1971), in O(kn log n) for n states and k symbols.
//!
//! A block that splits keeps its number for the larger half, and the smaller half becomes a new block.
//! Every new block is used as a splitter once, so a state is in a splitter at most log n times.

use super::StateId;
use super::dfa::Dfa;

/// A partition of a DFA's states.
pub struct Classes {
    pub class_of: Vec<u32>,
    pub count: usize,
}

/// Groups the states that accept the same words, reachable or not.
pub fn equivalent_states(dfa: &Dfa) -> Classes {
    let arrivals = Arrivals::new(dfa);
    let mut partition = Partition::new(dfa.states());
    for state in StateId::all(dfa.states()).filter(|&state| dfa.is_accepting(state)) {
        partition.mark(state.index() as u32);
    }
    let mut splitters = Vec::with_capacity(32);
    partition.split_marked(&mut splitters);
    let (mut members, mut sources) = (Vec::with_capacity(32), Vec::with_capacity(32));
    while let Some(splitter) = splitters.pop() {
        // Copied, because the splitter itself may split while its symbols are tried.
        members.clear();
        members.extend_from_slice(partition.members(splitter));
        for symbol in 0..dfa.symbols() {
            sources.clear();
            for &state in &members {
                sources.extend(arrivals.sources(state, symbol).iter().copied());
            }
            sources.iter().for_each(|&source| partition.mark(source));
            partition.split_marked(&mut splitters);
        }
    }
    Classes { class_of: partition.places.iter().map(|place| place.block).collect(), count: partition.blocks.len() }
}

/// The transition table reversed: who moves to a state on a symbol.
struct Arrivals {
    symbols: usize,
    first: Vec<u32>,
    sources: Vec<u32>,
}

impl Arrivals {
    fn new(dfa: &Dfa) -> Self {
        let symbols = dfa.symbols();
        let cells = |state| dfa.row(state).iter().enumerate().map(move |(symbol, to)| to.index() * symbols + symbol);
        let mut first = vec![0u32; dfa.states() * symbols + 1];
        StateId::all(dfa.states()).flat_map(cells).for_each(|cell| first[cell] += 1);
        let mut total = 0;
        for count in &mut first {
            total += *count;
            *count = total;
        }
        let mut sources = vec![0; dfa.states() * symbols];
        for state in StateId::all(dfa.states()).rev() {
            for cell in cells(state) {
                first[cell] -= 1;
                sources[first[cell] as usize] = state.index() as u32;
            }
        }
        Self { symbols, first, sources }
    }

    #[inline]
    fn sources(&self, state: u32, symbol: usize) -> &[u32] {
        let cell = state as usize * self.symbols + symbol;
        &self.sources[self.first[cell] as usize..self.first[cell + 1] as usize]
    }
}

/// A range of `Partition::states`, with its marked states first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    at: u32,
}

struct Partition {
    states: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn new(states: usize) -> Self {
        let mut blocks = Vec::with_capacity(states);
        let end = states as u32;
        blocks.push(Block { start: 0, unmarked: 0, end });
        let places = (0..end).map(|at| Place { block: 0, at }).collect();
        Self { states: (0..end).collect(), places, blocks, touched: Vec::with_capacity(32) }
    }

    fn members(&self, block: u32) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.states[start as usize..end as usize]
    }

    /// A DFA has one move per state and symbol, so no state is marked twice between splits.
    #[inline]
    fn mark(&mut self, state: u32) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let front = block.unmarked;
        block.unmarked += 1;
        if front != place.at {
            let displaced = std::mem::replace(&mut self.states[front as usize], state);
            self.states[place.at as usize] = displaced;
            self.places[displaced as usize].at = place.at;
            self.places[state as usize].at = front;
        }
    }

    #[inline]
    fn split_marked(&mut self, splitters: &mut Vec<u32>) {
        while let Some(number) = self.touched.pop() {
            let new_number = self.blocks.len() as u32;
            let block = &mut self.blocks[number as usize];
            let Block { start, unmarked, end } = *block;
            block.unmarked = start;
            if unmarked == end {
                continue;
            }
            let marked = Block { start, unmarked: start, end: unmarked };
            let rest = Block { start: unmarked, unmarked, end };
            let (smaller, larger) = if unmarked - start <= end - unmarked { (marked, rest) } else { (rest, marked) };
            *block = larger;
            for &state in &self.states[smaller.start as usize..smaller.end as usize] {
                self.places[state as usize].block = new_number;
            }
            self.blocks.push(smaller);
            splitters.push(new_number);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::random;

    /// The definition: two states are equivalent when no word separates them.
    #[test]
    fn agrees_with_searching_every_pair_for_a_separating_word() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut merged = 0;
        for _ in 0..1500 {
            let dfa = random::dfa_with_twins(&mut rng, 9, 3).completed();
            let classes = equivalent_states(&dfa);
            merged += dfa.states() - classes.count;
            for p in StateId::all(dfa.states()) {
                for q in StateId::all(p.index()) {
                    let together = classes.class_of[p.index()] == classes.class_of[q.index()];
                    assert_eq!(together, dfa.separating_word(p, q).is_none(), "{p:?} {q:?} in {dfa:?}");
                }
            }
        }
        assert!(merged > 1000, "the machines must have states to merge");
    }
}
