//! Gives a draft what a five-tuple's parts say of its states and alphabet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::{Part, Parts};
use crate::automata::StateId;
use crate::read::draft::Draft;
use crate::read::skipped::shapes;
use crate::read::syntax::lists;
use crate::wording::{clipped, quoted};

/// The names in a set or a list.
pub fn members(text: &str) -> Vec<&str> {
    match text {
        "∅" | "Ø" | "ø" | "φ" | "ϕ" | "Φ" | "none" => Vec::new(),
        _ if text.starts_with('(') => vec![text],
        _ => lists::names(lists::unbracketed(text).unwrap_or(text)),
    }
}

/// One spelling for a name, whatever its spaces, its subscripts and the order of a set's members.
pub fn key(name: &str) -> String {
    let name = name.replace([' ', '_'], "");
    if !name.starts_with('{') && !members(&name).is_empty() {
        return name;
    }
    let mut members = members(&name);
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// A draft's states by their `key`.
pub struct States(FxHashMap<String, StateId>);

impl States {
    pub fn of(draft: &Draft) -> Self {
        Self(draft.keys().map(|(name, state)| (key(name), state)).collect())
    }

    pub fn find(&self, draft: &Draft, name: &str) -> Option<StateId> {
        draft.find(name).or_else(|| self.0.get(&key(name)).copied())
    }

    /// One state, if one has all of `text` as its name; otherwise those that it lists.
    pub fn named(&self, draft: &mut Draft, text: &str, line: u32) -> Vec<StateId> {
        self.find(draft, text).map_or_else(|| self.listed(draft, text, line), |state| vec![state])
    }

    fn listed(&self, draft: &mut Draft, text: &str, line: u32) -> Vec<StateId> {
        let state = |name| self.find(draft, name).or_else(|| draft.require(name, line, |_| "this line names".into()));
        members(text).into_iter().filter_map(state).collect()
    }
}

/// True if the parts list the accepting states, even as none.
pub fn mark(draft: &mut Draft, parts: &Parts) -> bool {
    let states = States::of(draft);
    let (mut starts, mut accepting, mut implied) = (Vec::new(), Vec::new(), Vec::new());
    for &(line, ref part) in &parts.found {
        match part {
            Part::Start(text) => starts.push((line, states.named(draft, text, line))),
            Part::Named { key, value } if states.find(draft, key).is_none() || self::key(value) == *key => {
                starts.push((line, states.named(draft, value, line)))
            }
            Part::Named { key, value } => {
                if let Some(state) = states.find(draft, value) {
                    draft.notes.caution(
                        line,
                        format!("{} is a state's name, so this line may not give the start", quoted(key)),
                    );
                    implied.push((line, vec![state]));
                }
            }
            Part::Fourth(name) => implied.extend(states.find(draft, name).map(|state| (line, vec![state]))),
            Part::Accepting(text) => {
                let is_list = members(text).iter().all(|name| states.find(draft, name).is_some());
                let read = if is_list { States::listed } else { States::named };
                accepting.push((line, read(&states, draft, text, line)));
            }
            Part::States(text) => check_states(draft, &states, text, line),
            Part::Alphabet(text) => check_alphabet(draft, text, line),
            Part::Move { .. } => {}
        }
    }
    starts.append(&mut implied);
    let marked = draft.starts.clone();
    draft.starts = agreed(draft, marked, starts, "start state");
    let lists_accepting = !accepting.is_empty();
    let marked = StateId::all(draft.names.len()).filter(|state| draft.accepting[state.index()]).collect();
    for state in agreed(draft, marked, accepting, "accepting states") {
        draft.accepting[state.index()] = true;
    }
    check_leftovers(draft, &states, parts);
    lists_accepting
}

/// Beside a table, a move may only repeat one of its cells.
pub fn check_moves(draft: &mut Draft, parts: &Parts) {
    let states = States::of(draft);
    let label = |number: u32| draft.labels[number as usize].0.text();
    let moves: FxHashSet<_> = draft.arrows.iter().map(|arrow| (arrow.from, label(arrow.label), arrow.to)).collect();
    let is_repeat = |arguments: &[String], target: &str| match (arguments, states.find(draft, target)) {
        ([from, symbol], Some(to)) => states.find(draft, from).is_some_and(|from| moves.contains(&(from, symbol, to))),
        _ => false,
    };
    let others: Vec<_> = parts.moves().filter(|(_, _, arguments, target)| !is_repeat(arguments, target)).collect();
    for (line, ..) in others {
        draft.notes.unused(line, "this move was not graded, since only the table's moves were");
    }
}

/// The first account of some states, with a flag on each later one that differs.
fn agreed(draft: &mut Draft, marked: Vec<StateId>, lists: Vec<(u32, Vec<StateId>)>, what: &str) -> Vec<StateId> {
    let mut accounts = (!marked.is_empty()).then_some((0, marked)).into_iter().chain(lists);
    let Some((_, first)) = accounts.next() else { return Vec::new() };
    let expected: FxHashSet<_> = first.iter().collect();
    for (line, _) in accounts.filter(|(_, states)| states.iter().collect::<FxHashSet<_>>() != expected) {
        draft.notes.unused(line, format!("this line and another differ about the {what}; this one was not used"));
    }
    first
}

fn check_states(draft: &mut Draft, states: &States, text: &str, line: u32) {
    let listed: Option<FxHashSet<_>> = members(text).iter().map(|name| states.find(draft, name)).collect();
    if !text.contains('…') && !text.contains("..") && listed.is_none_or(|listed| listed.len() != draft.names.len()) {
        draft.notes.caution(line, "these are not the states that the moves were given for");
    }
}

fn check_alphabet(draft: &mut Draft, text: &str, line: u32) {
    let symbols = lists::with_ranges(members(text));
    match &draft.alphabet {
        None => draft.alphabet = Some(symbols.iter().map(|symbol| symbol.as_str().into()).collect()),
        Some(used) if used.len() == symbols.len() && used.iter().zip(&symbols).all(|(a, b)| a == b) => {}
        Some(used) => {
            let used: FxHashSet<_> = used.iter().map(|symbol| symbol.as_str()).collect();
            if used != symbols.iter().map(String::as_str).collect() {
                draft.notes.caution(line, "these are not the symbols that the moves were given for");
            }
        }
    }
}

/// Words beside a part may qualify it, as in `δ(p, a) = p for all a` and `F = {p} and q`.
fn check_leftovers(draft: &mut Draft, states: &States, parts: &Parts) {
    const QUALIFIERS: &[&str] =
        &["all", "every", "any", "each", "if", "or", "not", "except", "unless", "otherwise", "mod"];
    for (line, text) in &parts.leftovers {
        // A number before the first part is that of a list's item.
        let text = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let text = text.split(['#', '%']).next().unwrap_or(text);
        let qualifies = |word: &&str| QUALIFIERS.contains(&&*word.to_lowercase()) || states.find(draft, word).is_some();
        if shapes::words(text).iter().any(qualifies) || text.contains(['∀', '=', '…']) && !text.contains("=  ;") {
            let text = quoted(&clipped(text.trim_matches([' ', ';', ',', '-']), 40));
            draft.notes.caution(*line, format!("{text} was ignored, though it may change what this line says"));
        }
    }
}
