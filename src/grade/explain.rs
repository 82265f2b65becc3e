//! What a student is told about a wrong language, in their own state names.

use std::borrow::Cow;

use super::answer::{Answer, Evidence};
use crate::automata::machine::{Body, Machine};
use crate::automata::minimal::MinimalDfa;
use crate::automata::product::{Counterexample, Product, Side};
use crate::automata::repair::Edit;
use crate::automata::{StateId, SymbolId};
use crate::rubric::Feedback;
use crate::wording::{self, clipped, count, quoted};

pub const VERDICT: &str = "It does not have the language that the problem asks for.";

/// Longer paths show only their ends, and longer repairs only their first edits.
const MOST_STEPS: usize = 24;
const MOST_EDITS: usize = 12;
const MOST_WORDS: usize = 10;

pub(super) fn wrong_language(
    evidence: &mut Evidence,
    product: &Product,
    reference: &MinimalDfa,
    level: Feedback,
    answer: &mut Answer,
) {
    if level == Feedback::Verdict {
        return answer.say(VERDICT);
    }
    evidence.counterexamples.iter().for_each(|found| answer.say(counterexample(&evidence.machine, found)));
    if level == Feedback::Counterexample {
        return;
    }
    if let Some(pattern) = common_mistake(evidence, product) {
        answer.say(pattern);
    }
    if level == Feedback::Repair && !evidence.advised_edits().is_empty() {
        answer.say(repair(&evidence.machine, evidence.advised_edits(), evidence.is_proven()));
    }
    if let Some((state, text)) = super::hint::hint(evidence, reference) {
        evidence.hinted_state = Some(state);
        if level == Feedback::Hint || evidence.advised_edits().is_empty() {
            answer.say(text);
        }
    }
}

/// The author's states that the machine can be in before `word` and after each symbol, and whether it is
/// still running there. It may be running in none of them, inside an arrow with a long label.
pub fn trace(machine: &Machine, word: &[SymbolId]) -> Vec<(Vec<StateId>, bool)> {
    let sets = match &machine.body {
        Body::Deterministic(dfa) => dfa
            .path(word)
            .into_iter()
            .map(|state| vec![state])
            .chain(std::iter::repeat(Vec::new()))
            .take(word.len() + 1)
            .collect(),
        Body::Nondeterministic(nfa) => nfa.trace(word),
    };
    let named = |mut set: Vec<StateId>| {
        let is_running = !set.is_empty();
        set.retain(|&state| machine.is_named(state));
        (set, is_running)
    };
    sets.into_iter().map(named).collect()
}

/// `q0 -0→ q1 -1→ q2`. For an NFA it is a run that accepts, or if none does, the sets of states that it
/// can be in. `None` for an expression, which has no states.
pub fn path(machine: &Machine, word: &[SymbolId]) -> Option<String> {
    let mut path = Path { machine, text: String::with_capacity(80), symbols: word.len(), read: 0, unshown: Vec::new() };
    match &machine.body {
        Body::Deterministic(dfa) => {
            let states = dfa.path(word);
            for (at, &state) in states.iter().enumerate() {
                path.arrive(at.checked_sub(1).map(|before| word[before]), &[state]);
            }
            word.get(states.len() - 1).into_iter().for_each(|&symbol| path.stop(symbol));
        }
        Body::Nondeterministic(nfa)
            if machine.expression.is_some()
                || word.len().saturating_mul(nfa.moves().len() + nfa.states()) > 1_000_000 =>
        {
            return None;
        }
        Body::Nondeterministic(nfa) => match nfa.accepting_run(word) {
            Some((start, run)) => {
                path.arrive(None, &[start]);
                run.iter().for_each(|step| path.arrive(Some(step.symbol), &[step.to]));
            }
            None => {
                let sets = nfa.trace(word);
                let running = sets.iter().take_while(|set| !set.is_empty()).count();
                for (at, set) in sets[..running].iter().enumerate() {
                    path.arrive(at.checked_sub(1).map(|before| word[before]), set);
                }
                match word.get(running - 1) {
                    Some(&symbol) => path.stop(symbol),
                    None if !path.unshown.is_empty() => {
                        path.text.push_str(", then the word ends partway along an arrow")
                    }
                    None => {}
                }
            }
        },
    }
    Some(path.text)
}

struct Path<'a> {
    machine: &'a Machine,
    text: String,
    symbols: usize,
    read: usize,
    /// Read since the last state shown: inside a long arrow, or in the middle of a long word.
    unshown: Vec<SymbolId>,
}

impl Path<'_> {
    /// `states` are sorted, so the author's own come first.
    fn arrive(&mut self, by: Option<SymbolId>, states: &[StateId]) {
        let symbol = by.filter(|&symbol| symbol != SymbolId::EMPTY);
        self.unshown.extend(symbol);
        self.read += usize::from(symbol.is_some());
        let states = &states[..states.partition_point(|&state| self.machine.is_named(state))];
        let is_elided = self.read > MOST_STEPS / 2 && self.read + MOST_STEPS / 2 < self.symbols;
        if states.is_empty() || is_elided || self.text.len() > 2000 {
            return;
        }
        let alphabet = &self.machine.alphabet;
        match self.unshown[..] {
            _ if by.is_none() => {}
            [] => self.text.push_str(" -ε→ "),
            [only] => self.text.extend([" -", &clipped(alphabet.text(only), 20), "→ "]),
            _ => self.text.extend([" -", &clipped(&alphabet.spell(&self.unshown), 20), "→ "]),
        }
        self.unshown.clear();
        match states {
            [state] => self.text.push_str(&clipped(self.machine.names.get(*state), 40)),
            _ => self.text.push_str(&clipped(&self.machine.names.set(states), 60)),
        }
    }

    fn stop(&mut self, symbol: SymbolId) {
        self.unshown.push(symbol);
        let is_elided = self.read > MOST_STEPS / 2 && self.unshown.len() > 1;
        let unread = if is_elided { &self.unshown[self.unshown.len() - 1..] } else { &self.unshown[..] };
        self.text.extend([
            if is_elided { " …, then no move on " } else { ", then no move on " },
            &quoted(&self.machine.alphabet.spell(unread)),
        ]);
    }
}

