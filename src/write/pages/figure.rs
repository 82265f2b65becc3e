//! A student's machine on a page: a diagram or a table, and a way to step through each counterexample.

use maud::{Markup, html};

use super::stepper::stepper;
use super::{expression, tree};
use crate::automata::StateId;
use crate::automata::machine::Machine;
use crate::automata::states::Drawing;
use crate::judge::Feedback;
use crate::judge::evidence::{Evidence, Exhibit, Place};
use crate::wording::{clipped, count, printable};
use crate::write::diagram::{self, Diagram};
use crate::write::machine::table;

const MOST_TABLE_CELLS: usize = 2000;
/// More edits than this would bury the student's own drawing.
const MOST_EDITS_DRAWN: usize = 7;

/// Nothing beyond `level` goes into the markup.
pub fn figure(evidence: &Evidence, level: Feedback) -> Markup {
    let exhibit = match &evidence.exhibit {
        Exhibit::Text(text) => expression::figure(text, evidence, level),
        Exhibit::Automaton(machine) => automaton(machine, evidence, level),
        Exhibit::Drawing(drawing) => drawn(drawing, evidence, level),
        Exhibit::Table(table) => super::table::figure(table, level),
    };
    let trees = evidence.trees.iter().filter(|_| level >= Feedback::Counterexample);
    html! { (exhibit) @for (caption, parsed) in trees { (tree::figure(caption, parsed)) } }
}

fn drawn(drawing: &Drawing, evidence: &Evidence, level: Feedback) -> Markup {
    let words: Vec<_> =
        evidence.words.iter().filter(|word| level >= Feedback::Counterexample && !word.steps.is_empty()).collect();
    let mut diagram = Diagram::of_drawing(drawing);
    words.iter().for_each(|word| diagram.trace_steps(&word.steps));
    if let Some(Place::State(state)) = evidence.place.as_ref().filter(|_| level >= Feedback::Hint) {
        diagram.point_at(*state);
    }
    html! {
        figure {
            @if diagram.is_legible() {
                (diagram.inline())
                @if !words.is_empty() { figcaption { "The thick arrows are the run's path." } }
            } @else {
                p.quiet {
                    "With " (count(drawing.states.len(), "state")) " and " (count(drawing.arrows.len(), "move"))
                    ", the machine is too large to draw."
                }
            }
            @for (number, word) in words.iter().enumerate() { (stepper(word, number)) }
        }
    }
}

fn automaton(machine: &Machine, evidence: &Evidence, level: Feedback) -> Markup {
    let nfa = machine.nfa();
    if nfa.states() * machine.alphabet.len().max(1) > 10 * MOST_TABLE_CELLS || nfa.moves().len() > 10 * MOST_TABLE_CELLS
    {
        return too_large(machine);
    }
    let mut diagram = Diagram::new(machine);
    let words: Vec<_> =
        evidence.words.iter().filter(|word| level >= Feedback::Counterexample && !word.run.is_empty()).collect();
    words.iter().for_each(|word| diagram.trace(&word.run));
    let edits = evidence.repair.as_ref().map_or(&[][..], |repair| &repair.edits);
    let shows_repair = level == Feedback::Repair && (1..=MOST_EDITS_DRAWN).contains(&edits.len());
    match evidence.place {
        _ if shows_repair => diagram.show_repair(edits),
        Some(Place::State(state)) if level >= Feedback::Hint => diagram.point_at(state),
        _ => {}
    }
    if !diagram.is_legible() && nfa.states() * machine.alphabet.len().max(1) > MOST_TABLE_CELLS {
        return too_large(machine);
    }
    html! {
        figure {
            @if diagram.is_legible() { (diagram.inline()) } @else {
                div.scroll tabindex="0" role="group" aria-label="The automaton" { (transition_table(machine, &diagram)) }
            }
            @if !words.is_empty() {
                figcaption {
                    @if diagram.is_legible() { "The thick arrows are the word's path." } @else {
                        "The rows in bold are on the word's path."
                    }
                    @if shows_repair && diagram.is_legible() {
                        " Add what is dashed and marked +, and remove what is struck out."
                    }
                }
            }
            @for (number, word) in words.iter().enumerate() { (stepper(word, number)) }
        }
    }
}

fn too_large(machine: &Machine) -> Markup {
    html! {
        p.quiet {
            "With " (count(machine.names.len(), "state")) " and " (count(machine.alphabet.len(), "symbol"))
            ", the automaton is too large to show."
        }
    }
}

fn transition_table(machine: &Machine, diagram: &Diagram) -> Markup {
    let rows = table::rows(&machine.spelled_out());
    html! {
        table.transitions {
            thead { tr { @for cell in &rows[0] { th scope="col" { (printable(cell)) } } } }
            tbody {
                @for (number, row) in rows[1..].iter().enumerate() {
                    @let state = diagram.states.get(number).filter(|_| machine.is_named(StateId::new(number)));
                    @let moments = state.map_or(&[][..], |state| &state.moments);
                    tr.on[diagram::is_on_first_path(moments)] data-at=[diagram::moments(moments)] {
                        th scope="row" {
                            (clipped(&row[0], 60))
                            @if let Some(flag) = state.and_then(|state| state.flag.as_ref()) { " " mark { (flag) } }
                        }
                        @for cell in &row[1..] { td { (clipped(cell, 60)) } }
                    }
                }
            }
        }
    }
}
