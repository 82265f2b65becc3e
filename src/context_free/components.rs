//! Strongly connected components, by Kosaraju's two searches, in linear time and without recursion.

/// Each node's component. An edge never leads to a component with a higher number.
pub fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    let (mut is_seen, mut finished) = (vec![false; edges.len()], Vec::with_capacity(edges.len()));
    for root in 0..edges.len() {
        let mut path = Vec::from_iter((!std::mem::replace(&mut is_seen[root], true)).then_some((root, 0)));
        while let Some((node, done)) = path.pop() {
            let Some(&next) = reversed[node].get(done) else {
                finished.push(node);
                continue;
            };
            path.push((node, done + 1));
            path.extend((!std::mem::replace(&mut is_seen[next], true)).then_some((next, 0)));
        }
    }
    let (mut numbers, mut count) = (vec![usize::MAX; edges.len()], 0);
    for &root in finished.iter().rev() {
        let mut open = vec![root];
        let is_new = numbers[root] == usize::MAX;
        while let Some(node) = open.pop() {
            if numbers[node] == usize::MAX {
                numbers[node] = count;
                open.extend(&edges[node]);
            }
        }
        count += usize::from(is_new);
    }
    numbers
}
