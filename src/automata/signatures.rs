//! A quick try at the classes of a large DFA, before Hopcroft's algorithm.
//!
//! In most DFAs short words separate all that can be separated. So each state gets a hash of what it does on short
//! words, in rounds like Moore's. Equivalent states always get the same hash. If moves also respect the groups of equal
//! hashes, which is checked on the table itself, then those groups are the classes, whatever the hashes did.

use super::StateId;
use super::dfa::Dfa;

const ROUNDS_AT_A_TIME: usize = 6;
const MOST_TRIES: usize = 4;

/// Each state's class, and how many there are. `None` if the states differ only on long words.
pub fn classes(dfa: &Dfa) -> Option<(Vec<u32>, usize)> {
    let states = || StateId::all(dfa.states());
    let mut hashes: Vec<_> = states().map(|state| u64::from(dfa.is_accepting(state))).collect();
    let mut next = hashes.clone();
    for tries in 1..=MOST_TRIES {
        for _ in 0..ROUNDS_AT_A_TIME {
            for (state, hash) in states().zip(&mut next) {
                *hash = dfa
                    .row(state)
                    .iter()
                    .fold(mixed(hashes[state.index()]), |hash, to| mixed(hash ^ hashes[to.index()]));
            }
            std::mem::swap(&mut hashes, &mut next);
        }
        let (class_of, firsts) = grouped(&hashes);
        let is_like_its_first = |state: StateId| {
            let first = firsts[class_of[state.index()] as usize];
            let mut moves = dfa.row(state).iter().zip(dfa.row(first));
            state == first
                || dfa.is_accepting(state) == dfa.is_accepting(first)
                    && moves.all(|(one, other)| class_of[one.index()] == class_of[other.index()])
        };
        if states().all(is_like_its_first) {
            return Some((class_of, firsts.len()));
        } else if firsts.len() < dfa.states() >> (8 / tries) {
            // The groups grow too slowly for a few more rounds to finish.
            return None;
        }
    }
    None
}

fn mixed(hash: u64) -> u64 {
    let product = (hash ^ 0x9e37_79b9_7f4a_7c15).wrapping_mul(0xd6e8_feb8_6659_fd93);
    product ^ product >> 29
}

/// Each state's group, and each group's first state.
fn grouped(hashes: &[u64]) -> (Vec<u32>, Vec<StateId>) {
    // Open addressing, with a group's number plus one in its slot.
    let mut slots = vec![0u32; (2 * hashes.len()).next_power_of_two()];
    let (mut firsts, last) = (Vec::<StateId>::with_capacity(hashes.len()), slots.len() - 1);
    let group = |(state, &hash): (StateId, &u64)| {
        let mut at = (hash >> 32) as usize & last;
        while slots[at] != 0 && hashes[firsts[slots[at] as usize - 1].index()] != hash {
            at = (at + 1) & last;
        }
        if slots[at] == 0 {
            firsts.push(state);
            slots[at] = firsts.len() as u32;
        }
        slots[at] - 1
    };
    (StateId::all(hashes.len()).zip(hashes).map(group).collect(), firsts)
}
