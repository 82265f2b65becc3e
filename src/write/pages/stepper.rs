//! One word's steps on a diagram, with the stack or the tapes at each. `stepper.js` adds the controls.

use maud::{Markup, html};

use super::item;
use crate::judge::evidence::{Side, Step, WrongWord};
use crate::wording::printable;

pub fn stepper(word: &WrongWord, number: usize) -> Markup {
    html! {
        div.stepper data-word=(number) role="group" aria-label={
            "Step through " (printable(&word.described()))
        } {
            span.quiet {
                @match word.side() {
                    Some(Side::Submission) => "Wrongly accepted",
                    Some(Side::Reference) => "Wrongly rejected",
                    None => "Goes wrong on",
                }
            }
            span.word {
                @if word.symbols.is_empty() { i { "the empty word" } }
                @for symbol in &word.symbols { b { (printable(symbol)) } }
            }
            ol hidden {
                @for moment in &word.run { (item(&printable(&moment.caption))) }
                @for each in &word.steps { (step(each)) }
            }
            @if !word.steps.is_empty() { div.stores {} }
        }
    }
}

/// Spaces separate the cells, which the script draws only for the step that is shown.
fn step(step: &Step) -> Markup {
    html! {
        li data-read=(step.read) {
            (printable(&step.caption))
            @for store in &step.stores {
                samp title=(store.name) data-head=[store.head] {
                    @for (place, cell) in store.cells.iter().enumerate() {
                        @if place > 0 { " " } (printable(cell).replace(' ', "␣"))
                    }
                }
            }
        }
    }
}
