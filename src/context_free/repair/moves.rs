//! Edits to a pushdown automaton: a move added or dropped; one of its states, what it reads, or what it does to the
//! stack changed; a state made accepting or rejecting; another start.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::search::{Candidate, Change, Check, Repair, Search};
use super::slips::slips;
use crate::automata::{Budget, StateId, SymbolId, TooLarge, Word};
use crate::context_free::pda::{Acceptance, Move, Pda};
use crate::context_free::written::Written;

const MOST_CONFIGURATIONS: usize = 400;

/// The state, the symbols read, and the stack with its top in the lowest bits. A symbol is its id plus one.
type Packed = (StateId, usize, u128);

#[derive(Clone)]
struct Edited<'p> {
    own: &'p Pda,
    symbols: usize,
    start: StateId,
    accepting: Rc<[bool]>,
    moves: Vec<Rc<Move>>,
}

pub fn repair_pda(pda: &Pda, symbols: usize, words: Vec<(Word, bool)>, check: &mut Check, work: usize) -> Repair {
    let (accepting, moves) = (pda.states.accepting.clone().into(), pda.moves.iter().cloned().map(Rc::new).collect());
    Search::new(words, check).run(
        Edited { own: pda, symbols, start: pda.states.start, accepting, moves },
        Vec::new,
        work,
    )
}

impl Edited<'_> {
    fn width(&self) -> u32 {
        self.own.stack_alphabet.len().max(1).ilog2() + 1
    }

    fn top(&self, stack: u128) -> Option<SymbolId> {
        ((stack & ((1 << self.width()) - 1)) as usize).checked_sub(1).map(SymbolId::new)
    }

    fn pushed(&self, stack: u128, word: &[SymbolId]) -> Option<u128> {
        let push = |stack: u128, symbol: &SymbolId| {
            (stack.leading_zeros() >= self.width()).then(|| (stack << self.width()) | (symbol.index() as u128 + 1))
        };
        word.iter().rev().try_fold(stack, push)
    }

    /// The configurations on the word, breadth first, and the verdict unless the search was cut off.
    fn search(&self, word: &[SymbolId], budget: &mut Budget) -> Result<(Vec<Packed>, Option<bool>), TooLarge> {
        let mut found = Vec::from_iter(self.pushed(0, &self.own.initial_stack).map(|stack| (self.start, 0, stack)));
        let (mut is_whole, mut done) = (!found.is_empty(), 0);
        while let Some(&(state, read, stack)) = found.get(done) {
            if read == word.len() && self.own.acceptance.holds(self.accepting[state.index()], stack == 0) {
                return Ok((found, Some(true)));
            }
            budget.spend(10 + self.moves.len() + found.len() / 2)?;
            for step in self.moves.iter().filter(|step| step.from == state && word[read..].starts_with(&step.read)) {
                let pop =
                    |stack: u128, symbol: &SymbolId| (self.top(stack) == Some(*symbol)).then(|| stack >> self.width());
                let Some(below) = step.pop.iter().try_fold(stack, pop) else { continue };
                match self.pushed(below, &step.push).map(|stack| (step.to, read + step.read.len(), stack)) {
                    Some(next) if found.contains(&next) => {}
                    Some(next) if found.len() < MOST_CONFIGURATIONS => found.push(next),
                    _ => is_whole = false,
                }
            }
            done += 1;
        }
        Ok((found, is_whole.then_some(false)))
    }

    fn with(&self, gone: Option<usize>, new: Option<Move>) -> Self {
        let mut edited = self.clone();
        gone.into_iter().for_each(|at| _ = edited.moves.remove(at));
        edited.moves.extend(new.map(Rc::new));
        edited
    }

    fn changed(&self, step: &Move) -> Vec<Move> {
        let (input, stack) =
            (Vec::from_iter(SymbolId::all(self.symbols)), Vec::from_iter(self.own.stack_alphabet.ids()));
        let is_no_longer = |own: &Word, new: &Word| new.len() <= own.len().max(1);
        let mut all = Vec::new();
        all.extend(slips(&step.push, &stack).into_iter().map(|push| Move { push, ..step.clone() }));
        all.extend(
            slips(&step.pop, &stack)
                .into_iter()
                .filter(|pop| is_no_longer(&step.pop, pop))
                .map(|pop| Move { pop, ..step.clone() }),
        );
        all.extend(
            slips(&step.read, &input)
                .into_iter()
                .filter(|read| is_no_longer(&step.read, read))
                .map(|read| Move { read, ..step.clone() }),
        );
        // A move that only looks at the top names it twice.
        if let Some(above) = step.push.strip_suffix(&step.pop[..]) {
            let tops = slips(&step.pop, &stack).into_iter().filter(|pop| is_no_longer(&step.pop, pop));
            all.extend(tops.map(|pop| Move { push: [above, &pop].concat(), pop, ..step.clone() }));
        }
        all.extend(self.own.states.ids().filter(|&to| to != step.to).map(|to| Move { to, ..step.clone() }));
        all.extend(self.own.states.ids().filter(|&from| from != step.from).map(|from| Move { from, ..step.clone() }));
        all
    }

    /// Moves that apply somewhere on the word, and that pop, keep, replace or cover the top.
    fn new_moves(&self, word: &[SymbolId], reached: &[Packed]) -> Vec<Move> {
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        for &(from, read, stack) in reached.iter().rev() {
            let [reads, pops] =
                [word.get(read).copied(), self.top(stack)].map(|symbol| [Word::from_iter(symbol), Word::new()]);
            for (read, pop) in reads.iter().flat_map(|read| pops.iter().map(move |pop| (read, pop))) {
                if seen.insert((from, read.clone(), pop.clone())) {
                    let covering =
                        self.own.stack_alphabet.ids().flat_map(|symbol| [[&[symbol], &pop[..]].concat(), vec![symbol]]);
                    let mut pushes: Vec<_> =
                        covering.chain([Word::new()]).chain(self.moves.iter().map(|step| step.push.clone())).collect();
                    crate::automata::shortest_first(&mut pushes);
                    for (push, to) in pushes.iter().flat_map(|push| self.own.states.ids().map(move |to| (push, to))) {
                        all.push(Move { from, read: read.clone(), pop: pop.clone(), push: push.clone(), to, line: 0 });
                    }
                }
            }
        }
        all
    }
}

