//! The JSON that automatonsimulator.com saves.

use super::input::Read;
use crate::read::draft::{Draft, Label};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::syntax::tree::Node;
use crate::wording::quoted;

fn machine(root: &Node) -> Option<&Node> {
    root.get(root.text_at("type")?).filter(|machine| machine.get("transitions").is_some())
}

pub fn recognises(root: &Node) -> bool {
    machine(root).is_some()
}

pub fn read(root: &Node) -> Read {
    if root.text_at("type").is_some_and(|kind| kind.eq_ignore_ascii_case("pda")) {
        return Err(Refusal::other_model(&Model::Pushdown));
    }
    let machine = machine(root).unwrap_or(root);
    let mut draft = Draft::new("give \"startState\" a value");
    for entry in root.get("states").map_or(&[][..], Node::entries) {
        draft.declare(&entry.key, entry.value.text_at("displayId").unwrap_or_default(), entry.line);
        // The start state has a fixed place at the left, which the file does not record.
        draft.set_position(entry.value.text_at("left").or(Some("0")), entry.value.text_at("top").or(Some("200")));
    }
    for row in machine.get("transitions").map_or(&[][..], Node::entries) {
        let from = draft.find_or_declare(&row.key);
        if !row.value.is_map() {
            draft.notes.fault(row.line, format!("the moves of {} are not understood", quoted(&row.key)));
        }
        for cell in row.value.entries() {
            for target in cell.value.items() {
                let Some(target) = target.text() else {
                    draft.notes.fault(cell.line, format!("a move from {} has no target", quoted(&row.key)));
                    continue;
                };
                let to = draft.find_or_declare(target);
                draft.add_arrow(from, Label::symbol_or_empty(&cell.key), to, cell.line);
            }
        }
    }
    let start = machine.text_at("startState").map(|name| draft.find_or_declare(name));
    draft.starts.extend(start);
    for name in machine.items_at("acceptStates").iter().filter_map(Node::text) {
        let state = draft.find_or_declare(name);
        draft.accepting[state.index()] = true;
    }
    draft.rename_repeats();
    Ok(draft.into())
}
