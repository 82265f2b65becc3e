//! FLACI's JSON export, for its types DEA and NEA.

use super::input::Read;
use crate::read::draft::{Draft, Label};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::syntax::tree::Node;
use crate::wording::quoted;

pub fn recognises(root: &Node) -> bool {
    root.get("automaton").is_some_and(|automaton| automaton.get("States").is_some())
}

fn id(node: &Node) -> &str {
    node.text_at("ID").unwrap_or_default()
}

pub fn states(automaton: &Node) -> Draft {
    let mut draft = Draft::new("in FLACI, select a state and make it the start state");
    let symbols = automaton.items_at("Alphabet").iter().filter_map(Node::text).filter(|symbol| !symbol.is_empty());
    draft.alphabet = automaton.get("Alphabet").map(|_| symbols.map(Into::into).collect());
    for node in automaton.items_at("States") {
        let state = draft.declare(id(node), node.text_at("Name").unwrap_or_default(), node.line);
        draft.accepting[state.index()] = node.is_true_at("Final");
        draft.starts.extend(node.is_true_at("Start").then_some(state));
        draft.set_position(node.text_at("x"), node.text_at("y"));
    }
    draft.rename_repeats();
    draft
}

pub fn read(root: &Node) -> Read {
    match root.text_at("type").unwrap_or_default() {
        "DEA" | "NEA" => {}
        "DKA" | "NKA" => return Err(Refusal::other_model(&Model::Pushdown)),
        "TM" => return Err(Refusal::other_model(&Model::Turing)),
        "MEALY" => return Err(Refusal::other_model(&Model::Mealy)),
        "MOORE" => return Err(Refusal::other_model(&Model::Moore)),
        other => return Err(Refusal::other_model(&Model::Other(format!("a FLACI file of type {}", quoted(other))))),
    }
    let automaton = root.get("automaton").unwrap_or(root);
    let mut draft = states(automaton);
    for node in automaton.items_at("States") {
        for arrow in node.items_at("Transitions") {
            let labels: Option<Vec<_>> = arrow.items_at("Labels").iter().map(Node::text).collect();
            let Some(labels) = labels.filter(|labels| !labels.is_empty()) else {
                let from = quoted(node.text_at("Name").unwrap_or(id(node)));
                draft
                    .notes
                    .fault(arrow.line, format!("a transition from {from} has no symbols; choose some or remove it"));
                continue;
            };
            for label in labels {
                draft.add_arrow_by_keys(
                    id(node),
                    Label::symbol_or_empty(label),
                    arrow.text_at("Target").unwrap_or_default(),
                    arrow.line,
                );
            }
        }
    }
    Ok(draft.into())
}
