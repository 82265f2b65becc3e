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
            let has_rule = expression.text.contains(['>', '→', '=', ':', '\\']) && !uses_definitions(&expression.text);
            (!expression.in_jflap && has_rule).then(by_content)?
        }
        Err(refusal) => by_content().or(refusal.model),
    }
}

/// `B = (0|1)*; B 010 B` ends in an expression, where a grammar would end in a rule.
fn uses_definitions(text: &str) -> bool {
    let code: Vec<_> = text.lines().filter_map(|line| line.split('#').next()).collect();
    code.join("\n").rsplit_once(';').is_some_and(|(definitions, last)| {
        let is_definition = |part: &str| part.split_once('=').is_some_and(|(name, _)| !name.contains(':'));
        !definitions.contains(['>', '→'])
            && definitions.split(';').all(is_definition)
            && !last.trim().is_empty()
            && !last.contains(['>', '→', '='])
    })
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_expression_s_definitions_are_no_grammar() {
        let model = |text: &str| model_of(text.as_bytes(), "a.txt", &Limits::ANSWERS);
        for text in ["B = (0|1)*;  # any; really\nB 010 B # k = 3", "A = a|b; B = A A|c; B*"] {
            assert_eq!(model(text), None, "{text}");
        }
        for text in ["S = aSb | ab;", "S = aT | b; T = Sb", "S ::= aSb | ab;\nThat is all."] {
            assert_eq!(model(text), Some(Model::Grammar), "{text}");
        }
    }
}
