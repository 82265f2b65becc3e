//! The grammar of a pushdown automaton. A variable [p, γ, q] derives what is read from state p until the stack
//! word γ is gone, in state q. Only the variables and rules that some accepting run uses are made.

use rustc_hash::FxHashMap;

use super::grammar::{Grammar, Item};
use super::pda::Pda;
use crate::automata::{Budget, SymbolId, TooLarge, VariableId};

pub struct Triples {
    pub grammar: Grammar,
    /// For each rule, the move that it begins.
    pub moves: Vec<Option<usize>>,
}

/// A move that pops exactly one symbol. Below the author's stack lies a bottom of our own.
struct Simple<'a> {
    read: &'a [SymbolId],
    push: Vec<usize>,
    to: usize,
    origin: Option<usize>,
}

struct Simplified<'a> {
    /// By state and top.
    moves: FxHashMap<(usize, usize), Vec<Simple<'a>>>,
    /// The same pairs, in a fixed order.
    keys: Vec<(usize, usize)>,
    /// The states in which the top can be gone.
    exits: FxHashMap<(usize, usize), Vec<usize>>,
}

/// The machine accepts by emptying the whole stack in the state after the author's last.
fn simplified<'a>(pda: &'a Pda, budget: &mut Budget) -> Result<Simplified<'a>, TooLarge> {
    let (bottom, done, mut moves) = (pda.stack_alphabet.len(), pda.states.len(), FxHashMap::<_, Vec<_>>::default());
    let mut add = |from: usize, top: usize, step: Simple<'a>| {
        moves.entry((from, top)).or_default().push(step);
        budget.spend(100)
    };
    let plain = |to: usize| Simple { read: &[], push: Vec::new(), to, origin: None };
    let mut states = done + 1;
    for (number, step) in pda.moves.iter().enumerate() {
        let (mut from, push) = (step.from.index(), Vec::from_iter(step.push.iter().map(|symbol| symbol.index())));
        let last = |push| Simple { read: &step.read, push, to: step.to.index(), origin: Some(number) };
        let Some((deepest, above)) = step.pop.split_last() else {
            (0..=bottom).try_for_each(|top| add(from, top, last([&push[..], &[top]].concat())))?;
            continue;
        };
        for symbol in above {
            add(from, symbol.index(), plain(states))?;
            (from, states) = (states, states + 1);
        }
        add(from, deepest.index(), last(push))?;
    }
    for top in 0..=bottom {
        let accepts = |state| pda.acceptance.holds(pda.states.is_accepting(state), top == bottom);
        let states = pda.states.ids().filter(|&state| accepts(state)).map(|state| state.index());
        states.chain([done]).try_for_each(|state| add(state, top, plain(done)))?;
    }
    let mut keys: Vec<_> = moves.keys().copied().collect();
    keys.sort_unstable_by(|a, b| b.cmp(a));
    Ok(Simplified { moves, keys, exits: FxHashMap::default() })
}

impl Simplified<'_> {
    fn exits(&self, state: usize, stack: &[usize], budget: &mut Budget) -> Result<Vec<usize>, TooLarge> {
        let mut states = vec![state];
        for &top in stack {
            states = states.iter().filter_map(|&state| self.exits.get(&(state, top))).flatten().copied().collect();
            budget.spend(4 * states.len() + 10)?;
            states.sort_unstable();
            states.dedup();
        }
        Ok(states)
    }

    fn saturate(&mut self, budget: &mut Budget) -> Result<(), TooLarge> {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for key in &self.keys {
                let mut exits = Vec::new();
                for step in &self.moves[key] {
                    exits.extend(self.exits(step.to, &step.push, budget)?);
                }
                exits.sort_unstable();
                exits.dedup();
                let count = exits.len();
                has_grown |= self.exits.insert(*key, exits).map_or(0, |before| before.len()) < count;
            }
        }
        Ok(())
    }
}

impl Triples {
    pub fn of(pda: &Pda, most_rules: usize, budget: &mut Budget) -> Result<Self, TooLarge> {
        let mut machine = simplified(pda, budget)?;
        machine.saturate(budget)?;
        let stack = pda.initial_stack.iter().map(|symbol| symbol.index()).chain([pda.stack_alphabet.len()]);
        let mut triples = vec![(pda.states.start.index(), Vec::from_iter(stack), pda.states.len())];
        let mut numbers = FxHashMap::from_iter([(triples[0].clone(), VariableId::new(0))]);
        let (mut grammar, mut moves, mut done) = (Grammar::new(pda.alphabet.clone(), "S"), Vec::new(), 0);
        while let Some((from, stack, to)) = triples.get(done).cloned() {
            // Each is what is read, the triples that follow, and the move.
            let mut rules = Vec::new();
            if let [top] = stack[..] {
                for step in machine.moves.get(&(from, top)).into_iter().flatten() {
                    if machine.exits(step.to, &step.push, budget)?.contains(&to) {
                        let rest = (!step.push.is_empty()).then(|| (step.to, step.push.clone(), to));
                        rules.push((step.read, Vec::from_iter(rest), step.origin));
                    }
                }
            } else {
                for between in machine.exits(from, &stack[..1], budget)? {
                    if machine.exits(between, &stack[1..], budget)?.contains(&to) {
                        rules.push((
                            &[],
                            vec![(from, stack[..1].to_vec(), between), (between, stack[1..].to_vec(), to)],
                            None,
                        ));
                    }
                }
            }
            for (read, rest, origin) in rules {
                let variable = |triple| {
                    Item::Variable(*numbers.entry(triple).or_insert_with_key(|triple| {
                        triples.push(triple.clone());
                        grammar.add_variable(&format!("V{}", triples.len() - 1))
                    }))
                };
                let right = read.iter().copied().map(Item::Terminal).chain(rest.into_iter().map(variable)).collect();
                grammar.add_rule(VariableId::new(done), right);
                moves.push(origin);
            }
            done += 1;
            if moves.len() > most_rules {
                return Err(TooLarge);
            }
        }
        Ok(Self { grammar, moves })
    }
}