/// In how many of its parts a move differs from another. The stack's part is one.
fn distance(a: &Move, b: &Move) -> usize {
    [a.from != b.from, a.to != b.to, a.read != b.read, (&a.pop, &a.push) != (&b.pop, &b.push)]
        .into_iter()
        .filter(|&differs| differs)
        .count()
}

impl Candidate for Edited<'_> {
    fn accepts(&self, word: &[SymbolId], budget: &mut Budget) -> Result<Option<bool>, TooLarge> {
        budget.spend(20)?;
        Ok(self.search(word, budget)?.1)
    }

    fn neighbours(&self, word: &[SymbolId], is_in: bool, budget: &mut Budget) -> Result<Vec<Self>, TooLarge> {
        let ((reached, _), mut all) = (self.search(word, budget)?, Vec::new());
        let choices = self.own.states.len() * (self.own.stack_alphabet.len() + self.moves.len());
        let mut add =
            |edited: Self, budget: &mut Budget| budget.spend(80 + 4 * edited.moves.len()).map(|()| all.push(edited));
        for state in self.own.states.ids() {
            let accepting = self.own.states.ids().map(|other| self.accepting[other.index()] != (other == state));
            if self.own.acceptance != Acceptance::EmptyStack {
                add(Self { accepting: accepting.collect(), ..self.clone() }, budget)?;
            }
            (state != self.start).then(|| add(Self { start: state, ..self.clone() }, budget)).transpose()?;
        }
        for (at, step) in self.moves.iter().enumerate() {
            if !is_in {
                let without = self.with(Some(at), None);
                // To lose a word, change a move that it cannot do without.
                let is_needed = without.accepts(word, budget)? != Some(true);
                add(without, budget)?;
                if !is_needed {
                    continue;
                }
            }
            budget.spend(step.push.len() * step.push.len() * self.own.stack_alphabet.len())?;
            self.changed(step).into_iter().try_for_each(|step| add(self.with(Some(at), Some(step)), budget))?;
        }
        if is_in {
            budget.spend(8 * choices * reached.len())?;
            self.new_moves(word, &reached).into_iter().try_for_each(|step| add(self.with(None, Some(step)), budget))?;
        }
        Ok(all)
    }

    fn changes(&self) -> Vec<Change> {
        let own = self.own;
        let mut gone: Vec<_> = (0..own.moves.len())
            .filter(|&at| self.moves.iter().all(|step| distance(step, &own.moves[at]) > 0))
            .collect();
        let mut changes = Vec::from_iter((self.start != own.states.start).then(|| Change::Start(self.start.index())));
        changes.extend(
            (0..own.states.len())
                .filter(|&state| self.accepting[state] != own.states.accepting[state])
                .map(Change::Toggle),
        );
        for step in self.moves.iter().filter(|step| own.moves.iter().all(|known| distance(step, known) > 0)) {
            let was = gone.iter().position(|&was| distance(step, &own.moves[was]) == 1).map(|at| gone.remove(at));
            changes.push(Change::Part { was, text: Some(own.spell_move(step)), cost: 1 });
        }
        changes.extend(gone.into_iter().map(|was| Change::Part { was: Some(was), text: None, cost: 1 }));
        changes
    }

    fn written(&self) -> Written {
        let mut pda = Pda { moves: self.moves.iter().map(|step| (**step).clone()).collect(), ..self.own.clone() };
        (pda.states.start, pda.states.accepting) = (self.start, self.accepting.to_vec());
        Written::Pda(pda)
    }
}
