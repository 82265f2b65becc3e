//! Hopcroft's partition refinement (1971), in O(kn log n) for n states and k symbols.
//!
//! When a block splits, the smaller half becomes a splitter, so a state is in a splitter at most log n times.
//! A splitter is a copy of that half as it was: should it split again while it waits, it and the new
//! smaller half together do the work of both parts.

use super::StateId;
use super::dfa::Dfa;

/// A partition of a DFA's states.
pub struct Classes {
    pub class_of: Vec<u32>,
    pub count: usize,
}

/// Groups the states that accept the same words, reachable or not.
pub fn equivalent_states(dfa: &Dfa) -> Classes {
    // While everything fits in the processor's cache, the refinement is as quick as any shortcut.
    let quick = (dfa.states() > 20_000).then(|| super::signatures::classes(dfa)).flatten();
    quick.map_or_else(|| refined(dfa), |(class_of, count)| Classes { class_of, count })
}

fn refined(dfa: &Dfa) -> Classes {
    let arrivals = Arrivals::new(dfa);
    let mut partition = Partition::new(dfa.states());
    let mut sources: Vec<_> =
        (0..dfa.states() as u32).filter(|&state| dfa.is_accepting(StateId::new(state as usize))).collect();
    partition.split_by(&mut sources);
    let mut splitter = Vec::with_capacity(32);
    while let Some(size) = partition.splitter_sizes.pop() {
        splitter.clear();
        match size {
            1 => splitter.extend(partition.splitters.pop()),
            _ => splitter.extend(partition.splitters.drain(partition.splitters.len() - size as usize..)),
        }
        for symbol in 0..dfa.symbols() {
            sources.clear();
            for &state in &splitter {
                arrivals.sources(state, symbol).iter().for_each(|&source| sources.push(source));
            }
            partition.split_by(&mut sources);
        }
    }
    Classes { class_of: partition.block_of, count: partition.blocks.len() }
}

