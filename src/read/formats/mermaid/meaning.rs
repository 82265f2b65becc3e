//! Which nodes are states, and which of those start and accept. Mermaid has no notion of an automaton.

use super::diagram::{Diagram, Node};
use crate::read::draft::Draft;
use crate::read::note::Notes;
use crate::wording::{has_word, quoted};

const START: &[&str] = &["start", "init", "initial", "begin", "entry"];
const ACCEPT: &[&str] = &["accept", "accepts", "accepted", "accepting", "final", "doublecircle"];
const REJECT: &[&str] = &["not", "non", "no", "reject", "rejected", "rejecting", "dead", "trap", "sink", "error"];

/// How this kind of diagram marks its states.
pub struct Advice {
    pub start: &'static str,
    pub accept: &'static str,
}

/// Whether `text` is one of `words`, perhaps followed by "state".
fn is_one_of(text: &str, words: &[&str]) -> bool {
    let text = text.to_lowercase();
    words.contains(&text.strip_suffix("state").unwrap_or(&text).trim_end_matches([' ', '_', '-']))
}

pub fn draft(diagram: &Diagram, advice: &Advice, notes: Notes) -> Draft {
    let mut draft = Draft::new(advice.start);
    draft.notes = notes;
    let [mut enters, mut leaves, mut has_moves] = [(); 3].map(|()| vec![false; diagram.nodes.len()]);
    for edge in &diagram.edges {
        let is_move = !edge.label.is_empty() && !is_one_of(&edge.label, START) && !is_one_of(&edge.label, ACCEPT);
        (leaves[edge.from], enters[edge.to]) = (true, true);
        has_moves[edge.from] |= is_move;
        has_moves[edge.to] |= is_move;
    }
    let mut states = Vec::new();
    for (at, node) in diagram.nodes.iter().enumerate() {
        let is_blank = !node.name().contains(|c: char| c.is_alphanumeric() || "∅{".contains(c));
        let marks_start = !enters[at] && !node.is_double && (is_blank || is_one_of(node.name(), START));
        let marks_end = enters[at] && !leaves[at] && is_one_of(node.name(), ACCEPT);
        let is_state = !node.is_dot && (has_moves[at] || !(marks_start || marks_end));
        let state = is_state.then(|| draft.declare(node.id, node.name(), node.line));
        state.inspect(|state| draft.accepting[state.index()] = node.is_double);
        states.push(state);
    }
    draft.rename_repeats();
    for edge in &diagram.edges {
        let (line, label) = (edge.line, &edge.label);
        let meant: &[&str] = match (states[edge.from], states[edge.to]) {
            (Some(from), Some(to)) => {
                draft.add_arrows_for_list(from, label, to, line);
                continue;
            }
            (None, Some(start)) => {
                draft.starts.push(start);
                START
            }
            (Some(last), None) => {
                draft.accepting[last.index()] = true;
                let name = diagram.nodes[edge.from].name();
                if !diagram.nodes[edge.to].is_dot || has_word(name, REJECT) {
                    draft.notes.caution(line, format!("this arrow was read as saying that {} accepts", quoted(name)));
                }
                ACCEPT
            }
            (None, None) => {
                draft.notes.fault(line, "this arrow touches no state; remove it");
                continue;
            }
        };
        if !label.is_empty() && !is_one_of(label, meant) {
            let what = if meant == START { "the start" } else { "an accepting state" };
            draft.notes.doubt(line, format!("this arrow only marks {what}, so {} on it was not graded", quoted(label)));
        }
    }
    draft.starts.sort_unstable_by_key(|state| state.index());
    draft.starts.dedup();
    for (node, state) in diagram.nodes.iter().zip(states) {
        let Some(state) = state else { continue };
        let accepts = &mut draft.accepting[state.index()];
        *accepts = *accepts || accepts_informally(node, draft.starts.contains(&state), advice, &mut draft.notes);
    }
    if !draft.accepting.contains(&true) && !draft.notes.has_fault() {
        draft.if_none_accepts = Some(format!("no state accepts; {}", advice.accept));
    }
    draft
}

/// For a state without Mermaid's own mark. A tag that says so is followed; any other hint is only flagged.
fn accepts_informally(node: &Node, is_start: bool, advice: &Advice, notes: &mut Notes) -> bool {
    let (name, advice) = (quoted(node.name()), advice.accept);
    if let Some((line, tag)) = node.tags.iter().find(|(_, tag)| is_one_of(tag, ACCEPT)) {
        notes.caution(*line, format!("{name} was read as accepting because it is tagged {}; {advice}", quoted(tag)));
        return true;
    }
    let is_harmless = |tag: &str| is_one_of(tag, REJECT) || is_start && is_one_of(tag, START);
    let hints = |text: &str| has_word(text, ACCEPT) && !has_word(text, REJECT) || text.contains(['✓', '✔', '✅', '◎']);
    let styled = node.tags.iter().find(|(_, tag)| !is_harmless(tag)).map(|(line, _)| *line);
    let said = node.remarks.iter().find(|(_, text)| hints(text)).map(|(line, _)| *line);
    let named = (hints(node.name()) || node.name().contains(['*', '('])).then_some(node.line);
    if let Some(line) = said.or(styled).or(named) {
        notes.caution(line, format!("this may mean that {name} accepts, but it was read as rejecting; {advice}"));
    }
    false
}
