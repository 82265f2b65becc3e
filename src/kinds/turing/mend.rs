//! The search for a repair of one edit, and then of a second after the most promising firsts.
//!
//! Candidates are tried on a few cases, the one that last refuted a candidate first. Only a whole trial makes one right.

use super::cases::{Case, Cases, Expected};
use super::trial::{Outcome, SETUP, Trial, outcome};
use crate::automata::{Budget, TooLarge};
use crate::judge::evidence::{self, State};
use crate::kinds::credit;
use crate::limits::Limits;
use crate::turing::repair::{Edit, edits};
use crate::turing::{Machine, Simulator};

const TELLING_CASES: usize = 20;
const MOST_TRIALS: usize = 4;
const PROMISING: usize = 4;

#[derive(Default)]
pub struct Mended {
    pub repair: Option<evidence::Repair>,
    /// The state at which it begins.
    pub state: Option<crate::automata::StateId>,
    /// The limit on work stopped the search before every single edit was tried.
    pub is_cut_short: bool,
    /// The moves that some accepting run of the mended machine takes.
    pub moves_in_use: Option<usize>,
}

struct Search<'s> {
    cases: &'s Cases,
    limits: &'s Limits,
    telling: Vec<&'s Case>,
    /// For a run of a candidate on a short case.
    most_steps: usize,
    budget: Budget,
    trials: usize,
}

/// The edits that mend the first case, each with how many of the telling cases it still gets wrong and the first.
type Promising<'s> = Vec<(usize, Edit, &'s Case)>;

pub fn mend(machine: &Machine, cases: &Cases, trial: &Trial, limits: &Limits) -> Mended {
    let spread = |wanted: &dyn Fn(&Case, Outcome) -> bool| {
        let found: Vec<_> = cases
            .all
            .iter()
            .zip(&trial.outcomes)
            .filter(|(case, own)| wanted(case, **own))
            .map(|(case, _)| case)
            .take(300)
            .collect();
        let later = found.iter().skip(TELLING_CASES / 2).step_by(found.len().div_ceil(TELLING_CASES / 2).max(1));
        found.iter().take(TELLING_CASES / 2).chain(later).copied().collect::<Vec<_>>()
    };
    let lists = [
        spread(&|_, own| own == Outcome::Wrong),
        spread(&|case, own| own == Outcome::Right && case.expected != Expected::Reject),
        spread(&|case, own| own == Outcome::Right && case.expected == Expected::Reject),
    ];
    let telling: Vec<_> =
        (0..TELLING_CASES).flat_map(|at| lists.iter().filter_map(move |list| list.get(at).copied())).collect();
    let Some(&first) = telling.first() else { return Mended::default() };
    let most_steps = (4 * trial.longest_run).max(2000).min(limits.steps);
    let mut search = Search { cases, limits, telling, most_steps, budget: Budget::new(limits.repair_work), trials: 0 };
    let (found, is_cut_short) = match search.one_edit(machine, first, true) {
        Ok(Ok(edit)) => (vec![edit], false),
        Ok(Err(promising)) => (search.second_edit(machine, promising).unwrap_or_default(), false),
        Err(TooLarge) => (Vec::new(), true),
    };
    let (mut mended, mut shown, mut state) = (machine.clone(), Vec::new(), None);
    for edit in &found {
        let (text, at) = described(&mended, edit);
        shown.push(text);
        state = state.or(Some(at));
        edit.apply(&mut mended);
    }
    let moves_in_use = (!found.is_empty()).then(|| moves_in_use(&mended, cases, most_steps));
    Mended {
        repair: credit::repair(shown, true),
        state,
        is_cut_short: is_cut_short || found.is_empty() && search.trials >= MOST_TRIALS,
        moves_in_use,
    }
}

fn described(machine: &Machine, edit: &Edit) -> (evidence::Edit, crate::automata::StateId) {
    let state = |id| State { id, name: machine.name(id).into() };
    match edit {
        Edit::Move(was, step) => {
            let was = was.map(|was| &machine.moves[was]);
            let [old, new] = [was, step.as_ref()].map(|step| step.map(|step| machine.described(step)));
            (
                evidence::Edit::Rewrite { what: "move", was: old, text: new, cost: 1 },
                was.or(step.as_ref()).map_or(machine.states.start, |step| step.from),
            )
        }
        &Edit::Toggle(id) => {
            (evidence::Edit::Toggle { state: state(id), to_accepting: !machine.states.is_accepting(id) }, id)
        }
        &Edit::Start(id) => (evidence::Edit::Start(state(id)), machine.states.start),
    }
}

