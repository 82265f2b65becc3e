//! A student's machine on a page: a diagram or a table, and a way to step through each counterexample.

use maud::{Markup, html};

use crate::automata::machine::Machine;
use crate::automata::product::{Counterexample, Side};
use crate::automata::{StateId, SymbolId};
use crate::grade::answer::Evidence;
use crate::grade::explain;
use crate::rubric::Feedback;
use crate::wording::{self, clipped, count, printable};
use crate::write::diagram::{self, Diagram};
use crate::write::machine::table;

const MOST_TABLE_CELLS: usize = 2000;
/// More edits than this would bury the student's own drawing.
const MOST_EDITS_DRAWN: usize = 7;
const LONGEST_WORD: usize = 100;

/// Nothing beyond `level` goes into the markup.
pub fn figure(evidence: &Evidence, level: Feedback) -> Markup {
    let machine = &evidence.machine;
    if let Some(expression) = &machine.expression {
        return html! { pre.expression { @for line in clipped(expression, 2000).lines() { (printable(line)) "\n" } } };
    }
    let nfa = machine.nfa();
    if nfa.states() * machine.alphabet.len().max(1) > 10 * MOST_TABLE_CELLS || nfa.moves().len() > 10 * MOST_TABLE_CELLS
    {
        return too_large(machine);
    }
    let mut diagram = Diagram::new(machine);
    let words: Vec<_> = evidence
        .counterexamples
        .iter()
        .filter(|found| level >= Feedback::Counterexample && found.word.len() <= LONGEST_WORD)
        .collect();
    words.iter().for_each(|found| diagram.trace(&found.word));
    let shows_repair = level == Feedback::Repair && (1..=MOST_EDITS_DRAWN).contains(&evidence.advised_edits().len());
    match evidence.hinted_state {
        _ if shows_repair => diagram.show_repair(evidence.advised_edits()),
        Some(state) if level >= Feedback::Hint => diagram.point_at(state),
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
            @for (number, found) in words.iter().enumerate() { (stepper(machine, found, number)) }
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

/// What is said at each moment of the word.
fn captions(machine: &Machine, found: &Counterexample) -> Vec<String> {
    let trace = explain::trace(machine, &found.word);
    let names =
        |states: &[StateId]| wording::list(states.iter().map(|&state| clipped(machine.names.get(state), 40)), 6);
    let symbol = |symbol: SymbolId| wording::quoted(machine.alphabet.text(symbol));
    let mut captions = vec![format!("Start in {}.", names(&trace[0].0))];
    captions.extend(found.word.iter().zip(trace.windows(2)).map(|(&read, pair)| match (&pair[0], &pair[1]) {
        ((_, false), _) => format!("Read {}: the automaton has already stopped.", symbol(read)),
        (_, (_, false)) => format!("Read {}: there is no move, so the automaton stops.", symbol(read)),
        (_, (states, _)) if states.is_empty() => format!("Read {}: partway along an arrow.", symbol(read)),
        (_, (states, _)) => format!("Read {}: now in {}.", symbol(read), names(states)),
    }));
    let verdict = if found.accepted_by == Side::Submission {
        "accepted, but it should be rejected"
    } else {
        "rejected, but it should be accepted"
    };
    captions.last_mut().into_iter().for_each(|last| *last += &format!(" The word is {verdict}."));
    captions
}

fn stepper(machine: &Machine, found: &Counterexample, number: usize) -> Markup {
    html! {
        div.stepper data-word=(number) role="group" aria-label={
            "Step through " (printable(&wording::word(&machine.alphabet.spell(&found.word))))
        } {
            span.quiet { @if found.accepted_by == Side::Submission { "Wrongly accepted" } @else { "Wrongly rejected" } }
            span.word {
                @if found.word.is_empty() { i { "the empty word" } }
                @for &symbol in &found.word { span.symbol { (printable(machine.alphabet.text(symbol))) } }
            }
            span.controls hidden {
                button type="button" data-by="-1" { "← Back" }
                button type="button" data-by="1" { "Step →" }
            }
            span.caption aria-live="polite" {}
            ol.captions hidden { @for caption in captions(machine, found) { li { (printable(&caption)) } } }
        }
    }
}
