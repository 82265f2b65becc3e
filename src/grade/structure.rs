//! What a problem asks besides the language: `kind`, `require`, `max_states` and `dead_state`.

use crate::automata::dfa::PartialDfa;
use crate::automata::machine::Machine;
use crate::automata::methods::{Blocks, blocks_by};
use crate::automata::minimal::MinimalDfa;
use crate::automata::nfa::Nfa;
use crate::automata::{StateId, SymbolId, hopcroft};
use crate::points::{Points, Share};
use crate::read::Loaded;
use crate::rubric::{DeadState, Feedback, Kind, Problem};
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

/// `minimal` is given when the language is right; only then does minimality mean anything.
pub fn violations(loaded: &Loaded, minimal: Option<&MinimalDfa>, problem: &Problem) -> Vec<Violation> {
    let (machine, settings) = (&loaded.machine, &problem.settings);
    let mut found = Vec::from_iter(wrong_kind(loaded, problem));
    if let Some(most) = settings.max_states.filter(|_| machine.expression.is_none()) {
        let states = machine.dfa().map_or_else(|| machine.nfa().states(), PartialDfa::states);
        if states > most {
            let inside =
                if states > machine.names.len() { ", counting those inside labels of several symbols" } else { "" };
            let explanation = format!("It has {states} states{inside}, and at most {most} are allowed.");
            found.push(Violation::new("too many states", explanation, settings.deductions.max_states));
        }
    }
    let Some(dfa) = machine.dfa() else { return found };
    if settings.require_complete || settings.dead_state == DeadState::Keep {
        let cells = StateId::all(dfa.states())
            .flat_map(|state| SymbolId::all(loaded.known_symbols).map(move |symbol| (state, symbol)));
        let name =
            |(state, symbol)| format!("from {} on {}", machine.names.get(state), quoted(machine.alphabet.text(symbol)));
        let missing = wording::list(cells.filter(|&(state, symbol)| dfa.next(state, symbol).is_none()).map(name), 4);
        if !missing.is_empty() {
            let deduction =
                if settings.require_complete { settings.deductions.complete } else { settings.deductions.dead_state };
            let explanation =
                format!("The DFA must be complete, but there is no move {missing}. Add a dead state if you need one.");
            found.push(Violation::new("not complete", explanation, deduction));
        }
    }
    if let Some(minimal) = minimal.filter(|_| settings.require_minimal) {
        let surplus = Surplus::of(dfa);
        found.extend(surplus.violation(machine, problem));
        if let Some(dead) = surplus.dead.filter(|_| settings.dead_state == DeadState::Drop && minimal.live_states() > 0)
        {
            let explanation = format!(
                "This course leaves the dead state out; remove {} and the moves into it.",
                machine.names.get(dead)
            );
            found.push(Violation::new("the dead state is kept", explanation, settings.deductions.dead_state));
        }
    }
    found
}

fn wrong_kind(loaded: &Loaded, problem: &Problem) -> Option<Violation> {
    let machine = &loaded.machine;
    let is_expression = machine.expression.is_some();
    let (summary, explanation, needs_review) = match problem.settings.kind {
        Kind::Regex if is_expression || loaded.has_expressions_on_arrows => return None,
        Kind::Regex => {
            ("not an expression", "The problem asks for a regular expression, and this is an automaton.".into(), true)
        }
        _ if is_expression => {
            ("not an automaton", "The problem asks for an automaton, and this is a regular expression.".into(), true)
        }
        Kind::Dfa | Kind::Minimize if machine.dfa().is_none() => (
            "not a DFA",
            format!("The problem asks for a DFA, but {}.", wording::list(nondeterminism(machine, &machine.nfa()), 3)),
            false,
        ),
        _ => return None,
    };
    Some(Violation {
        rule: Rule::Kind,
        summary,
        explanation,
        deduction: problem.settings.deductions.kind,
        needs_review,
    })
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

    fn violation(&self, machine: &Machine, problem: &Problem) -> Option<Violation> {
        let names = |states: &[StateId]| wording::list(machine.names.list(states), 6);
        not_minimal(
            self.states(),
            self.mergeable.iter().map(|class| names(class)).collect(),
            &names(&self.unreachable),
            problem,
        )
    }

    /// What the given DFA of a minimization problem has to lose.
    pub fn of_given(problem: &Problem) -> Option<usize> {
        let given = problem.reference()?.given.as_ref()?;
        let own: Vec<_> = given.states().filter(|&state| Some(state) != given.added_dead).collect();
        Some(Self::of(&given.dfa.as_partial().restricted_to(&own)).states())
    }
}

/// `mergeable` names each group of states that could be one, and `unreachable` those that could go.
pub fn not_minimal(surplus: usize, mergeable: Vec<String>, unreachable: &str, problem: &Problem) -> Option<Violation> {
    let settings = &problem.settings;
    let mut sentences = Vec::new();
    if !mergeable.is_empty() {
        let more =
            if mergeable.len() > 3 { format!("; and {} more groups", mergeable.len() - 3) } else { String::new() };
        sentences.push(format!(
            "It is not minimal. These can still merge: {}{more}.",
            mergeable[..mergeable.len().min(3)].join("; ")
        ));
    }
    if !unreachable.is_empty() {
        sentences.push(format!(
            "It keeps what is unreachable: {unreachable} cannot be reached from the start state and should be removed."
        ));
    }
    let explanation = match settings.feedback {
        _ if surplus == 0 => return None,
        Feedback::Verdict => format!("It is not minimal: it has {} too many.", count(surplus, "state")),
        _ => sentences.join(" "),
    };
    // When minimizing is the task, the credit is for the share of it that was done.
    let by_default = match (settings.kind, Surplus::of_given(problem)) {
        (Kind::Minimize, Some(all)) if settings.partial_credit => {
            let earned = settings.points.times(Share::ratio(all.saturating_sub(surplus), all));
            settings.points.less(super::score::capped(settings, earned, settings.points))
        }
        (Kind::Minimize, _) => settings.points,
        _ => settings.points.times(Share::percent(25)),
    };
    let summary = if mergeable.is_empty() { "an unreachable state is kept" } else { "not minimal" };
    Some(Violation::new(summary, explanation, settings.deductions.minimal.unwrap_or(by_default)))
}
