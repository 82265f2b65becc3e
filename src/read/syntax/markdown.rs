//! Finds the code blocks of a Markdown file.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use super::LineCounter;

/// The lines inside each fenced block, numbered from 1.
pub fn code_blocks(text: &str) -> Vec<Range<u32>> {
    if !text.contains("```") && !text.contains("~~~") {
        return Vec::new();
    }
    // Students indent fences freely, and Markdown would take a deep one for code.
    let flush: Vec<_> = text.lines().map(str::trim_start).collect();
    let flush = flush.join("\n");
    let mut lines = LineCounter::new(&flush);
    let block = |(event, span): (Event, Range<usize>)| {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) = event else { return None };
        let source = flush[span.clone()].trim_end();
        let is_closed = source.contains('\n') && (source.ends_with("```") || source.ends_with("~~~"));
        is_closed.then(|| lines.line_at(span.start) + 1..lines.line_at(span.start + source.len()))
    };
    Parser::new(&flush).into_offset_iter().filter_map(block).collect()
}
