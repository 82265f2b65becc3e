//! Branch and bound over labellings (see `labelling`).
//!
//! `costs` holds, for each open state and each part, the edits that this choice is already sure to
//! cause. The cheapest choice of every open state, plus what the parts that nobody plays yet must cost,
//! is a lower bound. Repairs of one, two and three edits are ruled out in turn first, because most real
//! answers are that close and a tight bound prunes almost everything.

use super::labelling::{self, Labelling};
use crate::automata::dfa::PartialDfa;
use crate::automata::minimal::MinimalDfa;
use crate::automata::repair::edit::Repair;
use crate::automata::{Budget, StateId, SymbolId, TooLarge};

/// The search recurses once per state and keeps a cost per state and part.
const MOST_STATES: usize = 500;
const MOST_COSTS: usize = 100_000;

type Cost = i32;

/// `submission` must be wrong, and numbered with its reachable states first, breadth first.
pub fn fewest_edits(submission: &PartialDfa, reference: &MinimalDfa, work: usize) -> Repair {
    let mut edits = labelling::edits(submission, reference, &labelling::by_first_visit(submission, reference));
    let searchable = submission.states() <= MOST_STATES && submission.states() * reference.states() <= MOST_COSTS;
    if edits.len() == 1 || !searchable {
        return Repair { at_least: 1, is_cut_short: edits.len() > 1, edits };
    }
    let mut search = Search::new(submission, reference, work);
    let (mut finished, mut ruled_out) = (Ok(()), 0);
    for (at_least, below) in [(1, 2), (2, 3), (3, 4), (4, Cost::MAX)] {
        if edits.len() as Cost <= at_least || finished.is_err() {
            break;
        }
        (search.at_least, search.below) = (at_least, below.min(edits.len() as Cost));
        ruled_out = at_least as usize - 1;
        finished = search.branch(0);
        if let Some(labels) = search.best.take() {
            edits = labelling::edits(submission, reference, &labels);
            break;
        }
    }
    let at_least = if finished.is_ok() { edits.len() } else { ruled_out + 1 };
    Repair { at_least, is_cut_short: at_least < edits.len(), edits }
}

struct Search<'a> {
    submission: &'a PartialDfa,
    reference: &'a MinimalDfa,
    /// The reference's states, and one more for "plays no part".
    choices: usize,
    costs: Vec<Cost>,
    /// The moves into each state from other states.
    arrivals: Vec<Vec<(StateId, SymbolId)>>,
    /// What it costs to add a state for each part.
    new_state_costs: Vec<Cost>,
    players: Vec<u32>,
    chosen: Vec<Option<usize>>,
    /// No repair is cheaper than `at_least`; only those cheaper than `below` are of interest.
    at_least: Cost,
    below: Cost,
    best: Option<Labelling>,
    budget: Budget,
    surcharges: Vec<Cost>,
    spare: Vec<Cost>,
}

impl<'a> Search<'a> {
    fn new(submission: &'a PartialDfa, reference: &'a MinimalDfa, work: usize) -> Self {
        let (dead, choices) = (reference.dead_state(), reference.states() + 1);
        let mut costs = Vec::with_capacity(submission.states() * choices);
        let mut arrivals = vec![Vec::new(); submission.states()];
        for state in StateId::all(submission.states()) {
            let is_start = state == submission.start();
            costs.extend(StateId::all(reference.states()).map(|part| {
                let wrong_moves = SymbolId::all(submission.symbols()).filter(|&symbol| {
                    let wanted = reference.next(part, symbol);
                    submission.next(state, symbol).map_or(Some(wanted) != dead, |to| to == state && wanted != part)
                });
                wrong_moves.count() as Cost
                    + Cost::from(submission.is_accepting(state) != reference.is_accepting(part))
                    + Cost::from(is_start && part != reference.start())
            }));
            costs.push(Cost::from(is_start));
            for (symbol, to) in submission.moves_from(state).filter(|&(_, to)| to != state) {
                arrivals[to.index()].push((state, symbol));
            }
        }
        let new_state_cost = |part| {
            let moves = reference.row(part).iter().filter(|&&to| Some(to) != dead).count() as Cost;
            let optional = Some(part) == dead && part != reference.start();
            if optional { 0 } else { 1 + Cost::from(reference.is_accepting(part)) + moves }
        };
        Self {
            submission,
            reference,
            choices,
            costs,
            arrivals,
            new_state_costs: StateId::all(reference.states()).map(new_state_cost).chain([0]).collect(),
            players: vec![0; choices],
            chosen: vec![None; submission.states()],
            at_least: 0,
            below: 0,
            best: None,
            budget: Budget::new(work),
            surcharges: Vec::new(),
            spare: Vec::new(),
        }
    }

