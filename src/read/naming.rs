//! Tells what a file holds, where no problem says what it should.

use super::{Content, Model, Refusal, Why, grammar, parse, parse_tree, sketch, skipped, syntax};
use crate::limits::Limits;

/// What the file holds, if it shows itself to be neither a finite automaton nor an expression.
pub fn model_of(bytes: &[u8], name: &str, limits: &Limits) -> Option<Model> {
    let by_content = || {
        sketch::model_of(bytes, name, limits).or_else(|| grammar::recognises(bytes, limits).then_some(Model::Grammar))
    };
    match parse(bytes, name, limits) {
        Ok(Content::Automaton(draft))
            if draft.other_model.is_none() && !draft.notes.has_fault() && !draft.starts.is_empty() =>
        {
            (draft.notes.has_unused_part() || !draft.accepting.contains(&true))
                .then(|| sketch::model_of(bytes, name, limits))?
        }
        Ok(Content::Automaton(draft)) => by_content().or(draft.other_model.map(|(model, _)| model)),
        Ok(Content::Expression(expression)) => {
            (!expression.in_jflap && expression.text.contains(['>', '→', '=', ':', '\\'])).then(by_content)?
        }
        Err(refusal) => by_content().or(refusal.model),
    }
}

/// The same for what is written out inside another YAML file.
pub fn model_of_tree(root: &syntax::tree::Node) -> Option<Model> {
    let machine = sketch::read_node(root).ok().and_then(|sketch| sketch.model());
    let grammar = || grammar::recognises_tree(root).then_some(Model::Grammar);
    let is_regular = || parse_tree(root).is_ok_and(|mut content| !content.notes().has_fault());
    machine.or_else(grammar).filter(|model| *model != Model::Automaton && !is_regular())
}

/// Puts the name of what the file holds in place of a refusal that found nothing in it.
pub fn or_named(refusal: Refusal, asked: &Model, bytes: &[u8], name: &str, limits: &Limits) -> Refusal {
    let regular = || match parse(bytes, name, limits).ok()? {
        Content::Automaton(draft) => {
            (!draft.notes.has_fault() && !draft.starts.is_empty()).then(|| Model::Other("a finite automaton".into()))
        }
        Content::Expression(expression) => {
            (expression.in_jflap || skipped::shapes::is_expression(expression.text.trim())).then_some(Model::Expression)
        }
    };
    let found = (refusal.why == Why::NotAnAnswer).then(|| model_of(bytes, name, limits).or_else(regular)).flatten();
    found.filter(|found| found != asked).map_or(refusal, |found| Refusal::instead_of(&found, asked))
}
