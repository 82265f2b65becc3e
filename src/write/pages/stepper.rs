//! The controls that step through one word on a diagram, with the stack or the tapes at each step.

use maud::{Markup, html};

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
                @for symbol in &word.symbols { span.symbol { (printable(symbol)) } }
            }
            span.controls hidden {
                button type="button" data-by="-1" { "← Back" }
                button type="button" data-by="1" { "Step →" }
            }
            span.caption aria-live="polite" {}
            @if !word.steps.is_empty() { div.stores {} }
            ol.captions hidden {
                @for moment in &word.run { li { span { (printable(&moment.caption)) } } }
                @for each in &word.steps { (step(each)) }
            }
        }
    }
}

/// Spaces separate the cells, which the script draws only for the step that is shown.
fn step(step: &Step) -> Markup {
    html! {
        li data-read=(step.read) {
            span { (printable(&step.caption)) }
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