fn moves_in_use(machine: &Machine, cases: &Cases, most_steps: usize) -> usize {
    let (mut simulator, mut is_used) = (Simulator::new(machine), vec![false; machine.moves.len()]);
    for Case { word, .. } in cases.all.iter().filter(|case| case.expected != Expected::Reject).take(40) {
        let run = simulator.run(word, most_steps);
        simulator.replay(word, &run, most_steps, |_, place| place.into_iter().for_each(|place| is_used[place] = true));
    }
    is_used.into_iter().filter(|&is_used| is_used).count()
}

impl<'s> Search<'s> {
    fn is_right(&mut self, simulator: &mut Simulator, case: &Case) -> Result<bool, TooLarge> {
        let run = simulator
            .run(&case.word, if self.cases.is_short(&case.word) { self.most_steps } else { self.limits.steps });
        self.budget.spend(run.work + 3 * SETUP)?;
        Ok(matches!(outcome(simulator.machine(), &run, &case.expected), Outcome::Right | Outcome::Loops))
    }

    fn second_edit(&mut self, machine: &Machine, mut promising: Promising<'s>) -> Result<Vec<Edit>, TooLarge> {
        promising.sort_by_key(|(wrong, ..)| *wrong);
        self.budget = self.budget.share(self.limits.repair_work / 4);
        for (_, first, case) in promising.into_iter().take(PROMISING) {
            let mut edited = machine.clone();
            first.apply(&mut edited);
            if let Ok(second) = self.one_edit(&edited, case, false)? {
                return Ok(vec![first, second]);
            }
        }
        Ok(Vec::new())
    }

    fn one_edit(
        &mut self,
        machine: &Machine,
        failing: &'s Case,
        ranks: bool,
    ) -> Result<Result<Edit, Promising<'s>>, TooLarge> {
        let (mut simulator, mut used, mut promising) = (Simulator::new(machine), Vec::new(), Vec::new());
        let run = simulator.run(&failing.word, self.limits.steps);
        simulator.replay(&failing.word, &run, self.limits.steps, |_, place| {
            used.extend(place.filter(|place| !used.contains(place)))
        });
        used.reverse();
        // On another branch, any move may be the one.
        if !run.choices.is_empty() {
            used.extend((0..machine.moves.len()).filter(|place| !used.contains(place)).collect::<Vec<_>>());
        }
        for edit in edits(machine, &used, (!run.loops() && !run.accepts()).then_some(&run.last)) {
            self.budget.spend(10 * machine.moves.len() + machine.states.len() * machine.symbols.len())?;
            let mut edited = machine.clone();
            edit.apply(&mut edited);
            let simulator = &mut Simulator::new(&edited);
            if !self.is_right(simulator, failing)? {
                continue;
            }
            let mut wrong = Vec::new();
            for at in 0..self.telling.len() {
                if wrong.len() > if ranks { TELLING_CASES / 2 } else { 0 } {
                    break;
                }
                wrong.extend((!self.is_right(simulator, self.telling[at])?).then_some(self.telling[at]));
            }
            if wrong.is_empty() && self.trials < MOST_TRIALS {
                let trial = Trial::new(&edited, self.cases, self.limits, true);
                let is_open = |case: &&Case| case.expected != Expected::Reject && self.cases.is_short(&case.word);
                let Some(case) = trial
                    .with(Outcome::Wrong, self.cases)
                    .next()
                    .or_else(|| trial.with(Outcome::Unknown, self.cases).find(is_open))
                else {
                    return Ok(Ok(edit));
                };
                self.trials += usize::from(!self.cases.is_short(&case.word));
                self.budget.spend(SETUP * trial.outcomes.iter().filter(|own| **own != Outcome::Unknown).count())?;
                self.telling.insert(0, case);
                wrong.push(case);
            }
            promising.extend(wrong.first().map(|case| (wrong.len(), edit, *case)));
        }
        Ok(Err(promising))
    }
}
