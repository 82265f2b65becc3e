//! Runs of a pushdown automaton, to show. Whether it accepts is decided by its grammar, since a search may not end.

use rustc_hash::FxHashSet;

use super::grammar::Tree;
use super::pda::{Move, Pda};
use super::written::Analysed;
use crate::automata::{StateId, SymbolId, Word};

const MOST_CONFIGURATIONS: usize = 5000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub read: usize,
    /// Top first.
    pub stack: Word,
}

impl Configuration {
    pub fn first(pda: &Pda) -> Self {
        Self { state: pda.states.start, read: 0, stack: pda.initial_stack.clone() }
    }

    pub fn after(&self, step: &Move, word: &[SymbolId]) -> Option<Self> {
        let below = self
            .stack
            .strip_prefix(&step.pop[..])
            .filter(|_| step.from == self.state && word[self.read..].starts_with(&step.read))?;
        Some(Self { state: step.to, read: self.read + step.read.len(), stack: [&step.push, below].concat() })
    }
}

/// The moves of an accepting run, if the word has one of a size to show.
pub fn accepting(analysed: &Analysed, word: &[SymbolId]) -> Option<Vec<usize>> {
    let tree: Tree = analysed.recognizer.trees(word, 1).pop()?;
    let (mut run, mut open) = (Vec::new(), vec![&tree]);
    while let Some(node) = open.pop() {
        run.extend(node.rule.and_then(|rule| analysed.origins[rule]));
        open.extend(node.children.iter().rev());
    }
    Some(run)
}

/// The moves of a run that reads the most of the word, among the shorter runs. Of those, it leaves the least stack.
pub fn furthest(pda: &Pda, word: &[SymbolId]) -> Vec<usize> {
    let mut found = vec![(Configuration::first(pda), 0, 0)];
    let (mut seen, mut done) = (FxHashSet::from_iter([found[0].0.clone()]), 0);
    while done < found.len() && found.len() < MOST_CONFIGURATIONS {
        for (number, step) in pda.moves.iter().enumerate() {
            let next =
                found[done].0.after(step, word).filter(|next| next.stack.len() < 500 && seen.insert(next.clone()));
            found.extend(next.map(|next| (next, done, number)));
        }
        done += 1;
    }
    let rank = |at: &usize| {
        let Configuration { state, read, stack } = &found[*at].0;
        (std::cmp::Reverse(*read), stack.len(), !pda.states.is_accepting(*state))
    };
    let last = (0..found.len()).min_by_key(rank).unwrap_or(0);
    let path = std::iter::successors(Some(last), |&at| Some(found[at].1)).take_while(|&at| at != 0);
    let mut run: Vec<_> = path.map(|at| found[at].2).collect();
    run.reverse();
    run
}

/// Before the first move and after each.
pub fn configurations(pda: &Pda, word: &[SymbolId], run: &[usize]) -> Vec<Configuration> {
    let mut moves = run.iter().map(|&step| &pda.moves[step]);
    std::iter::successors(Some(Configuration::first(pda)), |before| before.after(moves.next()?, word)).collect()
}
