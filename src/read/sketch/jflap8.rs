//! The same in JFLAP 8's nested `<structure type="…">` elements.

use super::types::{Fact, Field, Sketch, Tool};
use crate::automata::StateId;
use crate::read::formats::Input;
use crate::read::formats::jflap::{self, START_ADVICE, id};
use crate::read::formats::jflap8::{kind, model_in, part};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::syntax::LineCounter;
use crate::read::syntax::xml::Element;

pub fn read(root: Element, input: &Input) -> Result<Sketch, Refusal> {
    let model = model_in(root);
    let mut sketch = Sketch::new(Tool::Jflap8, Some(jflap::model(kind(model).unwrap_or_default())), START_ADVICE);
    machine(model, None, &mut LineCounter::new(input.text), &mut sketch);
    for (name, fact) in [("BOS_symbol", Fact::StackStart), ("blank_symbol", Fact::Blank), ("stack_alph", Fact::Symbol)]
    {
        part(model, name).for_each(|element| sketch.note_fact(fact, element.text(), 0));
    }
    sketch.draft.alphabet = Some(part(model, "input_alph").map(|element| element.text().into()).collect());
    for element in part(model, "output_set") {
        let state = element.child("state").and_then(|state| sketch.draft.find(id(state.child_text("id")?)));
        let (read, output) =
            (element.child_text("input").map(str::to_owned), element.child_text("output").unwrap_or_default());
        sketch.outputs.extend(state.map(|state| (state, read, output.into())));
    }
    let points: rustc_hash::FxHashMap<_, _> = (root.descendants().filter(|element| element.is("state_point")))
        .filter_map(|element| Some((sketch.draft.find(id(element.child_text("state")?))?, element.child("point")?)))
        .collect();
    for point in StateId::all(sketch.draft.names.len()).filter_map(|state| points.get(&state)) {
        sketch.draft.set_position(point.child_text("x"), point.child_text("y"));
    }
    sketch.draft.rename_repeats();
    Ok(sketch)
}

/// The document's own limit on nesting bounds the blocks.
fn machine(model: Element, block: Option<StateId>, lines: &mut LineCounter, sketch: &mut Sketch) {
    let key = |element: Option<Element>| {
        let own = id(element.and_then(|element| element.child_text("id")).unwrap_or_default());
        block.map_or_else(|| own.into(), |block| format!("{}.{own}", block.index()))
    };
    let (start, mut blocks) = (part(model, "start_state").next().map(|element| key(Some(element))), Vec::new());
    for element in part(model, "state_set").chain(part(model, "block_set")) {
        let (own, name) = (key(Some(element)), element.child_text("name").unwrap_or_default());
        let name = block.map_or_else(|| name.into(), |block| format!("{}.{name}", sketch.draft.names.get(block)));
        let state = sketch.draft.declare(&own, &name, lines.line_at(element.offset()));
        // A run that ends inside a block ends in that block.
        sketch.draft.accepting[state.index()] = match block {
            Some(block) => sketch.draft.accepting[block.index()],
            None => part(model, "final_states").any(|last| key(Some(last)) == own),
        };
        let is_start = Some(&own) == start.as_ref();
        match block {
            Some(block) => sketch.inner.push((state, block, is_start)),
            None => sketch.draft.starts.extend(is_start.then_some(state)),
        }
        blocks.extend(element.child("structure").map(|inner| (state, inner)));
    }
    let has_long_symbols = model.attribute("mode").is_some_and(|mode| mode.starts_with("Multi"));
    for element in part(model, "transition_set") {
        let text = |name: &str| match element.child_text(name).unwrap_or_default() {
            text if has_long_symbols => Field::Symbols(text.split_whitespace().map(Into::into).collect()),
            text => Field::of(text),
        };
        let tapes = (0..5).take_while(|tape| element.child(&format!("read{tape}")).is_some()).count();
        let on_tapes = |name: &str| {
            let on = |tape| Field::whole(element.child_text(&format!("{name}{tape}")).unwrap_or_default());
            (0..tapes).map(on).collect::<Vec<_>>()
        };
        let (reads, writes) = match sketch.declared {
            Some(Model::Pushdown) => (vec![text("input"), text("pop")], vec![text("push")]),
            Some(Model::Turing) if tapes == 0 => {
                (vec![Field::of(element.child_text("read").unwrap_or_default())], vec![Field::of("~"), Field::of("S")])
            }
            Some(Model::Turing) => (on_tapes("read"), [on_tapes("write"), on_tapes("move")].concat()),
            _ => (vec![text("input")], Vec::new()),
        };
        let ends = ["from", "to"].map(|end| key(element.child(end)));
        sketch.add_by_keys([&ends[0], &ends[1]], reads, writes, lines.line_at(element.offset()));
    }
    blocks.into_iter().for_each(|(state, inner)| machine(inner, Some(state), lines, sketch));
}
