//! A student's expression on a page: the hinted place underlined, and what each part takes of a wrong word.

use maud::{Markup, html};

use crate::judge::Feedback;
use crate::judge::evidence::{Evidence, Matched, Place, Side, WrongWord};
use crate::wording::{clipped, printable};

const LONGEST_TEXT: usize = 2000;

/// Nothing beyond `level` goes into the markup.
pub fn figure(text: &str, evidence: &Evidence, level: Feedback) -> Markup {
    let span = match &evidence.place {
        Some(Place::Span(span)) if level >= Feedback::Hint && text.len() <= LONGEST_TEXT => span.clone(),
        _ => text.len()..text.len(),
    };
    let before = if span.is_empty() { text.trim() } else { text[..span.start].trim_start() };
    html! {
        pre.expression {
            (lines(before))
            @if !span.is_empty() { mark { (lines(&text[span.clone()])) } (lines(text[span.end..].trim_end())) }
        }
        @for word in evidence.words.iter().filter(|_| level >= Feedback::Counterexample) {
            @if let Some(matched) = &word.matched { (parts(text, word, matched)) }
        }
    }
}

fn lines(text: &str) -> String {
    clipped(text, LONGEST_TEXT)
        .split('\n')
        .map(|line| printable(line.trim_end_matches('\r')))
        .collect::<Vec<_>>()
        .join("\n")
}

fn parts(text: &str, word: &WrongWord, matched: &Matched) -> Markup {
    let written = |span: &std::ops::Range<usize>| printable(&clipped(&text[span.clone()], 60)).into_owned();
    let symbols = |symbols: &[compact_str::CompactString], none: &str| {
        html! {
            @if symbols.is_empty() { i { (none) } }
            span.word { @for symbol in symbols { b { (printable(symbol)) } } }
        }
    };
    let (is_missed, taken) =
        (word.accepted_by == Side::Reference, matched.parts.last().map_or(0, |part| part.symbols.end));
    html! {
        div.scroll tabindex="0" role="group" aria-label={ "How " (printable(&word.described())) " is matched" } {
            table.parts {
                caption { @if is_missed { "Not matched: " } @else { "Wrongly matched: " } (printable(&word.described())) }
                tr {
                    th scope="row" { "Part" }
                    @for part in &matched.parts { td { (written(&part.span)) } }
                    @if is_missed { td.stop { @if let Some(stop) = &matched.stop { (written(stop)) } @else { i { "the end" } } } }
                }
                tr {
                    th scope="row" { "Word" }
                    @for part in &matched.parts { td { (symbols(&word.symbols[part.symbols.clone()], "nothing")) } }
                    @if is_missed { td.stop { "✗ " (symbols(&word.symbols[taken..], "the end")) } }
                }
            }
        }
    }
}
