//! What a problem asks besides the language: `kind`, `require`, `max_states` and `dead_state`.

use super::problem::Problem;
use super::rules::{DeadState, Wanted};
use crate::automata::dfa::PartialDfa;
use crate::automata::machine::Machine;
use crate::automata::methods::{Blocks, blocks_by};
use crate::automata::minimal::MinimalDfa;
use crate::automata::names::Names;
use crate::automata::nfa::Nfa;
use crate::automata::{StateId, SymbolId, hopcroft};
use crate::judge::Feedback;
use crate::points::{Points, Share};
use crate::read::{Loaded, Model};
use crate::wording::{self, count, quoted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Kind,
    Other,
}

pub struct Violation {
    pub rule: Rule,
    /// Follows "Right language, but".
    pub summary: &'static str,
    pub explanation: String,
    pub deduction: Points,
    pub needs_review: bool,
}

impl Violation {
    pub fn new(summary: &'static str, explanation: String, deduction: Points) -> Self {
        Self { rule: Rule::Other, summary, explanation, deduction, needs_review: false }
    }
}

/// What the machine breaks as it stands. `language` is the problem's minimal DFA, if that is known.
pub fn violations(loaded: &Loaded, language: Option<&MinimalDfa>, problem: &Problem) -> Vec<Violation> {
    let mut found = Vec::from_iter(wrong_kind(loaded, language, problem));
    let Some(machine) = loaded.description.automaton() else { return found };
    if let Some(most) = problem.rules.max_states {
        let states = machine.dfa().map_or_else(|| machine.nfa().states(), PartialDfa::states);
        if states > most {
            let inside =
                if states > machine.names.len() { ", counting those inside labels of several symbols" } else { "" };
            let explanation = format!("It has {states} states{inside}, and at most {most} are allowed.");
            found.push(Violation::new("too many states", explanation, problem.rules.deductions.max_states));
        }
    }
    found.extend(machine.dfa().and_then(|dfa| {
        incomplete(machine, loaded.known_symbols, |state, symbol| dfa.next(state, symbol).is_some(), problem)
    }));
    found
}

/// What only a DFA with the right language can break. `dfa` is the student's own, or their own repaired.
pub fn when_right(dfa: &PartialDfa, names: &Names, problem: &Problem) -> Vec<Violation> {
    if !problem.rules.require_minimal {
        return Vec::new();
    }
    let surplus = Surplus::of(dfa);
    let dead = surplus.dead.filter(|&dead| problem.rules.dead_state == DeadState::Drop && dead != dfa.start());
    let kept_dead = dead.map(|dead| {
        let explanation =
            format!("This course leaves the dead state out; remove {} and the moves into it.", names.get(dead));
        Violation::new("the dead state is kept", explanation, problem.rules.deductions.dead_state)
    });
    surplus.violation(names, problem).into_iter().chain(kept_dead).collect()
}

/// What a wrong DFA would still break once `repaired`, besides its own violations. Otherwise a right answer could
/// escape a deduction by making a mistake.
pub fn latent(machine: &Machine, known_symbols: usize, repaired: &PartialDfa, problem: &Problem) -> Vec<Violation> {
    let lacks_moves = |dfa: &PartialDfa| {
        incomplete(machine, known_symbols, |state, symbol| dfa.next(state, symbol).is_some(), problem)
    };
    let is_charged = machine.dfa().and_then(lacks_moves).is_some();
    let mut found = when_right(repaired, &machine.names, problem);
    found.extend(lacks_moves(repaired).filter(|_| !is_charged));
    found
}

