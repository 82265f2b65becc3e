//! The JSON of Automatarium, FLACI and automatonsimulator.com.

use super::types::{Fact, Field, Sketch, Tool};
use crate::read::draft::Label;
use crate::read::formats::{automatarium, flaci};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::syntax::tree::Node;
use crate::wording::quoted;

/// `None` if it is from none of them.
pub fn read(root: &Node) -> Option<Result<Sketch, Refusal>> {
    let is_simulated =
        root.text_at("type").and_then(|kind| root.get(kind)).filter(|own| own.get("transitions").is_some());
    Some(Ok(match is_simulated {
        Some(machine) => simulator(root, machine),
        None if automatarium::recognises(root) => of_automatarium(root),
        None if flaci::recognises(root) => of_flaci(root),
        None if root.get("nodes").is_some() && root.get("links").is_some() => {
            return Some(crate::read::parse_tree(root).and_then(|content| match content {
                crate::read::Content::Automaton(draft) => Ok(Sketch::of_drawing(*draft)),
                _ => Err(crate::read::formats::unrecognised()),
            }));
        }
        None => return None,
    }))
}

fn of_automatarium(root: &Node) -> Sketch {
    let model = match automatarium::project_type(root) {
        "PDA" => Model::Pushdown,
        "TM" => Model::Turing,
        _ => Model::Automaton,
    };
    let mut sketch = Sketch::new(Tool::Automatarium, Some(model.clone()), "");
    sketch.draft = automatarium::states(root);
    for node in root.items_at("transitions") {
        let text = |key| node.text_at(key).unwrap_or_default();
        let (ends, whole) = ([text("from"), text("to")], |key| Field::whole(text(key)));
        let Some(labels) = automatarium::labels(text("read")) else {
            sketch.draft.notes.fault(node.line, format!("the label {} is not understood", quoted(text("read"))));
            continue;
        };
        for label in labels {
            let read = match label {
                Label::AnyBut(symbols) => Field::Text(format!("!{}", symbols.concat())),
                Label::Empty => Field::whole(""),
                label => Field::whole(label.text()),
            };
            match model {
                Model::Turing => {
                    sketch.add_by_keys(ends, vec![read], vec![whole("write"), Field::of(text("direction"))], node.line)
                }
                _ => sketch.add_by_keys(ends, vec![read, whole("pop")], vec![whole("push")], node.line),
            }
        }
    }
    sketch
}

fn of_flaci(root: &Node) -> Sketch {
    let model = match root.text_at("type").unwrap_or_default() {
        "DKA" | "NKA" => Model::Pushdown,
        "TM" => Model::Turing,
        "MEALY" => Model::Mealy,
        "MOORE" => Model::Moore,
        _ => Model::Automaton,
    };
    let (automaton, mut sketch) =
        (root.get("automaton").unwrap_or(root), Sketch::new(Tool::Flaci, Some(model.clone()), ""));
    sketch.draft = flaci::states(automaton);
    // The first symbol of the second alphabet starts the stack, or fills the tape.
    if let Some(first) = automaton.items_at("StackAlphabet").first() {
        let fact = if model == Model::Turing { Fact::Blank } else { Fact::StackStart };
        sketch.note_fact(fact, first.text().unwrap_or_default(), first.line);
    }
    for (number, node) in automaton.items_at("States").iter().enumerate() {
        let output = node.text_at("Output").filter(|_| model == Model::Moore);
        sketch.outputs.extend(output.map(|output| (crate::automata::StateId::new(number), None, output.into())));
        for arrow in node.items_at("Transitions") {
            let ends = [node.text_at("ID"), arrow.text_at("Target")].map(Option::unwrap_or_default);
            for label in arrow.items_at("Labels") {
                let symbols = |part: &Node| {
                    part.items().iter().filter_map(Node::text).filter(|text| !text.is_empty()).map(Into::into).collect()
                };
                let mut reads: Vec<_> = label.items().iter().map(|part| Field::Symbols(symbols(part))).collect();
                let writes = reads.split_off(reads.len().min(if model == Model::Pushdown { 2 } else { 1 }));
                reads.reverse();
                sketch.add_by_keys(ends, reads, writes, arrow.line);
            }
        }
    }
    sketch
}

fn simulator(root: &Node, machine: &Node) -> Sketch {
    let is_pda = root.text_at("type").is_some_and(|kind| kind.eq_ignore_ascii_case("pda"));
    let mut sketch = Sketch::new(
        Tool::AutomatonSimulator,
        Some(if is_pda { Model::Pushdown } else { Model::Automaton }),
        "give \"startState\" a value",
    );
    for entry in root.get("states").map_or(&[][..], Node::entries) {
        sketch.draft.declare(&entry.key, entry.value.text_at("displayId").unwrap_or_default(), entry.line);
        sketch
            .draft
            .set_position(entry.value.text_at("left").or(Some("0")), entry.value.text_at("top").or(Some("200")));
    }
    for row in machine.get("transitions").map_or(&[][..], Node::entries) {
        let from = sketch.state(&row.key);
        for (read, top) in
            row.value.entries().iter().flat_map(|read| read.value.entries().iter().map(move |top| (read, top)))
        {
            for result in top.value.items() {
                let Some(to) = result.text_at("state").map(|to| sketch.state(to)) else {
                    sketch.draft.notes.fault(result.line, format!("a move from {} has no target", quoted(&row.key)));
                    continue;
                };
                let push = Field::of(result.text_at("stackPushChars").unwrap_or_default());
                sketch.add(from, vec![Field::whole(&read.key), Field::whole(&top.key)], to, vec![push], result.line);
            }
        }
    }
    let start = machine.text_at("startState").map(|name| sketch.state(name));
    sketch.draft.starts.extend(start);
    for name in machine.items_at("acceptStates").iter().filter_map(Node::text) {
        let state = sketch.state(name);
        sketch.draft.accepting[state.index()] = true;
    }
    sketch.draft.rename_repeats();
    sketch
}