/// Whether nothing is accepted from `state`, given each state's class.
pub fn is_dead(dfa: &Dfa, class_of: &[u32], state: StateId) -> bool {
    !dfa.is_accepting(state) && dfa.row(state).iter().all(|to| class_of[to.index()] == class_of[state.index()])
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

#[derive(Clone, Copy)]
struct Block {
    size: u32,
    /// A range of `Partition::lists` that holds the block's states, and perhaps some that have left it.
    start: u32,
    end: u32,
    /// During a split: first how many of its states leave, then the block that they go to. Otherwise 0.
    leaving: u32,
}

/// States that leave a block are not taken out of its list until the list is next read. That spares the
/// usual array of positions, whose scattered updates are what a large DFA spends its time on.
struct Partition {
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    lists: Vec<u32>,
    touched: Vec<u32>,
    /// A stack of the splitters' states, one splitter after another.
    splitters: Vec<u32>,
    splitter_sizes: Vec<u32>,
}

impl Partition {
    fn new(states: usize) -> Self {
        let (mut blocks, mut lists) = (Vec::with_capacity(states), Vec::with_capacity(3 * states));
        blocks.push(Block { size: states as u32, start: 0, end: states as u32, leaving: 0 });
        lists.extend(0..states as u32);
        let small = || Vec::with_capacity(32);
        Self { block_of: vec![0; states], blocks, lists, touched: small(), splitters: small(), splitter_sizes: small() }
    }

    /// Splits each block into its states that are in `marked` and the rest. `marked` has no repeats,
    /// since a DFA has one move per state and symbol.
    #[inline]
    fn split_by(&mut self, marked: &mut Vec<u32>) {
        if self.lists.len() + marked.len() > 3 * self.block_of.len() {
            self.rebuild_lists();
        }
        if let [state] = marked[..] {
            return self.split_off(state);
        }
        let Self { block_of, blocks, lists, touched, .. } = self;
        marked.retain(|&state| {
            let number = block_of[state as usize];
            let block = &mut blocks[number as usize];
            if block.size > 1 && block.leaving == 0 {
                touched.push(number);
            }
            block.leaving += u32::from(block.size > 1);
            block.size > 1
        });
        touched.retain(|&number| {
            let (new_number, start) = (blocks.len() as u32, lists.len() as u32);
            let block = &mut blocks[number as usize];
            let size = std::mem::take(&mut block.leaving);
            let splits = size < block.size;
            if splits {
                (block.size, block.leaving) = (block.size - size, new_number);
                blocks.push(Block { size, start, end: start, leaving: 0 });
                lists.resize((start + size) as usize, 0);
            }
            splits
        });
        if touched.is_empty() {
            return;
        }
        for &state in marked.iter() {
            let number = blocks[block_of[state as usize] as usize].leaving;
            if number != 0 {
                let block = &mut blocks[number as usize];
                (block_of[state as usize], lists[block.end as usize]) = (number, state);
                block.end += 1;
            }
        }
        while let Some(number) = self.touched.pop() {
            self.queue_smaller_half(number);
        }
    }

    /// Most splits of a large DFA take one state, which is then the smaller half.
    #[inline]
    fn split_off(&mut self, state: u32) {
        let block = &mut self.blocks[self.block_of[state as usize] as usize];
        if block.size > 1 {
            block.size -= 1;
            self.block_of[state as usize] = self.blocks.len() as u32;
            let start = self.lists.len() as u32;
            self.blocks.push(Block { size: 1, start, end: start + 1, leaving: 0 });
            self.lists.push(state);
            self.splitters.push(state);
            self.splitter_sizes.push(1);
        }
    }

    #[inline]
    fn queue_smaller_half(&mut self, number: u32) {
        let new_number = std::mem::take(&mut self.blocks[number as usize].leaving);
        let (rest, mut smaller) = (self.blocks[number as usize], self.blocks[new_number as usize]);
        if rest.size < smaller.size {
            smaller = Block { end: rest.start, ..rest };
            for at in rest.start..rest.end {
                let state = self.lists[at as usize];
                self.lists[smaller.end as usize] = state;
                smaller.end += u32::from(self.block_of[state as usize] == number);
            }
            self.blocks[number as usize] = smaller;
        }
        self.splitters.extend_from_slice(&self.lists[smaller.start as usize..smaller.end as usize]);
        self.splitter_sizes.push(smaller.size);
    }

    /// Takes O(n), and at least n states have changed blocks since the last time.
    #[cold]
    fn rebuild_lists(&mut self) {
        let mut start = 0;
        for block in &mut self.blocks {
            (block.start, block.end) = (start, start);
            start += block.size;
        }
        self.lists.truncate(self.block_of.len());
        for (state, &number) in (0..).zip(&self.block_of) {
            let block = &mut self.blocks[number as usize];
            self.lists[block.end as usize] = state;
            block.end += 1;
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

    #[test]
    fn the_quick_try_gives_the_same_classes_or_none() {
        let (mut rng, mut answered) = (fastrand::Rng::with_seed(4), 0);
        for _ in 0..1000 {
            let dfa = random::dfa_with_twins(&mut rng, 60, 3).completed();
            let Some((class_of, count)) = crate::automata::signatures::classes(&dfa) else { continue };
            let known = refined(&dfa);
            let pairs: rustc_hash::FxHashSet<_> = class_of.iter().zip(&known.class_of).collect();
            assert_eq!([count, pairs.len()], [known.count; 2], "{dfa:?}");
            answered += 1;
        }
        assert!(answered > 900, "{answered}");
        let table = (0..100).map(|state| StateId::new((state + 1) % 100)).collect();
        let cycle = Dfa::new(1, table, (0..100).map(|state| state == 0).collect(), StateId::new(0));
        assert!(crate::automata::signatures::classes(&cycle).is_none());
    }

    /// A cycle that spells a Fibonacci word is the algorithm's worst case, and long enough to rebuild the lists.
    #[test]
    fn a_fibonacci_cycle_run_twice_halves() {
        let (mut shorter, mut word) = (vec![false], vec![false, true]);
        while word.len() < 5000 {
            (shorter, word) = (word.clone(), [word, shorter].concat());
        }
        let states = 2 * word.len();
        let table = (0..states).map(|state| StateId::new((state + 1) % states)).collect();
        let classes = equivalent_states(&Dfa::new(1, table, word.repeat(2), StateId::new(0)));
        assert_eq!(classes.count, word.len());
        assert_eq!(classes.class_of[..word.len()], classes.class_of[word.len()..]);
    }
}