fn incomplete(
    machine: &Machine,
    known_symbols: usize,
    has_move: impl Fn(StateId, SymbolId) -> bool,
    problem: &Problem,
) -> Option<Violation> {
    let deduction = match problem.rules.dead_state {
        _ if problem.rules.require_complete => problem.rules.deductions.complete,
        DeadState::Keep => problem.rules.deductions.dead_state,
        _ => return None,
    };
    let cells = StateId::all(machine.names.len())
        .flat_map(|state| SymbolId::all(known_symbols).map(move |symbol| (state, symbol)));
    let name =
        |(state, symbol)| format!("from {} on {}", machine.names.get(state), quoted(machine.alphabet.text(symbol)));
    let missing = wording::list(cells.filter(|&(state, symbol)| !has_move(state, symbol)).map(name), 4);
    let explanation =
        format!("The DFA must be complete, but there is no move {missing}. Add a dead state if you need one.");
    (!missing.is_empty()).then(|| Violation::new("not complete", explanation, deduction))
}

/// What an NFA would lose if it were a DFA with the same states and missing moves. Being an NFA costs no less.
fn cost_as_dfa(machine: &Machine, known_symbols: usize, language: Option<&MinimalDfa>, problem: &Problem) -> Points {
    let nfa = machine.nfa();
    let is_sink =
        |state: StateId| !nfa.accepting()[state.index()] && nfa.moves_from(state).iter().all(|step| step.to == state);
    let surplus = language.filter(|_| problem.rules.require_minimal).map_or(0, |language| {
        let has_dead = language.dead_state().is_some() && StateId::all(nfa.states()).any(is_sink);
        nfa.states().saturating_sub(language.live_states() + usize::from(has_dead))
    });
    let missing = incomplete(machine, known_symbols, |state, symbol| !nfa.moves_on(state, symbol).is_empty(), problem);
    cost_of_surplus(surplus, problem) + missing.map_or(Points::ZERO, |missing| missing.deduction)
}

fn wrong_kind(loaded: &Loaded, language: Option<&MinimalDfa>, problem: &Problem) -> Option<Violation> {
    let other_form = |summary, found: Model, asked: Model| Violation {
        rule: Rule::Kind,
        needs_review: true,
        ..Violation::new(summary, found.instead_of(&asked), problem.rules.deductions.kind)
    };
    match (problem.rules.wanted, loaded.description.automaton()) {
        (Wanted::Expression, None) => None,
        (Wanted::Expression, Some(_)) if loaded.has_expressions_on_arrows => None,
        (Wanted::Expression, Some(_)) => Some(other_form("not an expression", Model::Automaton, Model::Expression)),
        (_, None) => Some(other_form("not an automaton", Model::Expression, Model::Automaton)),
        (Wanted::Dfa, Some(machine)) if machine.dfa().is_none() => {
            let why = wording::list(nondeterminism(machine, &machine.nfa()), 3);
            let deduction =
                problem.rules.deductions.kind.max(cost_as_dfa(machine, loaded.known_symbols, language, problem));
            let violation = Violation::new("not a DFA", format!("The problem asks for a DFA, but {why}."), deduction);
            Some(Violation { rule: Rule::Kind, ..violation })
        }
        _ => None,
    }
}

/// Each thing that keeps the machine from being a DFA.
fn nondeterminism<'m>(machine: &'m Machine, nfa: &'m Nfa) -> impl Iterator<Item = String> + 'm {
    let name = |state| machine.names.get(state);
    let starts = (nfa.starts().len() > 1)
        .then(|| format!("it has several start states ({})", wording::list(machine.names.list(nfa.starts()), 4)));
    let long = machine
        .long_arrows
        .iter()
        .map(move |arrow| format!("the arrow from {} reads {} in one step", name(arrow.from), quoted(&arrow.label)));
    let cells = nfa
        .moves()
        .chunk_by(|a, b| (a.from, a.symbol) == (b.from, b.symbol))
        .filter(|cell| machine.is_named(cell[0].from));
    let forks = cells.filter_map(move |cell| {
        let targets: Vec<_> = cell.iter().map(|step| step.to).filter(|&to| machine.is_named(to)).map(name).collect();
        match (cell[0].symbol, targets.len()) {
            (SymbolId::EMPTY, 1..) => {
                Some(format!("state {} has an empty move (to {})", name(cell[0].from), wording::list(targets, 3)))
            }
            (symbol, moves @ 2..) => Some(format!(
                "state {} has {moves} moves on {} (to {})",
                name(cell[0].from),
                quoted(machine.alphabet.text(symbol)),
                wording::list(targets, 3)
            )),
            _ => None,
        }
    });
    starts.into_iter().chain(long).chain(forks)
}

