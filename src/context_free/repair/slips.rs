//! Sequences that are one slip apart: an item added, dropped or changed, or two neighbours swapped.

pub fn slips<T: Copy + Eq>(own: &[T], items: &[T]) -> Vec<Vec<T>> {
    let spliced = |at: usize, gone: usize, new: &[T]| [&own[..at], new, &own[at + gone..]].concat();
    let mut all = Vec::new();
    for at in 0..=own.len() {
        // Within a run, each place gives the same sequence.
        all.extend(items.iter().filter(|&item| at == 0 || own[at - 1] != *item).map(|&item| spliced(at, 0, &[item])));
        let Some(&here) = own.get(at) else { break };
        all.extend((at == 0 || own[at - 1] != here).then(|| spliced(at, 1, &[])));
        all.extend(items.iter().filter(|&&item| item != here).map(|&item| spliced(at, 1, &[item])));
        all.extend(own.get(at + 1).filter(|&&next| next != here).map(|&next| spliced(at, 2, &[next, here])));
    }
    all
}

pub fn distance<T: Copy + Eq + std::hash::Hash>(one: &[T], other: &[T]) -> usize {
    strsim::generic_damerau_levenshtein(one, other)
}
