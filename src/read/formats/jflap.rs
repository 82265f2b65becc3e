//! JFLAP 4 to 7 (`.jff`), read as JFLAP 7.1 reads it.

use super::input::{Input, Read};
use crate::read::draft::{Content, Draft, Expression, Label};
use crate::read::model::Model;
use crate::read::note::Refusal;
use crate::read::skipped::Skipped;
use crate::read::syntax::LineCounter;
use crate::read::syntax::xml::Element;
use crate::wording::{self, quoted};

pub const START_ADVICE: &str = "in JFLAP, right-click a state and choose Initial";

pub fn read(root: Element, input: &Input) -> Read {
    let mut lines = LineCounter::new(input.text);
    match root.child_text("type").map(|kind| kind.trim().to_ascii_lowercase()).as_deref() {
        Some("fa") => Ok(automaton(root, &mut lines).into()),
        Some("re") => Ok(expression(root.child("expression").unwrap_or(root), &mut lines)),
        Some(other) => Err(Refusal::other_model(&model(other))),
        None => Err(Refusal::fault(None, "this JFLAP file has no <type>; save it again from JFLAP")),
    }
}

pub fn expression(element: Element, lines: &mut LineCounter) -> Content {
    let text = if element.children().next().is_some() { "" } else { element.text() };
    Content::Expression(Expression { in_jflap: true, ..Expression::new(text, lines.line_at(element.offset())) })
}

/// Names what JFLAP saves, by the type in either schema.
pub fn model(kind: &str) -> Model {
    match kind {
        "fa" | "fsa" => Model::Automaton,
        "re" | "regex" => Model::Expression,
        "pda" => Model::Pushdown,
        "turing" | "turingbb" | "block_tm" => Model::Turing,
        "grammar" => Model::Grammar,
        "lsystem" => Model::Other("an L-system".into()),
        "mealy" | "mealy_machine" => Model::Mealy,
        "moore" | "moore_machine" => Model::Moore,
        _ if kind.contains("pumping") => Model::Other("a pumping lemma exercise".into()),
        _ => Model::Other(format!("a JFLAP file of type {}", quoted(kind))),
    }
}

/// JFLAP compares ids as numbers.
pub fn id(text: &str) -> &str {
    let text = text.trim();
    let digits = text.trim_start_matches('0');
    if digits.is_empty() { &text[..text.len().min(1)] } else { digits }
}

/// Offsets stand in for lines until the end, so that only the few lines that are kept get counted.
fn automaton(root: Element, lines: &mut LineCounter) -> Draft {
    let mut draft = Draft::new(START_ADVICE);
    let mut automata = root.children().filter(|child| child.is("automaton"));
    let automaton = automata.next().unwrap_or(root);
    if let Some(second) = automata.next() {
        draft
            .notes
            .unused(second.offset() as u32, "the file holds several automata; as in JFLAP, only the first is read");
    }
    let (mut starts, mut remarks) = (Vec::new(), Skipped::default());
    draft.positions.reserve(16);
    for element in automaton.children() {
        let offset = element.offset() as u32;
        if !element.is("state") {
            if element.is("note") {
                remarks.prose.extend(element.child_text("text").unwrap_or_default().lines().map(|text| (offset, text)));
            }
            continue;
        }
        let Some(id) = element.attribute("id").map(id) else {
            draft.notes.fault(offset, "a state has no id; save the file again from JFLAP");
            continue;
        };
        let state = match element.attribute("name") {
            Some(name) if !name.trim().is_empty() => draft.declare(id, name, offset),
            _ => draft.declare(id, &format!("q{id}"), offset),
        };
        draft.accepting[state.index()] = element.child("final").is_some();
        if element.child("initial").is_some() {
            starts.push((id.parse::<i64>().ok(), state, offset));
        }
        draft.set_position(element.child_text("x"), element.child_text("y"));
    }
    draft.rename_repeats();
    if let Some(&(_, start, offset)) = starts.iter().max() {
        draft.starts.push(start);
        if starts.len() > 1 {
            let all = wording::list(starts.iter().map(|(_, state, _)| quoted(draft.names.get(*state))), 6);
            draft.notes.doubt(
                offset,
                format!("{all} are all marked initial; as in JFLAP, only {} counts", quoted(draft.names.get(start))),
            );
        }
    }
    for element in automaton.children().filter(|child| child.is("transition")) {
        let offset = element.offset() as u32;
        let (Some(from), Some(to)) = (element.child_text("from"), element.child_text("to")) else {
            draft.notes.fault(offset, "a transition lacks its <from> or <to>; draw it again in JFLAP");
            continue;
        };
        let label = element
            .child_text("read")
            .filter(|text| !text.is_empty())
            .map_or(Label::Empty, |text| Label::Jflap(text.into()));
        draft.add_arrow_by_keys(id(from), label, id(to), offset);
    }
    let nested = automaton.descendants().filter(|element| element.is("transition")).count();
    if nested > automaton.children().filter(|child| child.is("transition")).count()
        || automaton.child("block").is_some()
    {
        draft
            .notes
            .fault(None, "some states or transitions stand inside other elements; save the file again from JFLAP");
    }
    remarks.report_beside(&mut draft);
    draft.renumber_lines(|offset| lines.line_at(offset as usize));
    draft
}
