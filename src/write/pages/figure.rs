//! A student's machine on a page: a diagram or a table, and a way to step through each counterexample.

use maud::{Markup, html};

use super::expression;
use crate::automata::StateId;
use crate::automata::machine::Machine;
use crate::judge::Feedback;
use crate::judge::evidence::{Evidence, Exhibit, Place, Side, WrongWord};
use crate::wording::{clipped, count, printable};
use crate::write::diagram::{self, Diagram};
use crate::write::machine::table;

const MOST_TABLE_CELLS: usize = 2000;
/// More edits than this would bury the student's own drawing.
const MOST_EDITS_DRAWN: usize = 7;

/// Nothing beyond `level` goes into the markup.
pub fn figure(evidence: &Evidence, level: Feedback) -> Markup {
    match &evidence.exhibit {
        Exhibit::Text(text) => expression::figure(text, evidence, level),
        Exhibit::Automaton(machine) => automaton(machine, evidence, level),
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
            div.scroll tabindex="0" role="group" aria-label="The automaton" {
                @if diagram.is_legible() { (diagram.inline()) } @else { (transition_table(machine, &diagram)) }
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
                    tr.on-path[diagram::is_on_first_path(moments)] data-moments=[diagram::moments(moments)] {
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

fn stepper(word: &WrongWord, number: usize) -> Markup {
    html! {
        div.stepper data-word=(number) role="group" aria-label={
            "Step through " (printable(&word.described()))
        } {
            span.quiet { @if word.accepted_by == Side::Submission { "Wrongly accepted" } @else { "Wrongly rejected" } }
            span.word {
                @if word.symbols.is_empty() { i { "the empty word" } }
                @for symbol in &word.symbols { span.symbol { (printable(symbol)) } }
            }
            span.controls hidden {
                button type="button" data-by="-1" { "← Back" }
                button type="button" data-by="1" { "Step →" }
            }
            span.caption aria-live="polite" {}
            ol.captions hidden { @for moment in &word.run { li { (printable(&moment.caption)) } } }
        }
    }
}