pub fn counterexample(machine: &Machine, found: &Counterexample) -> String {
    let word = wording::word(&machine.alphabet.spell(&found.word));
    let mut text = match (machine.expression.is_some(), found.accepted_by) {
        (true, Side::Submission) => ["Your expression matches ", &word, " but should not."].concat(),
        (true, Side::Reference) => ["Your expression does not match ", &word, " but should."].concat(),
        (false, Side::Submission) => ["Your automaton accepts ", &word, " but should reject it."].concat(),
        (false, Side::Reference) => ["Your automaton rejects ", &word, " but should accept it."].concat(),
    };
    if let Some(path) = path(machine, &found.word) {
        text.extend([
            if found.word.is_empty() && !path.contains('→') { " It starts and ends in " } else { " Path: " },
            &path,
            ".",
        ]);
    }
    text
}

fn common_mistake(evidence: &Evidence, product: &Product) -> Option<String> {
    let machine = &evidence.machine;
    let spelled = |word: &Vec<SymbolId>| wording::word(&machine.alphabet.spell(word));
    Some(match (product.finite_difference(MOST_WORDS), &evidence.counterexamples[..]) {
        (Some((1, words)), _) if words[0].is_empty() => {
            "Only the empty word is wrong; every other word is handled correctly.".into()
        }
        _ if product.is_complement() && machine.dfa().is_some() => {
            "Accepting and rejecting states are swapped: it accepts exactly the words that it should reject.".into()
        }
        _ if product.is_complement() => {
            "The language is swapped for its complement: it has exactly the words that it should not.".into()
        }
        (Some((1, words)), _) => format!("Only one word is wrong: {}.", spelled(&words[0])),
        (Some((all, words)), _) if all == words.len() as u64 => {
            format!("Only {all} words are wrong: {}.", wording::list(words.iter().map(spelled), MOST_WORDS))
        }
        (Some((_, words)), _) => format!(
            "Only finitely many words are wrong, among them {}.",
            wording::list(words.iter().map(spelled), MOST_WORDS)
        ),
        (None, [only]) if product.is_whole() && only.accepted_by == Side::Submission => {
            "The language is too large: it has every word that it should, and more.".into()
        }
        (None, [_]) if product.is_whole() && evidence.accepts_nothing => {
            let advice = if machine.expression.is_some() {
                ""
            } else {
                " Check that an accepting state is marked and can be reached."
            };
            format!("The language is too small: it has no words at all.{advice}")
        }
        (None, [_]) if product.is_whole() => {
            "The language is too small: all of its words are right, but some are missing.".into()
        }
        _ => return None,
    })
}

/// A state's name, where those past the machine's own are the ones a repair adds.
pub fn state_name(machine: &Machine, state: StateId) -> Cow<'_, str> {
    match state.index().checked_sub(machine.names.len()) {
        None => machine.names.get(state).into(),
        Some(added) => machine.names.unused(&format!("new{}", added + 1)).into(),
    }
}

/// `send q1 on "0" to q2 instead of q0`
pub fn edit(machine: &Machine, edit: Edit) -> String {
    let name = |state| clipped(&state_name(machine, state), 40).into_owned();
    match edit {
        Edit::AddState(state) => format!("add a state {}", name(state)),
        Edit::Start(state) => format!("start in {}", name(state)),
        Edit::Toggle(state) if machine.is_named(state) && machine.is_accepting(state) => {
            format!("make {} rejecting", name(state))
        }
        Edit::Toggle(state) => format!("make {} accepting", name(state)),
        Edit::Redirect { state, symbol, was, to } => {
            let symbol = if symbol == SymbolId::EMPTY { "ε".into() } else { quoted(machine.alphabet.text(symbol)) };
            match (was, to) {
                (Some(was), Some(to)) => {
                    format!("send {} on {symbol} to {} instead of {}", name(state), name(to), name(was))
                }
                (None, Some(to)) => format!("add the missing move from {} on {symbol} to {}", name(state), name(to)),
                (was, None) => format!(
                    "remove the move from {} on {symbol}{}",
                    name(state),
                    was.map(|was| format!(" to {}", name(was))).unwrap_or_default()
                ),
            }
        }
    }
}

pub fn repair(machine: &Machine, edits: &[Edit], is_fewest: bool) -> String {
    let mut steps: Vec<_> = edits.iter().take(MOST_EDITS).map(|&step| edit(machine, step)).collect();
    steps.extend((edits.len() > MOST_EDITS).then(|| format!("and {} more", edits.len() - MOST_EDITS)));
    let size = count(edits.len(), "edit");
    format!(
        "{}: {}.",
        if is_fewest { format!("Smallest repair ({size})") } else { format!("A repair ({size}; fewer may do)") },
        steps.join("; ")
    )
}
