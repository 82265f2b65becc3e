//! Marks the working of a minimization.
//!
//! A step is right if it is what the method gives, or if it follows from the student's own step before
//! it. So one slip costs once, however far it carries.

mod pairs;
mod partition;
mod table;

use crate::automata::methods::{Blocks, Prepared};
use crate::automata::{StateId, SymbolId};
use crate::points::Share;
use crate::read::working::Working;
use crate::rubric::Method;
use crate::wording::{self, quoted};

pub struct Marked {
    pub earned: Share,
    /// Each mistake that does not follow from an earlier one, with its line.
    pub slips: Vec<(u32, String)>,
    /// The classes that the working ends with.
    pub conclusion: Blocks,
}

impl Marked {
    /// `sound` of `steps` were right. A working with a slip never earns everything.
    fn new(sound: usize, steps: usize, slips: Vec<(u32, String)>, conclusion: Blocks) -> Self {
        let earned =
            if slips.is_empty() { Share::ALL } else { Share::ratio(sound.min(steps.saturating_sub(1)), steps) };
        Self { earned, slips, conclusion }
    }
}

/// The best mark under any of `methods` and any course's conventions. `None` if none of them is there.
pub fn mark(working: &Working, methods: &[Method], given: &Prepared) -> Option<Marked> {
    let conventions = [(false, true), (false, false), (true, true), (true, false)];
    let views: Vec<_> =
        conventions.into_iter().filter_map(|(unreachable, dead)| View::new(given, unreachable, dead)).collect();
    let all = methods.iter().flat_map(|method| {
        views.iter().filter_map(move |view| match method {
            Method::Partition | Method::Groups => partition::mark(working, *method == Method::Groups, view),
            Method::Table => table::mark(working, view),
            Method::Pairs => pairs::mark(&working.pair_sets, view),
        })
    });
    all.min_by_key(|marked| (std::cmp::Reverse(marked.earned), marked.slips.len()))
}

pub fn names(methods: &[Method]) -> String {
    wording::choices(methods.iter().map(|method| match method {
        Method::Partition => "partition rounds (P0 = …)",
        Method::Groups => "group splits (Step 0 = …)",
        Method::Table => "the marked table",
        Method::Pairs => "pair sets (E0 = …)",
    }))
}

/// Why `blocks` do not hold each of `needed` exactly once, as the rest of a sentence.
pub fn not_a_partition(blocks: &Blocks, needed: &[StateId], given: &Prepared) -> Option<String> {
    let mut all = blocks.concat();
    all.sort_unstable();
    let left_out: Vec<_> = needed.iter().copied().filter(|state| all.binary_search(state).is_err()).collect();
    match all.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(twice) => {
            Some(format!("has {} twice; each state belongs in exactly one block", given.names.get(twice[0])))
        }
        None => (!left_out.is_empty()).then(|| {
            format!(
                "leaves out {}; each state belongs in exactly one block",
                wording::list(given.names.list(&left_out), 6)
            )
        }),
    }
}

/// The given DFA as one course sees it: with or without its unreachable states and the added dead state.
/// Without the dead state, a missing move differs from every move that is there.
struct View<'a> {
    given: &'a Prepared,
    states: Vec<StateId>,
}

impl<'a> View<'a> {
    /// `None` if that is the same as an earlier convention for this DFA.
    fn new(given: &'a Prepared, with_unreachable: bool, with_dead: bool) -> Option<Self> {
        let reachable = given.dfa.as_partial().reachable();
        let is_seen = |state: &StateId| {
            (with_unreachable || reachable.contains(state)) && (with_dead || Some(*state) != given.added_dead)
        };
        let repeats = (with_unreachable && given.unreachable.len() == 0) || (!with_dead && given.added_dead.is_none());
        (!repeats).then(|| Self { given, states: given.states().filter(is_seen).collect() })
    }

    fn has(&self, state: StateId) -> bool {
        self.states.binary_search(&state).is_ok()
    }

    fn name(&self, state: StateId) -> &str {
        self.given.names.get(state)
    }

    fn pairs(&self) -> impl Iterator<Item = (StateId, StateId)> {
        self.states.iter().enumerate().flat_map(|(at, &p)| self.states[at + 1..].iter().map(move |&q| (p, q)))
    }

    fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<> {
        self.given.alphabet.ids()
    }

    fn targets(&self, (p, q): (StateId, StateId), symbol: SymbolId) -> (StateId, StateId) {
        (self.given.dfa.next(p, symbol), self.given.dfa.next(q, symbol))
    }

    fn agree_on_acceptance(&self, (p, q): (StateId, StateId)) -> bool {
        self.given.dfa.is_accepting(p) == self.given.dfa.is_accepting(q)
    }

    /// A symbol that takes the pair to two states that are `apart`.
    fn splitting_symbol(&self, pair: (StateId, StateId), apart: impl Fn(StateId, StateId) -> bool) -> Option<SymbolId> {
        self.symbols().find(|&symbol| {
            let (p, q) = self.targets(pair, symbol);
            p != q && (!self.has(p) || !self.has(q) || apart(p, q))
        })
    }

    /// `on "b" they go to q3 and q4`
    fn where_they_go(&self, pair: (StateId, StateId), symbol: SymbolId) -> String {
        let (p, q) = self.targets(pair, symbol);
        let name = |state| if self.has(state) { self.name(state) } else { "no state" };
        format!("on {} they go to {} and {}", quoted(self.given.alphabet.text(symbol)), name(p), name(q))
    }
}
