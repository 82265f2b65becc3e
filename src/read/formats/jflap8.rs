//! JFLAP 8 (`.jflap`), whose schema is nested `<structure type="…">` elements.

use rustc_hash::FxHashMap;

use super::input::{Input, Read};
use super::jflap::{self, id};
use crate::read::draft::{Content, Draft, Expression, Label};
use crate::read::note::Refusal;
use crate::read::syntax::LineCounter;
use crate::read::syntax::xml::Element;

pub fn kind<'a>(element: Element<'a>) -> Option<&'a str> {
    element.attribute("type").filter(|_| element.is("structure"))
}

pub fn model_in(root: Element) -> Element {
    let is_wrapper = |element| kind(element).is_none_or(|kind| matches!(kind, "editor_panel" | "transition_graph"));
    root.descendants().find(|&element| !is_wrapper(element)).unwrap_or(root)
}

/// The items of the model's part of this type.
pub fn part<'a>(model: Element<'a>, name: &'a str) -> impl Iterator<Item = Element<'a>> {
    model.children().filter(move |&child| kind(child) == Some(name)).flat_map(Element::children)
}

pub fn read(root: Element, input: &Input) -> Read {
    let (mut lines, model) = (LineCounter::new(input.text), model_in(root));
    match kind(model).unwrap_or_default() {
        "fsa" => Ok(automaton(root, model, &mut lines).into()),
        "regex" => Ok(expression(model, &mut lines)),
        other => Err(Refusal::other_model(&jflap::model(other))),
    }
}

/// The file does not record the preferences for brackets and the empty word, but it lists its symbols.
fn expression(model: Element, lines: &mut LineCounter) -> Content {
    let mut content = jflap::expression(model.descendants().find(|element| element.is("exp")).unwrap_or(model), lines);
    let is_symbol = |sign: &str| model.descendants().any(|element| element.is("symbol") && element.text() == sign);
    if let Content::Expression(Expression { text, .. }) = &mut content {
        for [open, close] in [["[", "]"], ["{", "}"]] {
            if !text.contains(['(', ')']) && !is_symbol(open) && !is_symbol(close) {
                *text = text.replace(open, "(").replace(close, ")");
            }
        }
        if !is_symbol("ε") {
            *text = text.replace('ε', "λ");
        }
    }
    content
}

fn automaton(root: Element, model: Element, lines: &mut LineCounter) -> Draft {
    let part = |name| part(model, name);
    let points: FxHashMap<_, _> = (root.descendants().filter(|element| element.is("state_point")))
        .filter_map(|element| Some((id(element.child_text("state")?), element.child("point")?)))
        .collect();
    let mut draft = Draft::new(jflap::START_ADVICE);
    for element in part("state_set") {
        let key = id(element.child_text("id").unwrap_or_default());
        draft.declare(key, element.child_text("name").unwrap_or_default(), lines.line_at(element.offset()));
        if let Some(point) = points.get(key) {
            draft.set_position(point.child_text("x"), point.child_text("y"));
        }
    }
    draft.rename_repeats();
    for (name, role) in
        [("start_state", "the start state has the id"), ("final_states", "an accepting state has the id")]
    {
        for element in part(name) {
            let key = id(element.child_text("id").unwrap_or_default());
            match draft.require(key, lines.line_at(element.offset()), |_| role.into()) {
                Some(state) if name == "start_state" => draft.starts.push(state),
                Some(state) => draft.accepting[state.index()] = true,
                None => {}
            }
        }
    }
    // In this mode a label is symbols of any length with spaces between them.
    let long_symbols = model.attribute("mode").is_some_and(|mode| mode.starts_with("Multi"));
    if long_symbols {
        draft.alphabet =
            Some(part("input_alph").map(Element::text).filter(|text| !text.is_empty()).map(Into::into).collect());
    }
    for element in part("transition_set") {
        let end = |name| id(element.child(name).and_then(|end| end.child_text("id")).unwrap_or_default());
        let text = element.child_text("input").unwrap_or_default();
        let text = if long_symbols { text.replace(' ', "") } else { text.into() };
        let label = if text.is_empty() { Label::Empty } else { Label::Word(text.into()) };
        draft.add_arrow_by_keys(end("from"), label, end("to"), lines.line_at(element.offset()));
    }
    draft
}