    fn branch(&mut self, spent: Cost) -> Result<(), TooLarge> {
        let Bound { cheapest_choices, unplayed_parts, open, next } = self.bound();
        self.budget.spend((open + 2) * (self.choices + 8))?;
        if spent + cheapest_choices + unplayed_parts >= self.below {
            return Ok(());
        }
        let Some((state, cheapest)) = next else {
            self.below = spent + unplayed_parts;
            let part = |choice: &Option<usize>| choice.filter(|&part| part < self.choices - 1).map(StateId::new);
            self.best = Some(self.chosen.iter().map(part).collect());
            return Ok(());
        };
        let row = state.index() * self.choices;
        let dearest = self.costs[row..][..self.choices].iter().copied().max().unwrap_or(cheapest);
        for cost in cheapest..=dearest {
            for choice in 0..self.choices {
                if self.below <= self.at_least || spent + cheapest_choices + cost - cheapest >= self.below {
                    return Ok(());
                }
                if self.costs[row + choice] == cost {
                    self.chosen[state.index()] = Some(choice);
                    self.players[choice] += 1;
                    self.charge_neighbours(state, choice, 1);
                    let finished = self.branch(spent + cost);
                    self.charge_neighbours(state, choice, -1);
                    self.players[choice] -= 1;
                    self.chosen[state.index()] = None;
                    finished?;
                    self.budget.spend(self.submission.symbols() * self.choices)?;
                }
            }
        }
        Ok(())
    }

    /// Charges each move between `state` and an open state to the choices there that would make it wrong.
    fn charge_neighbours(&mut self, state: StateId, choice: usize, amount: Cost) {
        let parts = self.choices - 1;
        if choice < parts {
            for (symbol, to) in self.submission.moves_from(state).filter(|(_, to)| self.chosen[to.index()].is_none()) {
                let costs = &mut self.costs[to.index() * self.choices..][..self.choices];
                costs.iter_mut().for_each(|cost| *cost += amount);
                costs[self.reference.next(StateId::new(choice), symbol).index()] -= amount;
            }
        }
        for &(from, symbol) in
            self.arrivals[state.index()].iter().filter(|(from, _)| self.chosen[from.index()].is_none())
        {
            for (part, cost) in self.costs[from.index() * self.choices..][..parts].iter_mut().enumerate() {
                *cost += amount * Cost::from(self.reference.next(StateId::new(part), symbol).index() != choice);
            }
        }
    }

    fn bound(&mut self) -> Bound {
        // What giving each part a player costs beyond that player's cheapest choice.
        self.surcharges.clone_from(&self.new_state_costs);
        let (mut cheapest_choices, mut open, mut next, mut clearest) = (0, 0, None, (-1, 0));
        for (state, costs) in self.costs.chunks_exact(self.choices).enumerate() {
            if self.chosen[state].is_some() {
                continue;
            }
            let cheapest = costs.iter().copied().fold(Cost::MAX, Cost::min);
            let (mut ties, mut total) = (0, 0);
            for (surcharge, &cost) in self.surcharges.iter_mut().zip(costs) {
                *surcharge = (*surcharge).min(cost - cheapest);
                ties += Cost::from(cost == cheapest);
                total += cost - cheapest;
            }
            // Decide next the state whose choice is most nearly forced, so that wrong turns end early.
            if (Cost::MAX - ties, total) > clearest {
                (clearest, next) = ((Cost::MAX - ties, total), Some((StateId::new(state), cheapest)));
            }
            cheapest_choices += cheapest;
            open += 1;
        }
        let mut unplayed_parts = 0;
        self.spare.clear();
        for part in (0..self.choices).filter(|&part| self.players[part] == 0 && self.new_state_costs[part] > 0) {
            unplayed_parts += self.surcharges[part];
            self.spare.push(self.new_state_costs[part] - self.surcharges[part]);
        }
        // With more unplayed parts than open states, the rest need new states.
        if let Some(must_add @ 1..) = self.spare.len().checked_sub(open) {
            self.spare.sort_unstable();
            unplayed_parts += self.spare[..must_add].iter().sum::<Cost>();
        }
        Bound { cheapest_choices, unplayed_parts, open, next }
    }
}

struct Bound {
    cheapest_choices: Cost,
    unplayed_parts: Cost,
    open: usize,
    /// The state to decide next, and the cost of its cheapest choice.
    next: Option<(StateId, Cost)>,
}
