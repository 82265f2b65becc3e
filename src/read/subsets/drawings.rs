//! A DFA in any of the usual formats, with the subsets that its states' names or JFLAP's labels give.

use std::ops::RangeInclusive;

use super::members::{Members, Subset};
use super::sheet::{Name, Row, Sheet};
use crate::automata::{StateId, SymbolId};
use crate::limits::Limits;
use crate::read::build::Reading;
use crate::read::draft::Content;
use crate::read::formats::table::marks::Marks;
use crate::read::formats::{self, Input};
use crate::read::note::{Notes, Refusal, Why};
use crate::read::syntax::{lists, markdown, numbered_lines, xml};
use crate::wording::quoted;

/// What marks a text as a drawing or a program's file, whose lines are then no table's.
pub fn is_drawing(text: &str) -> bool {
    let opens = |line: &str| {
        let marks =
            ["digraph", "strict digraph", "stateDiagram", "flowchart", "graph ", "transitions:", "delta:", "#states"];
        marks.iter().any(|mark| line.trim_start().starts_with(mark))
    };
    text.lines().any(opens)
}

/// The lines of each TikZ picture, and of each code block that holds a drawing.
pub fn places(text: &str) -> Vec<RangeInclusive<u32>> {
    let (lines, mut places, mut begun) = (Vec::from_iter(text.lines()), Vec::new(), None);
    for block in markdown::code_blocks(text) {
        let inside = lines.get(block.start as usize - 1..block.end as usize - 1).unwrap_or_default();
        places.extend(inside.iter().any(|line| is_drawing(line)).then_some(block.start - 1..=block.end));
    }
    for (number, line) in numbered_lines(text).filter(|(_, line)| !line.trim_start().starts_with('%')) {
        begun = begun.or(line.contains("\\begin{tikzpicture}").then_some(number));
        places.extend(begun.take_if(|_| line.contains("\\end{tikzpicture}")).map(|begun| begun..=number));
    }
    places
}

pub fn read(text: String, name: &str, line: u32, reading: &Reading, members: &Members) -> Result<Sheet, Refusal> {
    let content = formats::read(&Input { text: &text, name, limits: reading.limits })?;
    let is_expression = matches!(content, Content::Expression(_));
    let no_dfa = |why| {
        Refusal::new(
            why,
            line,
            "no DFA was found; hand in a drawing, or a table with the symbols across and the subsets down",
        )
    };
    let loaded =
        reading.build(content).map_err(|refusal| if is_expression { no_dfa(Why::NotAnAnswer) } else { refusal })?;
    let is_plain = loaded.known_symbols == loaded.description.alphabet().len();
    let machine =
        loaded.description.automaton().ok_or_else(|| no_dfa(if is_plain { Why::Faulty } else { Why::NotAnAnswer }))?;
    let nfa = machine.nfa();
    let name = |state| Name::read(&members.shielded(machine.names.get(state)), members);
    let is_plain = |symbol: SymbolId, to| symbol.index() < loaded.known_symbols && machine.is_named(to);
    let row = |state| Row {
        line: 0,
        marks: Marks { start: nfa.starts().contains(&state), accepting: machine.is_accepting(state) },
        name: name(state),
        moves: (nfa.moves_from(state).iter().filter(|step| is_plain(step.symbol, step.to)))
            .map(|step| (step.symbol, name(step.to)))
            .collect(),
    };
    Ok(Sheet {
        line,
        rows: StateId::all(machine.names.len()).map(row).collect(),
        has_other_moves: nfa.moves().iter().any(|step| !is_plain(step.symbol, step.to)),
        source: Some(text),
        ..Sheet::default()
    })
}

pub struct JflapState {
    pub id: String,
    pub name: String,
    label: Option<String>,
    is_start: bool,
}

/// None, unless the text is a JFLAP file.
pub fn jflap_states(text: &str, limits: &Limits) -> Vec<JflapState> {
    let document = text.contains("<structure").then(|| xml::Document::parse(text, limits).ok()).flatten();
    let state = |element: xml::Element| {
        let id = element.attribute("id")?.trim().to_owned();
        let name = element.attribute("name").filter(|name| !name.trim().is_empty());
        Some(JflapState {
            name: name.map_or_else(|| format!("q{id}"), Into::into),
            id,
            label: element.child_text("label").map(str::trim).filter(|label| !label.is_empty()).map(Into::into),
            is_start: element.child("initial").is_some(),
        })
    };
    let states = |document: &xml::Document| {
        document.root().descendants().filter(|element| element.is("state")).filter_map(state).collect()
    };
    document.as_ref().map(states).unwrap_or_default()
}

/// JFLAP's own conversion labels a state with the ids of its members. A person would type their names, which shows
/// where the ids do not fit, or leave the NFA's start out of the start subset.
pub fn labels(
    states: &[JflapState],
    ids: &[(String, usize)],
    starts: Subset,
    members: &Members,
    notes: &mut Notes,
) -> Vec<(String, Subset)> {
    let by_id = |label: &str| {
        let member = |id: &&str| ids.iter().find(|(known, _)| known == id).map(|(_, member)| 1 << member);
        lists::names(label).iter().map(member).try_fold(0, |all, member: Option<Subset>| Some(all | member?))
    };
    let by_name = |label: &str| {
        let name = Name::read(label, members);
        members.split(&name.set.unwrap_or(name.text)).subset()
    };
    let labelled = || {
        states.iter().filter_map(|state| {
            Some((
                state,
                state.label.as_deref().filter(|label| {
                    members.prose_words(label) == 0
                        && label.contains(char::is_alphanumeric)
                        && !label.eq_ignore_ascii_case("trap")
                })?,
            ))
        })
    };
    let fits = |read: &dyn Fn(&str) -> Option<Subset>| {
        labelled().all(|(state, label)| read(label).is_some_and(|subset| !state.is_start || subset & starts != 0))
    };
    let has_ids = fits(&by_id) || (!fits(&by_name) && labelled().all(|(_, label)| by_id(label).is_some()));
    let subset = |label| if has_ids { by_id(label) } else { by_name(label) };
    if let Some((state, label)) = labelled().find(|(_, label)| subset(label).is_none()) {
        notes.doubt(
            None,
            format!("the label {} of {} is not a set of the NFA's states", quoted(label), quoted(&state.name)),
        );
    }
    labelled().filter_map(|(state, label)| Some((state.name.clone(), subset(label)?))).collect()
}