/// The states that a DFA could do without. Having a dead state or not is no surplus either way.
#[derive(Default)]
pub struct Surplus {
    pub unreachable: Vec<StateId>,
    pub mergeable: Blocks,
    dead: Option<StateId>,
}

impl Surplus {
    pub fn of(dfa: &PartialDfa) -> Self {
        let mut reachable = dfa.reachable();
        reachable.sort_unstable();
        let unreachable = StateId::all(dfa.states()).filter(|state| reachable.binary_search(state).is_err()).collect();
        let complete = dfa.clone().completed();
        let classes = hopcroft::equivalent_states(&complete).class_of;
        let dead = reachable.iter().copied().find(|&state| hopcroft::is_dead(&complete, &classes, state));
        let mut mergeable = blocks_by(reachable.into_iter(), |state| classes[state.index()]);
        mergeable.retain(|class| class.len() > 1);
        Self { unreachable, mergeable, dead }
    }

    pub fn states(&self) -> usize {
        self.unreachable.len() + self.mergeable.iter().map(|class| class.len() - 1).sum::<usize>()
    }

    fn violation(&self, names: &Names, problem: &Problem) -> Option<Violation> {
        let first = self.mergeable.first().map(|class| names.get(class[0]));
        let names = |states: &[StateId]| wording::list(names.list(states), 6);
        not_minimal(
            self.states(),
            self.mergeable.iter().map(|class| names(class)).collect(),
            first,
            &names(&self.unreachable),
            problem,
        )
    }
}

/// `mergeable` names each group of states that could be one, `first` one state among them, and `unreachable` those
/// that could go. The groups are the answer, so only the level `repair` of an open rubric lists them.
pub fn not_minimal(
    surplus: usize,
    mergeable: Vec<String>,
    first: Option<&str>,
    unreachable: &str,
    problem: &Problem,
) -> Option<Violation> {
    if surplus == 0 {
        return None;
    }
    let level = problem.settings.feedback;
    let level = if problem.reference().is_some() { level } else { level.min(Feedback::Counterexample) };
    let mut explanation = format!("It is not minimal: it has {} too many.", count(surplus, "state"));
    match (level, first) {
        (Feedback::Repair, Some(_)) => {
            let more = mergeable.len().saturating_sub(3);
            let more = if more > 0 { format!("; and {more} more groups") } else { String::new() };
            explanation +=
                &format!(" These can still merge: {}{more}.", mergeable[..mergeable.len().min(3)].join("; "));
        }
        (Feedback::Hint, Some(first)) => explanation += &format!(" Hint: look again at {first}."),
        _ => {}
    }
    if level > Feedback::Verdict && !unreachable.is_empty() {
        explanation += &format!(" {unreachable} cannot be reached from the start state and should be removed.");
    }
    let summary = if mergeable.is_empty() { "an unreachable state is kept" } else { "not minimal" };
    Some(Violation::new(summary, explanation, cost_of_surplus(surplus, problem)))
}

/// When minimizing is the task, the answer also earns no more than the share of it that was done.
pub fn cost_of_surplus(surplus: usize, problem: &Problem) -> Points {
    let settings = &problem.settings;
    let undone = match problem.rules.to_remove {
        _ if surplus == 0 => return Points::ZERO,
        Some(all) => {
            let all = if settings.partial_credit { all } else { 0 };
            let earned = settings.points.times(Share::ratio(all.saturating_sub(surplus), all));
            settings.points.less(settings.capped(earned, settings.points))
        }
        None => Points::ZERO,
    };
    undone.max(problem.rules.deductions.minimal)
}
