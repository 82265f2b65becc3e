//! A construction in canonical forms: for the regular machinery, for mistake groups and for seals.

use serde_json::{Map, Value, json};

use super::given::Method;
use super::marking::MOST_ROWS;
use crate::automata::alphabet::Alphabet;

use crate::read::subsets::{Construction, Members, State, Subset, bare, number_in};

/// The automaton in a format that every regular problem reads.
pub fn as_automaton(table: &Construction, alphabet: &Alphabet) -> String {
    if let Some(source) = &table.source {
        return source.clone();
    }
    let mut taken = rustc_hash::FxHashSet::default();
    let unique = |(at, state): (usize, &State)| match taken.insert(state.name.clone()) {
        true => state.name.clone(),
        false => format!("{}#{at}", state.name),
    };
    let names: Vec<_> = table.states.iter().enumerate().map(unique).collect();
    let named = |states: &[usize]| Value::from_iter(states.iter().map(|&state| names[state].as_str()));
    let row = |moves: &[Vec<usize>]| -> Map<_, _> {
        let cells = alphabet.symbols().iter().zip(moves).filter(|(_, targets)| !targets.is_empty());
        cells.map(|(symbol, targets)| (symbol.to_string(), named(targets))).collect()
    };
    let rows = names.iter().zip(&table.states).map(|(name, state)| (name.to_string(), row(&state.moves).into()));
    let accepting: Vec<_> = (0..names.len()).filter(|&state| table.states[state].is_accepting).collect();
    let (start, accept, rows) = (named(&table.starts), named(&accepting), rows.collect::<Map<_, _>>());
    json!({ "states": names, "start": start, "accept": accept, "transitions": rows }).to_string()
}

/// Writes subsets so that the order of members, and with `by_number` the letters before their numbers, do not count.
pub struct Printer<'a> {
    pub members: &'a Members<'a>,
    pub by_number: bool,
}

impl Printer<'_> {
    pub fn subset(&self, subset: Subset) -> Vec<String> {
        let short = |name: String| number_in(&name).filter(|_| self.by_number).map_or(name.clone(), Into::into);
        let mut names: Vec<_> = self.members.names(subset).iter().map(|name| short(bare(name))).collect();
        names.sort();
        names
    }

    fn print(start: Value, mut rows: Vec<String>) -> Vec<u8> {
        rows.sort();
        json!(["subsets", start, rows]).to_string().into_bytes()
    }

    pub fn right(&self, method: Method) -> Vec<u8> {
        let row = |&subset: &Subset| {
            let cells: Vec<_> =
                (0..method.given.symbols).map(|symbol| [self.subset(method.next(subset, symbol))]).collect();
            json!([self.subset(subset), method.accepts(subset), cells]).to_string()
        };
        let rows = method.reached(&[method.start()], |_| true, MOST_ROWS);
        Self::print(json!([self.subset(method.start())]), rows.iter().map(row).collect())
    }

    /// Without the empty set's row. With `is_whole`, also the rows that cannot be reached.
    pub fn written(&self, table: &Construction, is_whole: bool) -> Vec<u8> {
        let name = |state: usize| {
            let state = &table.states[state];
            state.split.subset().map_or_else(|| vec![String::new(), state.name.clone()], |subset| self.subset(subset))
        };
        let cell = |targets: &Vec<usize>| match targets.is_empty() {
            true => vec![Vec::new()],
            false => targets.iter().map(|&to| name(to)).collect(),
        };
        let (mut is_kept, mut open) = (vec![is_whole; table.states.len()], table.starts.clone());
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_kept[state], true) {
                open.extend(table.states[state].moves.iter().flatten());
            }
        }
        let rows = table.states.iter().enumerate().filter(|(at, row)| is_kept[*at] && row.split.subset() != Some(0));
        let rows =
            rows.map(|(at, row)| json!([name(at), row.is_accepting, Vec::from_iter(row.moves.iter().map(cell))]));
        Self::print(json!(cell(&table.starts)), rows.map(|row| row.to_string()).collect())
    }
}
