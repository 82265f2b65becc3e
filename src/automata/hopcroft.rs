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
    // While everything fits in the processor's cache, the refinement is as quick as any shortcut. Over one
    // symbol there are too few short words to separate so many states.
    let quick = (dfa.states() > 20_000 && dfa.symbols() > 1).then(|| super::signatures::classes(dfa)).flatten();
    quick.map_or_else(|| refined(dfa), |(class_of, count)| Classes { class_of, count })
}

fn refined(dfa: &Dfa) -> Classes {
    let mut partition = Partition::new(dfa);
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
            splitter.iter().for_each(|&state| partition.states.add_sources(state, symbol, &mut sources));
            partition.split_by(&mut sources);
        }
    }
    let class_of = (0..dfa.states() as u32).map(|state| *partition.states.block(state)).collect();
    Classes { class_of, count: partition.blocks.len() }
}

/// Whether nothing is accepted from `state`, given each state's class.
pub fn is_dead(dfa: &Dfa, class_of: &[u32], state: StateId) -> bool {
    !dfa.is_accepting(state) && dfa.row(state).iter().all(|to| class_of[to.index()] == class_of[state.index()])
}

/// Each state's block, and beside it who moves to the state on each symbol. A state that changes its block is soon in a
/// splitter, and what that needs is then in the processor's cache already.
struct States {
    /// One more than there are symbols.
    width: usize,
    /// After the block, a cell is the only source, or `SEVERAL` with a place in `several`.
    cells: Vec<u32>,
    /// Lists that begin with their length. The first is empty.
    several: Vec<u32>,
}

const SEVERAL: u32 = 1 << 31;

impl States {
    fn new(dfa: &Dfa) -> Self {
        let width = dfa.symbols() + 1;
        let arrivals = |state| dfa.row(state).iter().zip(1..).map(move |(to, column)| to.index() * width + column);
        let mut cells = vec![0u32; dfa.states() * width];
        StateId::all(dfa.states()).flat_map(arrivals).for_each(|cell| cells[cell] += 1);
        let mut several = Vec::with_capacity(cells.len().min(64));
        several.push(0);
        for cell in cells.chunks_exact_mut(width).flat_map(|row| &mut row[1..]).filter(|count| **count != 1) {
            let (count, place) = (*cell as usize, several.len());
            *cell = if count == 0 { SEVERAL } else { SEVERAL | place as u32 };
            several.resize(place + count + count.min(1), 0);
        }
        for state in StateId::all(dfa.states()) {
            for cell in arrivals(state) {
                if let Some(place) = cells[cell].checked_sub(SEVERAL).map(|place| place as usize) {
                    several[place] += 1;
                    let last = place + several[place] as usize;
                    several[last] = state.index() as u32;
                } else {
                    cells[cell] = state.index() as u32;
                }
            }
        }
        Self { width, cells, several }
    }

    #[inline]
    fn block(&mut self, state: u32) -> &mut u32 {
        &mut self.cells[state as usize * self.width]
    }

    #[inline]
    fn add_sources(&self, state: u32, symbol: usize, sources: &mut Vec<u32>) {
        let cell = self.cells[state as usize * self.width + 1 + symbol];
        match cell.checked_sub(SEVERAL).map(|place| &self.several[place as usize..]) {
            Some(list) => list[1..=list[0] as usize].iter().for_each(|&source| sources.push(source)),
            None => sources.push(cell),
        }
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
    states: States,
    count: usize,
    blocks: Vec<Block>,
    lists: Vec<u32>,
    touched: Vec<u32>,
    /// A stack of the splitters' states, one splitter after another.
    splitters: Vec<u32>,
    splitter_sizes: Vec<u32>,
}

impl Partition {
    fn new(dfa: &Dfa) -> Self {
        let states = dfa.states();
        let (mut blocks, mut lists) = (Vec::with_capacity(states), Vec::with_capacity(3 * states));
        blocks.push(Block { size: states as u32, start: 0, end: states as u32, leaving: 0 });
        lists.extend(0..states as u32);
        let small = || Vec::with_capacity(32);
        Self {
            states: States::new(dfa),
            count: states,
            blocks,
            lists,
            touched: small(),
            splitters: small(),
            splitter_sizes: small(),
        }
    }

    /// Splits each block into its states that are in `marked` and the rest. `marked` has no repeats,
    /// since a DFA has one move per state and symbol.
    #[inline]
    fn split_by(&mut self, marked: &mut Vec<u32>) {
        if self.lists.len() + marked.len() > 3 * self.count {
            self.rebuild_lists();
        }
        let Some((&first, rest)) = marked.split_first() else { return };
        let number = *self.states.block(first);
        if rest.iter().all(|&state| *self.states.block(state) == number) {
            return self.split_one(number, marked);
        }
        let Self { states, blocks, lists, touched, .. } = self;
        marked.retain(|&state| {
            let number = *states.block(state);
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
            let number = blocks[*states.block(state) as usize].leaving;
            if number != 0 {
                let block = &mut blocks[number as usize];
                (*states.block(state), lists[block.end as usize]) = (number, state);
                block.end += 1;
            }
        }
        while let Some(number) = self.touched.pop() {
            self.queue_smaller_half(number);
        }
    }

    /// The same for states of one block, which most splitters lead back to. Nothing has to be counted then.
    #[inline]
    fn split_one(&mut self, number: u32, marked: &[u32]) {
        let (size, new_number, start) = (marked.len() as u32, self.blocks.len() as u32, self.lists.len() as u32);
        let block = &mut self.blocks[number as usize];
        if size < block.size {
            (block.size, block.leaving) = (block.size - size, new_number);
            self.blocks.push(Block { size, start, end: start + size, leaving: 0 });
            self.lists.extend(marked.iter().map(|&state| {
                *self.states.block(state) = new_number;
                state
            }));
            self.queue_smaller_half(number);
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
                smaller.end += u32::from(*self.states.block(state) == number);
            }
            self.blocks[number as usize] = smaller;
        }
        match &self.lists[smaller.start as usize..smaller.end as usize] {
            &[state] => self.splitters.push(state),
            states => self.splitters.extend_from_slice(states),
        }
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
        self.lists.truncate(self.count);
        for state in 0..self.count as u32 {
            let block = &mut self.blocks[*self.states.block(state) as usize];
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
